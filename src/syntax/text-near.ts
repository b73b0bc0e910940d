// A look at the text beside a word often spares parsing the member that holds it. It stops at the end of a statement
// or block, so that it reads nothing of the next member.
import { piecesOf } from "./files.js";
import type { SourceFile } from "./source-file.js";

export function textUpTo(file: SourceFile, offset: number, length: number): string {
  const first = Math.max(0, offset - length);
  const window = piecesOf(file).code.text.slice(first, offset);
  return file.textOf({ start: first + Math.max(window.lastIndexOf(";"), window.lastIndexOf("}")) + 1, end: offset });
}

export function textFrom(file: SourceFile, offset: number, length: number): string {
  const stop = piecesOf(file)
    .code.text.slice(offset, offset + length)
    .search(/[;}]/);
  return file.textOf({ start: offset, end: offset + (stop < 0 ? length : stop + 1) });
}
