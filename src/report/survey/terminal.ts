import { type Palette, formatCount, printable } from "../text.js";
import type { Survey } from "./survey.js";
import { type Table, headlineNumbers, listTables, rankingTables, totalTables } from "./tables.js";

const MAX_ROWS = 10;

export function surveyForTerminal(survey: Survey, palette: Palette): string {
  const headline: Table = { title: "Survey", head: [], rows: headlineNumbers(survey) };
  const totals = totalTables(survey).map((table) => ({
    ...table,
    head: [],
    rows: table.rows.map((row) => row.toReversed()),
  }));
  const blocks = [
    ...[headline, ...totals].map((table) => linesOf(table, Infinity, palette)),
    ...[...rankingTables(survey), ...listTables(survey)].map((table) => linesOf(table, MAX_ROWS, palette)),
    [
      ...survey.notes,
      "--reporter html=survey.html and --reporter json list every type, with what javac makes of it.",
    ].map((note) => palette.dim(printable(note))),
  ];
  return `${blocks
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join("\n"))
    .join("\n\n")}\n`;
}

/** The last column is text, and all before it are numbers. */
function linesOf({ title, head, rows }: Table, limit: number, palette: Palette): string[] {
  if (rows.length === 0) return [];
  const cells = rows
    .slice(0, limit)
    .map((row) => row.map((cell) => (typeof cell === "number" ? formatCount(cell) : printable(cell))));
  const widthOf = (column: number): number => Math.max(5, ...[head, ...cells].map((row) => row[column]?.length ?? 0));
  const line = (row: readonly string[]): string =>
    `  ${row.map((cell, column) => (column < row.length - 1 ? cell.padStart(widthOf(column)) : cell)).join("  ")}`;
  const more = rows.length > limit ? [palette.dim(`  and ${formatCount(rows.length - limit)} more`)] : [];
  return [palette.bold(title), ...(head.length > 0 ? [palette.dim(line(head))] : []), ...cells.map(line), ...more];
}
