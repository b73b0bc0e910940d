// The runs of the compiler plugin.
import { elementsAt, textAt, type XmlElement } from "../../config/xml.js";
import { resolvePath } from "../../paths.js";
import type { Scope } from "../build.js";
import { type JavacRun, javacRunOf, type Levels } from "../javac-arguments.js";
import { lowestRelease, releaseNamed } from "../release.js";
import type { SourcePatterns } from "../source-filter.js";
import { compareVersions } from "../versions.js";
import { effectivePlugin, type Execution, isOverride, mergeConfigurations, mergeExecutions } from "./plugins.js";
import type { Pom } from "./pom.js";

export interface CompilerRun extends JavacRun, SourcePatterns {
  readonly scope: Scope;
  readonly roots: readonly string[];
  readonly output: string | undefined;
  readonly encoding: string | undefined;
  /** A level that is written, but has no value that can be read. */
  readonly unread: string | undefined;
}

/** What `source` is if nothing sets it, from which version of the plugin on. */
const DEFAULT_SOURCES = [
  ["3.11", "1.8"],
  ["3.9", "1.7"],
  ["3.8", "1.6"],
  ["2.3", "1.5"],
  ["0", "1.3"],
] as const;
const FIRST_WITH_RELEASE = "3.6";

const GOALS: Readonly<Record<Scope, string>> = { main: "compile", test: "testCompile" };

export function compilerRunsOf(pom: Pom, scope: Scope): CompilerRun[] {
  const plugin = effectivePlugin(pom, "maven-compiler-plugin");
  const goal = GOALS[scope];
  const usual: Execution = {
    id: `default-${goal}`,
    goals: [goal],
    phase: undefined,
    configuration: undefined,
    inherited: undefined,
  };
  const declared = plugin.executions.find(({ id }) => id === usual.id);
  const executions = [
    declared ? mergeExecutions(declared, usual) : usual,
    ...plugin.executions.filter((one) => one !== declared),
  ];
  // A phase that does not exist is how an execution is switched off. If all are, another plugin compiles, often by these settings.
  const running = executions.filter(
    ({ goals, phase }) => goals.includes(goal) && !/^(none|never|)$/.test(pom.interpolate(phase) ?? "on"),
  );
  return (running.length > 0 ? running : executions.slice(0, 1)).map(({ configuration }) => {
    const parameters = new Parameters(pom, mergeConfigurations(configuration, plugin.configuration));
    return readRun(pom, scope, parameters, pom.interpolate(plugin.version));
  });
}

function readRun(pom: Pom, scope: Scope, parameters: Parameters, version: string | undefined): CompilerRun {
  const forScope = (name: string): string =>
    scope === "main" ? name : `test${name.replace(/^./, (first) => first.toUpperCase())}`;
  const level = (name: string): string | undefined =>
    parameters.value(forScope(name), `maven.compiler.${forScope(name)}`) ??
    parameters.value(name, `maven.compiler.${name}`);
  const isFrom = (least: string): boolean => version !== undefined && compareVersions(version, least) >= 0;

  const release = version === undefined || isFrom(FIRST_WITH_RELEASE) ? level("release") : undefined;
  const stated: Levels = { release, source: level("source"), target: level("target") };
  const args = [
    ...parameters.list("compilerArgs"),
    ...[forScope("compilerArgument"), "compilerArgument"].flatMap((name) => parameters.value(name) ?? []).slice(0, 1),
    ...parameters.pairs("compilerArguments").flatMap(([name, value]) => [`-${name.replace(/^-/, "")}`, value]),
    ...(parameters.value("enablePreview", "maven.compiler.enablePreview") === "true" ? ["--enable-preview"] : []),
  ];
  const defaultSource = pom.missingParent ? undefined : DEFAULT_SOURCES.find(([least]) => isFrom(least))?.[1];
  const run = javacRunOf({ ...stated, source: stated.source ?? defaultSource }, args);
  // A high target alone says nothing of the language, which is then the default of a version that only Maven knows.
  const isByTargetAlone =
    javacRunOf({ ...stated, source: stated.source ?? defaultSource, target: undefined }, args).release === undefined;
  const known = isByTargetAlone && !pom.missingParent && (run.release ?? 0) > 8 ? undefined : run.release;

  const ownRoots = parameters.list("compileSourceRoots").map((root) => pathIn(pom, root));
  const output =
    parameters.value("outputDirectory") ?? pom.interpolate(`\${project.build.${forScope("outputDirectory")}}`);
  const versioned = parameters.value("multiReleaseOutput") === "true" ? `/META-INF/versions/${release}` : "";
  return {
    ...run,
    // The missing parent may pass on any of these. Spring Boot's takes `java.version`.
    release: pom.missingParent
      ? lowestRelease([
          known,
          ...[stated.source, stated.target].map(releaseNamed),
          known ?? releaseNamed(pom.interpolate("${java.version}")),
        ])
      : known,
    scope,
    roots: ownRoots.length > 0 ? ownRoots : sourceRootsOf(pom, scope),
    includes: parameters.list(forScope("includes")),
    excludes: parameters.list(forScope("excludes")),
    output: output && pathIn(pom, output + versioned),
    encoding: parameters.value("encoding", "encoding") ?? pom.interpolate("${project.build.sourceEncoding}"),
    unread: ["release", "source"].flatMap((name) => parameters.unread(name, `maven.compiler.${name}`) ?? [])[0],
  };
}

/** The values that a mojo gets. */
class Parameters {
  constructor(
    private readonly pom: Pom,
    private readonly configuration: XmlElement | undefined,
  ) {}

  /** An expression without a value leaves the parameter unset, and does not fall back on its property. */
  value(name: string, property?: string): string | undefined {
    return this.pom.interpolate(this.written(name, property)) || undefined;
  }

  unread(name: string, property: string): string | undefined {
    const written = this.written(name, property);
    return this.pom.interpolate(written) === undefined ? written : undefined;
  }

  /** Its items are child elements, or stand in its text between commas. */
  list(name: string): string[] {
    const items = elementsAt(this.configuration, `${name}/*`).map(({ text }) => this.pom.interpolate(text));
    return (items.length > 0 ? items : (this.value(name)?.split(",") ?? [])).flatMap((item) => item?.trim() || []);
  }

  pairs(name: string): [string, string][] {
    return elementsAt(this.configuration, `${name}/*`).map((one) => [one.name, this.pom.interpolate(one.text) ?? ""]);
  }

  private written(name: string, property: string | undefined): string | undefined {
    const [element] = elementsAt(this.configuration, name);
    if (element && (element.text !== "" || isOverride(element))) return element.text;
    return property === undefined ? undefined : this.pom.rawProperty(property);
  }
}

const pathIn = (pom: Pom, path: string): string => resolvePath(pom.folder, path.replaceAll("\\", "/"));

/** Those of the POM, of Maven 4's `sources`, and of the build helper. */
export function sourceRootsOf(pom: Pom, scope: Scope): string[] {
  const [field, goal] =
    scope === "main" ? ["sourceDirectory", "add-source"] : ["testSourceDirectory", "add-test-source"];
  const helper = effectivePlugin(pom, "build-helper-maven-plugin");
  const added = helper.executions
    .filter(({ goals }) => goals.includes(goal))
    .flatMap(({ configuration }) =>
      new Parameters(pom, mergeConfigurations(configuration, helper.configuration)).list("sources"),
    );
  const own = pom.interpolate(`\${project.build.${field}}`) ?? [];
  return [own, declaredSourcesOf(pom, scope).map(({ root }) => root), added]
    .flat()
    .map((folder) => pathIn(pom, folder));
}

/** Maven 4's `sources`, each of which may have a release of its own. */
export function declaredSourcesOf(pom: Pom, scope: Scope): { root: string; release: number | undefined }[] {
  return pom.sections
    .flatMap((section) => elementsAt(section, "build/sources/source"))
    .filter((source) => (textAt(source, "scope") ?? "main") === scope && (textAt(source, "lang") ?? "java") === "java")
    .map((source) => {
      const value = (name: string): string | undefined => pom.interpolate(textAt(source, name));
      const root = value("directory") ?? ["src", value("module") ?? [], scope, "java"].flat().join("/");
      return { root: pathIn(pom, root), release: releaseNamed(value("targetVersion")) };
    });
}
