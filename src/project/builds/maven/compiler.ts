// How a Maven module's source roots are compiled, on any machine that can build it.
import { elementsAt, textAt } from "../../config/xml.js";
import { textIfAny } from "../../files/text.js";
import type { Build, Compiler, Scope } from "../build.js";
import { nameOfArtifact } from "../dependency.js";
import { ASSUMED_RELEASE, lowestRelease, releaseNamed } from "../release.js";
import { sourceFilter, takesOnlyDescriptor } from "../source-filter.js";
import { type CompilerRun, compilerRunsOf, declaredSourcesOf } from "./executions.js";
import { effectivePlugin } from "./plugins.js";
import type { Pom } from "./pom.js";

/** The module as one JDK, with or without this user's settings, would build it. */
interface Variant {
  readonly pom: Pom;
  readonly runs: readonly CompilerRun[];
}

export function mavenCompilers(pom: Pom): Pick<Build, "sourceFolders" | "encoding" | "compilerOf"> {
  const variantOf = (one: Pom): Variant => ({
    pom: one,
    runs: [...compilerRunsOf(one, "main"), ...compilerRunsOf(one, "test")],
  });
  const local = variantOf(pom);
  const others = pom
    .elsewhere()
    .map(({ pom: other, newestJdk }) => ({ ...variantOf(other), newestJdk }))
    // A JDK that is older than the main code's release cannot build it at all.
    .filter(({ runs, newestJdk }) => (lowestRelease(runs.map(({ release }) => release)) ?? 0) <= newestJdk);
  const allRuns = [local, ...others].flatMap(({ runs }) => runs);
  // A parent may name the folders that its modules compile, and compiles none itself.
  const isParent =
    pom.rawProperty("packaging") === "pom" && elementsAt(pom.lineage[0].xml, "modules/module").length > 0;
  const rootsOf = (scope: Scope): string[] =>
    isParent ? [] : [...new Set(allRuns.flatMap((run) => (run.scope === scope ? run.roots : [])))];

  function compilerOf(folder: string, scope: Scope): Compiler {
    const isNamed = allRuns.some(({ roots }) => roots.includes(folder));
    // A root that the POM does not name is one that a plugin adds to the usual ones, if any.
    const runsFor = ({ runs }: Variant): CompilerRun[] =>
      runs.filter((run) => (isNamed ? run.roots.includes(folder) : run.scope === scope) && !takesOnlyDescriptor(run));
    const releaseIn = (variant: Variant): number | undefined =>
      lowestRelease([
        ...runsFor(variant).map(({ release }) => release),
        ...otherReleasesOf(variant.pom, folder, scope),
      ]);

    const runs = runsFor(local);
    const releases = [local, ...others].filter((one) => runsFor(one).length > 0 || one === local).map(releaseIn);
    const [localRelease, lowest] = [releaseIn(local), lowestRelease(releases)];
    // A profile for new JDKs says nothing about the others, where the release is then as unknown as any that nothing states.
    const isPartlyStated =
      lowest !== undefined && lowest > ASSUMED_RELEASE && releases.includes(undefined) && runs.length > 0;
    const release = isPartlyStated ? ASSUMED_RELEASE : lowest;
    const lowestRun = runs.find((run) => run.release === localRelease);
    return {
      ...lowestRun,
      release,
      localRelease,
      doubt: doubtOf(pom, runs, release, localRelease),
      outputFolders: runs.flatMap(({ output }) => output ?? []),
      takes: isNamed ? sourceFilter(runs) : undefined,
    };
  }

  return {
    sourceFolders: { main: rootsOf("main"), test: rootsOf("test") },
    encoding: local.runs[0]?.encoding,
    compilerOf,
  };
}

function doubtOf(
  pom: Pom,
  runs: readonly CompilerRun[],
  release: number | undefined,
  local: number | undefined,
): string | undefined {
  if (pom.missingParent) return `the parent POM ${nameOfArtifact(pom.missingParent)} is not on this machine`;
  if (release !== local) return "it depends on the JDK or on settings.xml";
  const unread = runs.flatMap((run) => run.unread ?? [])[0];
  return unread === undefined ? undefined : `the POM gives ${unread} no value`;
}

/** What Maven 4's sources, AspectJ's compiler and Tycho say. */
function otherReleasesOf(pom: Pom, folder: string, scope: Scope): (number | undefined)[] {
  const setting = (artifact: string, name: string): string | undefined => {
    const { configuration, executions } = effectivePlugin(pom, artifact);
    return executions.length > 0 || isBundle ? pom.interpolate(textAt(configuration, name)) : undefined;
  };
  const isBundle = pom.rawProperty("packaging")?.startsWith("eclipse-");
  const manifest = isBundle ? (textIfAny(`${pom.folder}/META-INF/MANIFEST.MF`) ?? "") : "";
  const names = [
    setting("aspectj-maven-plugin", "complianceLevel"),
    setting("tycho-compiler-plugin", "source"),
    /^Bundle-RequiredExecutionEnvironment: *J\w+-([\d.]+)/m.exec(manifest)?.[1],
  ];
  const declared = declaredSourcesOf(pom, scope).filter(({ root }) => root === folder);
  return [...names.map(releaseNamed), ...declared.map(({ release }) => release)];
}
