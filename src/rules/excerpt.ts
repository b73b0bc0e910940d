import { fileOf } from "../syntax/files.js";
import type { Node } from "../syntax/tree.js";

/** The code of a node on one line, for a message. */
export function excerptOf(node: Node, maxLength = 60): string {
  const text = fileOf(node)
    .textOf(node)
    .replace(/\s*[\r\n]\s*/g, " ");
  return text.length > maxLength ? `${text.slice(0, maxLength - 3)}...` : text;
}
