import { hasLineEnd, lineEndAt, lineStartAt, widthOf } from "./lines.js";
import { shiftIndentation, shiftToken, type Shift } from "./shift.js";
import type { Style } from "./style.js";
import { isCloser, isOpener, tokenize, type Token } from "./tokens.js";

const NLS_MARKER = "$NON-NLS-";

/** Measuring a line takes a walk along it, so a longer one is not laid out at all. */
const MAX_LINE_LENGTH = 5000;

/** A token on a page, with the white space before it. */
export interface Word extends Token {
  text: string;
  gap: string;
  previous: Word | undefined;
  next: Word | undefined;
  /** For a bracket, the other one. */
  partner: Word | undefined;
}

/**
 * Whole lines of a file as a list of tokens whose white space can change, one line at a time and without moving the rest.
 * The last stage works on this, so it has no way to reorder or invent a token.
 */
export class Page {
  readonly first: Word | undefined;
  readonly hasNlsMarkers: boolean;
  private readonly tail: string;

  constructor(
    text: string,
    readonly style: Style,
    readonly width: number,
    /** Where the text starts in its file. */
    offset = 0,
  ) {
    const open: Word[] = [];
    let previous: Word | undefined;
    let end = 0;
    for (const { kind, text: tokenText, start } of tokenize(text)) {
      const gap = text.slice(end, start);
      const word: Word = {
        kind,
        text: tokenText,
        start: offset + start,
        gap,
        previous,
        next: undefined,
        partner: undefined,
      };
      if (isOpener(word)) open.push(word);
      else if (isCloser(word) && (word.partner = open.pop())) word.partner.partner = word;
      if (previous) previous.next = word;
      else this.first = word;
      previous = word;
      end = start + tokenText.length;
    }
    this.tail = text.slice(end);
    this.hasNlsMarkers = text.includes(NLS_MARKER);
  }

  *words(): Generator<Word, void> {
    for (let word = this.first; word; word = word.next) yield word;
  }

  /** The lines that may be laid out, each read when it is reached. */
  *lines(): Generator<Word[], void> {
    for (let first = this.first; first;) {
      const last = lastOnLine(first);
      if (last.start - first.start <= MAX_LINE_LENGTH) yield wordsBetween(first, last);
      first = last.next;
    }
  }

  toString(): string {
    return Array.from(this.words(), ({ gap, text }) => gap + text).join("") + this.tail;
  }

  /** Whether the line of `word` is within the width, with `text` in place of the words from `word` to `last`. */
  fitsWith(word: Word, last: Word, text: string): boolean {
    return this.widthOf(textBefore(word) + text + textAfter(last)) <= this.width;
  }

  widthOf(line: string): number {
    return widthOf(line, this.style.tabWidth);
  }

  /** The line end to use near a word, in a file that may mix them. */
  lineEndNear(word: Word): string {
    return /\r\n|\r|\n/.exec(firstOnLine(word).gap)?.[0] ?? this.style.lineEnd;
  }

  /** Shifts every line that starts at or within one of the words. */
  shift(words: readonly Word[], shift: Shift): void {
    for (const word of words) {
      const indentation = word.gap.slice(lineStartAt(word.gap, word.gap.length));
      const staysInFirstColumn = !indentation && word.text.startsWith("//");
      if (startsLine(word) && !staysInFirstColumn) {
        const lineEnds = word.gap.replace(/[ \t]/g, "");
        word.gap = lineEnds + shiftIndentation(indentation, shift, this.style);
      }
      if (hasLineEnd(word.text)) word.text = shiftToken(word.text, shift, this.style);
    }
  }
}

export function startsLine(word: Word): boolean {
  return !word.previous || hasLineEnd(word.gap);
}

export function endsLine(word: Word): boolean {
  return !word.next || hasLineEnd(word.next.gap);
}

export function firstOnLine(word: Word): Word {
  let first = word;
  while (first.previous && !startsLine(first)) first = first.previous;
  return first;
}

export function lastOnLine(word: Word): Word {
  let last = word;
  while (last.next && !endsLine(last)) last = last.next;
  return last;
}

export function indentationOf(word: Word): string {
  const { gap } = firstOnLine(word);
  return gap.slice(lineStartAt(gap, gap.length));
}

export function wordsBetween(first: Word, last: Word): Word[] {
  const words: Word[] = [];
  for (let word: Word | undefined = first; word; word = word === last ? undefined : word.next) words.push(word);
  return words;
}

/** The words as they stand, without the gap before the first. */
export function textOf(words: readonly Word[]): string {
  return words.map(({ gap, text }, index) => (index === 0 ? text : gap + text)).join("");
}

/** What stands on the word's line before it. */
export function textBefore(word: Word): string {
  const first = firstOnLine(word);
  const text = first.gap + textOf(wordsBetween(first, word)).slice(0, -word.text.length);
  return text.slice(lineStartAt(text, text.length));
}

/** What stands on the word's line after it. */
export function textAfter(word: Word): string {
  const text = textOf(wordsBetween(word, lastOnLine(word))).slice(word.text.length);
  return text.slice(0, lineEndAt(text, 0));
}

export function removeWord({ previous, next }: Word): void {
  if (previous) previous.next = next;
  if (next) next.previous = previous;
}

/** Gives each word but the first the gap at its index. */
export function setGaps(words: readonly Word[], gaps: readonly string[]): void {
  words.forEach((word, index) => {
    // Prettier prints `- -a` as `--a`.
    const wouldFuse =
      gaps[index] === "" &&
      /^(\+\+|--)/.test(`${words[index - 1]?.text ?? ""}${word.text}`) &&
      /^[-+]$/.test(words[index - 1]?.text ?? "");
    if (index > 0) word.gap = wouldFuse ? " " : (gaps[index] ?? word.gap);
  });
}

export function withGaps(words: readonly Word[], gaps: readonly string[]): string {
  return words.map(({ text }, index) => (index === 0 ? text : (gaps[index] ?? "") + text)).join("");
}

/** Eclipse's `//$NON-NLS-2$` speaks of the second string literal of its line. */
export function isNlsMarker(word: Word): boolean {
  return word.kind === "comment" && word.text.includes(NLS_MARKER);
}

/** The bracket around the word, in its statement. */
export function openerBefore(word: Word): Word | undefined {
  for (let before = word.previous; before && before.text !== ";"; before = before.previous) {
    if (isOpener(before)) return before;
    if (isCloser(before)) before = before.partner ?? before;
  }
  return undefined;
}
