import { memoize } from "../support/memoize.js";
import { countBelow } from "../support/search.js";
import type { Outcome } from "./outcome.js";

/** A text by its lines, which count from 1 and end as in Java. */
export class SourceLines {
  private readonly starts: number[];

  constructor(readonly text: string) {
    this.starts = [0, ...Array.from(text.matchAll(/\r\n?|\n/g), (match) => match.index + match[0].length)];
  }

  get count(): number {
    return this.starts.length - Number(this.starts.at(-1) === this.text.length);
  }

  startOf(line: number): number {
    return this.starts[line - 1] ?? this.text.length;
  }

  /** Without its line end. */
  line(line: number): string {
    return this.text.slice(this.startOf(line), this.startOf(line + 1)).replace(/\r?\n$|\r$/, "");
  }

  positionOf(offset: number): { line: number; column: number } {
    const line = Math.max(1, countBelow(this.starts, offset + 1));
    return { line, column: offset - this.startOf(line) + 1 };
  }
}

/** Gives the lines of each file as it was, and none for a file that was not read. */
export function sourceLinesOf(outcome: Pick<Outcome, "textOf">): (file: string) => SourceLines {
  return memoize((file: string) => new SourceLines(outcome.textOf(file) ?? ""));
}
