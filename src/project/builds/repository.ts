import { textAt } from "../config/xml.js";
import { isFile, namesIn, resolvePath } from "../paths.js";
import type { BuildContext } from "./build.js";
import type { Coordinates } from "./dependency.js";
import type { Activation } from "./maven/activation.js";
import { interpolator } from "./properties.js";
import { compareVersions, isInRange, isRange } from "./versions.js";

/** One part of a path, so that no coordinate leads out of the repository. */
const SAFE_NAME = /^[\w+~][\w.+~-]*$/;

/** The local Maven repository and Gradle's cache. The same coordinates mean the same file in both. */
export class Repository {
  private readonly maven: string;
  private readonly gradle: string;

  constructor(context: BuildContext, activation: Activation) {
    this.maven = mavenRepositoryOf(context, activation);
    this.gradle = resolvePath(context.env.GRADLE_USER_HOME || `${context.home}/.gradle`, "caches/modules-2/files-2.1");
  }

  file({ group, artifact, version }: Coordinates, extension: string, classifier = ""): string | undefined {
    const name = `${artifact}-${version}${classifier && `-${classifier}`}.${extension}`;
    if (![group, artifact, version ?? "", name].every((part) => SAFE_NAME.test(part))) return undefined;
    const [inMaven, inGradle] = this.foldersOf(group, artifact);
    const hashed = (): string[] =>
      namesIn(`${inGradle}/${version}`).map((hash) => `${inGradle}/${version}/${hash}/${name}`);
    return [`${inMaven}/${version}/${name}`].find(isFile) ?? hashed().find(isFile);
  }

  /** For a range, the highest version in it that is on this machine. */
  pin<Item extends Coordinates>(item: Item): Item {
    const { group, artifact, version: range } = item;
    if (range === undefined || !isRange(range) || !SAFE_NAME.test(group) || !SAFE_NAME.test(artifact)) return item;
    const versions = this.foldersOf(group, artifact)
      .flatMap(namesIn)
      .filter((version) => isInRange(version, range))
      .sort(compareVersions);
    const withFile = (extension: string): string | undefined =>
      versions.findLast((version) => this.file({ group, artifact, version }, extension));
    return { ...item, version: withFile("jar") ?? withFile("pom") ?? range };
  }

  private foldersOf(group: string, artifact: string): [maven: string, gradle: string] {
    return [`${this.maven}/${group.replaceAll(".", "/")}/${artifact}`, `${this.gradle}/${group}/${artifact}`];
  }
}

function mavenRepositoryOf({ root, home }: BuildContext, { properties, settings }: Activation): string {
  const interpolate = interpolator((name) =>
    name === "user.home" ? home : (properties.get(name) ?? properties.get(`env.${name}`)),
  );
  const named =
    properties.get("maven.repo.local") ?? settings.flatMap((xml) => textAt(xml, "localRepository") ?? [])[0];
  return resolvePath(root, interpolate(named) ?? `${home}/.m2/repository`);
}
