import { fileOf } from "../syntax/files.js";
import type * as tree from "../syntax/tree.js";
import { type Code, type Place, type Replacement, locate, moved, replace, span } from "./edits.js";

/** The comments in a place, each with the space or line break that has to follow it. */
export function commentsOf(place: Place): Code[] {
  const { file, range } = locate(place);
  return file
    .commentsIn(range)
    .map(({ start, end, kind }) => [moved(span(file, start, end)), kind === "line" ? "\n" : " "]);
}

export function replaceKeepingComments(place: Place, code: Code = ""): Replacement {
  return replace(place, [commentsOf(place), code]);
}

/** A part of a node on one line. Its comments are placed apart. */
export function textWithoutComments(node: tree.Node, range: tree.Range = node): string {
  const file = fileOf(node);
  let text = "";
  let from = range.start;
  for (const comment of file.commentsIn(range)) {
    text += `${file.text.slice(from, comment.start)} `;
    from = comment.end;
  }
  return (text + file.text.slice(from, range.end)).replace(/\s*[\r\n]\s*/g, " ").replace(/< /g, "<");
}
