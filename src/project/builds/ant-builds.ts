import { releaseNamed } from "./release.js";
import { descendantsOf, readXml, type XmlElement } from "../config/xml.js";
import { folderOf, isFile, resolvePath } from "../paths.js";
import { causeOf } from "../usage-error.js";
import { androidJar } from "./android.js";
import { type Build, type BuildContext, NO_DEPENDENCIES, unknownBuild } from "./build.js";
import { interpolator, lowestRelease, readProperties } from "./properties.js";

/** Those that the builds which Android's tools and NetBeans generate read, through files that may not be at hand. */
const USUAL_PROPERTY_FILES = [
  "local.properties",
  "ant.properties",
  "project.properties",
  "nbproject/project.properties",
];

/** An Ant build, or an Android project from before Gradle. Undefined for a file that compiles nothing. */
export function antBuild(file: string, context: BuildContext): Build | undefined {
  const { properties, tasks } = readAntFiles(file, context);
  const interpolate = interpolator((name) => properties.get(name));
  const values = (attributes: readonly string[], fallbacks: readonly string[]): (string | undefined)[] => {
    const written = tasks.flatMap((task) => attributes.flatMap((name) => task.attributes[name] ?? []).slice(0, 1));
    // `@{name}` is the parameter of a macro.
    const direct = written.filter((value) => !value.includes("@{"));
    return (direct.length > 0 ? direct : fallbacks.flatMap((name) => properties.get(name) ?? [])).map(interpolate);
  };
  const levels = values(["release", "source"], ["ant.build.javac.source", "javac.source", "java.source"]);
  const encodings = new Set(values(["encoding"], ["source.encoding", "java.encoding"]));
  const platform = /^android-(\d+)|:(\d+)$/
    .exec(properties.get("target") ?? "")
    ?.slice(1)
    .join("");
  if (tasks.length === 0 && levels.length === 0 && platform === undefined) return undefined;

  const release = lowestRelease(levels.flatMap((level) => releaseNamed(level ?? "") ?? []));
  return {
    ...unknownBuild(folderOf(file), "ant"),
    release: { main: release, test: release },
    encoding: encodings.size === 1 ? [...encodings][0] : undefined,
    dependencies: () => ({
      ...NO_DEPENDENCIES,
      ...(platform && androidJar(platform, properties.get("sdk.dir"), context)),
    }),
  };
}

function readAntFiles(first: string, context: BuildContext): { properties: Map<string, string>; tasks: XmlElement[] } {
  const properties = new Map([["basedir", folderOf(first)]]);
  const tasks: XmlElement[] = [];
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
        if (element.name === "javac") tasks.push(element);
        else if (element.name === "import" || element.name === "include") pathOf(folderOf(file), named).forEach(read);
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
  return { properties, tasks };
}
