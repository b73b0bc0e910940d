/** Takes out the line breaks before a lambda that were only there for the class that it replaced. */
import {
  firstOnLine,
  indentationOf,
  lastOnLine,
  startsLine,
  textOf,
  wordsBetween,
  type Page,
  type Word,
} from "./page.js";
import { isCloser, isOpener } from "./tokens.js";

/** The first word of the lambda, or of its cast. */
function startOfLambda(arrow: Word): Word {
  let first = arrow.previous?.partner ?? arrow.previous ?? arrow;
  if (first.previous?.text === ")") first = first.previous.partner ?? first;
  return first;
}

function hasComment(words: readonly Word[]): boolean {
  return words.some(({ kind }) => kind === "comment");
}

/** A lambda that ends at `last` joins the line above, if it follows `=` or is a sole argument. */
export function pullUp(page: Page, arrow: Word, last: Word): void {
  const first = startOfLambda(arrow);
  const [before, after] = [first.previous, last.next];
  if (!startsLine(first) || first !== firstOnLine(last) || !before || !after) return;
  const isSoleArgument = before.text === "(" && before.partner === after;
  if (!isSoleArgument && !(before.text === "=" && after.text === ";")) return;
  if (hasComment(wordsBetween(after, lastOnLine(after)))) return;

  const gap = isSoleArgument ? "" : " ";
  if (!page.fitsWith(before, after, before.text + gap + textOf(wordsBetween(first, last)) + after.text)) return;
  first.gap = gap;
  after.gap = "";
}

/**
 * After `},` an argument may stand no deeper than its call. Once that brace is gone it would read as a new statement,
 * so it joins the line above, or else is indented.
 */
export function continueArguments(page: Page, arrow: Word): void {
  const first = startOfLambda(arrow);
  const comma = first.previous;
  if (!startsLine(first) || comma?.text !== ",") return;
  const line = wordsBetween(first, lastOnLine(first));
  const call = openerBefore(comma);
  const indentation = indentationOf(first);
  const startsWithBrace = firstOnLine(comma).text === "}";
  if (!call || startsWithBrace || indentationOf(call) !== indentation || hasComment(line)) return;

  const last = line.at(-1) ?? first;
  const isAtCallsDepth = indentationOf(comma) === indentation;
  if (isAtCallsDepth && page.fitsWith(comma, last, `, ${textOf(line)}`)) first.gap = " ";
  else if (last.text !== "{" && page.widthOf(indentation + page.style.continuation + textOf(line)) <= page.width) {
    first.gap += page.style.continuation;
  }
}

function openerBefore(word: Word): Word | undefined {
  for (let before = word.previous; before; before = before.previous) {
    if (isOpener(before)) return before;
    if (isCloser(before)) before = before.partner ?? before;
  }
  return undefined;
}
