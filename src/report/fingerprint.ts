import { createHash } from "node:crypto";
import type { Outcome, Span } from "./outcome.js";
import type { ReportedPlace } from "./report.js";
import { sourceLinesOf } from "./source-lines.js";

export function hashOf(text: string, length: number): string {
  return createHash("sha256").update(text).digest("hex").slice(0, length);
}

export const withoutSpace = (text: string): string => text.replace(/\s+/g, "");

/** Gives ids that stay the same when lines move. Places with the same text are told apart by their order. */
export function fingerprinter(outcome: Outcome): (rule: string, place: Partial<ReportedPlace & Span>) => string {
  const linesOf = sourceLinesOf(outcome);
  const counts = new Map<string, number>();
  return (rule, { file = "", line = 1, start, end }) => {
    const code = start === undefined ? linesOf(file).line(line) : linesOf(file).text.slice(start, end);
    const key = hashOf([rule, file, withoutSpace(code)].join("\0"), 64);
    counts.set(key, (counts.get(key) ?? 0) + 1);
    return hashOf(`${key}:${counts.get(key)}`, 32);
  };
}
