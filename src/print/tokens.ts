import { Code } from "../syntax/scan/code.js";
import { Lexer, type TokenKind } from "../syntax/scan/lexer.js";

/** A token or comment as it is written, with its Unicode escapes. */
export interface Token {
  readonly kind: "word" | "number" | "string" | "comment" | "symbol";
  readonly text: string;
  readonly start: number;
}

const KINDS: Record<TokenKind, Token["kind"]> = {
  identifier: "word",
  keyword: "word",
  number: "number",
  char: "string",
  string: "string",
  textBlock: "string",
  symbol: "symbol",
  comment: "comment",
};

export function* tokenize(text: string): Generator<Token, void> {
  const lexer = new Lexer(new Code("", text), 0, text.length, true);
  while (lexer.kind !== "end") {
    yield { kind: KINDS[lexer.kind], text: text.slice(lexer.start, lexer.end), start: lexer.start };
    lexer.next();
  }
}

export function isOpener(token: Token): boolean {
  return token.text === "(" || token.text === "[" || token.text === "{";
}

export function isCloser(token: Token): boolean {
  return token.text === ")" || token.text === "]" || token.text === "}";
}

/** The index of the `>` that closes the type arguments at `open`, or undefined where that `<` looks like an operator. */
export function endOfTypeArguments(tokens: readonly Token[], open: number): number | undefined {
  if (tokens[open]?.text !== "<" || !/^(\p{Lu}|\.$|::$)/u.test(tokens[open - 1]?.text ?? "")) return undefined;
  let depth = 0;
  for (let index = open, token = tokens[index]; token; token = tokens[++index]) {
    if (token.text === "<") depth++;
    else if (token.text === ">" && --depth === 0) return index;
    else if (token.kind !== "word" && !">,.?[]".includes(token.text)) return undefined;
  }
  return undefined;
}
