import { countBelow } from "../../support/search.js";
import { JavaSyntaxError } from "../errors.js";
import type { Position } from "../source-file.js";
import { escapesShapeTokens, translateEscapes } from "./escapes.js";

/**
 * What the scan and the lexer read: a text with its Unicode escapes translated, if its tokens depend on that.
 * An "index" counts in `characters`, an "offset" in `text`. Mostly they are the same.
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
    this.characters = escapesShapeTokens(text) ? this.translate() : text;
  }

  offsetAt(index: number): number {
    return this.indexes.length === 0 ? index : convert(index, this.indexes, this.offsets);
  }

  indexAt(offset: number): number {
    return this.indexes.length === 0 ? offset : convert(offset, this.offsets, this.indexes);
  }

  /** The characters between two indexes of a literal or a comment, with their escapes translated. */
  contentOf(start: number, end: number): string {
    const content = this.characters.slice(start, end);
    return this.indexes.length === 0 ? translateEscapes(content) : content;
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
    return translateEscapes(this.text, (offset, length) => {
      saved += length - 1;
      this.offsets.push(offset + length);
      this.indexes.push(offset + length - saved);
    });
  }
}

function convert(place: number, from: readonly number[], to: readonly number[]): number {
  const last = countBelow(from, place + 1) - 1;
  return last < 0 ? place : place - (from[last] ?? 0) + (to[last] ?? 0);
}

function lineStartsOf(text: string): number[] {
  const starts = [0];
  if (text.includes("\r") && /\r(?!\n)/.test(text)) {
    for (const lineEnd = /\r\n?|\n/g; lineEnd.test(text);) starts.push(lineEnd.lastIndex);
  } else {
    for (let end = text.indexOf("\n"); end >= 0; end = text.indexOf("\n", end + 1)) starts.push(end + 1);
  }
  return starts;
}
