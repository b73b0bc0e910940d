import { getOrCreate } from "../support/maps.js";
import { rangeAt } from "../support/search.js";
import type { SourceFile } from "../syntax/source-file.js";
import type { Range } from "../syntax/tree.js";
import type { Draft, Region } from "./draft.js";
import type { Code, FileCreation, Moved, Replacement } from "./edit.js";
import { LINE_END, hasLineEnd, indentationAt, isLineEnd, lineEndAt, nextLineStartAt, skipSpaces } from "./lines.js";
import { Output } from "./output.js";
import { NO_SHIFT, type Shift, hasEscapedLayout, marginOf, shiftIndentation } from "./shift.js";
import type { Style } from "./style.js";
import { tokenize } from "./tokens.js";

export interface Authored<Edit, Author> {
  readonly edit: Edit;
  readonly author: Author;
}

export interface Applied<Author> {
  readonly text: string;
  readonly draft: Draft<Author>;
  /** Offsets in the new text at which an edit meets other text. The members there are the changed ones. */
  readonly seams: readonly number[];
  /** What each edit made of the new text. */
  readonly spans: readonly (Range & { readonly author: Author })[];
}

export type DraftOf<Author> = (file: SourceFile) => Draft<Author>;

/** Edits that cannot be applied as they are. */
export class EditError extends Error {}

/** Insertions at one offset keep the order in which they are given, and come before a replacement that starts there. */
export function applyReplacements<Author>(
  file: SourceFile,
  edits: readonly Authored<Replacement, Author>[],
  draftOf: DraftOf<Author>,
): Applied<Author> {
  const writer = new Writer(file.path, draftOf(file), draftOf);
  writer.copyEdited(file, { start: 0, end: file.text.length }, edits, NO_SHIFT);
  return writer.finish();
}

export function applyCreation<Author>(
  { edit, author }: Authored<FileCreation, Author>,
  draftOf: DraftOf<Author>,
): Applied<Author> {
  const writer = new Writer(edit.path, draftOf(edit.like), draftOf);
  writer.writeFile(edit.code, author);
  return writer.finish();
}

/** Where the later lines of an edit start. */
interface Margin {
  readonly indentation: string;
  readonly lineEnd: string;
  /** Where the edit's first line starts in the output. */
  readonly firstLine: number;
}

class Writer<Author> {
  private readonly output = new Output<Author>();
  private readonly seams: number[] = [];
  private readonly spans: (Range & { readonly author: Author })[] = [];
  private readonly arrows = new Set<number>();
  private readonly margins = new Map<Range, string | undefined>();

  constructor(
    private readonly path: string,
    private readonly like: Draft<Author>,
    private readonly draftOf: DraftOf<Author>,
  ) {}

  private get style(): Style {
    return this.like.style;
  }

  finish(): Applied<Author> {
    const draft = this.like.derive(this.path, this.output.pieces, this.arrows);
    return { text: this.output.textFrom(0), draft, seams: this.seams, spans: this.spans };
  }

  writeFile(code: Code, author: Author): void {
    this.output.author = author;
    this.write(code, { indentation: "", lineEnd: this.style.lineEnd, firstLine: 0 }, author);
    this.spans.push({ start: 0, end: this.output.length, author });
  }

  copyEdited(file: SourceFile, range: Range, edits: readonly Authored<Replacement, Author>[], shift: Shift): void {
    let position = range.start;
    let followsEdit = false;
    for (const { edit, author } of edits.toSorted((a, b) => compareRanges(a.edit.range, b.edit.range))) {
      checkEdit(edit, file, range, position);
      this.copy(file, position, edit.range.start, shift, followsEdit);
      this.output.author = author;
      const start = this.output.length;
      this.seams.push(start);
      this.write(edit.code, this.marginOfEdit(edit, shift), author);
      this.seams.push(this.output.length);
      this.spans.push({ start, end: Math.max(start, this.output.length), author });
      position = edit.range.end;
      followsEdit = true;
    }
    this.copy(file, position, range.end, shift, followsEdit);
  }

  private marginOfEdit({ file, range, indentedLike }: Replacement, shift: Shift): Margin {
    const { text } = file;
    const isBeforeIndentation = this.output.isAtLineStart && skipSpaces(text, range.start) > range.start;
    const like = indentedLike ?? (isBeforeIndentation ? range.start : undefined);
    const indentation =
      like === undefined ? this.output.indentation : shiftIndentation(indentationAt(text, like), shift, this.style);
    const hasOwnLineEnd = this.style.mixesLineEnds && file.path === this.path;
    const ownLineEnd = hasOwnLineEnd
      ? text.slice(lineEndAt(text, range.start), nextLineStartAt(text, range.start))
      : "";
    return { indentation, lineEnd: ownLineEnd || this.style.lineEnd, firstLine: this.output.lineStart };
  }

  private write(code: Code, margin: Margin, author: Author): void {
    if (typeof code === "string") this.writeText(code, margin);
    else if (!("kind" in code)) for (const part of code) this.write(part, margin, author);
    else if (code.kind === "moved") this.writeMoved(code, margin, author);
    else if (code.kind === "composed") this.inRegion({ as: code.as }, () => this.write(code.code, margin, author));
    else {
      const start = this.output.length;
      this.write(code.code, margin, author);
      this.markArrow(start);
    }
  }

  private writeText(text: string, margin: Margin): void {
    text.split(LINE_END).forEach((line, index) => {
      const levels = index === 0 ? 0 : (/^\t*/.exec(line)?.[0].length ?? 0);
      if (index > 0) {
        this.output.trimEnd();
        this.output.write(margin.lineEnd + margin.indentation + this.style.unit.repeat(levels));
      }
      if (line.length > levels) this.seams.push(this.output.length);
      this.output.write(line.slice(levels));
    });
  }

  private writeMoved({ file, range, edits, indentedLike }: Moved, margin: Margin, author: Author): void {
    checkRange(range, file);
    const isOnFirstLine = this.output.lineStart === margin.firstLine && !this.output.isAtLineStart;
    const to = isOnFirstLine ? margin.indentation : this.output.indentation;
    const shift = { from: indentationAt(file.text, indentedLike ?? range.start), to };
    const keepsLines = this.output.region && hasLineEnd(file.textOf(range));
    const authored = edits.map((edit) => ({ edit, author }));
    this.seams.push(this.output.length);
    this.inRegion(keepsLines ? { as: "moved" } : this.output.region, () =>
      this.copyEdited(file, range, authored, shift),
    );
  }

  private inRegion(region: Region | undefined, write: () => void): void {
    const outer = this.output.region;
    this.output.region = region;
    write();
    this.output.region = outer;
  }

  private markArrow(start: number): void {
    for (const token of tokenize(this.output.textFrom(start))) {
      if (token.text !== "->") continue;
      this.arrows.add(start + token.start);
      return;
    }
  }

  private copy(file: SourceFile, start: number, end: number, shift: Shift, followsEdit: boolean): void {
    const { text } = file;
    let position = start;
    const codeStart = skipSpaces(text, start);
    if (followsEdit && codeStart < end && isLineEnd(text[codeStart])) {
      this.output.trimEnd();
      if (this.output.isAtLineStart) position = codeStart;
    }
    const source = this.draftOf(file);
    const isElsewhere = file.path !== this.path;
    if (shift.from === shift.to && !isElsewhere) {
      this.output.copy(text.slice(position, end), source, position);
      return;
    }
    // An edit that ended with a line leaves the next line still to be shifted.
    const startsLine = followsEdit && isLineEnd(text[position - 1]) && this.output.isAtLineStart;
    if (startsLine && position < end) {
      this.output.trimEnd();
      position = this.indentLine(file, position, end, shift);
    }
    while (position < end) {
      const lineEnd = Math.min(lineEndAt(text, position), end);
      this.output.copy(text.slice(position, lineEnd), source, position);
      if (lineEnd === end) return;
      const lineStart = Math.min(nextLineStartAt(text, lineEnd), end);
      if (shift.from !== shift.to) this.output.trimEnd();
      this.output.write(isElsewhere ? this.style.lineEnd : text.slice(lineEnd, lineStart));
      position = this.indentLine(file, lineStart, end, shift);
    }
  }

  /** Writes the new indentation of a line, and returns the offset from which the line is copied. */
  private indentLine(file: SourceFile, lineStart: number, end: number, shift: Shift): number {
    const { text } = file;
    const codeStart = skipSpaces(text, lineStart);
    // An edit that takes a line from its very start takes its indentation too.
    if (codeStart > end || isLineEnd(text[codeStart])) return lineStart;
    // Code that an editor commented out stays in the first column.
    if (shift.from && text.startsWith("//", lineStart) && rangeAt(file.comments, lineStart)) return lineStart;

    const textBlock = rangeAt(file.stringLiterals, lineStart - 1);
    const indentation = textBlock ? this.marginOfTextBlock(file, textBlock) : text.slice(lineStart, codeStart);
    if (indentation === undefined) return lineStart;
    this.output.write(shiftIndentation(indentation, shift, this.style));
    return Math.min(lineStart + indentation.length, codeStart);
  }

  /** Undefined if its lines have to stay where they are. */
  private marginOfTextBlock(file: SourceFile, textBlock: Range): string | undefined {
    return getOrCreate(this.margins, textBlock, () => {
      const text = file.textOf(textBlock);
      return hasEscapedLayout(text) ? undefined : marginOf(text);
    });
  }
}

export function compareRanges(a: Range, b: Range): number {
  return a.start - b.start || a.end - b.end;
}

function checkRange({ start, end }: Range, file: SourceFile): void {
  const isValid = Number.isInteger(start) && Number.isInteger(end) && 0 <= start && start <= end;
  if (!isValid || end > file.text.length) throw new EditError(`the range ${start} to ${end} is not in the file`);
}

function checkEdit({ file, range }: Replacement, expected: SourceFile, within: Range, position: number): void {
  checkRange(range, file);
  const line = (): number => file.positionOf(range.start).line;
  if (file !== expected || range.start < within.start || range.end > within.end) {
    throw new EditError(`the edit at line ${line()} lies outside the code that it belongs to`);
  }
  if (range.start < position) throw new EditError(`two of its edits overlap at line ${line()}`);
}
