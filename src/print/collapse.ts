import type { SourceFile } from "../syntax/source-file.js";
import { printOnOneLine } from "./fragment.js";
import { hasLineEnd } from "./lines.js";
import {
  firstOnLine,
  indentationOf,
  isNlsMarker,
  lastOnLine,
  removeWord,
  setGaps,
  startsLine,
  textAfter,
  textBefore,
  textOf,
  withGaps,
  wordsBetween,
  type Page,
  type Word,
} from "./page.js";

export type Format = "changed" | "file" | "none";

/** A lambda `… -> { return expression; }`, as words of a page. */
interface Candidate {
  readonly arrow: Word;
  readonly close: Word;
  readonly first: Word;
  readonly last: Word;
}

/** Gives the lambdas at these arrows an expression body, where that fits and loses nothing. */
export async function collapseLambdas(
  page: Page,
  file: SourceFile,
  arrows: readonly Word[],
  format: Format,
  mayHug: boolean,
): Promise<void> {
  // Sorted by their ends, inner lambdas come before outer ones, and those of one line from left to right.
  let pending = arrows.flatMap((arrow) => candidateAt(arrow, file) ?? []).sort((a, b) => a.close.start - b.close.start);
  for (let hasMadeRoom = true; hasMadeRoom;) {
    hasMadeRoom = false;
    const blocks: Candidate[] = [];
    for (const candidate of pending) {
      const outcome = await collapse(page, candidate, format, mayHug);
      if (outcome === "block") blocks.push(candidate);
      hasMadeRoom ||= outcome === "hugged";
    }
    pending = blocks;
  }
}

/** An empty block goes on one line, as `{ }` if the file writes it so. */
export function closeEmptyBlocks(page: Page, arrows: readonly Word[], paddingOf: () => string): void {
  for (const arrow of arrows) {
    const close = arrow.next?.partner;
    if (close?.text !== "}" || close.previous !== arrow.next || !startsLine(close)) continue;
    const padding = paddingOf();
    if (!disturbsNlsMarkers(page, arrow, [], close) && page.fitsWith(arrow, close, `-> {${padding}}`))
      close.gap = padding;
  }
}

function candidateAt(arrow: Word, file: SourceFile): Candidate | undefined {
  const lambda = file.nodeAt(arrow.start);
  if (lambda.kind !== "Lambda" || lambda.body.kind !== "Block") return undefined;
  // A later pass may have put other statements there.
  const [statement, ...others] = lambda.body.statements;
  const isReturn = statement?.kind === "ReturnStatement" && statement.expression !== undefined;
  if (others.length > 0 || !(isReturn || statement?.kind === "ExpressionStatement")) return undefined;

  const [open, close] = [arrow.next, arrow.next?.partner];
  const first = isReturn ? open?.next?.next : open?.next;
  const last = close?.previous?.previous;
  // Anything else in these places is a comment or a second semicolon.
  const isBare = first?.start === statement.expression?.start && close?.previous?.start === statement.end - 1;
  if (!isBare || !first || !last || last.kind === "comment") return undefined;
  // An expression body would swallow an operator that follows the block.
  if (!/^[),;:}]$/.test(nextCode(close)?.text ?? "")) return undefined;
  return { arrow, close, first, last };
}

function nextCode(word: Word): Word | undefined {
  let next = word.next;
  while (next?.kind === "comment") next = next.next;
  return next;
}

async function collapse(
  page: Page,
  lambda: Candidate,
  format: Format,
  mayHug: boolean,
): Promise<"block" | "joined" | "hugged"> {
  const body = wordsBetween(lambda.first, lambda.last);
  if (disturbsNlsMarkers(page, lambda.arrow, body, lambda.close)) return "block";
  if (format === "file") {
    dropBraces(lambda);
    return "joined";
  }
  const isOneLine = !hasLineEnd(textOf(body));
  if (!isOneLine && mayHug && hug(page, lambda, body)) return "hugged";

  // Blocks, comments and text blocks hold line breaks that are not ours to take out.
  const isJoinable =
    format === "changed" && !body.some((word) => word.kind === "comment" || word.text === "{" || hasLineEnd(word.text));
  const fits = (text: string): boolean => page.fitsWith(lambda.arrow, lambda.close, `-> ${text}`);
  if (!(isOneLine || isJoinable) || !fits(withGaps(body, []))) return "block";
  const isPrinted = format === "changed" && !body.some((word) => word.kind === "comment");
  const gaps = isPrinted ? await printOnOneLine(body, "expression") : undefined;
  if (!(gaps ?? isOneLine) || !fits(gaps ? withGaps(body, gaps) : textOf(body))) return "block";

  if (gaps) setGaps(body, gaps);
  dropBraces(lambda);
  return "joined";
}

function dropBraces({ arrow, first, last, close }: Candidate): void {
  while (arrow.next && arrow.next !== first) removeWord(arrow.next);
  if (last.next) removeWord(last.next);
  removeWord(close);
  first.gap = " ";
}

/** Joining lines changes which literal a marker counts to. */
function disturbsNlsMarkers(page: Page, arrow: Word, body: readonly Word[], close: Word): boolean {
  if (!page.hasNlsMarkers) return false;
  const markers = [...body, ...wordsBetween(close, lastOnLine(close))].filter(isNlsMarker);
  if (markers.length === 0) return false;
  const head = wordsBetween(firstOnLine(arrow), arrow);
  return [...head, ...body].some((word) => word.kind === "string");
}

/**
 * A body that opens a block on its first line and closes it on its last, such as a call that ends in a block lambda,
 * joins the lines around it, and what lies between moves out one level.
 */
function hug(page: Page, lambda: Candidate, body: readonly Word[]): boolean {
  const { arrow, first, last, close } = lambda;
  const open = lastOnLine(first);
  const end = open.partner;
  if (open.text !== "{" || !end || end !== firstOnLine(last) || !startsLine(close)) return false;
  const [head, tail] = [wordsBetween(first, open), wordsBetween(end, last)];
  if (hasLineEnd(textOf(head) + textOf(tail)) || !/^}[) ]*$/.test(textOf(tail))) return false;

  const shift = { from: indentationOf(end), to: indentationOf(close) };
  const firstLine = `${textBefore(arrow)}-> ${textOf(head)}`;
  const lastLine = shift.to + textOf(tail) + textAfter(close);
  if (Math.max(page.widthOf(firstLine), page.widthOf(lastLine)) > page.width) return false;
  page.shift(body.slice(head.length), shift);
  dropBraces(lambda);
  return true;
}
