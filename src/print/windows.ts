import { rangeAt } from "../support/search.js";
import type { SourceFile } from "../syntax/source-file.js";
import type { Node, Range } from "../syntax/tree.js";
import { lineEndAt, lineStartAt } from "./lines.js";

/**
 * The parts of a file that have to be laid out after these changes: whole members on whole lines, so that no bracket
 * of a statement and no comment is cut.
 */
export function windowsAround(file: SourceFile, changes: readonly Range[]): Range[] {
  const windows: { start: number; end: number }[] = [];
  for (const change of changes) {
    const last = windows.at(-1);
    if (last && change.end <= last.end) continue;
    const start =
      last && change.start <= last.end ? last.end : withTokenBefore(file, edgeOf(file, change.start, "start"));
    const end = edgeOf(file, change.end, "end");
    if (last && start <= last.end) last.end = end;
    else windows.push({ start, end });
  }
  return windows;
}

/** Layout tells the start of a statement or member by the brace or semicolon before it. */
function withTokenBefore(file: SourceFile, start: number): number {
  for (let offset = start - 1; offset >= 0; offset--) {
    const comment = rangeAt(file.comments, offset);
    const character = file.text.charAt(offset);
    if (comment) offset = comment.start;
    else if (/\S/.test(character)) return ";{},".includes(character) ? offset : start;
  }
  return start;
}

function edgeOf(file: SourceFile, from: number, side: "start" | "end"): number {
  for (let offset = from; ;) {
    const onLine = side === "start" ? lineStartAt(file.text, offset) : lineEndAt(file.text, offset);
    const cut = rangeAt(file.comments, onLine) ?? memberAt(file, onLine);
    if (!cut || cut.start === onLine) return onLine;
    offset = cut[side];
  }
}

/** The outermost method, field or initializer that holds the offset, or else the annotation that does. */
function memberAt(file: SourceFile, offset: number): Range | undefined {
  let member: Node | undefined;
  for (let node: Node | undefined = file.nodeAt(offset); node; node = node.parent) {
    if (node.kind === "Annotation" || (node.parent?.kind === "ClassBody" && node.kind !== "TypeDeclaration"))
      member = node;
  }
  return member;
}
