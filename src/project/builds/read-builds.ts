import { once } from "../../support/memoize.js";
import type { Tree } from "../files/tree.js";
import { nameOf } from "../paths.js";
import { GRADLE_FILES } from "../root.js";
import type { Build, BuildContext } from "./build.js";

/** One build for each folder that has one: Maven's before Gradle's before Ant's. A reader is loaded only if needed. */
export async function readBuilds({ buildFiles, others, java }: Tree, context: BuildContext): Promise<Build[]> {
  const named = (...names: string[]): string[] => buildFiles.filter((file) => names.includes(nameOf(file)));
  const [pomFiles, gradleFiles] = [named("pom.xml"), named(...GRADLE_FILES)];
  const antFiles = [...others.filter((file) => file.endsWith("/project.properties")), ...named("build.xml")];
  const builds: Build[] = [];

  if (antFiles.length > 0) {
    const { antBuild } = await import("./ant-builds.js");
    builds.push(...antFiles.flatMap((file) => antBuild(file, context) ?? []));
  }
  if (pomFiles.length + gradleFiles.length > 0) {
    const { Poms } = await import("./maven/poms.js");
    const poms = once(() => new Poms(context, pomFiles));
    if (gradleFiles.length > 0) {
      const { gradleBuilds } = await import("./gradle/gradle-builds.js");
      builds.push(...gradleBuilds(gradleFiles, [...others, ...java.map(({ path }) => path)], poms, context));
    }
    if (pomFiles.length > 0) builds.push(...(await import("./maven/maven-builds.js")).mavenBuilds(pomFiles, poms()));
  }
  return [...new Map(builds.map((build) => [build.folder, build])).values()];
}
