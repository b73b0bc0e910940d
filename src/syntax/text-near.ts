// A look at the text beside a word often spares parsing the member that holds it. It stops at the end of a statement
// or block, so that it reads nothing of the next member.
import { countBelow } from "../support/search.js";
import { piecesOf } from "./files.js";
import type { SourceFile } from "./source-file.js";

/** The `;` or `}` at which it stops is given as `;`, so that nothing is told of the member which that ends. */
export function textUpTo(file: SourceFile, offset: number, length: number): string {
  const { code, scan } = piecesOf(file);
  const first = Math.max(0, offset - length);
  const window = code.text.slice(first, offset);
  const stop = first + Math.max(window.lastIndexOf(";"), window.lastIndexOf("}"));
  const isCode =
    stop >= first && [scan.comments, scan.strings].every((bounds) => countBelow(bounds, stop + 1) % 2 === 0);
  return isCode ? `;${file.textOf({ start: stop + 1, end: offset })}` : file.textOf({ start: first, end: offset });
}

export function textFrom(file: SourceFile, offset: number, length: number): string {
  const stop = piecesOf(file)
    .code.text.slice(offset, offset + length)
    .search(/[;}]/);
  return file.textOf({ start: offset, end: offset + (stop < 0 ? length : stop + 1) });
}
