import type { HostFile } from "../declarations/host.js";
import { memoize } from "../support/memoize.js";
import { type Build, unknownBuild } from "./builds/build.js";
import type { KeptFacts } from "./cache/kept-facts.js";
import { editorConfigCharsets } from "./config/editorconfig.js";
import { encodingNamed } from "./files/encoding.js";
import { excludeMatcher } from "./files/excludes.js";
import type { Globs } from "./files/globs.js";
import type { JavaFile } from "./files/java-file.js";
import { JavaReader } from "./files/java-reader.js";
import { doubtAbout } from "./files/stray-bytes.js";
import type { FileProblem, JavaEntry, Tree } from "./files/tree.js";
import { buildFinder } from "./modules.js";
import { causeOf } from "./usage-error.js";

/** Most texts are never needed again. Past this, it is better to read the others twice. */
const MAX_CHARACTERS_KEPT = 48_000_000;

export interface SourceSettings {
  readonly root: string;
  readonly builds: readonly Build[];
  readonly kept: KeptFacts | undefined;
  readonly isInPaths: (path: string) => boolean;
  readonly warn: (message: string) => void;
  readonly warnAbout: (path: string, message: string) => void;
  readonly exclude?: Globs | undefined;
  readonly encoding?: string | undefined;
  readonly unsaved?: Uint8Array | undefined;
  readonly jobs?: number | undefined;
}

export interface ReadSources {
  readonly files: JavaFile[];
  readonly unread: string[];
  readonly problems: FileProblem[];
}

/** Gives each Java file of the tree its build, its encoding and its role. */
export function readSources(tree: Tree, settings: SourceSettings): ReadSources {
  const { root, exclude, unsaved, isInPaths, warnAbout } = settings;
  const isExcluded = exclude?.patterns.length
    ? excludeMatcher(exclude, root, [...tree.java.map(({ path }) => path), ...tree.others], settings.warn)
    : () => false;
  const buildOf = buildFinder(settings.builds, unknownBuild(root));
  const charsetOf = editorConfigCharsets();
  const encodingOf = memoize(({ encoding, folder }: Build) => {
    const name = encoding === undefined ? undefined : encodingNamed(encoding);
    if (encoding !== undefined && !name) warnAbout(folder, `the build's encoding, ${encoding}, is not supported`);
    return name;
  });
  const roleOf = ({ path, origin }: JavaEntry): HostFile["role"] => {
    if (origin === "generated") return "generated";
    if (origin === "foreign" || !isInPaths(path)) return "outside-paths";
    return isExcluded(path) ? "excluded" : "target";
  };

  const reader = new JavaReader(tree.java.length, settings.kept, settings.jobs);
  const files: JavaFile[] = [];
  const unread: string[] = [];
  const problems = tree.unreadableFolders.filter(({ path }) => isInPaths(path) && !isExcluded(path));
  let charactersKept = 0;
  for (const entry of tree.java) {
    const { path } = entry;
    const build = buildOf(path);
    const role = roleOf(entry);
    try {
      const encoding = settings.encoding ?? encodingOf(build) ?? charsetOf(path);
      const file = reader.read(path, build, encoding, unsaved && isInPaths(path) ? unsaved : undefined);
      file.role = role === "target" && file.isGenerated ? "generated" : role;
      const { notValidIn } = file.facts.reading;
      const doubt =
        file.role === "target" && notValidIn !== undefined ? doubtAbout({ text: file.text, notValidIn }) : undefined;
      if (doubt !== undefined) {
        problems.push({ path, message: doubt });
        file.role = "excluded";
      }
      files.push(file);
      if (!unsaved && (charactersKept += file.charactersAtHand) > MAX_CHARACTERS_KEPT) file.letGoOfText();
    } catch (error) {
      unread.push(path);
      if (role === "target") problems.push({ path, message: `not read: ${causeOf(error)}` });
      else warnAbout(path, `not read: ${causeOf(error)}`);
    }
  }
  reader.end();
  return { files, unread, problems };
}
