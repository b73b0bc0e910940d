import fs from "node:fs";
import os from "node:os";
import type { Host } from "../declarations/host.js";
import { getOrCreate } from "../support/maps.js";
import { memoize } from "../support/memoize.js";
import type { AskSettings } from "./builds/asked/ask-builds.js";
import type { Build } from "./builds/build.js";
import { readBuilds } from "./builds/read-builds.js";
import { KeptFacts } from "./cache/kept-facts.js";
import { versionOf } from "./cache/stamps.js";
import { CacheStore } from "./cache/store.js";
import { classPathOpener, expandClassPath } from "./class-path.js";
import { CONFIG_NAME } from "./config/config-name.js";
import type { Globs } from "./files/globs.js";
import { JavaFile } from "./files/java-file.js";
import { indexMentions } from "./files/mentions.js";
import { textIfAny } from "./files/text.js";
import { type FileProblem, type Tree, listTree } from "./files/tree.js";
import { isDraft } from "./files/write.js";
import { workTreeSeenFrom } from "./git.js";
import { type ProjectModule, assignModules } from "./modules.js";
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
import { readSources } from "./read-sources.js";
import { findRoot } from "./root.js";
import { UsageError } from "./usage-error.js";

/** Paths are absolute. */
export interface ProjectSettings {
  readonly cwd: string;
  readonly paths: readonly string[];
  readonly root?: string | undefined;
  readonly exclude?: Globs | undefined;
  readonly reflectiveApis?: readonly string[] | undefined;
  readonly release?: number | undefined;
  readonly classPath?: { readonly base: string; readonly values: readonly string[] } | undefined;
  readonly encoding?: string | undefined;
  /** The content of the one file in `paths`, in place of what the disk holds. */
  readonly unsaved?: Uint8Array | undefined;
  /** The paths only tell which project is meant, and all of it may be rewritten. */
  readonly rewritesAll?: boolean | undefined;
  /** The most threads to use. */
  readonly jobs?: number | undefined;
  readonly usesCache?: boolean;
  /** Given if the build itself is to be asked. */
  readonly askBuild?: AskSettings | undefined;
  readonly env?: Readonly<Record<string, string | undefined>>;
}

export type ProjectFile = Readonly<JavaFile>;

export interface Project extends Host {
  readonly root: string;
  /** The top of the git work tree that paths in reports start from, if there is one. */
  readonly workTree: string | undefined;
  /** Those that it was opened for. */
  readonly paths: readonly string[];
  readonly files: readonly ProjectFile[];
  readonly modules: readonly ProjectModule[];
  /** The files in which `mentionsOf` looks. */
  readonly otherFiles: readonly string[];
  /** Where there is a cache, the jars and class files looked for so far, each with its version. */
  readonly compiledFilesRead: ReadonlyMap<string, string>;
  readonly cache: CacheStore | undefined;
  /** The files and folders in the paths that could not be read. */
  readonly problems: readonly FileProblem[];
  /** It grows during the run, since jars and their POMs are read on demand. */
  readonly warnings: Set<string>;
  /** What a killed run left behind. */
  readonly drafts: readonly string[];
  readonly displayPath: (path: string) => string;
  file(path: string): ProjectFile | undefined;
  /** Writes to the cache what has been found out about the files. */
  keepFacts(): void;
}

/** A smaller project is done before a cache would pay. */
const FILES_FOR_A_CACHE = 200;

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

  const cache = settings.usesCache && tree.java.length >= FILES_FOR_A_CACHE ? new CacheStore(env) : undefined;
  const kept = cache && new KeptFacts(cache, root);
  const { files, unread, problems } = readSources(tree, {
    ...settings,
    root,
    builds,
    kept,
    isInPaths,
    warn,
    warnAbout,
  });
  const compiledFilesRead = new Map<string, string>();
  const modules = assignModules({
    root,
    files,
    jarsInTree: tree.jars,
    release: settings.release,
    classPath: classPath ?? [],
    openClassPath: classPathOpener(displayAnywhere, warn, (path) => {
      if (cache) getOrCreate(compiledFilesRead, path, () => versionOf(path));
    }),
  });
  files.forEach((file, index) => (file.module = modules[index] as ProjectModule));
  const byPath = new Map(files.map((file) => [file.path, file]));
  const textAt = memoize(textIfAny);
  // A Java file that could not be read as such still keeps the classes that it names from changing.
  const otherTexts = [...tree.others.filter((path) => !isDraft(path) && nameOf(path) !== CONFIG_NAME), ...unread];

  return {
    root,
    workTree,
    paths,
    files,
    modules: [...new Set(modules)],
    compiledFilesRead,
    // Text that is not on the disk is gone after this run.
    cache: settings.unsaved ? undefined : cache,
    problems,
    warnings,
    otherFiles: otherTexts,
    drafts: tree.others.filter(isDraft),
    file: (path) => byPath.get(path),
    keepFacts: () => kept?.update(files),
    mentionsOf: indexMentions(otherTexts, displayPath),
    textsAbove: (path, name) => upwardFrom(folderOf(path)).flatMap((folder) => textAt(childOf(folder, name)) ?? []),
    isFilter: settings.unsaved !== undefined,
    reflectiveApis: settings.reflectiveApis,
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
