import { lazy, memoize } from "../../project/lazy.js";
import { attribute, type AttributedFile } from "../attribution.js";
import { type Block, diffLines, extentOf, hunksOf, type LineDiff } from "../line-diff.js";
import type { Outcome, OutcomeChange, Span } from "../outcome.js";
import type { ReportedError } from "../report.js";
import { sourceLinesOf } from "../source-lines.js";
import { placeText, printable } from "../text.js";
import { escapeHtml, highlighter } from "./highlight.js";

const CONTEXT = 3;
const MAX_BLOCKS_PER_CARD = 12;
const MAX_FRAME_LINES = 12;

/** One thing to read, with what the filters need. The page lays a card out only when it scrolls near. */
export interface Card {
  readonly tab: "changes" | "skips" | "findings" | "errors";
  readonly file: string;
  readonly rules: readonly string[];
  readonly reason?: string;
  readonly html: string;
}

export const text = (value: string): string => escapeHtml(printable(value));
const chip = (label: string, kind: string): string => `<span class="chip ${kind}">${text(label)}</span>`;
const note = (chips: string, message: string): string => `<p>${chips} ${text(message)}</p>`;

function card(place: Omit<ReportedError, "message">, notes: string, body: string): string {
  return `<article><header><h3>${text(placeText(place))}</h3>${notes}</header>${body}</article>`;
}

export function cardsOf(outcome: Outcome): Card[] {
  const linesOf = sourceLinesOf(outcome);
  const highlighterOf = memoize((file: string) =>
    highlighter(linesOf(file).text.match(/[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g) ?? []),
  );
  const frame = ({ file, line, end }: ReportedError & Partial<Span>): string => {
    if (line === undefined) return "";
    const lines = linesOf(file);
    const siteEnd = end === undefined ? line + 2 : lines.positionOf(end).line;
    const last = Math.min(lines.count, siteEnd, line + MAX_FRAME_LINES);
    let rows = "";
    for (let number = Math.max(1, line - 2); number <= last; number++) {
      rows += cell(number === line ? "mark" : "same", number, highlighterOf(file)(number - 1));
    }
    return `<div class=frame>${rows}${last < Math.min(siteEnd, lines.count) ? cell("same", undefined, "…") : ""}</div>`;
  };

  return [
    ...attribute(outcome).flatMap(changeCards),
    ...outcome.skips.map((skip): Card => {
      const chips =
        chip(skip.transform, "rule") + chip(skip.reason, "stays") + (skip.unlock ? chip(skip.unlock, "unlocks") : "");
      const html = card(skip, note(chips, skip.message), frame(skip));
      return { tab: "skips", file: skip.file, rules: [skip.transform], reason: skip.reason, html };
    }),
    ...outcome.findings.map((finding): Card => {
      const html = card(finding, note(chip(finding.id, "unlocks"), finding.message), frame(finding));
      return { tab: "findings", file: finding.file, rules: [finding.id], html };
    }),
    ...outcome.errors.map((error): Card => {
      return { tab: "errors", file: error.file, rules: [], html: card(error, note("", error.message), frame(error)) };
    }),
  ];
}

/** One card for each hunk. */
function changeCards({ file, diff, groups, groupsOf }: AttributedFile): Card[] {
  const [oldLine, newLine] = [highlighter(diff.oldLines), highlighter(diff.newLines)];
  const allRules = lazy(() => [...new Set(groups.flat().map(({ transform }) => transform))]);
  const cards: Card[] = [];
  for (const hunk of hunksOf(diff.blocks, CONTEXT)) {
    const whole = extentOf(hunk, diff.oldLines.length, CONTEXT);
    let shown = whole.oldStart;
    for (let from = 0; from < hunk.length; from += MAX_BLOCKS_PER_CARD) {
      const blocks = hunk.slice(from, from + MAX_BLOCKS_PER_CARD);
      const end = hunk[from + MAX_BLOCKS_PER_CARD]?.oldStart ?? whole.oldEnd;
      const rows = rowsOf(diff, blocks, shown, end).map(
        ({ kinds, old, now }) =>
          cell(kinds[0], old === undefined ? undefined : old + 1, old === undefined ? "" : oldLine(old)) +
          cell(kinds[1], now === undefined ? undefined : now + 1, now === undefined ? "" : newLine(now)),
      );
      const causes = [...new Set(blocks.flatMap(groupsOf))].flat();
      const here = causes.filter((site) => site.file === file.file && site.line > shown && site.line <= end);
      const notes = (here.length > 0 ? here : causes.slice(0, 1)).map((site) => describe(site, here.length > 0));
      const place = {
        file: file.file,
        line: file.before ? (here[0]?.line ?? (blocks[0]?.oldStart ?? 0) + 1) : undefined,
      };
      const heading = (file.before ? "" : note(chip("new file", "goes"), "")) + [...new Set(notes)].join("");
      const rules = causes.length > 0 ? [...new Set(causes.map(({ transform }) => transform))] : allRules();
      const html = card(
        place,
        heading || note("", "Follows from the other changes to this file."),
        `<div class=diff>${rows.join("")}</div>`,
      );
      cards.push({ tab: "changes", file: file.file, rules, html });
      shown = end;
    }
  }
  return cards;
}

function describe(site: OutcomeChange, isHere: boolean): string {
  return note(chip(site.transform, "rule"), isHere ? site.message : `Part of the change at ${placeText(site)}.`);
}

/** `shifted` lines differ only in their indentation. A `twin` repeats the line beside it. */
type CellKind = "same" | "twin" | "removed" | "added" | "unshifted" | "shifted" | "none" | "mark";

interface Row {
  readonly kinds: readonly [CellKind, CellKind];
  readonly old: number | undefined;
  readonly now: number | undefined;
}

function cell(kind: CellKind, number: number | undefined, html: string): string {
  return `<div class=${kind}><b>${number ?? ""}</b><code>${html}</code></div>`;
}

/** Lays the old lines `[start, end)` beside the new ones. Code that only moved stands beside itself. */
function rowsOf({ oldLines, newLines }: LineDiff, blocks: readonly Block[], start: number, end: number): Row[] {
  const rows: Row[] = [];
  let old = start;
  let now = start + (blocks[0] ? blocks[0].newStart - blocks[0].oldStart : 0);
  const pairUpTo = (oldEnd: number, kinds: Row["kinds"]): void => {
    while (old < oldEnd) rows.push({ kinds, old: old++, now: now++ });
  };
  const trimmed = (lines: readonly string[]): string => lines.map((line) => `${line.trim()}\n`).join("");

  for (const { oldStart, oldEnd, newStart, newEnd } of blocks) {
    pairUpTo(oldStart, ["same", "twin"]);
    for (const real of diffLines(trimmed(oldLines.slice(oldStart, oldEnd)), trimmed(newLines.slice(newStart, newEnd)))
      .blocks) {
      pairUpTo(oldStart + real.oldStart, ["unshifted", "shifted"]);
      while (old < oldStart + real.oldEnd || now < newStart + real.newEnd) {
        const [hasOld, hasNew] = [old < oldStart + real.oldEnd, now < newStart + real.newEnd];
        const kinds = [hasOld ? "removed" : "none", hasNew ? "added" : "none"] as const;
        rows.push({ kinds, old: hasOld ? old++ : undefined, now: hasNew ? now++ : undefined });
      }
    }
    pairUpTo(oldEnd, ["unshifted", "shifted"]);
  }
  pairUpTo(end, ["same", "twin"]);
  return rows;
}
