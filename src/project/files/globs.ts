import type picomatch from "picomatch";
import { library } from "../library.js";
import { isWithin, realPath, relativePath, resolvePath } from "../paths.js";

const picomatchLibrary = library<typeof picomatch>("picomatch");

export function globMatcher(patterns: string | string[]): (path: string) => boolean {
  return picomatchLibrary()(patterns, { dot: true, nonegate: true });
}

export interface Globs {
  /** The folder that they are relative to. */
  readonly base: string;
  readonly patterns: readonly string[];
}

/** A pattern matches a file, or a folder above it. One without a slash matches at any depth, as in `.gitignore`. */
export function fileMatcher({ base: givenBase, patterns }: Globs, root: string): (path: string) => boolean {
  const base = realPath(givenBase);
  const matchers = patterns.map((written) => {
    const pattern = written.replace(/(?<=.)\/$/, "");
    const floats = !pattern.includes("/") || pattern.startsWith("**/");
    const glob = floats ? `**/${pattern}` : relativePath(base, resolvePath(base, pattern));
    const matches = globMatcher([glob, `${glob}/**`]);
    const literal = resolvePath(base, pattern);
    return (path: string) =>
      isWithin(literal, path) || matches(relativePath(floats && !isWithin(base, path) ? root : base, path));
  });
  return (path) => matchers.some((matches) => matches(path));
}
