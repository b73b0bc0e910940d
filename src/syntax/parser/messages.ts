import { quoteToken } from "../errors.js";
import type { TokenType } from "./java-parser.js";
import type { TokenList } from "./token-list.js";

const AWAITED_BY_RULE: Readonly<Record<string, string>> = {
  primaryPrefix: "an expression",
  variableInitializer: "an expression",
  lambdaBody: "an expression or a block",
  elementValue: "a value",
  statement: "a statement",
  switchRule: "an expression, a block or 'throw'",
  switchLabel: "'case' or 'default'",
  tryStatement: "'catch' or 'finally'",
  methodBody: "'{' or ';'",
  unannType: "a type",
  localVariableType: "a type",
  lambdaParameterType: "a type",
  referenceType: "a type",
  result: "a type",
  variableDeclaratorId: "a name",
  fqnOrRefTypePartCommon: "a name",
  primarySuffix: "a name",
  methodReferenceSuffix: "a name or 'new'",
};

/** For a token that starts none of a rule's alternatives, or that is left over. */
export function unexpectedToken(tokens: TokenList, at: number, rule = ""): Error {
  return mismatch(tokens, at, AWAITED_BY_RULE[rule]);
}

export function missingToken(tokens: TokenList, at: number, type: TokenType): Error {
  return mismatch(tokens, at, typeof type.PATTERN === "string" ? `'${type.PATTERN}'` : "a name");
}

function mismatch(tokens: TokenList, at: number, awaited: string | undefined): Error {
  const { text, start } = tokens.at(at);
  const found = quoteToken(text);
  return tokens.origin.code.errorAt(
    start,
    awaited ? `expected ${awaited}, but found ${found}` : `did not expect ${found}`,
  );
}
