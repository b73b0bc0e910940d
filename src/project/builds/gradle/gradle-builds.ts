import { memoize, once } from "../../../support/memoize.js";
import { namesIn, statOf } from "../../paths.js";
import { causeOf } from "../../usage-error.js";
import { androidJar, manifestPackagesIn } from "../android.js";
import type { Build, BuildContext, Dependencies, Scope } from "../build.js";
import { type Coordinates, type Dependency, keyOf, nameOfArtifact } from "../dependency.js";
import type { Poms } from "../maven/poms.js";
import { readProperties } from "../properties.js";
import { locate, resolveHighest } from "../resolve.js";
import { readCatalog } from "./catalog.js";
import { type Script, assignmentsTo, checkstyleFileOf, compilerOf, encodingOf, sourceFoldersOf } from "./compiler.js";
import { type Declared, declaredDependencies, springBootBom } from "./declared.js";
import { gradleFormatterOf } from "./formatter.js";
import { levelsIn } from "./levels.js";
import { type GradleProject, GradleScripts } from "./settings.js";
import { Values } from "./values.js";

interface ReadProject {
  readonly build: Build;
  readonly script: Script;
  readonly boms: readonly Coordinates[];
  readonly declared: () => readonly Declared[];
}

const FOR_TESTS = /^(test|jmh)|Test/;
const PASSED_ON = /^(api|compile|compileOnlyApi|antlr)$/;

export function gradleBuilds(
  buildFiles: readonly string[],
  otherFiles: readonly string[],
  poms: () => Poms,
  context: BuildContext,
): Build[] {
  const scripts = new GradleScripts(buildFiles, otherFiles, context);
  const catalogsOf = memoize((rootFolder: string) => readCatalogs(rootFolder, context));

  const read = memoize((project: GradleProject): ReadProject => {
    const { folder, rootFolder } = project;
    const settings = scripts.settingsOf(project);
    const values = new Values(settings, new Map([...catalogsOf(rootFolder), ...propertiesOf(project)]));
    const script: Script = { folder, values, settings: settings.filter(({ isParents }) => !isParents) };
    const possible = once(() => [...scripts.untiedSettingsOf(project), ...script.settings]);
    const levels = once(() => possible().flatMap(levelsIn));
    const build: Build = {
      tool: "gradle",
      folder,
      compilerOf: (sourceFolder, scope) => compilerOf(script, levels(), sourceFolder, scope),
      resourcePackages: resourcePackagesOf(script),
      encoding: encodingOf(script),
      sourceFolders: { main: sourceFoldersOf(script, "main"), test: sourceFoldersOf(script, "test") },
      checkstyleFile: checkstyleFileOf(script),
      formatter: once(() => gradleFormatterOf(possible())),
      declaresAll: false,
      dependencies: memoize((scope: Scope) => dependenciesOf(project, scope)),
    };
    return { build, script, boms: springBootBom(script, settings), declared: once(() => declaredDependencies(script)) };
  });

  function dependenciesOf(project: GradleProject, scope: Scope): Dependencies {
    const { script, boms, declared } = read(project);
    const all = new Set(declared().filter(({ configuration }) => scope === "test" || !FOR_TESTS.test(configuration)));
    const builds: Dependencies["builds"][number][] = [];
    for (const one of all) {
      const other = one.kind === "project" && scripts.projects.find((next) => isNamed(next, one.name, project));
      if (!other) continue;
      builds.push({ build: read(other).build, withTests: one.withTests });
      for (const next of read(other).declared()) if (PASSED_ON.test(next.configuration)) all.add(next);
    }

    const [libraries, android] = [resolveLibraries([...all], boms, poms()), androidPlatform(project, script, context)];
    const files = [...all].flatMap((one) => (one.kind === "file" && statOf(one.path) ? one.path : []));
    const unreadable = [...all].flatMap((one) => (one.kind === "unreadable" ? `${one.text} (not understood)` : []));
    return {
      builds,
      jars: [...android.jars, ...files, ...libraries.jars],
      missing: [...android.missing, ...libraries.missing, ...unreadable],
    };
  }

  return scripts.projects.map((project) => read(project).build);
}

/** `name` is a path such as `:app:data-model`, or its accessor `app.dataModel`. */
function isNamed(project: GradleProject, name: string, from: GradleProject): boolean {
  const plain = (path: string): string =>
    path
      .replace(/^:|[-_]/g, "")
      .replaceAll(".", ":")
      .toLowerCase();
  return project.rootFolder === from.rootFolder && plain(project.path) === plain(name);
}

function resolveLibraries(
  declared: readonly Declared[],
  boms: readonly Coordinates[],
  poms: Poms,
): Omit<Dependencies, "builds"> {
  const ofKind = (kind: Declared["kind"]): Dependency[] =>
    declared.flatMap((one) => (one.kind === kind && "dependency" in one ? one.dependency : []));
  const platforms = [...boms, ...ofKind("platform")].map((coordinates) => ({
    coordinates,
    pom: poms.find(coordinates),
  }));
  const constraints = new Map([
    ...platforms.flatMap(({ pom }) => (pom ? [...poms.managementOf(pom).entries] : [])),
    ...ofKind("constraint").map((dependency) => [keyOf(dependency), dependency] as const),
  ]);
  const resolved = resolveHighest(ofKind("library"), constraints, poms);
  const { jars, missing } = locate(
    resolved.flatMap(({ dependency, isForMain }) => (isForMain ? dependency : [])),
    poms,
  );
  return {
    jars,
    missing: [...platforms.flatMap(({ coordinates, pom }) => (pom ? [] : nameOfArtifact(coordinates))), ...missing],
  };
}

function androidPlatform(
  { rootFolder }: GradleProject,
  script: Script,
  context: BuildContext,
): Omit<Dependencies, "builds"> {
  const written = assignmentsTo(script, /\bandroid\b.*\.compileSdk(Version)?$/).at(-1)?.expressions[0];
  const level = /\d+$/.exec(script.values.one(written) ?? "")?.[0];
  if (level === undefined) return { jars: [], missing: written === undefined ? [] : ["the Android SDK's platform"] };
  return androidJar(level, readProperties(`${rootFolder}/local.properties`).get("sdk.dir"), context);
}

/** The namespace, or in older builds the package of the manifest. None if it is no Android module. */
function resourcePackagesOf(script: Script): string[] {
  if (!script.settings.some(({ text }) => /^android\b|com\.android\.|plugins\.android/.test(text))) return [];
  const namespaces = assignmentsTo(script, /\bandroid\b.*\.namespace$/).flatMap(
    ({ expressions }) => script.values.one(expressions[0]) ?? [],
  );
  return namespaces.length > 0 ? namespaces : manifestPackagesIn(script.folder);
}

function propertiesOf({ folder, rootFolder }: GradleProject): [string, string[]][] {
  const properties = [rootFolder, folder].flatMap((one) => [...readProperties(`${one}/gradle.properties`)]);
  const folders = { rootDir: rootFolder, projectDir: folder, buildDir: `${folder}/build` };
  return [...properties, ...Object.entries(folders)].map(([name, value]) => [name, [value]]);
}

function readCatalogs(rootFolder: string, { warn }: BuildContext): [string, readonly string[]][] {
  return namesIn(`${rootFolder}/gradle`).flatMap((file) => {
    const [name, path] = [/^(\w+)\.versions\.toml$/.exec(file)?.[1], `${rootFolder}/gradle/${file}`];
    try {
      return name === undefined ? [] : [...readCatalog(name, path)];
    } catch (error) {
      warn(path, `not read: ${causeOf(error).split("\n")[0]}`);
      return [];
    }
  });
}
