import { groupBy } from "../../../support/maps.js";
import { isWithin, nameOf, statOf } from "../../paths.js";
import { type Build, type Dependencies, type Scope, unknownBuild } from "../build.js";
import { lowestRelease } from "../release.js";
import { sourceFilter, takesOnlyDescriptor } from "../source-filter.js";
import type { AskedRun } from "./answer.js";
import type { Answer } from "./ask-builds.js";

/** The builds that were read as text, with what the answers say in place of each that they cover. */
export function withAnswers(read: readonly Build[], answers: readonly Answer[]): Build[] {
  const builds = new Map(read.map((build) => [build.folder, build]));
  const allRuns = answers.flatMap(({ runs }) => runs);
  const byOutput = new Map(allRuns.map((run) => [run.output, run]));

  /** The run whose classes an entry of a class path stands for, as a folder or as a jar. */
  function makerOf(entry: string): AskedRun | undefined {
    const scope = /-tests?\.jar$/.test(entry) ? "test" : "main";
    const isJarOf = (run: AskedRun): boolean =>
      run.scope === scope &&
      entry === `${run.buildFolder}/${/\/libs\/[^/]+$/.test(entry) ? "libs/" : ""}${nameOf(entry)}`;
    return byOutput.get(entry) ?? (entry.endsWith(".jar") ? allRuns.find(isJarOf) : undefined);
  }

  function dependenciesOf(runs: readonly AskedRun[], folder: string): Dependencies {
    const entries = [...new Set(runs.flatMap(({ classPath }) => classPath))].map((entry) => ({
      entry,
      maker: makerOf(entry),
    }));
    return {
      builds: entries.flatMap(({ maker }) => {
        const build = maker && maker.folder !== folder && builds.get(maker.folder);
        return build ? { build, withTests: maker.scope === "test" } : [];
      }),
      // What the project makes itself is read from its sources, not from the last build.
      jars: entries.flatMap(({ entry, maker }) => (!maker && statOf(entry) && !entry.endsWith(".pom") ? entry : [])),
      missing: [],
    };
  }

  for (const { tool, runs } of answers) {
    for (const [folder, own] of groupBy(runs, (run) => run.folder)) {
      const naming = (root: string): AskedRun[] => own.filter(({ roots }) => roots.includes(root));
      const runsFor = (root: string, scope: Scope): AskedRun[] =>
        (naming(root).length > 0 ? naming(root) : own.filter((run) => run.scope === scope)).filter(
          (run) => !takesOnlyDescriptor(run),
        );
      const rootsOf = (scope: Scope): string[] => [
        ...new Set(own.flatMap((run) => (run.scope === scope ? run.roots : []))),
      ];
      const asRead = builds.get(folder) ?? unknownBuild(folder, tool);
      builds.set(folder, {
        ...asRead,
        tool,
        wasAsked: true,
        declaresAll: true,
        encoding: own.flatMap(({ encoding }) => encoding ?? [])[0],
        sourceFolders: { main: rootsOf("main"), test: rootsOf("test") },
        compilerOf(root, scope) {
          const taking = runsFor(root, scope);
          const release = lowestRelease(taking.map((run) => run.release));
          const { hidesNewerApi, options, output } = taking.find((run) => run.release === release) ?? {};
          if (naming(root).length > 0)
            return { release, hidesNewerApi, options, output, outputFolders: [], takes: sourceFilter(taking) };
          // A profile that is switched off may compile it, at a level that only the files tell.
          const written = asRead.compilerOf(root, scope);
          return {
            hidesNewerApi,
            options,
            outputFolders: [],
            release: lowestRelease([release, written.takes && written.release]),
          };
        },
        dependencies: (scope, root) => dependenciesOf(runsFor(root, scope), folder),
      });
    }
  }
  return [...builds.values()];
}

/** The roots in which the builds generate sources. */
export function generatedRootsOf(answers: readonly Answer[]): string[] {
  return answers.flatMap(({ runs }) =>
    runs.flatMap(({ roots, buildFolder }) => roots.filter((root) => isWithin(buildFolder, root))),
  );
}
