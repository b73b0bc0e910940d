// Questions about the tokens ahead. A `skip` function gives the position after what it skips, or -1 if that is not there.
import { canFollowSealed, PRIMITIVE_WORDS } from "../scan/words.js";
import type { TokenList } from "./token-list.js";

export function skipAnnotations(tokens: TokenList, start: number): number {
  let at = start;
  while (tokens.text(at) === "@" && tokens.at(at + 1).isName) {
    at += 2;
    while (tokens.text(at) === ".") at += 2;
    if (tokens.text(at) === "(") at = tokens.after(at);
  }
  return at;
}

const LOCAL_MODIFIERS = new Set(["final", "abstract", "static", "strictfp", "non-sealed"]);

export function skipModifiers(tokens: TokenList, start: number): number {
  for (let at = skipAnnotations(tokens, start); ; at = skipAnnotations(tokens, at + 1)) {
    const text = tokens.text(at);
    if (!LOCAL_MODIFIERS.has(text) && !(text === "sealed" && canFollowSealed(tokens.text(at + 1)))) return at;
  }
}

export function isPrimitive(tokens: TokenList, at: number): boolean {
  return PRIMITIVE_WORDS.has(tokens.text(at));
}

const IN_TYPE_ARGUMENTS = new Set([...PRIMITIVE_WORDS, "extends", "super", "?", ".", ",", "[", "]"]);

export function skipTypeArguments(tokens: TokenList, start: number): number {
  let depth = 0;
  for (let at = start; ; at = skipAnnotations(tokens, at + 1)) {
    const { text, isName } = tokens.at(at);
    if (text === "<") depth++;
    else if (text === ">") depth--;
    else if (!isName && !IN_TYPE_ARGUMENTS.has(text)) return -1;
    if (depth === 0) return at + 1;
  }
}

/** A type without its pairs of brackets. */
export function skipElementType(tokens: TokenList, start: number): number {
  let at = skipAnnotations(tokens, start);
  if (isPrimitive(tokens, at)) return at + 1;
  while (tokens.at(at).isName) {
    at = tokens.text(at + 1) === "<" ? skipTypeArguments(tokens, at + 1) : at + 1;
    if (tokens.text(at) !== ".") return at;
    at = skipAnnotations(tokens, at + 1);
  }
  return -1;
}

export function startsDimension(tokens: TokenList, start: number): boolean {
  const at = skipAnnotations(tokens, start);
  return tokens.text(at) === "[" && tokens.text(at + 1) === "]";
}

export function skipDimensions(tokens: TokenList, start: number): number {
  let at = start;
  while (startsDimension(tokens, at)) at = skipAnnotations(tokens, at) + 2;
  return at;
}

export function skipType(tokens: TokenList, start: number): number {
  return skipDimensions(tokens, skipElementType(tokens, start));
}

/** Skips the modifiers and the type of a variable or a pattern. */
export function skipToName(tokens: TokenList, start: number): number {
  return skipType(tokens, skipModifiers(tokens, start));
}

export function startsVariable(tokens: TokenList, at: number): boolean {
  return tokens.text(at) === "final" || tokens.at(skipToName(tokens, at)).isName;
}

export function startsPattern(tokens: TokenList, at: number): boolean {
  const next = tokens.at(skipToName(tokens, at));
  return next.isName || next.text === "(";
}

export function startsLambda(tokens: TokenList, at: number): boolean {
  const first = tokens.at(at);
  if (!first.isName && first.text !== "(") return false;
  const arrow = tokens.at(first.isName ? at + 1 : tokens.after(at));
  return arrow.text === "->" && !arrow.endsLabel;
}

const OPERAND_STARTS = new Set([
  ...PRIMITIVE_WORDS,
  ...["(", "!", "~", "@", "this", "super", "new", "switch", "void", "true", "false", "null"],
]);
const LITERALS = new Set(["DecimalLiteral", "CharLiteral", "StringLiteral", "TextBlock"]);

const AFTER_EXPRESSION = new Set([",", ")", ";", "]", "}", ":", ""]);
const IN_OPERAND = new Set([".", "(", "[", "::", "++", "--", "<", "@"]);

/** Whether an `expression` or a `unaryExpression` here is a single name or literal, as most are. */
export function isLoneOperand(tokens: TokenList, at: number, rule: string): boolean {
  const token = tokens.at(at);
  if (!token.isName && !LITERALS.has(token.name)) return false;
  return rule === "expression" ? AFTER_EXPRESSION.has(tokens.text(at + 1)) : !IN_OPERAND.has(tokens.text(at + 1));
}

/** At a parenthesis. Only a cast to a primitive type can stand before `+` or `-` (JLS 15.16). */
export function startsCast(tokens: TokenList, start: number): boolean {
  if (startsPrimitiveCast(tokens, start)) return true;
  let at = skipType(tokens, start + 1);
  while (tokens.text(at) === "&") at = skipType(tokens, at + 1);
  if (tokens.text(at) !== ")") return false;
  const operand = tokens.at(at + 1);
  return operand.isName || OPERAND_STARTS.has(operand.text) || LITERALS.has(operand.name);
}

export function startsPrimitiveCast(tokens: TokenList, start: number): boolean {
  const at = skipAnnotations(tokens, start + 1);
  return isPrimitive(tokens, at) && tokens.text(at + 1) === ")";
}

/** The position of the arrow or colon that ends a case label. */
export function endOfLabel(tokens: TokenList, start: number): number {
  let conditionals = 0;
  let at = start;
  for (; at < tokens.length; at = tokens.at(at).partner < 0 ? at + 1 : tokens.after(at)) {
    const text = tokens.text(at);
    const isWildcard = tokens.text(at - 1) === "<" || tokens.text(at - 1) === ",";
    if (text === "?" && !isWildcard) conditionals++;
    else if (text === "->" || text === ";" || (text === ":" && conditionals-- === 0)) break;
  }
  return at;
}

/** Before Java 14, `yield` was a name like any other (JLS 14.21). */
export function startsYield(tokens: TokenList, at: number): boolean {
  if (tokens.text(at) !== "yield") return false;
  const next = tokens.at(at + 1);
  if (next.text === "++" || next.text === "--") return tokens.text(at + 2) !== ";";
  if (next.text === "(") {
    const afterCall = tokens.text(tokens.after(at + 1));
    const couldBeCall = afterCall === ";" || afterCall === ".";
    return !couldBeCall || tokens.switchExpressions.some(({ start, end }) => start < at && at < end);
  }
  const isSign = next.text === "+" || next.text === "-";
  return isSign || next.isName || OPERAND_STARTS.has(next.text) || LITERALS.has(next.name);
}
