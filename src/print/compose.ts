import type { Draft, Region } from "./draft.js";
import { printFragment, printOnOneLine, type FragmentKind } from "./fragment.js";
import { hasLineEnd, lineStartAt } from "./lines.js";
import {
  endsLine,
  indentationOf,
  lastOnLine,
  isNlsMarker,
  setGaps,
  startsLine,
  textOf,
  withGaps,
  wordsBetween,
  type Page,
  type Word,
} from "./page.js";
import { indentationOfWidth } from "./style.js";
import { endOfTypeArguments, isOpener } from "./tokens.js";

export type Regions = ReadonlyMap<Word, Region>;

/** Spaces the composed expressions and lambda heads. Each stretch of one of them that lies on one line is a fragment. */
export async function printExpressions(regions: Regions): Promise<void> {
  const begun = new Set<Region>();
  for (const [first, region] of regions) {
    if (region.as !== "expression" && region.as !== "lambda-head") continue;
    if (first.previous && regions.get(first.previous) === region) continue;
    // After an operand that another change wrote, a plus or minus would be taken for a sign.
    if (begun.has(region) && /^[-+]/.test(first.text)) continue;
    begun.add(region);
    let last = first;
    while (last.next && regions.get(last.next) === region) last = last.next;
    const words = wordsBetween(first, last);
    if (!isPlain(words)) continue;
    const gaps = await printOnOneLine(words, region.as);
    if (gaps) setGaps(words, gaps);
  }
}

/**
 * Prints each composed statement, member or member's header that lies on one line. One that spans lines was laid out
 * by its author or by the transform: only the composed statements in its blocks are printed.
 */
export async function printStatements(page: Page, regions: Regions, draft: Draft): Promise<void> {
  let printedTo = -1;
  for (const [first, { as }] of regions) {
    if ((as !== "statements" && as !== "members") || first.start <= printedTo) continue;
    if (first.kind === "comment" || first.previous?.next !== first || !startsStatement(first)) continue;
    const last = endOfStatement(first);
    const words = last ? wordsBetween(first, last) : [];
    if (!last || !isPlain(words)) continue;
    printedTo = last.start;

    const isHeader = last.text === "{";
    if (isHeader && as === "statements") continue;
    const opensBlock = words.some((word) => isBlockStart(word) && word !== last && !draft.trace(word.start).origin);
    if (!opensBlock && (await printIfItFits(page, words, isHeader ? "header" : "statements"))) continue;
    // In a composed method, the lines are statements. Of the two wrappers, the wrong one does not parse.
    const kinds: FragmentKind[] = isHeader ? ["header"] : as === "members" ? ["members", "statements"] : ["statements"];
    for (const kind of kinds) if (await printOnLines(page, words, kind, opensBlock)) break;
  }
}

function isPlain(words: readonly Word[]): boolean {
  return !words.some((word) => word.kind === "comment") && !hasLineEnd(textOf(words));
}

function isBlockStart(word: Word): boolean {
  return word.text === "{" && word.next?.text !== "}" && !/^[\]=,({]$/.test(word.previous?.text ?? "");
}

function startsStatement(word: Word): boolean {
  let previous = word.previous;
  while (previous?.kind === "comment") previous = previous.previous;
  if (word.kind !== "word" && word.text !== "@" && word.text !== "(") return false;
  return /^[;{}]$/.test(previous?.text ?? "") || (previous?.text === ":" && startsLine(word));
}

/** The word of this line that ends the statement, or that opens the block of which it is the header. */
function endOfStatement(first: Word): Word | undefined {
  for (let word: Word | undefined = first; word; word = word.next) {
    if (word.text === "{" && endsLine(word)) return word;
    if (isOpener(word) && word.partner) {
      if (!isPlain(wordsBetween(word, word.partner))) return undefined;
      word = word.partner;
    } else if (/^[)\]}]$/.test(word.text)) return undefined;
    const goesOn = /^(else|catch|finally|while|[;,.)])$/.test(word.next?.text ?? "");
    if ((word.text === ";" || word.text === "}") && !goesOn) return word;
    if (endsLine(word)) return undefined;
  }
  return undefined;
}

/** A statement that fits its line stays on it, also where Prettier would break a chain of calls. */
async function printIfItFits(page: Page, words: readonly Word[], kind: FragmentKind): Promise<boolean> {
  const [first, last] = [words[0] as Word, words.at(-1) as Word];
  const fits = (text: string): boolean => page.widthOf(indentationOf(first) + text) <= page.width;
  if (!fits(withGaps(words, []))) return wordsBetween(last, lastOnLine(last)).some(isNlsMarker);
  const gaps = await printOnOneLine(words, kind);
  if (gaps && fits(withGaps(words, gaps))) {
    setGaps(words, gaps);
    return true;
  }
  return fits(textOf(words)) || wordsBetween(last, lastOnLine(last)).some(isNlsMarker);
}

async function printOnLines(
  page: Page,
  words: readonly Word[],
  kind: FragmentKind,
  hasBlocks: boolean,
): Promise<boolean> {
  const first = words[0] as Word;
  const { style } = page;
  const indentation = page.widthOf(indentationOf(first));
  const step = page.widthOf(hasBlocks ? style.unit : style.continuation);
  const room = { width: page.width - indentation, step, leadsWithOperator: style.leadsWithOperator };
  const gaps = await printFragment(words, kind, room);
  if (!gaps) return false;
  // Nobody breaks type arguments by hand. Such a line is left to `wrapWideLines`, which breaks it after the `=`.
  if (!hasBlocks && words.some((_, index) => hasLineEnd(gaps[index + 1] ?? "") && endOfTypeArguments(words, index)))
    return true;

  const lineEnd = page.lineEndNear(first);
  const fitted = gaps.map((gap) => {
    if (!hasLineEnd(gap)) return gap;
    const lineStart = lineStartAt(gap, gap.length);
    return lineEnd.repeat(lineStart) + indentationOfWidth(indentation + gap.length - lineStart, style);
  });
  setGaps(words, fitted);
  if (!style.danglesParentheses) for (const word of words) joinDanglingParenthesis(page, word);
  return true;
}

function joinDanglingParenthesis(page: Page, word: Word): void {
  const { previous } = word;
  if (word.text === ")" && startsLine(word) && previous && page.fitsWith(previous, word, `${previous.text})`)) {
    word.gap = "";
  }
}
