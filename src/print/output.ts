import type { Draft, Piece, Region } from "./draft.js";
import { hasLineEnd, lineStartAt, skipSpaces } from "./lines.js";

/** Text under construction, with the piece that each part of it is. */
export class Output<Author> {
  readonly pieces: Piece<Author>[] = [];
  length = 0;
  lineStart = 0;
  /** What is appended now belongs to these. */
  region: Region | undefined;
  author: Author | undefined;
  private readonly parts: string[] = [];
  private lineIndentation = "";
  private lineHasCode = false;

  get indentation(): string {
    return this.lineIndentation;
  }

  get isAtLineStart(): boolean {
    return !this.lineHasCode;
  }

  write(text: string): void {
    this.append(text, undefined, 0);
  }

  copy(text: string, source: Draft<Author>, sourceStart: number): void {
    this.append(text, source, sourceStart);
  }

  /** Drops the spaces and tabs at the end. */
  trimEnd(): void {
    for (let last = this.parts.pop(); last !== undefined; last = this.parts.pop()) {
      let end = last.length;
      while (last[end - 1] === " " || last[end - 1] === "\t") end--;
      this.length -= last.length - end;
      if (end > 0) {
        this.parts.push(last.slice(0, end));
        break;
      }
      this.pieces.pop();
    }
    if (!this.lineHasCode) this.lineIndentation = "";
  }

  /** What was appended since the length was `start`. */
  textFrom(start: number): string {
    let index = this.pieces.length;
    while (index > 0 && (this.pieces[index]?.start ?? this.length) > start) index--;
    return this.parts
      .slice(index)
      .join("")
      .slice(start - (this.pieces[index]?.start ?? start));
  }

  private append(text: string, source: Draft<Author> | undefined, sourceStart: number): void {
    if (!text) return;
    this.pieces.push({ start: this.length, source, sourceStart, author: this.author, region: this.region });
    this.parts.push(text);
    this.length += text.length;

    let lineStart = 0;
    if (hasLineEnd(text)) {
      lineStart = lineStartAt(text, text.length);
      this.lineStart = this.length - text.length + lineStart;
      this.lineIndentation = "";
      this.lineHasCode = false;
    }
    if (this.lineHasCode) return;
    const codeStart = skipSpaces(text, lineStart);
    this.lineIndentation += text.slice(lineStart, codeStart);
    this.lineHasCode = codeStart < text.length;
  }
}
