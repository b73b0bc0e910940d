// What every report for people says about a run, apart from its counts.
import { RISK_NAMES, RISKS } from "../analysis/risks.js";
import type { MissingDependencies, Outcome } from "./outcome.js";
import { counted, someOf, tally } from "./text.js";

const HOW_TO_FETCH: Readonly<Record<MissingDependencies["tool"], string>> = {
  maven: "Run `mvn test-compile` once to fetch the jars and generate sources, or pass --classpath.",
  gradle: "Run `./gradlew testClasses` once to fetch the jars and generate sources, or pass --classpath.",
  ant: "Pass the jars with --classpath, such as --classpath 'lib/*'.",
  none: "Pass the jars with --classpath, such as --classpath 'lib/*'.",
};

/** A way to change more sites. */
export interface Unlock {
  readonly sites: number;
  /** A flag, or "the missing types". */
  readonly means: string;
  readonly details: readonly string[];
}

export function headline({ changes, files, isWritten, searchedFiles }: Outcome): string {
  if (changes.length === 0) return `Nothing to change in ${counted(searchedFiles, "file")}`;
  const verb = isWritten ? "Changed" : "Would change";
  return `${verb} ${counted(changes.length, "site")} in ${counted(files.length, "file")}`;
}

export function unlocksOf({ skips, missingDependencies }: Outcome): Unlock[] {
  const unlocks: Unlock[] = tally(skips.flatMap(({ unlock }) => unlock ?? [])).map(([means, sites]) => {
    const risks = RISK_NAMES.filter((risk) => means.split(/[ ,]/).includes(risk));
    return { sites, means, details: risks.length > 0 ? [risks.map((risk) => RISKS[risk]).join("; ")] : [] };
  });
  const missing = skips.flatMap((skip) => skip.missing ?? []);
  if (missing.length === 0) return unlocks;

  const types = tally(missing).map(([name]) => name);
  const dependencies = [...new Set(missingDependencies.flatMap(({ names }) => names))];
  const details = [
    `Not found: ${someOf(types, 5)}`,
    ...(dependencies.length > 0 ? [`Dependencies that are not on this machine: ${someOf(dependencies, 5)}`] : []),
    ...new Set(missingDependencies.map(({ tool }) => HOW_TO_FETCH[tool])),
  ];
  return [...unlocks, { sites: missing.length, means: "the missing types", details }];
}

export function notesOf({ assumedRelease, baseline, verification }: Outcome): string[] {
  const notes: string[] = [];
  if (assumedRelease) {
    const { release, modules } = assumedRelease;
    const where = modules === "all" ? "" : ` of ${someOf(modules, 3)}`;
    notes.push(
      `The Java release${where} was not found in a build file, so ${release} is assumed. Set it with --release.`,
    );
  }
  if (baseline) {
    const sites = counted(baseline.sites, "site");
    notes.push(`${baseline.isUpdated ? `Recorded ${sites}` : `Passed over ${sites} recorded`} in ${baseline.file}.`);
  }
  if (verification) {
    const { javac, verifiedFiles, unverifiedFiles, droppedSites } = verification;
    const files = (count: number): string => counted(count, "changed file");
    if (verifiedFiles > 0) notes.push(`Verified with ${javac}: ${files(verifiedFiles)}.`);
    if (unverifiedFiles > 0) notes.push(`NOT verified: ${files(unverifiedFiles)}. The warnings say why.`);
    if (droppedSites > 0) notes.push(`Dropped ${counted(droppedSites, "change")} that did not compile.`);
  }
  return notes;
}
