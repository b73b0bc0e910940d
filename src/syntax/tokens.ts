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
