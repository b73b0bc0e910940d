import { memoize, once } from "../../../support/memoize.js";
import { textAt } from "../../config/xml.js";
import { folderOf, isFile, resolvePath } from "../../paths.js";
import { type Build, unknownBuild } from "../build.js";
import { nameOfArtifact } from "../dependency.js";
import { locate, resolveNearest } from "../resolve.js";
import { mavenCompilers } from "./compiler.js";
import { mavenFormatterOf } from "./formatter.js";
import { effectivePlugin } from "./plugins.js";
import type { Pom } from "./pom.js";
import type { Poms } from "./poms.js";

export function mavenBuilds(pomFiles: readonly string[], poms: Poms): Build[] {
  const buildOf = memoize((pom: Pom): Build => {
    const management = once(() => poms.managementOf(pom));
    const resolved = once(() => resolveNearest(poms.dependenciesOf(pom), management().entries, poms));
    return {
      tool: "maven",
      folder: pom.folder,
      ...mavenCompilers(pom),
      checkstyleFile: checkstyleFileOf(pom),
      formatter: once(() => mavenFormatterOf(pom)),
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

/** The plugin looks for a relative path in the module, and then in the folders of its parents. */
function checkstyleFileOf(pom: Pom): string | undefined {
  const plugin = effectivePlugin(pom, "maven-checkstyle-plugin");
  const written =
    [...plugin.executions, plugin].flatMap(({ configuration }) => textAt(configuration, "configLocation") ?? [])[0] ??
    pom.rawProperty("checkstyle.config.location");
  const location = pom.interpolate(
    written?.replace(
      /\$\{(maven\.multiModuleProjectDirectory|session\.executionRootDirectory|(project\.)?basedir)\}/,
      ".",
    ),
  );
  return location && pom.lineage.map(({ path }) => resolvePath(folderOf(path), location)).find(isFile);
}
