import type { ClassPath } from "../declarations/compiled-class.js";
import type { Module } from "../declarations/host.js";
import { groupBy } from "../support/maps.js";
import { memoize, once } from "../support/memoize.js";
import type { Build, Compiler, Dependencies, Scope } from "./builds/build.js";
import { ASSUMED_RELEASE } from "./builds/release.js";
import { capByClassFiles } from "./last-build.js";
import { childOf, commonFolder, folderOf, isWithin, relativePath, upwardFrom } from "./paths.js";
import { sourceRootOf } from "./root.js";

/** The sources below one source root. */
export interface ProjectModule extends Module {
  readonly folder: string;
  readonly build: Build;
  readonly compiler: Compiler;
  readonly releaseIsAssumed: boolean;
  /** Why the release may be wrong, as a clause. */
  readonly releaseDoubt: string | undefined;
  /** The folder whose class files have lowered the release. */
  readonly cappedBy: string | undefined;
  /** Those of its dependencies that its build compiles before it. */
  readonly upstream: readonly ProjectModule[];
  /** The one that its build would hand to javac on this machine. */
  readonly localRelease: number;
  readonly dependencies: readonly ProjectModule[];
  /** What follows the JDK on its class path. */
  readonly jars: readonly string[];
  readonly missingDependencies: readonly string[];
  /** Whether its dependencies have been asked for. */
  readonly isResolved: boolean;
}

export interface ModuleInputs {
  readonly root: string;
  readonly files: readonly PlacedFile[];
  readonly jarsInTree: readonly string[];
  /** The user's, which replaces what the builds say. */
  readonly release: number | undefined;
  /** The user's, which comes before what the builds lead to. */
  readonly classPath: readonly string[];
  openClassPath(release: number, entries: readonly string[]): ClassPath;
}

export interface PlacedFile {
  readonly path: string;
  readonly text: string;
  readonly packageName: string;
  readonly build: Build;
}

const SCOPES: readonly Scope[] = ["main", "test"];
const TEST_FOLDER = /(^|[/_.-])([tT]ests?|it|jmh|testng|junit)([/_.A-Z\d-]|$)|[a-z]Tests?([/A-Z]|$)/;
const SAMPLE_FOLDER = /(^|\/)(docs?|site|examples?|samples?|demos?|resources)(\/|$)/;
const TOOL_JAR = /\/(gradle-wrapper|maven-wrapper)\.jar$|-(sources|javadoc)\.jar$|\/src\/[^/]+\/resources\//;

/** Gives the innermost build whose folder, or one of whose source folders, holds a file. */
export function buildFinder(builds: readonly Build[], fallback: Build): (path: string) => Build {
  const claims = builds.flatMap((build) =>
    SCOPES.flatMap((scope) => build.sourceFolders[scope].map((folder) => ({ build, scope, folder }))),
  );
  const releaseOf = ({ build, scope, folder }: (typeof claims)[number]): number =>
    build.compilerOf(folder, scope).release ?? ASSUMED_RELEASE;
  const byFolder = new Map<string, Build>();
  for (const [folder, rivals] of groupBy(claims, (claim) => claim.folder)) {
    // Sources that several modules compile have to suit the one with the lowest release.
    const { build } = rivals.reduce((best, next) => (releaseOf(next) < releaseOf(best) ? next : best));
    byFolder.set(folder, build);
  }
  for (const build of builds) byFolder.set(build.folder, build);
  const buildAt = memoize((folder: string) => upwardFrom(folder).flatMap((one) => byFolder.get(one) ?? [])[0]);
  return (path) => buildAt(folderOf(path)) ?? fallback;
}

/** Gives the module of each file, in their order. */
export function assignModules(inputs: ModuleInputs): ProjectModule[] {
  const folders = sourceFoldersOf(inputs.files);
  const byFolder = once(() => groupBy(inputs.files.keys(), (index) => folders[index] ?? ""));
  const modules: ProjectModule[] = [];
  const moduleFor = memoize((build: Build) =>
    memoize((folder: string) => {
      const module = createModule(build, folder, inputs, graph);
      modules.push(module);
      return module;
    }),
  );
  const graph: Graph = {
    modules,
    filesIn: (folder) => (byFolder().get(folder) ?? []).map((index) => inputs.files[index] as PlacedFile),
    modulesOf: memoize((build: Build) => modules.filter((module) => isCompiledBy(build, module))),
    descriptors: new Map(
      inputs.files
        .filter(({ path }) => path.endsWith("/module-info.java"))
        .map(({ path, text }) => [folderOf(path), readDescriptor(text)]),
    ),
  };
  return inputs.files.map((file, index) => moduleFor(file.build)(folders[index] ?? folderOf(file.path)));
}

/** Several builds may name one source folder, which then has its module in just one of them. */
function isCompiledBy(build: Build, module: ProjectModule): boolean {
  return module.build === build || SCOPES.some((scope) => build.sourceFolders[scope].includes(module.folder));
}

interface Graph {
  readonly modules: readonly ProjectModule[];
  readonly descriptors: ReadonlyMap<string, Descriptor>;
  filesIn(folder: string): readonly PlacedFile[];
  modulesOf(build: Build): readonly ProjectModule[];
}

/** A source folder that the build names; else the one that the package implies; else that of the files around. */
function sourceFoldersOf(files: readonly PlacedFile[]): (string | undefined)[] {
  const declaredBy = memoize(({ sourceFolders }: Build) =>
    [...sourceFolders.main, ...sourceFolders.test].sort((left, right) => right.length - left.length),
  );
  const folders = files.map(
    ({ path, packageName, build }) =>
      declaredBy(build).find((folder) => isWithin(folder, path)) ?? sourceRootOf(path, packageName),
  );
  const known = new Set(folders);
  return files.map(({ path }, index) => folders[index] ?? upwardFrom(folderOf(path)).find((one) => known.has(one)));
}

function createModule(build: Build, folder: string, inputs: ModuleInputs, graph: Graph): ProjectModule {
  const scope = scopeOf(build, folder);
  const compiler = build.compilerOf(folder, scope);
  const declaredRelease = inputs.release ?? compiler.release;
  const outputs = inputs.release === undefined ? compiler.outputFolders : [];
  const cap = capByClassFiles(declaredRelease ?? ASSUMED_RELEASE, outputs, () => graph.filesIn(folder));
  const release = cap?.release ?? declaredRelease ?? ASSUMED_RELEASE;
  let resolved: Dependencies | undefined;
  const declared = (): Dependencies => (resolved ??= build.dependencies(scope, folder));
  const dependencies = once(() => visibleModules(module, declared(), graph));
  const jars = once(() => [
    ...new Set([...inputs.classPath, ...declared().jars, ...(build.wasAsked ? [] : jarsNear(build, folder, inputs))]),
  ]);
  const classPath = once(() => inputs.openClassPath(release, jars()));
  const module: ProjectModule = {
    name: relativePath(inputs.root, folder) || ".",
    folder,
    build,
    release,
    compiler,
    localRelease: inputs.release ?? cap?.release ?? compiler.localRelease ?? release,
    releaseIsAssumed: declaredRelease === undefined && !cap,
    releaseDoubt: inputs.release === undefined && !cap ? compiler.doubt : undefined,
    cappedBy: cap?.folder,
    get upstream() {
      const own = new Set(
        [build, ...declared().builds.map((other) => other.build)].flatMap((one) => graph.modulesOf(one)),
      );
      return dependencies().filter((other) => own.has(other));
    },
    resourcePackages: build.resourcePackages,
    isTest: scope === "test",
    get dependencies() {
      return dependencies();
    },
    get jars() {
      return jars();
    },
    get classPath() {
      return classPath();
    },
    get isResolved() {
      return resolved !== undefined;
    },
    get missingDependencies() {
      return declared().missing;
    },
  };
  return module;
}

function scopeOf(build: Build, folder: string): Scope {
  if (build.sourceFolders.main.includes(folder)) return "main";
  const isTest = build.sourceFolders.test.includes(folder) || TEST_FOLDER.test(relativePath(build.folder, folder));
  return isTest ? "test" : "main";
}

function visibleModules(module: ProjectModule, declared: Dependencies, graph: Graph): ProjectModule[] {
  const { build } = module;
  const isShipped = (other: ProjectModule): boolean =>
    other.build.sourceFolders.main.includes(other.folder) ||
    (!other.isTest && !SAMPLE_FOLDER.test(relativePath(other.build.folder, other.folder)));
  const sorted = (modules: readonly ProjectModule[]): ProjectModule[] =>
    nearestFirst(module.folder, modules, (other) => other.folder).sort(
      (left, right) => Number(isShipped(right)) - Number(isShipped(left)),
    );
  const visibleIn = (other: Build, withTests: boolean): ProjectModule[] =>
    sorted(graph.modulesOf(other).filter((one) => isShipped(one) || (withTests && !isSample(one))));
  const isSample = (other: ProjectModule): boolean => !other.isTest && !isShipped(other);

  const visible = new Set([
    ...requiredModules(module, graph),
    ...(build.tool === "none" ? [] : visibleIn(build, !isShipped(module))),
    ...declared.builds.flatMap((other) => visibleIn(other.build, other.withTests)),
    // Where no file lists the dependencies, a folder's name is too weak a sign to hide anything.
    ...(build.declaresAll ? [] : sorted(graph.modules.filter((one) => isVisibleByDefault(module, one)))),
  ]);
  visible.delete(module);
  return [...visible];
}

function isVisibleByDefault(from: ProjectModule, other: ProjectModule): boolean {
  const isKnownTest =
    other.build.sourceFolders.test.includes(other.folder) || (other.isTest && /\/src\/[^/]+\/java$/.test(other.folder));
  return from.isTest || !isKnownTest;
}

/** A Maven module takes only those in its own `lib`. For the other builds, any jar in the tree may count. */
function jarsNear(build: Build, folder: string, { jarsInTree }: ModuleInputs): string[] {
  const isOwn = (jar: string): boolean => ["lib", "libs"].some((name) => isWithin(childOf(build.folder, name), jar));
  const jars = jarsInTree.filter((jar) => !TOOL_JAR.test(jar) && (!build.declaresAll || isOwn(jar)));
  return nearestFirst(folder, jars, folderOf);
}

function nearestFirst<Item>(from: string, items: readonly Item[], placeOf: (item: Item) => string): Item[] {
  return items
    .map((item) => ({ item, shared: commonFolder([from, placeOf(item)]).length }))
    .sort((left, right) => right.shared - left.shared)
    .map(({ item }) => item);
}

interface Descriptor {
  readonly name: string | undefined;
  readonly requires: readonly string[];
}

function readDescriptor(text: string): Descriptor {
  const code = text.replace(/\/\/.*|\/\*[^]*?\*\//g, " ");
  const requires = Array.from(code.matchAll(/\brequires\s[^;]*?([\w.]+)\s*;/g), (match) => match[1] ?? "");
  return { name: /\bmodule\s+([\w.]+)\s*\{/.exec(code)?.[1], requires: [...requires, "java.base"] };
}

/** The modules that a `module-info.java` requires, directly or not. */
function requiredModules(module: ProjectModule, { modules, descriptors }: Graph): ProjectModule[] {
  const found = new Set([module]);
  for (const next of found) {
    for (const name of descriptors.get(next.folder)?.requires ?? []) {
      const named = modules.filter((other) => descriptors.get(other.folder)?.name === name);
      for (const other of nearestFirst(next.folder, named, (one) => one.folder).slice(0, 1)) found.add(other);
    }
  }
  return [...found];
}
