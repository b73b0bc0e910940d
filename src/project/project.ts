import fs from "node:fs";
import os from "node:os";
import type { Host, HostFile } from "../declarations/host.js";
import { memoize } from "../support/memoize.js";
import type { AskSettings } from "./builds/asked/ask-builds.js";
import { type Build, unknownBuild } from "./builds/build.js";
import { readBuilds } from "./builds/read-builds.js";
import { classPathOpener, expandClassPath } from "./class-path.js";
import { CONFIG_NAME } from "./config/config-name.js";
import { editorConfigCharsets } from "./config/editorconfig.js";
import { type Decoded, type Encoding, decode, encodingNamed } from "./files/encoding.js";
import { excludeMatcher } from "./files/excludes.js";
import { isGenerated } from "./files/generated.js";
import type { Globs } from "./files/globs.js";
import { indexMentions } from "./files/mentions.js";
import { MAX_FILE_BYTES, TOO_LARGE, borrowBytes } from "./files/read.js";
import { ScanAhead } from "./files/scan-ahead.js";
import { doubtAbout } from "./files/stray-bytes.js";
import { textIfAny } from "./files/text.js";
import { type FileProblem, type JavaEntry, type Tree, listTree } from "./files/tree.js";
import { isDraft } from "./files/write.js";
import { workTreeSeenFrom } from "./git.js";
import { type PlacedFile, type ProjectModule, assignModules, buildFinder } from "./modules.js";
import {
  childOf,
  compareText,
  folderOf,
  isWithin,
  nameOf,
  realPath,
  relativePath,
  statOf,
  upwardFrom,
} from "./paths.js";
import { findRoot, packageNameOf } from "./root.js";
import { UsageError, causeOf } from "./usage-error.js";

/** Paths are absolute. */
export interface ProjectSettings {
  readonly cwd: string;
  readonly paths: readonly string[];
  readonly root?: string | undefined;
  readonly exclude?: Globs | undefined;
  readonly release?: number | undefined;
  readonly classPath?: { readonly base: string; readonly values: readonly string[] } | undefined;
  readonly encoding?: string | undefined;
  /** The content of the one file in `paths`, in place of what the disk holds. */
  readonly unsaved?: Uint8Array | undefined;
  /** The paths only tell which project is meant, and all of it may be rewritten. */
  readonly rewritesAll?: boolean | undefined;
  /** The most threads to use. */
  readonly jobs?: number | undefined;
  /** Given if the build itself is to be asked. */
  readonly askBuild?: AskSettings | undefined;
  readonly env?: Readonly<Record<string, string | undefined>>;
}

export interface ProjectFile extends HostFile {
  readonly module: ProjectModule;
  readonly packageName: string;
  readonly encoding: Encoding;
}

export interface Project extends Host {
  readonly root: string;
  /** The top of the git work tree that paths in reports start from, if there is one. */
  readonly workTree: string | undefined;
  readonly files: readonly ProjectFile[];
  /** The files and folders in the paths that could not be read. */
  readonly problems: readonly FileProblem[];
  /** It grows during the run, since jars and their POMs are read on demand. */
  readonly warnings: Set<string>;
  /** What a killed run left behind. */
  readonly drafts: readonly string[];
  readonly displayPath: (path: string) => string;
  file(path: string): ProjectFile | undefined;
}

type ReadFile = PlacedFile & Pick<ProjectFile, "role" | "encoding" | "scanned">;

/** Finds and reads the whole project around the paths. */
export async function openProject(settings: ProjectSettings): Promise<Project> {
  const { cwd, env = process.env } = settings;
  const { root, paths: named } = locate(settings);
  const paths = settings.rewritesAll ? [...named, root] : named;
  const workTree = workTreeSeenFrom(realPath(cwd), root);
  const displayBase = workTree ?? realPath(cwd);
  const displayPath = memoize((path: string) => relativePath(displayBase, path) || ".");
  const displayAnywhere = (path: string): string => (isWithin(root, path) ? displayPath(path) : path);
  const warnings = new Set<string>();
  const warn = (message: string): void => void warnings.add(message);
  const warnAbout = (path: string, message: string): void => warn(`${displayAnywhere(path)}: ${message}`);

  const context = { root, env, home: env.HOME ?? os.homedir(), warn: warnAbout };
  let tree = listTree(root, paths);
  const isInPaths = pathTest(paths);
  if (settings.unsaved) addUnsaved(tree, paths);
  if (!tree.java.some(({ path }) => isInPaths(path)) && !tree.unreadableFolders.some(({ path }) => isInPaths(path))) {
    throw new UsageError(`there is no Java file in ${settings.paths.map((path) => shown(cwd, path)).join(", ")}`);
  }
  const classPath = settings.classPath && expandClassPath(settings.classPath.values, settings.classPath.base, warn);
  let builds: readonly Build[];
  if (settings.askBuild) {
    const { askBuilds } = await import("./builds/asked/ask-builds.js");
    const { generatedRootsOf, withAnswers } = await import("./builds/asked/asked-builds.js");
    const answers = await askBuilds(tree, paths, settings.askBuild, context);
    // The build has generated sources, and fetched what the readers lacked.
    tree = listTree(root, paths, generatedRootsOf(answers));
    if (settings.unsaved) addUnsaved(tree, paths);
    builds = withAnswers(await readBuilds(tree, context), answers);
  } else builds = await readBuilds(tree, context);

  const { read, unread, problems } = readSources(tree, { ...settings, root, paths }, builds, warn, warnAbout);
  const modules = assignModules({
    root,
    files: read,
    jarsInTree: tree.jars,
    release: settings.release,
    classPath: classPath ?? [],
    openClassPath: classPathOpener(displayAnywhere, warn),
  });
  const files = read.map((file, index): ProjectFile => ({ ...file, module: modules[index] as ProjectModule }));
  const byPath = new Map(files.map((file) => [file.path, file]));
  const textAt = memoize(textIfAny);
  const otherTexts = tree.others.filter((path) => !isDraft(path) && nameOf(path) !== CONFIG_NAME);

  return {
    root,
    workTree,
    files,
    problems,
    warnings,
    otherFiles: otherTexts,
    drafts: tree.others.filter(isDraft),
    file: (path) => byPath.get(path),
    // A Java file that could not be read as such still keeps the classes that it names from changing.
    mentionsOf: indexMentions([...otherTexts, ...unread], displayPath),
    textsAbove: (path, name) => upwardFrom(folderOf(path)).flatMap((folder) => textAt(childOf(folder, name)) ?? []),
    exists: (path) => byPath.has(path) || fs.lstatSync(path, { throwIfNoEntry: false }) !== undefined,
    displayPath,
  };
}

const shown = (cwd: string, path: string): string => relativePath(cwd, path) || "the current folder";

function locate({ cwd, paths, root: givenRoot, unsaved }: ProjectSettings): { root: string; paths: string[] } {
  const absent = unsaved ? undefined : paths.find((path) => !statOf(path));
  if (absent !== undefined) throw new UsageError(`${shown(cwd, absent)} does not exist`);
  if (givenRoot !== undefined && !statOf(givenRoot)?.isDirectory()) {
    throw new UsageError(`the root ${shown(cwd, givenRoot)} is not a folder`);
  }
  const root = givenRoot === undefined ? findRoot(paths) : realPath(givenRoot);
  return {
    root,
    paths: paths.map((path) => {
      const real = realPath(path);
      if (isWithin(root, real)) return real;
      if (isWithin(real, root)) return root;
      throw new UsageError(`${shown(cwd, path)} ${real === path ? "lies" : "leads"} outside the root, ${root}`);
    }),
  };
}

/** A hook may name thousands of files, so the paths are not tried one by one. */
function pathTest(paths: readonly string[]): (path: string) => boolean {
  const named = new Set(paths);
  const holds = memoize((folder: string) => upwardFrom(folder).some((one) => named.has(one)));
  return (path) => named.has(path) || holds(folderOf(path));
}

function addUnsaved(tree: Tree, paths: readonly string[]): void {
  for (const path of paths) {
    if (path.endsWith(".java") && !tree.java.some((entry) => entry.path === path))
      tree.java.push({ path, origin: "own" });
  }
  tree.java.sort((left, right) => compareText(left.path, right.path));
}

function readSources(
  tree: Tree,
  settings: ProjectSettings & { readonly root: string },
  builds: readonly Build[],
  warn: (message: string) => void,
  warnAbout: (path: string, message: string) => void,
): { read: ReadFile[]; unread: string[]; problems: FileProblem[] } {
  const { root, exclude, unsaved } = settings;
  const isInPaths = pathTest(settings.paths);
  const isExcluded = exclude?.patterns.length
    ? excludeMatcher(exclude, root, [...tree.java.map(({ path }) => path), ...tree.others], warn)
    : () => false;
  const buildOf = buildFinder(builds, unknownBuild(root));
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
  const decodeFile = (path: string, build: Build): Decoded => {
    const bytes = unsaved && isInPaths(path) ? Buffer.from(unsaved) : borrowBytes(path);
    if (!bytes || bytes.length > MAX_FILE_BYTES) throw new Error(TOO_LARGE);
    return decode(bytes, settings.encoding ?? encodingOf(build) ?? charsetOf(path));
  };

  const ahead = ScanAhead.for(tree.java.length, settings.jobs);
  const read: ReadFile[] = [];
  const unread: string[] = [];
  const problems = tree.unreadableFolders.filter(({ path }) => isInPaths(path) && !isExcluded(path));
  for (const entry of tree.java) {
    const { path } = entry;
    const build = buildOf(path);
    let role = roleOf(entry);
    try {
      const decoded = decodeFile(path, build);
      const { text, encoding } = decoded;
      if (role === "target" && isGenerated(text)) role = "generated";
      const doubt = role === "target" ? doubtAbout(decoded) : undefined;
      if (doubt !== undefined) {
        problems.push({ path, message: doubt });
        role = "excluded";
      }
      read.push({ path, text, encoding, role, build, packageName: packageNameOf(text), scanned: ahead?.add(text) });
    } catch (error) {
      unread.push(path);
      if (role === "target") problems.push({ path, message: `not read: ${causeOf(error)}` });
      else warnAbout(path, `not read: ${causeOf(error)}`);
    }
  }
  ahead?.end();
  return { read, unread, problems };
}
