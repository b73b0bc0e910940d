import { fileOf } from "../../src/syntax/files.js";
import type * as tree from "../../src/syntax/tree.js";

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
