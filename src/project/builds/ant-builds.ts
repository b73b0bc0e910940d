import { type XmlElement, descendantsOf, elementsAt, readXml } from "../config/xml.js";
import { folderOf, isFile, resolvePath } from "../paths.js";
import { causeOf } from "../usage-error.js";
import { androidJar, manifestPackagesIn } from "./android.js";
import { type Build, type BuildContext, NO_DEPENDENCIES, unknownBuild } from "./build.js";
import { javacRunOf } from "./javac-arguments.js";
import { interpolator, readProperties } from "./properties.js";
import { lowestRelease, releaseNamed } from "./release.js";

/** Those that the builds which Android's tools and NetBeans generate read, through files that may not be at hand. */
const USUAL_PROPERTY_FILES = [
  "local.properties",
  "ant.properties",
  "project.properties",
  "nbproject/project.properties",
];

/** What a `javac` task takes that sets no level. */
const DEFAULT_LEVELS = ["ant.build.javac.source", "ant.build.javac.target"];
const USUAL_LEVELS = ["javac.source", "javac.target", "java.source", "java.target"];
const NO_LEVELS = { release: undefined, source: undefined, target: undefined };

/** An Ant build, or an Android project from before Gradle. Undefined for a file that compiles nothing. */
export function antBuild(file: string, context: BuildContext): Build | undefined {
  const { properties, elements } = readAntFiles(file, context);
  const tasks = elements.filter(({ name }) => name === "javac");
  const interpolate = interpolator((name) => properties.get(name));
  /** Each value that an attribute may have. `@{name}` is the parameter of a macro, and a condition has two outcomes. */
  const valuesOf = (written: string | undefined): (string | undefined)[] => {
    const [, sign, key = ""] = /^([@$])\{([^{}]*)\}$/.exec(written ?? "") ?? [];
    const definitions = elements.flatMap(({ name, attributes }) => {
      if (sign === "$")
        return name === "condition" && attributes.property === key ? [attributes.value, attributes.else] : [];
      if (sign === undefined || name === "javac") return [];
      return name === "attribute" && attributes.name === key ? attributes.default : attributes[key];
    });
    const given = definitions.flatMap((one) => (one === undefined || one.includes("@{") ? [] : [interpolate(one)]));
    const plain = written === undefined || sign === "@" ? [] : [interpolate(written)];
    return given.length > 0 ? [...given, ...plain.filter((one) => one !== undefined)] : plain;
  };
  const ofProperties = (...names: string[]): (string | undefined)[] =>
    names.flatMap((name) => valuesOf(properties.get(name)));
  const levelsOf = (task: XmlElement): (string | undefined)[] => {
    const args = elementsAt(task, "compilerarg").flatMap(
      ({ attributes }) => interpolate(attributes.value ?? attributes.line) ?? [],
    );
    const { release, source, target } = task.attributes;
    // Ant ignores `release` on a JDK 8, so the others count too.
    const own = [
      ...[release, source, target].flatMap(valuesOf),
      ...[javacRunOf(NO_LEVELS, args).release?.toString() ?? []].flat(),
    ];
    return source === undefined && release === undefined ? [...own, ...ofProperties(...DEFAULT_LEVELS)] : own;
  };
  const ofTasks = tasks.flatMap(levelsOf);
  const levels = ofTasks.some((level) => level !== undefined)
    ? ofTasks
    : [...ofTasks, ...ofProperties(...DEFAULT_LEVELS, ...USUAL_LEVELS)];
  const encodings = new Set(tasks.flatMap(({ attributes }) => valuesOf(attributes.encoding)));
  if (encodings.size === 0) for (const name of ofProperties("source.encoding", "java.encoding")) encodings.add(name);
  const platform = /^android-(\d+)|:(\d+)$/
    .exec(properties.get("target") ?? "")
    ?.slice(1)
    .join("");
  if (tasks.length === 0 && levels.length === 0 && platform === undefined) return undefined;

  const releases = levels.map(releaseNamed);
  const release = lowestRelease(releases);
  const outputFolders = tasks
    .flatMap(({ attributes }) => valuesOf(attributes.destdir))
    .flatMap((one) => (one ? resolvePath(folderOf(file), one) : []));
  const doubt = new Set(releases).size > 1 ? "the build has several levels, or one that cannot be read" : undefined;
  return {
    ...unknownBuild(folderOf(file), "ant"),
    compilerOf: () => ({ release, doubt, outputFolders, hidesNewerApi: false }),
    resourcePackages: manifestPackagesIn(folderOf(file)),
    encoding: encodings.size === 1 ? [...encodings][0] : undefined,
    dependencies: () => ({
      ...NO_DEPENDENCIES,
      ...(platform && androidJar(platform, properties.get("sdk.dir"), context)),
    }),
  };
}

function readAntFiles(
  first: string,
  context: BuildContext,
): { properties: Map<string, string>; elements: XmlElement[] } {
  const properties = new Map([["basedir", folderOf(first)]]);
  const elements: XmlElement[] = [];
  const seen = new Set<string>();
  // In Ant the first value that a property gets is final.
  const define = (entries: Iterable<[string, string]>): void => {
    for (const [name, value] of entries) if (!properties.has(name)) properties.set(name, value);
  };
  const pathOf = (folder: string, written: string | undefined): string[] => {
    const path = interpolator((name) => properties.get(name))(written);
    return path === undefined ? [] : [resolvePath(folder, path.replaceAll("\\", "/"))].filter(isFile);
  };

  function read(file: string): void {
    if (seen.has(file)) return;
    seen.add(file);
    try {
      for (const element of descendantsOf(readXml(file))) {
        const { name, value, location, file: named } = element.attributes;
        elements.push(element);
        if (element.name === "import" || element.name === "include") pathOf(folderOf(file), named).forEach(read);
        else if (element.name !== "property") continue;
        else if (name !== undefined) define([[name, value ?? location ?? ""]]);
        else for (const path of pathOf(folderOf(first), named)) define(readProperties(path));
      }
    } catch (error) {
      context.warn(file, `not read: ${causeOf(error)}`);
    }
  }

  if (first.endsWith("/build.xml")) read(first);
  for (const name of USUAL_PROPERTY_FILES) define(readProperties(resolvePath(folderOf(first), name)));
  return { properties, elements };
}
