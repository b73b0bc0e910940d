// What the scan and the lexer share. Each `endOf` function takes the index of a token's first character, and gives
// the index after its last, or -1 if it is never closed.

export const Char = {
  Tab: 9,
  LineFeed: 10,
  FormFeed: 12,
  CarriageReturn: 13,
  ControlZ: 26,
  Space: 32,
  Quote: 34,
  Apostrophe: 39,
  LeftParenthesis: 40,
  RightParenthesis: 41,
  Star: 42,
  Dot: 46,
  Slash: 47,
  Zero: 48,
  Nine: 57,
  Semicolon: 59,
  Less: 60,
  Equals: 61,
  Greater: 62,
  LeftBracket: 91,
  Backslash: 92,
  RightBracket: 93,
  LeftBrace: 123,
  RightBrace: 125,
  FirstBeyondAscii: 128,
  ByteOrderMark: 0xfeff,
} as const;

/** By character code: 1 if it matches, and 0 if not. */
export function asciiTable(pattern: RegExp): Uint8Array {
  return Uint8Array.from({ length: Char.FirstBeyondAscii }, (_, code) =>
    Number(pattern.test(String.fromCharCode(code))),
  );
}

const ASCII_WORD_PARTS = asciiTable(/[\w$]/);

/** Outside comments and literals, nothing but a name can hold a character beyond ASCII. The lexer checks those. */
export function isWordPart(code: number): boolean {
  return code >= Char.FirstBeyondAscii || ASCII_WORD_PARTS[code] === 1;
}

export function isDigit(code: number): boolean {
  return code >= Char.Zero && code <= Char.Nine;
}

/** Two names are the same if they differ only in such characters (JLS 3.8). */
export function withoutIgnorables(word: string): string {
  return word.replace(/[\p{Cf}\x80-\x9f]/gu, "");
}

export function endOfLineComment(text: string, start: number): number {
  let index = start + 2;
  for (; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code === Char.LineFeed || code === Char.CarriageReturn) break;
  }
  return index;
}

export function endOfBlockComment(text: string, start: number): number {
  const close = text.indexOf("*/", start + 2);
  return close < 0 ? -1 : close + 2;
}

/** Of a character literal, a string literal or a text block. */
export function endOfQuoted(text: string, start: number): number {
  const quote = text.charCodeAt(start);
  const isTextBlock = text.startsWith('"""', start);
  for (let index = start + (isTextBlock ? 3 : 1); index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code === Char.Backslash) index++;
    else if (isTextBlock) {
      if (code === quote && text.startsWith('"""', index)) return index + 3;
    } else if (code === quote) return index + 1;
    else if (code === Char.LineFeed || code === Char.CarriageReturn) break;
  }
  return -1;
}

/** The cause to report where an `endOf` function gives -1. */
export function neverClosed(text: string, start: number): string {
  if (text.startsWith("/*", start)) return "this comment is never closed";
  if (text.startsWith('"""', start)) return "this text block is never closed";
  return `this ${text[start] === '"' ? "string" : "character"} literal is not closed on its line`;
}

export const CONFLICT_MARKER = "this line is a merge conflict marker";

export function isConflictMarker(text: string, start: number): boolean {
  const before = start === 0 ? Char.LineFeed : text.charCodeAt(start - 1);
  if (before !== Char.LineFeed && before !== Char.CarriageReturn) return false;
  return text.startsWith("<<<<<<<", start) || text.startsWith("=======", start);
}
