import { groupBy } from "../support/maps.js";
import { countOf, headline, notesOf, unlocksOf, warningsBesideNotes } from "./advice.js";
import { codeFrame } from "./code-frame.js";
import type { Outcome } from "./outcome.js";
import type { ReportedError, ReportedFinding, ReportedPlace } from "./report.js";
import { sourceLinesOf } from "./source-lines.js";
import { type Palette, counted, formatCount, placeText, printable, tally } from "./text.js";

/** Later ones get a line each. */
const MAX_FRAMED_ERRORS = 10;
/** Later ones are only counted, unless they were asked for. */
const MAX_FRAMED_FINDINGS = 3;

/** How many sites each rewrite that is off by default would take. */
export type Outlook = readonly (readonly [transform: string, sites: number])[] | "uncounted";

export interface SummaryOptions {
  /** What the rules without a template found, and whether the run had no others. */
  readonly search?: { readonly matches: readonly ReportedFinding[]; readonly isAll: boolean } | undefined;
  readonly outlook?: Outlook | undefined;
  /** Sentences about the reports that were written. */
  readonly deliveries?: readonly string[];
  readonly showSkipped: boolean;
  /** The user named the findings, and so gets a line for each. */
  readonly showFindings?: boolean;
  /** Leaves only errors, warnings, and the skips that were asked for. */
  readonly quiet: boolean;
  /** The command that makes the changes of a dry run. */
  readonly writeCommand: string;
}

/** What a person reads on standard error. The counts and the next steps come last, where they stay in sight. */
export function summary(outcome: Outcome, options: SummaryOptions, palette: Palette): string {
  const sections = [
    ...places(outcome, options, palette),
    (options.quiet ? outcome.warnings : warningsBesideNotes(outcome)).map(
      (warning) => `${palette.yellow("warning:")} ${printable(warning)}`,
    ),
    ...(options.quiet
      ? []
      : [
          options.search?.isAll ? [] : changeCounts(outcome, palette),
          matchCounts(options, palette),
          skipCounts(outcome, options, palette),
          findingCounts(outcome, options, palette),
          unlocks(outcome, palette),
          outlookLines(options, palette),
          closing(outcome, options, palette),
        ]),
  ];
  return sections.flatMap((lines) => (lines.length > 0 ? `${lines.join("\n")}\n` : [])).join("\n");
}

type EntryWriter = (label: string, place: Partial<ReportedPlace> & { file: string }, message: string) => string[];

function entryWriter(outcome: Outcome, palette: Palette): EntryWriter {
  const linesOf = sourceLinesOf(outcome);
  return (label, place, message) => [
    `${label} ${palette.bold(printable(placeText(place)))}: ${printable(message)}`,
    ...(place.line === undefined ? [] : codeFrame(linesOf(place.file), place.line, place.column ?? 1, palette)),
  ];
}

/** The lines of each finding, with its code. */
export function findingEntries(outcome: Outcome, palette: Palette): string[][] {
  const entry = entryWriter(outcome, palette);
  return outcome.findings.map(({ id, message, related, ...place }) => [
    ...entry(palette.yellow("finding:"), place, `${message} [${id}]`),
    ...(related ? [`  ${palette.dim(printable(`${placeText(related)}: ${related.message}`))}`] : []),
  ]);
}

/** A few, of as many kinds as there are. */
function findingsToShow({ findings }: Outcome, showsAll = false): readonly ReportedFinding[] {
  if (showsAll) return findings;
  const firsts = Array.from(groupBy(findings, ({ id }) => id).values()).flatMap((kind) => kind.slice(0, 1));
  const shown = new Set([...new Set([...firsts, ...findings])].slice(0, MAX_FRAMED_FINDINGS));
  return findings.filter((finding) => shown.has(finding));
}

function places(outcome: Outcome, { showSkipped, showFindings, quiet }: SummaryOptions, palette: Palette): string[][] {
  const entry = entryWriter(outcome, palette);
  const { errors } = outcome;
  const findings = quiet
    ? []
    : findingEntries({ ...outcome, findings: findingsToShow(outcome, showFindings) }, palette);
  const errorEntry = (error: ReportedError): string[] => entry(palette.red("error:"), error, error.message);
  return [
    ...(showSkipped ? outcome.skips : []).map((skip) => {
      const message = `${skip.message} [${skip.transform}: ${skip.reason}]`;
      const unlock = skip.unlock === undefined ? [] : [`  ${palette.cyan(skip.unlock)} would unlock it`];
      return [...entry(palette.cyan("skipped:"), skip, message), ...unlock];
    }),
    ...findings.slice(0, MAX_FRAMED_FINDINGS),
    findings.slice(MAX_FRAMED_FINDINGS).flatMap((lines) => lines.slice(0, 1)),
    ...errors.slice(0, MAX_FRAMED_ERRORS).map(errorEntry),
    errors.slice(MAX_FRAMED_ERRORS).flatMap((error) => errorEntry(error).slice(0, 1)),
  ];
}

const row = (count: number, label: string): string => `${formatCount(count).padStart(7)}  ${label}`;

function changeCounts(outcome: Outcome, palette: Palette): string[] {
  return [
    palette.bold(headline(outcome)),
    ...tally(outcome.changes.map(({ transform }) => transform)).map(([name, count]) => row(count, palette.green(name))),
  ];
}

function matchCounts({ search }: SummaryOptions, palette: Palette): string[] {
  if (!search) return [];
  const rows = tally(search.matches.map(({ id }) => id)).map(([id, count]) => row(count, palette.yellow(id)));
  return [
    palette.bold(`Found ${counted(search.matches.length, "match", "matches")}`),
    ...(rows.length > 1 ? rows : []),
  ];
}

function skipCounts({ skips }: Outcome, { showSkipped }: SummaryOptions, palette: Palette): string[] {
  if (skips.length === 0) return [];
  const hint = showSkipped ? "" : palette.dim(" (--show-skipped lists them, `denest explain REASON` says more)");
  const width = skips.reduce((widest, { reason }) => Math.max(widest, reason.length), 0);
  const byTransform = groupBy(skips, ({ transform }) => transform);
  return [
    palette.bold(`Left ${counted(skips.length, "site")} alone`) + hint,
    ...[...byTransform.keys()]
      .sort()
      .flatMap((transform) =>
        tally((byTransform.get(transform) ?? []).map(({ reason }) => reason)).map(([reason, count]) =>
          row(count, `${reason.padEnd(width)}  ${palette.dim(transform)}`),
        ),
      ),
  ];
}

function findingCounts({ findings }: Outcome, { showFindings }: SummaryOptions, palette: Palette): string[] {
  if (findings.length === 0) return [];
  const hidden = showFindings ? 0 : findings.length - MAX_FRAMED_FINDINGS;
  const rest = hidden > 0 ? `${formatCount(hidden)} not shown: --findings ID lists them, ` : "";
  return [
    palette.bold(`Found ${counted(findings.length, "likely bug")}`) +
      palette.dim(` (${rest}\`denest explain ID\` says more)`),
    ...tally(findings.map(({ id }) => id)).map(([id, count]) => row(count, palette.yellow(id))),
  ];
}

function unlocks(outcome: Outcome, palette: Palette): string[] {
  const rows = unlocksOf(outcome).flatMap((unlock) => [
    palette.bold(`${countOf(unlock).padStart(7)}  more with ${palette.cyan(unlock.means)}`),
    ...unlock.details.map((detail) => `         ${printable(detail)}`),
  ]);
  return rows.length > 0 ? [palette.bold(palette.yellow("More could be changed")), ...rows] : [];
}

function outlookLines({ outlook = [] }: SummaryOptions, palette: Palette): string[] {
  if (outlook === "uncounted")
    return [palette.dim("`denest survey` counts what the rewrites that are off by default would take.")];
  const rows = outlook.map(([transform, sites]) => row(sites, `with ${palette.cyan(`-t ${transform}`)}`));
  return rows.length > 0 ? [palette.bold("Rewrites that are off by default would take"), ...rows] : [];
}

function closing(outcome: Outcome, { writeCommand, deliveries = [] }: SummaryOptions, palette: Palette): string[] {
  const lines = [...notesOf(outcome), ...deliveries].map(printable);
  const failedFiles = new Set(outcome.errors.map(({ file }) => file)).size;
  if (failedFiles > 0)
    lines.push(palette.red(`${counted(failedFiles, "file has", "files have")} errors, listed above.`));
  if (!outcome.isWritten && outcome.changes.length > 0) {
    lines.push(
      `No ${deliveries.length > 0 ? "source " : ""}file was written. To make the changes, run: ${palette.bold(printable(writeCommand))}`,
    );
  }
  return lines;
}
