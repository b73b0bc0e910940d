import { quoteToken } from "../errors.js";
import {
  asciiTable,
  Char,
  CONFLICT_MARKER,
  endOfBlockComment,
  endOfLineComment,
  endOfQuoted,
  isConflictMarker,
  isDigit,
  isWordPart,
  neverClosed,
  withoutIgnorables,
} from "./characters.js";
import type { Code } from "./code.js";
import { extendHash } from "./word-set.js";
import { canFollowSealed, RESERVED_WORDS, wordAt } from "./words.js";

/** A contextual keyword, such as `record`, is an identifier. `true`, `false` and `null` are keywords. */
export type TokenKind = "identifier" | "keyword" | "number" | "char" | "string" | "textBlock" | "symbol" | "comment";

const DIGITS = String.raw`\d(?:[\d_]*\d)?`;
const HEX_DIGITS = String.raw`[\da-f](?:[\da-f_]*[\da-f])?`;
const NUMBER = new RegExp(
  [
    String.raw`0x(?:${HEX_DIGITS}\.?|(?:${HEX_DIGITS})?\.${HEX_DIGITS})p[+-]?${DIGITS}[fd]?`,
    `0x${HEX_DIGITS}l?`,
    "0b[01](?:[01_]*[01])?l?",
    String.raw`(?:${DIGITS}\.(?:${DIGITS})?|\.${DIGITS})(?:e[+-]?${DIGITS})?[fd]?`,
    `${DIGITS}(?:e[+-]?${DIGITS}[fd]?|[fd])`,
    String.raw`(?:0(?:[0-7_]*[0-7])?|[1-9](?:[\d_]*\d)?)l?`,
  ].join("|"),
  "iy",
);
/** Shifts come as single angle brackets, since only the parser can tell them from the end of type arguments. */
const SYMBOL = /\.\.\.|::|->|\+\+|--|&&|\|\||(?:<<?|>{1,3})=(?!=)|[-+*/%&|^!=]=|[-+*/%&|^!=<>~?:.]/y;
const NAME = /^[\p{L}\p{Nl}\p{Sc}\p{Pc}][\p{L}\p{Nl}\p{Sc}\p{Pc}\p{Nd}\p{Mn}\p{Mc}]*$/u;
const ESCAPE = /\\(?:[btnfrs"'\\\r\n]|[0-3][0-7]{0,2}|[4-7][0-7]?)/g;
/** What may follow the first character of a longer symbol. */
const CONTINUES_SYMBOL = asciiTable(/[.:>+\-&|<=]/);
const IS_OPERATOR = asciiTable(/[-+*/%&|^!=<>~?:.]/);
const IS_SEPARATOR = asciiTable(/[(){}[\];,@]/);

/** A cursor over the tokens of a text (JLS 3.5). It makes no objects: its fields describe the current token. */
export class Lexer {
  kind: TokenKind | "end" = "end";
  /** With Unicode escapes translated. Empty at the end. */
  text = "";
  start = 0;
  end = 0;
  /** Where the token before this one ended. */
  previousEnd = 0;
  private index = 0;
  private readonly limit: number;

  constructor(
    readonly code: Code,
    start = 0,
    end = code.text.length,
    private readonly keepsComments = false,
  ) {
    this.limit = code.indexAt(end);
    this.seek(start);
  }

  /** Goes to the first token at or after the offset. */
  seek(offset: number): void {
    this.index = this.code.indexAt(offset);
    this.end = offset;
    this.next();
  }

  /** A method, unlike a comparison, does not make the compiler believe that the token stays as it is. */
  is(text: string): boolean {
    return this.text === text;
  }

  /** Passes the current token if it is this one. */
  take(text: string): boolean {
    if (this.text !== text) return false;
    this.next();
    return true;
  }

  /** A second cursor, at the next token. */
  peek(): Lexer {
    return new Lexer(this.code, this.end, this.code.offsetAt(this.limit));
  }

  expected(what: string): Error {
    return this.code.errorAt(this.start, `expected ${what}, but found ${quoteToken(this.text)}`);
  }

  next(): void {
    this.previousEnd = this.end;
    const text = this.code.characters;
    for (let index = this.index; index < this.limit;) {
      const code = text.charCodeAt(index);
      if (isWhiteSpace(code) || isPadding(text, index, code)) {
        index++;
        continue;
      }
      const second = code === Char.Slash ? text.charCodeAt(index + 1) : 0;
      if (second !== Char.Slash && second !== Char.Star) {
        this.readToken(text, index, code);
        return;
      }
      const end = second === Char.Slash ? endOfLineComment(text, index) : endOfBlockComment(text, index);
      if (end < 0) throw this.errorAt(index, neverClosed(text, index));
      if (this.keepsComments) {
        this.set("comment", index, end, this.code.contentOf(index, end));
        return;
      }
      index = end;
    }
    this.set("end", this.limit, this.limit);
  }

  private readToken(text: string, start: number, code: number): void {
    if (isDigit(code) || (code === Char.Dot && isDigit(text.charCodeAt(start + 1)))) this.readNumber(text, start);
    else if (isWordPart(code)) this.readWord(text, start);
    else if (code === Char.Quote || code === Char.Apostrophe) this.readQuoted(text, start);
    else if (isLoneSymbol(code, text, start + 1)) this.set("symbol", start, start + 1, String.fromCharCode(code));
    else {
      if (isConflictMarker(text, start)) throw this.errorAt(start, CONFLICT_MARKER);
      SYMBOL.lastIndex = start;
      if (!SYMBOL.test(text)) throw this.errorAt(start, `the character ${describeCharacter(code)} is not Java`);
      this.set("symbol", start, SYMBOL.lastIndex);
    }
  }

  private readWord(text: string, start: number): void {
    let end = start;
    let hash = 0;
    let allBits = 0;
    for (; end < text.length; end++) {
      const code = text.charCodeAt(end);
      if (!isWordPart(code)) break;
      hash = extendHash(hash, code);
      allBits |= code;
    }
    const word = wordAt(text, start, end, hash);
    this.set(word.isReserved ? "keyword" : "identifier", start, end, word.text);
    if (allBits >= Char.FirstBeyondAscii) {
      this.text = withoutIgnorables(this.text);
      if (!NAME.test(this.text)) throw this.errorAt(start, `${quoteToken(this.text)} is not a Java name`);
      if (RESERVED_WORDS.has(this.text)) this.kind = "keyword";
    }
    if (this.text === "non" && this.startsNonSealed(text, start)) this.set("keyword", start, end + "-sealed".length);
  }

  private startsNonSealed(text: string, start: number): boolean {
    const end = start + "non-sealed".length;
    if (!text.startsWith("non-sealed", start) || isWordPart(text.charCodeAt(end))) return false;
    const following = new Lexer(this.code, this.code.offsetAt(end));
    return canFollowSealed(following.text);
  }

  private readNumber(text: string, start: number): void {
    NUMBER.lastIndex = start;
    const isValid = NUMBER.test(text) && !isWordPart(text.charCodeAt(NUMBER.lastIndex));
    if (!isValid) throw this.errorAt(start, "this number is malformed");
    this.set("number", start, NUMBER.lastIndex);
  }

  private readQuoted(text: string, start: number): void {
    const end = endOfQuoted(text, start);
    if (end < 0) throw this.errorAt(start, neverClosed(text, start));
    const kind = text[start] === "'" ? "char" : text.startsWith('"""', start) ? "textBlock" : "string";
    this.set(kind, start, end, this.code.contentOf(start, end));
    const plain = this.text.includes("\\") ? this.text.replace(ESCAPE, "?") : this.text;
    if (plain.includes("\\")) throw this.errorAt(start, "this literal holds an escape that Java does not have");
    if (this.kind === "char" && plain.length !== 3)
      throw this.errorAt(start, "a character literal holds one character");
    if (this.kind === "textBlock" && !/^"""[ \t\f]*[\r\n]/.test(this.text)) {
      throw this.errorAt(start, "a text block starts with a line break");
    }
  }

  private set(
    kind: TokenKind | "end",
    start: number,
    end: number,
    text = this.code.characters.slice(start, end),
  ): void {
    this.kind = kind;
    this.text = text;
    this.start = this.code.offsetAt(start);
    this.end = this.code.offsetAt(end);
    this.index = end;
  }

  private errorAt(index: number, cause: string): Error {
    return this.code.errorAt(this.code.offsetAt(index), cause);
  }
}

function isLoneSymbol(code: number, text: string, next: number): boolean {
  if (IS_SEPARATOR[code] === 1) return true;
  return IS_OPERATOR[code] === 1 && next < text.length && CONTINUES_SYMBOL[text.charCodeAt(next)] === 0;
}

function isWhiteSpace(code: number): boolean {
  return (
    code === Char.Space ||
    code === Char.LineFeed ||
    code === Char.Tab ||
    code === Char.CarriageReturn ||
    code === Char.FormFeed
  );
}

/** A byte order mark at the start, or a Ctrl-Z at the end (JLS 3.5). */
function isPadding(text: string, index: number, code: number): boolean {
  return code === Char.ByteOrderMark ? index === 0 : code === Char.ControlZ && text.slice(index + 1).trim() === "";
}

function describeCharacter(code: number): string {
  const isPrintable = code > Char.Space && code < Char.FirstBeyondAscii - 1;
  return isPrintable ? `'${String.fromCharCode(code)}'` : `U+${code.toString(16).toUpperCase().padStart(4, "0")}`;
}
