import { JavaSyntaxError } from "./errors.js";
import { Code } from "./scan/code.js";
import { Lexer, type TokenKind } from "./scan/lexer.js";
import type { Range } from "./tree.js";

export type { TokenKind };

export interface Token extends Range {
  readonly kind: TokenKind;
  /** With Unicode escapes translated. */
  readonly text: string;
}

/**
 * The tokens and comments of a text, or of a range of it that starts between tokens. `<<`, `>>` and `>>>` come as
 * single angle brackets. Throws a `JavaSyntaxError` for what is no token, with its line counted from the range's start.
 */
export function tokensOf(text: string, range: Range = { start: 0, end: text.length }): Token[] {
  const code = new Code("", text.slice(range.start, range.end));
  const tokens: Token[] = [];
  const lexer = new Lexer(code, 0, code.text.length, true);
  while (lexer.kind !== "end") {
    tokens.push({ kind: lexer.kind, text: lexer.text, start: range.start + lexer.start, end: range.start + lexer.end });
    lexer.next();
  }
  return tokens;
}

/** A text with more is no Java, and looking for the end of each open comment in it would take long. */
const MAX_FAULTY_LINES = 100;

/** The tokens and comments of any text. From what is no token, the rest of the line is passed over. */
export function* looseTokensOf(text: string): Generator<Token> {
  const code = new Code("", text);
  for (let start = 0, faults = 0; faults < MAX_FAULTY_LINES; faults++) {
    try {
      const lexer = new Lexer(code, start, text.length, true);
      while (lexer.kind !== "end") {
        yield { kind: lexer.kind, text: lexer.text, start: lexer.start, end: lexer.end };
        lexer.next();
      }
      return;
    } catch (error) {
      if (!(error instanceof JavaSyntaxError)) throw error;
      start = text.indexOf("\n", error.offset);
      if (start < 0) return;
    }
  }
}
