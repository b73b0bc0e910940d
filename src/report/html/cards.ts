import { memoize, once } from "../../support/memoize.js";
import { type AttributedFile, attribute } from "../attribution.js";
import { type Block, type LineDiff, diffLines, extentOf, hunksOf } from "../line-diff.js";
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
  readonly looks?: readonly Look[];
  readonly html: string;
}

/** Why a change deserves a look, as the filter and a card put it. */
export const LOOKS = { cast: "cast", rename: "rename", hoist: "hoisted statements", risk: "unlocked risk" } as const;
export type Look = keyof typeof LOOKS;

export function looksOf({ remarks, risk }: OutcomeChange): Look[] {
  return risk === undefined ? [...remarks] : [...remarks, "risk"];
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
      const { related } = finding;
      const second = related
        ? `<header>${note("", `${placeText(related)}: ${related.message}`)}</header>${frame(related)}`
        : "";
      const html = card(finding, note(chip(finding.id, "unlocks"), finding.message), frame(finding) + second);
      return { tab: "findings", file: finding.file, rules: [finding.id], html };
    }),
    ...outcome.errors.map((error): Card => {
      return { tab: "errors", file: error.file, rules: [], html: card(error, note("", error.message), frame(error)) };
    }),
  ];
}

/** The old lines `[start, end)`, and the blocks among them. */
interface Piece {
  readonly blocks: readonly Block[];
  readonly start: number;
  readonly end: number;
}

/** The hunks, with long ones cut up so that each is quick to lay out. */
function piecesOf({ blocks, oldLines }: LineDiff): Piece[] {
  return hunksOf(blocks, CONTEXT).flatMap((hunk) => {
    const { oldStart, oldEnd } = extentOf(hunk, oldLines.length, CONTEXT);
    return Array.from({ length: Math.ceil(hunk.length / MAX_BLOCKS_PER_CARD) }, (_, index) => {
      const [from, to] = [index * MAX_BLOCKS_PER_CARD, (index + 1) * MAX_BLOCKS_PER_CARD];
      const start = (index > 0 ? hunk[from]?.oldStart : undefined) ?? oldStart;
      return { blocks: hunk.slice(from, to), start, end: hunk[to]?.oldStart ?? oldEnd };
    });
  });
}

/** One card for each hunk. Those that only follow from the others, such as imports, come last. */
function changeCards({ file: { file, before }, diff, groups, groupsOf }: AttributedFile): Card[] {
  const [oldLine, newLine] = [highlighter(diff.oldLines), highlighter(diff.newLines)];
  const side = (kind: CellKind, index: number | undefined, lineAt: (index: number) => string): string =>
    index === undefined ? cell(kind, undefined, "") : cell(kind, index + 1, lineAt(index));
  const rowHtml = ({ kinds, old, now }: Row): string => side(kinds[0], old, oldLine) + side(kinds[1], now, newLine);
  const rulesOf = (sites: readonly OutcomeChange[]): string[] => [...new Set(sites.map(({ transform }) => transform))];
  const allRules = once(() => rulesOf(groups.flat()));

  return piecesOf(diff)
    .map((piece) => ({ piece, causes: [...new Set(piece.blocks.flatMap(groupsOf))].flat() }))
    .sort((left, right) => Number(left.causes.length === 0) - Number(right.causes.length === 0))
    .map(({ piece, causes }): Card => {
      const here = causes.filter((site) => site.file === file && site.line > piece.start && site.line <= piece.end);
      const notes = new Set(
        (here.length > 0 ? here : causes.slice(0, 1)).map((site) => describe(site, here.length > 0)),
      );
      const heading = [before ? "" : note(chip("new file", "goes"), ""), ...notes].join("");
      const line = before && (here[0]?.line ?? (piece.blocks[0]?.oldStart ?? 0) + 1);
      const runs = runsOf(diff, piece).map((rows) => `<div class=run>${rows.map(rowHtml).join("")}</div>`);
      const html = card(
        { file, line },
        heading || note("", "Follows from the other changes to this file."),
        `<div class=diff>${runs.join("")}</div>`,
      );
      const looks = [...new Set(causes.flatMap(looksOf))];
      return { tab: "changes", file, looks, rules: causes.length > 0 ? rulesOf(causes) : allRules(), html };
    });
}

function describe(site: OutcomeChange, isHere: boolean): string {
  const chips = [chip(site.transform, "rule"), ...looksOf(site).map((look) => chip(LOOKS[look], "unlocks"))].join("");
  if (!isHere) return note(chips, `Part of the change at ${placeText(site)}.`);
  return note(chips, site.message) + (site.risk === undefined ? "" : note("", site.risk));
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

/** Lays the old lines beside the new ones, in runs of like rows. Code that only moved stands beside itself. */
function runsOf({ oldLines, newLines }: LineDiff, { blocks, start, end }: Piece): Row[][] {
  const runs: Row[][] = [];
  const startRun = (): Row[] => runs[runs.push([]) - 1] ?? [];
  let old = start;
  let now = start + (blocks[0] ? blocks[0].newStart - blocks[0].oldStart : 0);
  const pairUpTo = (oldEnd: number, kinds: Row["kinds"]): void => {
    const rows = startRun();
    while (old < oldEnd) rows.push({ kinds, old: old++, now: now++ });
  };
  const trimmed = (lines: readonly string[]): string => lines.map((line) => `${line.trim()}\n`).join("");

  for (const { oldStart, oldEnd, newStart, newEnd } of blocks) {
    pairUpTo(oldStart, ["same", "twin"]);
    for (const real of diffLines(trimmed(oldLines.slice(oldStart, oldEnd)), trimmed(newLines.slice(newStart, newEnd)))
      .blocks) {
      pairUpTo(oldStart + real.oldStart, ["unshifted", "shifted"]);
      const rows = startRun();
      while (old < oldStart + real.oldEnd || now < newStart + real.newEnd) {
        const [hasOld, hasNew] = [old < oldStart + real.oldEnd, now < newStart + real.newEnd];
        const kinds = [hasOld ? "removed" : "none", hasNew ? "added" : "none"] as const;
        rows.push({ kinds, old: hasOld ? old++ : undefined, now: hasNew ? now++ : undefined });
      }
    }
    pairUpTo(oldEnd, ["unshifted", "shifted"]);
  }
  pairUpTo(end, ["same", "twin"]);
  return runs.filter((rows) => rows.length > 0);
}
