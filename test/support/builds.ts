import { nameOf } from "../../src/project/paths.js";
import type { Project } from "../../src/project/project.js";
import { type Files, Scratch } from "./scratch.js";

export const tags = (values: Record<string, string | number | undefined>) =>
  Object.entries(values)
    .map(([name, value]) => (value === undefined ? "" : `<${name}>${value}</${name}>`))
    .join("");

export function coordinates(id: string) {
  const [groupId, artifactId, version] = id.split(":");
  return tags({ groupId, artifactId, version });
}

export const pom = (id: string, ...sections: string[]) => `<project>${coordinates(id)}${sections.join("")}</project>`;
export const parent = (id: string) => tags({ parent: coordinates(id) });
export const properties = (values: Record<string, string | number>) => tags({ properties: tags(values) });

/** Each is `group:artifact:version`, and perhaps more XML after a space. */
export function dependencies(...entries: string[]) {
  const all = entries.map((entry) => entry.replace(/^\S+/, coordinates));
  return tags({ dependencies: all.map((dependency) => tags({ dependency })).join("") });
}

export const managed = (...entries: string[]) => tags({ dependencyManagement: dependencies(...entries) });

/** The jar is empty: these tests ask only which ones are found. */
export function inMaven(id: string, ...sections: string[]): Files {
  const [group = "", artifact, version] = id.split(":");
  const stem = `../home/.m2/repository/${group.replaceAll(".", "/")}/${artifact}/${version}/${artifact}-${version}`;
  return { [`${stem}.pom`]: pom(id, ...sections), [`${stem}.jar`]: "" };
}

export function inGradle(id: string, ...sections: string[]): Files {
  const [group, artifact, version] = id.split(":");
  const folder = `../home/.gradle/caches/modules-2/files-2.1/${group}/${artifact}/${version}`;
  return {
    [`${folder}/1a/${artifact}-${version}.pom`]: pom(id, ...sections),
    [`${folder}/2b/${artifact}-${version}.jar`]: "",
  };
}

/** A main and a test class in each of these folders. */
export const sourcesIn = (...folders: string[]): Files =>
  Object.fromEntries(
    folders.flatMap((folder) =>
      ["main", "test"].map((set) => [`${folder}/src/${set}/java/shop/A.java`, "package shop; class A {}"]),
    ),
  );

export function describeModule(project: Project, name = "src/main/java") {
  const module = project.files.find((file) => file.module.name === name)?.module;
  if (!module) throw new Error(`there is no module ${name}`);
  return {
    release: module.releaseIsAssumed ? "assumed" : module.release,
    localRelease: module.localRelease,
    encoding: module.build.encoding,
    isTest: module.isTest,
    sees: module.dependencies.map((other) => other.name),
    jars: module.jars.map((jar) => nameOf(jar).replace(/\.jar$/, "")),
    missing: module.missingDependencies,
  };
}

/** The main and test modules at the top of a project with these files. */
export async function modulesOf(files: Files, env: Record<string, string> = {}) {
  const project = await new Scratch({ ...sourcesIn("."), ...files }).open({ env });
  return { main: describeModule(project), test: describeModule(project, "src/test/java"), project };
}
