import { memoize, once } from "../../../support/memoize.js";
import { releaseNamed } from "../release.js";
import { type XmlElement, elementsAt, textAt } from "../../config/xml.js";
import { folderOf, isFile, resolvePath } from "../../paths.js";
import { type Build, type Scope, unknownBuild } from "../build.js";
import { nameOfArtifact } from "../dependency.js";
import { lowestRelease } from "../properties.js";
import { locate, resolveNearest } from "../resolve.js";
import type { Pom } from "./pom.js";
import type { Poms } from "./poms.js";

const LEVEL_SETTINGS: Readonly<Record<Scope, readonly string[]>> = {
  main: ["release", "source"],
  test: ["testRelease", "release", "testSource", "source"],
};

export function mavenBuilds(pomFiles: readonly string[], poms: Poms): Build[] {
  const buildOf = memoize((pom: Pom): Build => {
    const management = once(() => poms.managementOf(pom));
    const resolved = once(() => resolveNearest(poms.dependenciesOf(pom), management().entries, poms));
    return {
      tool: "maven",
      folder: pom.folder,
      // Code that is built with several JDKs has to suit the lowest release, whichever JDK is on this machine.
      release: releasesOf([pom, pom.withoutJdk()]),
      localRelease: releasesOf([pom]),
      encoding: pom.interpolate(
        compilerSetting(pom, "main", "encoding") ?? pom.rawProperty("encoding") ?? "${project.build.sourceEncoding}",
      ),
      sourceFolders: { main: sourceFoldersOf(pom, "main"), test: sourceFoldersOf(pom, "test") },
      checkstyleFile: checkstyleFileOf(pom),
      // Tycho takes the dependencies of an Eclipse plug-in from its manifest.
      declaresAll: !pom.missingParent && !pom.rawProperty("packaging")?.startsWith("eclipse-"),
      dependencies(scope) {
        const visible = resolved().flatMap(({ dependency, isForMain }) =>
          isForMain || scope === "test" ? dependency : [],
        );
        const { modules, jars, missing } = locate(visible, poms);
        const builds = modules.map((module) => ({ build: buildOf(module.pom), withTests: module.withTests }));
        return { builds, jars, missing: [...management().missing.map(nameOfArtifact), ...missing] };
      },
    };
  });
  return pomFiles.map((path) => {
    const pom = poms.at(path);
    return pom ? buildOf(pom) : unknownBuild(folderOf(path), "maven");
  });
}

function releasesOf(variants: readonly Pom[]): Build["release"] {
  return { main: releaseOf(variants, "main"), test: releaseOf(variants, "test") };
}

function releaseOf(variants: readonly Pom[], scope: Scope): number | undefined {
  const releases = variants.flatMap((variant) => {
    const written = LEVEL_SETTINGS[scope]
      .map((name) => compilerSetting(variant, scope, name) ?? variant.rawProperty(`maven.compiler.${name}`))
      .find((value) => value !== undefined && variant.interpolate(value) !== "");
    // Spring Boot's parent and others, when they are not at hand, take the release from this property.
    const level = written ?? (variant.missingParent && variant.rawProperty("java.version"));
    return level === undefined ? [] : [releaseNamed(variant.interpolate(level) ?? "")];
  });
  return lowestRelease(releases.filter((release) => release !== undefined));
}

/** The declarations of a plugin. An earlier one overrides a later one. */
function pluginsNamed(pom: Pom, artifact: string): XmlElement[] {
  return ["build/plugins/plugin", "build/pluginManagement/plugins/plugin"]
    .flatMap((path) => pom.sections.flatMap((section) => elementsAt(section, path)))
    .filter((plugin) => textAt(plugin, "artifactId") === artifact);
}

const executionsOf = (plugins: readonly XmlElement[]): XmlElement[] =>
  plugins.flatMap((plugin) => elementsAt(plugin, "executions/execution"));

const hasGoal = (execution: XmlElement, goal: string): boolean =>
  elementsAt(execution, "goals/goal").some(({ text }) => text === goal);

/** A library often compiles `module-info.java` at 9 and then everything again at its real release, in `base-compile`. */
function compilerSetting(pom: Pom, scope: Scope, name: string): string | undefined {
  const plugins = pluginsNamed(pom, "maven-compiler-plugin");
  const goal = scope === "main" ? "compile" : "testCompile";
  const executions = executionsOf(plugins);
  const isDefault = (execution: XmlElement): boolean => textAt(execution, "id") === `default-${goal}`;
  const compilesAll = (execution: XmlElement): boolean =>
    hasGoal(execution, goal) &&
    !elementsAt(execution, "configuration/*").some((one) =>
      /^(compileSourceRoots|includes|multiReleaseOutput)$/.test(one.name),
    );
  const settingIn = (holders: readonly XmlElement[]): string | undefined =>
    holders.flatMap((holder) => elementsAt(holder, `configuration/${name}`))[0]?.text;

  const level = (value: string): number => releaseNamed(pom.interpolate(value) ?? "") ?? Infinity;
  const runs = [
    executions.filter(isDefault),
    ...executions.filter((one) => !isDefault(one) && compilesAll(one)).map((one) => [one]),
  ];
  return runs
    .flatMap((run) => settingIn([...run, ...plugins]) ?? [])
    .sort((left, right) => level(left) - level(right) || 0)[0];
}

function sourceFoldersOf(pom: Pom, scope: Scope): string[] {
  const [field, goal] =
    scope === "main" ? ["sourceDirectory", "add-source"] : ["testSourceDirectory", "add-test-source"];
  const added = executionsOf(pluginsNamed(pom, "build-helper-maven-plugin"))
    .filter((execution) => hasGoal(execution, goal))
    .flatMap((execution) => elementsAt(execution, "configuration/sources/source"));
  return [`\${project.build.${field}}`, ...added.map(({ text }) => text)]
    .flatMap((folder) => pom.interpolate(folder) ?? [])
    .map((folder) => resolvePath(pom.folder, folder.replaceAll("\\", "/")));
}

/** The plugin looks for a relative path in the module, and then in the folders of its parents. */
function checkstyleFileOf(pom: Pom): string | undefined {
  const plugins = pluginsNamed(pom, "maven-checkstyle-plugin");
  const written =
    [...executionsOf(plugins), ...plugins].flatMap(
      (holder) => textAt(holder, "configuration/configLocation") ?? [],
    )[0] ?? pom.rawProperty("checkstyle.config.location");
  const location = pom.interpolate(
    written?.replace(
      /\$\{(maven\.multiModuleProjectDirectory|session\.executionRootDirectory|(project\.)?basedir)\}/,
      ".",
    ),
  );
  return location && pom.lineage.map(({ path }) => resolvePath(folderOf(path), location)).find(isFile);
}
