import type { ReportedPlace } from "../report.js";
import { placeText } from "../text.js";
import type { Counts, Survey, SurveyedType, Totals } from "./survey.js";
import { sumOf } from "./totals.js";

/** A part of the survey, for the terminal and the page alike. */
export interface Table {
  readonly title: string;
  readonly head: readonly string[];
  readonly rows: readonly (readonly (string | number)[])[];
}

const counts = (title: string, head: string, values: Counts): Table => ({
  title,
  head: [head, "count"],
  rows: Object.entries(values),
});

export function headlineNumbers({ total }: Survey): [count: number, label: string][] {
  return [
    [total.types, "nested types"],
    [sumOf(total.rewrites), "would be rewritten"],
    [total.classFilesThatGo, "class files would go"],
    [total.outerReferencesThatGo, "unused outer references would go"],
    [sumOf(total.findings), "likely bugs"],
  ];
}

export function totalTables({ total }: Survey): Table[] {
  return [
    counts("Nested types", "kind", total.kinds),
    counts("Would be rewritten", "transform", total.rewrites),
    counts("Further rewrites would take, with -t", "transform", total.further),
    counts("Left alone", "reason", total.skips),
    counts("Flags that would unlock more", "flag", total.unlocks),
    counts("Findings", "id", total.findings),
  ];
}

export function rankingTables({ packages, files }: Survey): Table[] {
  const head = ["rewrites", "with flags", "skips", "findings", "types"];
  const cells = ({ rewrites, unlocks, skips, findings, types }: Totals): number[] => [
    ...[rewrites, unlocks, skips, findings].map(sumOf),
    types,
  ];
  return [
    {
      title: "Packages, most to gain first",
      head: [...head, "package"],
      rows: packages.map((one) => [...cells(one), one.package || "(unnamed)"]),
    },
    {
      title: "Files, most to gain first",
      head: [...head, "file"],
      rows: files.map((one) => [...cells(one), one.file]),
    },
  ];
}

export function listTables({ lists }: Survey): Table[] {
  const places = (title: string, list: readonly ReportedPlace[]): Table => ({
    title,
    head: [],
    rows: list.map((place) => [placeText(place)]),
  });
  return [
    places("Nested more than two deep", lists.deeplyNested),
    places("Anonymous classes over 30 lines", lists.longAnonymous),
    places("Local classes that share a name within one class", lists.repeatedLocalNames),
    { title: "Files with several top-level types", head: [], rows: lists.severalTopLevelTypes.map((file) => [file]) },
  ];
}

export function typeTable({ types }: Survey): Table {
  const head = [
    "place",
    "kind",
    "supertype",
    "visibility",
    "depth",
    "lines",
    "outer instance",
    "captures",
    "verdict",
    "class file",
    "javac adds",
  ];
  const rows = types.map((type) => {
    const { kind, supertype, visibility, depth, lines, captured, javac, neededBy } = type;
    const outer = neededBy ? `needed by ${neededBy.code} (line ${String(neededBy.line)})` : type.outerInstance;
    const classFile = javac.isLikely ? `${javac.classFile} (likely)` : javac.classFile;
    return [
      placeText(type),
      kind,
      supertype,
      visibility,
      depth,
      lines,
      outer,
      captured.join(", "),
      verdictOf(type) + furtherOf(type),
      classFile,
      additionsOf(type),
    ];
  });
  return { title: "Each nested type", head, rows };
}

function verdictOf({ verdict, outerInstance, kind }: SurveyedType): string {
  if (!verdict)
    return kind === "inner-member" && outerInstance === "needed"
      ? "stays: it needs its outer instance"
      : "no site of a transform";
  if (verdict.rewrites) return verdict.transform;
  return `stays: ${verdict.message}${verdict.unlock === undefined ? "" : `; ${verdict.unlock} unlocks it`}`;
}

function furtherOf({ further }: SurveyedType): string {
  if (!further || (!further.rewrites && further.unlock === undefined)) return "";
  return `; -t ${[further.transform, further.unlock ?? []].flat().join(" ")} would take it`;
}

function additionsOf({ javac }: SurveyedType): string {
  const some = (count: number, what: string): string[] => (count > 0 ? [`${String(count)} × ${what}`] : []);
  return [
    ...javac.fields,
    ...some(javac.accessors, "access$NNN"),
    ...some(javac.constructorTwins, "constructor twin"),
    ...(javac.isComplete ? [] : ["perhaps more"]),
  ].join(", ");
}
