import {
  indentationAt,
  isBlank,
  lineAt,
  lineEndAt,
  lineStartAt,
  nextLineStartAt,
  previousLineStartAt,
  skipSpaces,
} from "../print/lines.js";
import { firstIndexWhere, rangeAt } from "../support/search.js";
import { type Code, type Place, type Replacement, locate, remove, replace, span } from "./edits.js";

/** The white space that starts the first line of the place. */
export function indentationOf(place: Place): string {
  return indentationAt(locate(place).file.text, place.start);
}

/** Whether only white space stands before it on its first line. */
export function startsLine(place: Place): boolean {
  const { text } = locate(place).file;
  return skipSpaces(text, lineStartAt(text, place.start)) >= place.start;
}

/** Whether only white space stands after it on its last line. */
export function endsLine(place: Place): boolean {
  const { text } = locate(place).file;
  return skipSpaces(text, place.end) === lineEndAt(text, place.end);
}

export function isOnOneLine(place: Place): boolean {
  return lineEndAt(locate(place).file.text, place.start) >= place.end;
}

/** The place with its Javadoc and the comments that stand directly above it, each on lines of its own. */
export function withLeadingComments(place: Place): Place {
  const { file } = locate(place);
  const { comments, text } = file;
  let { start } = place;
  for (let index = firstIndexWhere(comments, ({ end }) => end > place.start) - 1; index >= 0; index--) {
    const comment = comments[index];
    if (!comment || !isBlank(text.slice(comment.end, start))) break;
    const touches = nextLineStartAt(text, comment.end) >= lineStartAt(text, start);
    if (comment.kind !== "doc" && !(touches && startsLine(span(file, comment.start)))) break;
    start = comment.start;
  }
  return span(file, start, place.end);
}

/** The place with the comments after it on its last line, if no code follows them there. */
export function withTrailingComments(place: Place): Place {
  const { file } = locate(place);
  let { end } = place;
  for (let next; (next = rangeAt(file.comments, skipSpaces(file.text, end)));) end = next.end;
  return span(file, place.start, endsLine(span(file, end)) ? end : place.end);
}

/**
 * Removes a statement, member or annotation. Where it has its lines to itself they go too, and with them a blank line
 * that would be left doubled or against a brace.
 */
export function removeWithLine(place: Place): Replacement {
  const { file } = locate(place);
  const { text } = file;
  if (!endsLine(place)) return remove(span(file, place.start, skipSpaces(text, place.end)));
  if (!startsLine(place)) return remove(place);

  const [start, end] = [lineStartAt(text, place.start), nextLineStartAt(text, place.end)];
  // At the end of the file, all blank lines before it go.
  if (start > 0 && text.slice(end).trim() === "")
    return remove(span(file, nextLineStartAt(text, text.slice(0, start).trimEnd().length), text.length));
  const aboveStart = start > 0 ? previousLineStartAt(text, start) : start;
  const [above, below] = [lineAt(text, aboveStart).trim(), lineAt(text, end).trim()];
  if (start > 0 && !above && (!below || below.startsWith("}"))) return remove(span(file, aboveStart, end));
  return remove(span(file, start, !below && (start === 0 || above.endsWith("{")) ? nextLineStartAt(text, end) : end));
}

/** Like `removeWithLine`, for places that may be neighbours, which would both take the blank line between them. */
export function removeAllWithLines(places: readonly Place[]): Replacement[] {
  const runs: Place[] = [];
  for (const place of places.toSorted((a, b) => a.start - b.start)) {
    const { file } = locate(place);
    const last = runs.findLast((each) => locate(each).file === file);
    if (last && isBlank(file.text.slice(last.end, place.start).replace(/[\r\n]/g, "")))
      runs[runs.indexOf(last)] = span(file, last.start, place.end);
    else runs.push(place);
  }
  return runs.map(removeWithLine);
}

/** Puts code on lines of its own before a statement or member, at its indentation. */
export function insertLinesBefore(place: Place, code: Code): Replacement {
  return replace(span(locate(place).file, place.start), [code, "\n"]);
}

/** Puts code on lines of its own after a statement or member and the comment beside it, at its indentation. */
export function insertLinesAfter(place: Place, code: Code): Replacement {
  const { file } = locate(place);
  const { end } = withTrailingComments(place);
  return replace(span(file, end), ["\n", code], { indentedLike: place.start });
}

/** Puts a member after another, with a blank line between them. */
export function insertMemberAfter(member: Place, code: Code): Replacement {
  return insertLinesAfter(member, ["\n", code]);
}

/** The blank line that sets off what is put after a member, where the next one stands directly below. */
export function gapBelow(member: Place): Replacement[] {
  const { file } = locate(member);
  const whole = withTrailingComments(member);
  const next = nextLineStartAt(file.text, whole.end);
  const isTight = endsLine(whole) && /^[^}]/.test(lineAt(file.text, next).trim());
  return isTight ? [replace(span(file, next, skipSpaces(file.text, next)), "\n")] : [];
}
