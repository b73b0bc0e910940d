import type { SourceLines } from "./source-lines.js";
import { type Palette, printable } from "./text.js";

const MAX_WIDTH = 140;

/** The line of a place and the one above it, with a mark under the column. */
export function codeFrame(lines: SourceLines, line: number, column: number, palette: Palette): string[] {
  if (line > lines.count) return [];
  const gutter = (label: string): string => palette.dim(`  ${label.padStart(String(line).length + 1)} |`);
  const from = column > MAX_WIDTH - 20 ? column - 40 : 0;
  const shown = (text: string): string => printable(text.slice(from, from + MAX_WIDTH)).replaceAll("\t", "    ");
  const numbers = [line - 1, line].filter((number) => number === line || (number > 0 && lines.line(number).trim()));
  return [
    ...numbers.map((number) => `${gutter(String(number))} ${shown(lines.line(number))}`),
    `${gutter("")} ${" ".repeat(shown(lines.line(line).slice(0, column - 1)).length)}${palette.yellow("^")}`,
  ];
}
