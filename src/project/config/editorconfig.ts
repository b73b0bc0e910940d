import { memoize } from "../../support/memoize.js";
import { encodingNamed } from "../files/encoding.js";
import { globMatcher } from "../files/globs.js";
import { textIfAny } from "../files/text.js";
import { childOf, folderOf, relativePath } from "../paths.js";

interface CharsetSection {
  readonly matches: (path: string) => boolean;
  readonly charset: string;
}

/** Gives the `charset` that `.editorconfig` files set for a file. Prettier reads their other keys. */
export function editorConfigCharsets(): (path: string) => string | undefined {
  const sectionsFor = memoize((folder: string): readonly CharsetSection[] => {
    const { isRoot, sections } = readEditorConfig(folder);
    return isRoot || folderOf(folder) === folder ? sections : [...sectionsFor(folderOf(folder)), ...sections];
  });
  const encodingOf = memoize(encodingNamed);
  return (path) => {
    const section = sectionsFor(folderOf(path)).findLast(({ matches }) => matches(path));
    return section && encodingOf(section.charset);
  };
}

function readEditorConfig(folder: string): { isRoot: boolean; sections: CharsetSection[] } {
  const sections: CharsetSection[] = [];
  let isRoot = false;
  let glob: string | undefined;
  for (const line of textIfAny(childOf(folder, ".editorconfig"))?.split(/\r\n?|\n/) ?? []) {
    glob = /^\s*\[(.+)\]\s*$/.exec(line)?.[1] ?? glob;
    const [, key, value = ""] = /^\s*(root|charset)\s*=\s*([\w-]+)/.exec(line.toLowerCase()) ?? [];
    if (key === "root" && glob === undefined) isRoot = value === "true";
    if (key === "charset" && glob !== undefined) sections.push({ matches: matcherFor(folder, glob), charset: value });
  }
  return { isRoot, sections };
}

function matcherFor(folder: string, glob: string): (path: string) => boolean {
  if (glob === "*" || glob === "*.java") return () => true;
  // Here `**` crosses folders also where it is not a whole part of the path.
  const anchored = glob.includes("/") ? glob.replace(/^\//, "") : `**/${glob}`;
  const matches = globMatcher([anchored, anchored.replace(/\*\*(?=[^/])/g, "**/*")]);
  return (path) => matches(relativePath(folder, path));
}
