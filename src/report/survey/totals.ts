import { groupBy } from "../../support/maps.js";
import { tally } from "../text.js";
import type { Counts, SurveyedType, Totals } from "./survey.js";

export interface SurveyedFile {
  readonly file: string;
  readonly package: string;
  readonly types: readonly SurveyedType[];
  /** The id of each finding in it. */
  readonly findings: readonly string[];
  /** The transform of each site in it that a further rewrite would take. */
  readonly further: readonly string[];
}

const countsOf = (keys: readonly string[]): Counts => Object.fromEntries(tally(keys));

export const sumOf = (counts: Counts): number => Object.values(counts).reduce((sum, count) => sum + count, 0);

export function totalsOf(files: readonly SurveyedFile[]): Totals {
  const types = files.flatMap((file) => file.types);
  const rewritten = types.filter(({ verdict }) => verdict?.rewrites);
  const holdsUnusedOuter = ({ outerInstance, javac }: SurveyedType): boolean =>
    outerInstance === "unused" && javac.fields.some((field) => field.startsWith("this$"));
  return {
    types: types.length,
    kinds: countsOf(types.map(({ kind }) => kind)),
    rewrites: countsOf(rewritten.flatMap(({ verdict }) => verdict?.transform ?? [])),
    further: countsOf(files.flatMap(({ further }) => further)),
    classFilesThatGo: rewritten.filter(({ name }) => name === "").length,
    outerReferencesThatGo: rewritten.filter(holdsUnusedOuter).length,
    skips: countsOf(types.flatMap(({ verdict }) => verdict?.reason ?? [])),
    unlocks: countsOf(types.flatMap(({ verdict }) => verdict?.unlock ?? [])),
    findings: countsOf(files.flatMap(({ findings }) => findings)),
  };
}

/** The groups that hold a nested type or a finding, most to gain first. */
export function rankedTotals(
  files: readonly SurveyedFile[],
  keyOf: (file: SurveyedFile) => string,
): [string, Totals][] {
  const gains = ({ rewrites, unlocks, findings, types }: Totals): number[] => [
    sumOf(rewrites),
    sumOf(unlocks),
    sumOf(findings),
    types,
  ];
  return Array.from(groupBy(files, keyOf), ([key, group]): [string, Totals] => [key, totalsOf(group)])
    .filter(([, totals]) => gains(totals).some((gain) => gain > 0))
    .sort(
      ([oneKey, one], [otherKey, other]) =>
        gains(other)
          .map((gain, index) => gain - (gains(one)[index] ?? 0))
          .find(Boolean) ?? (oneKey < otherKey ? -1 : 1),
    );
}
