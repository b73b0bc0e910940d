// What every report for people says about a run, apart from its counts.
import { RISKS, RISK_NAMES } from "../analysis/risks.js";
import { groupBy } from "../support/maps.js";
import type { MissingDependencies, Outcome } from "./outcome.js";
import { counted, formatCount, someOf, tally } from "./text.js";

const HOW_TO_FETCH: Readonly<Record<MissingDependencies["tool"], string>> = {
  maven: "Pass --ask-build, or run `mvn test-compile` once, to fetch the jars and generate sources.",
  gradle: "Pass --ask-build, or run `./gradlew testClasses` once, to fetch the jars and generate sources.",
  ant: "Pass the jars with --classpath, such as --classpath 'lib/*'.",
  none: "Pass the jars with --classpath, such as --classpath 'lib/*'.",
};

const AFTER_ASKING = "The build does not have them either before it has compiled. Build it once, or pass --classpath.";

const MAX_RELEASE_NOTES = 5;

/** A way to change more sites. */
export interface Unlock {
  readonly sites: number;
  /** Without the types, nobody can tell whether something else would keep a site. */
  readonly isUpperBound?: boolean;
  /** A flag, or "the missing types". */
  readonly means: string;
  readonly details: readonly string[];
}

export const countOf = ({ sites, isUpperBound }: Unlock): string =>
  `${isUpperBound ? "up to " : ""}${formatCount(sites)}`;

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
    ...new Set(missingDependencies.map(({ tool, wasAsked }) => (wasAsked ? AFTER_ASKING : HOW_TO_FETCH[tool]))),
  ];
  return [...unlocks, { sites: missing.length, isUpperBound: true, means: "the missing types", details }];
}

function releaseNotesOf({ assumedRelease, doubtedReleases, cappedReleases, canAskBuild }: Outcome): string[] {
  const notes: string[] = [];
  if (assumedRelease) {
    const { release, modules } = assumedRelease;
    const where = modules === "all" ? "" : ` of ${someOf(modules, 3)}`;
    const advice = `Set it with --release${canAskBuild ? ", or pass --ask-build" : ""}.`;
    notes.push(`The Java release${where} was not found in a build file, so ${release} is assumed. ${advice}`);
  }
  for (const { release, modules, doubt } of doubtedReleases.slice(0, MAX_RELEASE_NOTES)) {
    const advice = canAskBuild ? "Pass --ask-build to be sure." : "Set it with --release.";
    notes.push(`The Java release of ${someOf(modules, 3)} is in doubt, so ${release} is taken: ${doubt}. ${advice}`);
  }
  const others = doubtedReleases.slice(MAX_RELEASE_NOTES).flatMap(({ modules }) => modules);
  if (others.length > 0) notes.push(`It is also in doubt for ${someOf(others, 3)}.`);
  for (const [release, capped] of groupBy(cappedReleases, (one) => String(one.release))) {
    const folders = someOf([...new Set(capped.map(({ folder }) => folder))], 3);
    notes.push(
      `The class files in ${folders} are for Java ${release}, so no higher release is taken. If they are old, build again.`,
    );
  }
  return notes;
}

export function notesOf(outcome: Outcome): string[] {
  const { baseline, verification } = outcome;
  const notes = releaseNotesOf(outcome);
  if (baseline) {
    const sites = counted(baseline.sites, "site");
    notes.push(`${baseline.isUpdated ? `Recorded ${sites}` : `Passed over ${sites} recorded`} in ${baseline.file}.`);
  }
  if (verification) {
    const { javac, verifiedFiles, unverifiedFiles, droppedSites, doubts } = verification;
    notes.push(
      `With ${javac}, verified ${formatCount(verifiedFiles)} of ${counted(verifiedFiles + unverifiedFiles, "file")}.`,
      ...doubts,
    );
    if (doubts.length > 0 && outcome.canAskBuild)
      notes.push("Pass --ask-build to compile with the jars and the generated sources of the build.");
    if (droppedSites > 0) notes.push(`Dropped ${counted(droppedSites, "change")} that did not compile.`);
  }
  for (const { name, command } of outcome.formatters)
    notes.push(
      `The build enforces ${name}, so run \`${command}\` ${outcome.isWritten ? "next" : "after the changes"}.`,
    );
  return notes;
}

/** Those that the notes do not repeat. */
export function warningsBesideNotes({ warnings, verification }: Outcome): string[] {
  return warnings.filter((warning) => !verification?.doubts.includes(warning));
}
