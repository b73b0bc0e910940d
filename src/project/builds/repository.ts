import { readXml, textAt } from "../config/xml.js";
import { childOf, isFile, namesIn, resolvePath } from "../paths.js";
import { causeOf } from "../usage-error.js";
import type { BuildContext } from "./build.js";
import type { Coordinates } from "./dependency.js";
import { interpolator } from "./properties.js";
import { compareVersions, isInRange, isRange } from "./versions.js";

/** One part of a path, so that no coordinate leads out of the repository. */
const SAFE_NAME = /^[\w+~][\w.+~-]*$/;

/** The local Maven repository and Gradle's cache. The same coordinates mean the same file in both. */
export class Repository {
  private readonly maven: string;
  private readonly gradle: string;

  constructor(context: BuildContext, mavenProperties: ReadonlyMap<string, string>) {
    this.maven = mavenRepositoryOf(context, mavenProperties);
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

function mavenRepositoryOf({ root, env, home, warn }: BuildContext, properties: ReadonlyMap<string, string>): string {
  const interpolate = interpolator((name) => (name === "user.home" ? home : env[name.replace(/^env\./, "")]));
  const fromSettings = (folder: string | undefined): string | undefined => {
    const file = folder && childOf(resolvePath(folder), "settings.xml");
    try {
      return file && isFile(file) ? textAt(readXml(file), "localRepository") : undefined;
    } catch (error) {
      warn(file ?? "", `not read: ${causeOf(error)}`);
      return undefined;
    }
  };
  const mavenHome = env.MAVEN_HOME ?? env.M2_HOME;
  const named =
    properties.get("maven.repo.local") ?? fromSettings(`${home}/.m2`) ?? fromSettings(mavenHome && `${mavenHome}/conf`);
  return resolvePath(root, interpolate(named) ?? `${home}/.m2/repository`);
}
