import { JavaSyntaxError } from "../errors.js";
import { countBelow } from "../search.js";
import type { Position } from "../source-file.js";

/**
 * A text with its Unicode escapes translated (JLS 3.3), which is what the scan and the lexer read.
 * An "index" counts in `characters`, an "offset" in `text`. Without escapes they are the same.
 */
export class Code {
  readonly characters: string;
  /** For each escape, the index and the offset just after it. */
  private readonly indexes: number[] = [];
  private readonly offsets: number[] = [];
  private lineStarts: number[] | undefined;

  constructor(
    readonly path: string,
    readonly text: string,
  ) {
    this.characters = text.includes("\\u") ? this.translate() : text;
  }

  offsetAt(index: number): number {
    return this.indexes.length === 0 ? index : convert(index, this.indexes, this.offsets);
  }

  indexAt(offset: number): number {
    return this.indexes.length === 0 ? offset : convert(offset, this.offsets, this.indexes);
  }

  positionOf(offset: number): Position {
    this.lineStarts ??= lineStartsOf(this.text);
    const line = Math.max(1, countBelow(this.lineStarts, offset + 1));
    return { line, column: offset - (this.lineStarts[line - 1] ?? 0) + 1 };
  }

  errorAt(offset: number, cause: string): JavaSyntaxError {
    return new JavaSyntaxError(this.path, this.positionOf(offset), offset, cause);
  }

  private translate(): string {
    let saved = 0;
    // A pair of backslashes is matched too, since its second one cannot start an escape.
    return this.text.replace(/\\(?:\\|u+([\da-fA-F]{4}))/g, (escape, digits: string | undefined, offset: number) => {
      if (digits === undefined) return escape;
      saved += escape.length - 1;
      this.offsets.push(offset + escape.length);
      this.indexes.push(offset + escape.length - saved);
      return String.fromCharCode(parseInt(digits, 16));
    });
  }
}

function convert(place: number, from: readonly number[], to: readonly number[]): number {
  const last = countBelow(from, place + 1) - 1;
  return last < 0 ? place : place - (from[last] ?? 0) + (to[last] ?? 0);
}

function lineStartsOf(text: string): number[] {
  const starts = [0];
  const lineEnd = /\r\n?|\n/g;
  while (lineEnd.test(text)) starts.push(lineEnd.lastIndex);
  return starts;
}
