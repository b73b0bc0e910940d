import { hasLineEnd } from "./lines.js";
import {
  indentationOf,
  lastOnLine,
  startsLine,
  textBefore,
  textOf,
  wordsBetween,
  type Page,
  type Word,
  openerBefore,
} from "./page.js";
import { endOfTypeArguments, isCloser, isOpener } from "./tokens.js";

/** The operators at which a line may break, those that bind least first. */
const OPERATORS = [["?", ":"], ["||"], ["&&"], ["==", "!="], ["+", "-"], ["*", "/"]];

/** What a break costs, beside its depth in brackets. */
const COST = { comma: 0, operator: 1, lambdaBody: 7, assignment: 8, call: 9, firstArgument: 0.5, level: 10 };

interface Break {
  /** The word that starts the new line. */
  readonly word: Word;
  readonly cost: number;
}

/**
 * Breaks the lines that are too wide, if `isOurs` says that a change made them so. These are lines of which we wrote
 * only a part, so each break is added to the author's own, and none of theirs is taken out.
 */
export function wrapWideLines(page: Page, isOurs: (line: readonly Word[], width: number) => boolean): void {
  for (const line of page.lines()) {
    const [first, last] = [line[0] as Word, line.at(-1) as Word];
    const text = indentationOf(first) + textOf(line);
    // A comment may speak of its whole line, as `$NON-NLS` markers and suppressions do.
    const isBreakable = !hasLineEnd(text) && !last.text.startsWith("//");
    if (isBreakable && page.widthOf(text) > page.width && isOurs(line, page.widthOf(text))) wrap(page, line);
  }
}

function wrap(page: Page, line: readonly Word[]): void {
  const [first, last] = [line[0] as Word, line.at(-1) as Word];
  const indentation = indentationOf(first);
  const aligned = first.previous?.text === "(" ? chooseBreaks(page, line, indentation) : undefined;
  // A line of arguments goes on below its first one.
  const isAligned = aligned?.every((word) => word.previous?.text === "," && openerBefore(word) === first.previous);
  const deeper = isAligned === true || continuesList(first) ? indentation : indentation + page.style.continuation;
  const breaks = chooseBreaks(page, line, deeper);
  if (!breaks) return;
  const lineEnd = page.lineEndNear(first);
  for (const word of breaks) word.gap = lineEnd + deeper;
  if (last.text === "{" && last.previous?.text === "->") followHead(page, last, indentation);
}

/** Whether the line is already a later line of its statement, so that another one may align with it. */
function continuesList(first: Word): boolean {
  const isAfterOperator = OPERATORS.some((level) => level.includes(first.text));
  return isAfterOperator || (first.previous?.text === "," && !wordsBetween(first, lastOnLine(first)).some(isUnclosed));
}

function isUnclosed(word: Word): boolean {
  return (
    word.text === "(" &&
    word.partner !== undefined &&
    (word.partner.start > lastOnLine(word).start || word.partner.next?.text !== ",")
  );
}

/** The block of a lambda whose head got a line of its own is indented from that line, if all of it then fits. */
function followHead(page: Page, open: Word, from: string): void {
  const { next, partner: close } = open;
  if (!next || !close || !startsLine(close) || indentationOf(close) !== from) return;
  const to = indentationOf(open);
  const words = wordsBetween(next, lastOnLine(close));
  const growth = page.widthOf(to) - page.widthOf(from);
  const lines = (next.gap + textOf(words)).split(/[\r\n]/);
  const opensAnother = lastOnLine(close).text === "{";
  if (!opensAnother && lines.every((line) => page.widthOf(line) + growth <= page.width))
    page.shift(words, { from, to });
}

/** The fewest and shallowest breaks that make every part fit, or undefined if there are none. */
function chooseBreaks(page: Page, line: readonly Word[], deeper: string): Word[] | undefined {
  const last = line.at(-1) as Word;
  const columns = new Map<Word, number>();
  let end = page.widthOf(textBefore(line[0] as Word));
  for (const [index, word] of line.entries()) {
    if (index > 0) end += word.gap.length;
    columns.set(word, end);
    end += word.text.length;
  }
  const columnOf = (word: Word): number => columns.get(word) ?? end;

  const chosen: Word[] = [];
  let breaks = possibleBreaks(line, page.style.leadsWithOperator);
  // The columns that the breaks so far have won for the rest of the line.
  let won = 0;
  while (columnOf(last) + last.text.length - won > page.width) {
    const gain = ({ word }: Break): number => columnOf(word) - page.widthOf(deeper);
    const usable = breaks.filter((at) => gain(at) > won && columnOf(at.word) - at.word.gap.length - won <= page.width);
    const final = usable.filter((at) => end - gain(at) <= page.width);
    const best = (final.length > 0 ? final : usable).reduce<Break | undefined>(
      (cheapest, at) => (cheapest && cheapest.cost < at.cost ? cheapest : at),
      undefined,
    );
    if (!best) return undefined;
    chosen.push(best.word);
    won = gain(best);
    breaks = breaks.slice(breaks.indexOf(best) + 1);
  }
  return chosen;
}

function possibleBreaks(line: readonly Word[], leadsWithOperator: boolean): Break[] {
  const breaks: Break[] = [];
  let depth = 0;
  let typeEnd = -1;
  for (const [index, word] of line.entries()) {
    if (index > typeEnd) typeEnd = endOfTypeArguments(line, index) ?? -1;
    if (isCloser(word)) depth--;
    const cost = index > 0 && index > typeEnd ? costOfBreakBefore(word, leadsWithOperator) : undefined;
    if (cost !== undefined) breaks.push({ word, cost: cost + depth * COST.level });
    if (isOpener(word)) depth++;
  }
  return breaks;
}

function costOfBreakBefore(word: Word, leadsWithOperator: boolean): number | undefined {
  const before = word.previous as Word;
  if (isCloser(word) || word.text === "{") return undefined;
  if (before.text === ",") return COST.comma;
  if (before.text === "=") return COST.assignment;
  if (before.text === "->") return COST.lambdaBody;
  if (before.text === "(" && !before.gap && before.previous?.text !== "(") return COST.firstArgument;
  if (word.text === "." && before.text === ")") return COST.call;
  const operator = leadsWithOperator ? word : before;
  const level = OPERATORS.findIndex((operators) => operators.includes(operator.text));
  // A sign has no space after it.
  return level >= 0 && operator.gap && operator.next?.gap ? COST.operator + level : undefined;
}
