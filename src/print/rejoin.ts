import { hasLineEnd } from "./lines.js";
import {
  firstOnLine,
  indentationOf,
  lastOnLine,
  startsLine,
  textOf,
  wordsBetween,
  type Page,
  type Word,
  openerBefore,
  withGaps,
  setGaps,
} from "./page.js";
import { isOpener } from "./tokens.js";

/** A longer call fits no line, whatever white space it holds, and is not measured. */
const MAX_JOINED_CHARACTERS = 2000;

/** Takes out the line break before a lambda, where it was only there for the class that the lambda replaced. */
export function rejoinLambda(page: Page, arrow: Word): void {
  const first = startOfLambda(arrow);
  const before = first.previous;
  if (!before || !startsLine(first)) return;
  if (before.text === ",") continueArguments(page, first, before);
  else if (before.text === "=" || before.text === "(") pullUp(page, first, before);
}

/**
 * Puts the call that takes a new lambda or method reference back on one line, if it was wrapped between its arguments and
 * now fits. The calls and the assignment around it follow.
 */
export function joinCallAround(page: Page, word: Word): void {
  for (let open = openerBefore(word); open?.text === "(" && open.partner; open = openerBefore(open)) {
    const close = open.partner;
    if (close.start - open.start > MAX_JOINED_CHARACTERS) return;
    const words = wordsBetween(open, close);
    const breaks = words.slice(1).filter(startsLine);
    const isBetweenArguments = (each: Word): boolean =>
      each === close || (/^[(,]$/.test(each.previous?.text ?? "") && openerBefore(each) === open);
    const isPlain =
      !hasComment(wordsBetween(firstOnLine(open), lastOnLine(close))) && !words.some(({ text }) => hasLineEnd(text));
    if (!isPlain || !breaks.every(isBetweenArguments)) return;
    const gaps = words.map((each) => (!startsLine(each) ? each.gap : each.previous?.text === "," ? " " : ""));
    if (breaks.length === 0) continue;
    if (!page.fitsWith(open, close, withGaps(words, gaps))) return;
    setGaps(words, gaps);
    const [first, last] = [firstOnLine(open), lastOnLine(close)];
    const line = ` ${textOf(wordsBetween(first, last))}`;
    if (first.previous?.text === "=" && last.text === ";" && page.fitsWith(first.previous, last, `=${line}`))
      first.gap = " ";
  }
}

/** The first word of the lambda, or of its cast. */
function startOfLambda(arrow: Word): Word {
  let first = arrow.previous?.partner ?? arrow.previous ?? arrow;
  if (first.previous?.text === ")") first = first.previous.partner ?? first;
  return first;
}

function hasComment(words: readonly Word[]): boolean {
  return words.some(({ kind }) => kind === "comment");
}

/** A lambda that follows `=` or is a sole argument joins the line above. Its block, if it has one, moves out with it. */
function pullUp(page: Page, first: Word, before: Word): void {
  const lineEnd = lastOnLine(first);
  const close = lineEnd.text === "{" ? lineEnd.partner : undefined;
  const isArgument = before.text === "(";
  const after = isArgument ? before.partner : close ? lastOnLine(close) : lineEnd;
  const last = after?.previous;
  if (!after || !last || (!isArgument && after.text !== ";") || hasComment(wordsBetween(last, lastOnLine(after))))
    return;
  // The lambda must end on its first line, or on the one that closes the block which that line opens.
  if (firstOnLine(last) !== (close ?? first) || (isArgument && hasLaterArgument(first, after))) return;

  const gap = isArgument ? "" : " ";
  const joined = `${before.text}${gap}${close ? textOf(wordsBetween(first, lineEnd)) : textOf(wordsBetween(first, last)) + after.text}`;
  if (!page.fitsWith(before, close ? lineEnd : after, joined)) return;
  if (close && lineEnd.next) {
    const shift = { from: indentationOf(close), to: indentationOf(before) };
    if (page.widthOf(shift.to) > page.widthOf(shift.from) || lastOnLine(after).text === "{") return;
    page.shift(wordsBetween(lineEnd.next, close), shift);
  }
  first.gap = gap;
  after.gap = "";
}

function hasLaterArgument(first: Word, close: Word): boolean {
  for (let word: Word | undefined = first; word && word !== close; word = word.next) {
    if (word.text === ",") return true;
    if (isOpener(word)) word = word.partner ?? word;
  }
  return false;
}

/**
 * After `},` an argument may stand no deeper than its call. Once that brace is gone it would read as a new statement,
 * so it joins the line above, or else is indented.
 */
function continueArguments(page: Page, first: Word, comma: Word): void {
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
