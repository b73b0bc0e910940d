// Where the next token alone does not tell java-parser which way to go, these do. They replace its general search,
// which is slow to warm up and exponential on nested brackets, and they close several of its gaps.
import {
  endOfLabel,
  isPrimitive,
  skipAnnotations,
  skipDimensions,
  skipElementType,
  skipModifiers,
  skipToName,
  skipTypeArguments,
  startsCast,
  startsDimension,
  startsLambda,
  startsPattern,
  startsPrimitiveCast,
  startsVariable,
  startsYield,
} from "./lookahead.js";
import type { TokenList } from "./token-list.js";

/** The number of the alternative in java-parser's rule, or undefined to go by the next token. */
export type Choice = (tokens: TokenList, at: number) => number | undefined;
/** Whether an optional or repeated part comes next. */
export type Condition = (tokens: TokenList, at: number) => boolean;

// The places of the alternatives in java-parser's rules, as far as we choose them.
const OPERATOR = { shift: 2, binary: 3 };
const PREFIX = { primitiveType: 3, cast: 5, parentheses: 6 };
const SUFFIX = { member: 0, classLiteral: 2, arrayAccess: 3 };
const COMPONENT = { pattern: 0, matchAll: 1 };
const IN_BLOCK = { variable: 0, class: 1, interface: 2, statement: 3 };
const STATEMENT = { simple: 0, labeled: 1 };
const SIMPLE_STATEMENT = { yield: 1, expression: 3, switch: 5 };
const LABEL = { null: 0, pattern: 1, constant: 2 };
const ANNOTATION = { pairs: 0, value: 1, empty: 2 };
const ELEMENT_VALUE = { annotation: 2 };

const firstIf =
  (condition: Condition): Choice =>
  (tokens, at) =>
    condition(tokens, at) ? 0 : 1;
const secondIf = (condition: Condition): Choice => firstIf((tokens, at) => !condition(tokens, at));

const startsVarargs: Condition = (tokens, at) => tokens.text(skipAnnotations(tokens, skipToName(tokens, at))) === "...";
const endsListItem: Condition = (tokens, at) => tokens.text(at) === "," || tokens.text(at) === ")";
const startsStatement: Condition = (tokens, at) => !["}", "case", "default", ""].includes(tokens.text(at));

const startsReceiver: Condition = (tokens, at) => {
  const name = skipToName(tokens, at);
  return tokens.text(name) === "this" || (tokens.at(name).isName && tokens.text(name + 1) === ".");
};

/** By rule, with the number that the rule gives its `OR`. */
export const CHOICES: Readonly<Record<string, Choice>> = {
  "expression OR": firstIf(startsLambda),
  "lambdaParameterList OR": firstIf((tokens, at) => endsListItem(tokens, at + 1)),
  "normalLambdaParameter OR": secondIf(startsVarargs),
  "formalParameter OR": secondIf(startsVarargs),
  "binaryExpression OR": chooseOperator,
  "binaryExpression OR1": firstIf(startsPattern),
  "primaryPrefix OR": choosePrefix,
  "primarySuffix OR": chooseSuffix,
  "castExpression OR": firstIf(startsPrimitiveCast),
  "referenceTypeCastExpression OR": firstIf(startsLambda),
  "newExpression OR": firstIf(
    (tokens, at) => tokens.text(skipAnnotations(tokens, skipElementType(tokens, at + 1))) === "[",
  ),
  "arrayCreationExpression OR": firstIf((tokens, at) => isPrimitive(tokens, skipAnnotations(tokens, at))),
  "arrayCreationExpression OR2": secondIf(startsDimension),
  "typeArgumentsOrDiamond OR": firstIf((tokens, at) => tokens.text(at + 1) === ">"),
  "typeArgument OR": secondIf((tokens, at) => tokens.text(skipAnnotations(tokens, at)) === "?"),
  "pattern OR": secondIf((tokens, at) => tokens.text(skipToName(tokens, at)) === "("),
  "componentPattern OR": chooseComponentPattern,
  "blockStatement OR": chooseBlockStatement,
  "statement OR": chooseStatement,
  "statementWithoutTrailingSubstatement OR": chooseSimpleStatement,
  "switchBlock OR": firstIf((tokens, at) => tokens.text(at) !== "}" && tokens.text(endOfLabel(tokens, at)) === "->"),
  "switchLabel OR2": chooseLabel,
  "forStatement OR": secondIf((tokens, at) => {
    const name = skipToName(tokens, at + 2);
    return tokens.at(name).isName && tokens.text(skipDimensions(tokens, name + 1)) === ":";
  }),
  "forInit OR": firstIf(startsVariable),
  "resource OR": firstIf(startsVariable),
  "tryStatement OR": secondIf((tokens, at) => tokens.text(at + 1) === "("),
  "methodDeclarator OR": firstIf(startsReceiver),
  "constructorDeclarator OR": firstIf(startsReceiver),
  "annotation OR": chooseAnnotationArguments,
  "elementValue OR": (tokens, at) => (tokens.text(at) === "@" ? ELEMENT_VALUE.annotation : undefined),
};

export const CONDITIONS: Readonly<Record<string, Condition>> = {
  "block OPTION": startsStatement,
  "blockStatements MANY": startsStatement,
  "switchBlockStatementGroup OPTION": startsStatement,
  "fqnOrRefType MANY": (tokens, at) =>
    tokens.text(at) === "." && (tokens.at(at + 1).isName || ["super", "@"].includes(tokens.text(at + 1))),
  "fqnOrRefType OPTION": startsDimension,
  "dimExprs MANY": (tokens, at) => tokens.text(skipAnnotations(tokens, at)) === "[" && !startsDimension(tokens, at),
};

function chooseOperator(tokens: TokenList, at: number): number | undefined {
  const operator = tokens.at(at);
  if (operator.text !== "<" && operator.text !== ">") return undefined;
  const next = tokens.at(at + 1);
  return next.text === operator.text && next.start === operator.end ? OPERATOR.shift : OPERATOR.binary;
}

function choosePrefix(tokens: TokenList, at: number): number | undefined {
  const text = tokens.text(at);
  if (text === "switch") tokens.switchExpressions.push({ start: at, end: tokens.after(tokens.after(at + 1)) });
  if (text === "@" && isPrimitive(tokens, skipAnnotations(tokens, at))) return PREFIX.primitiveType;
  return text === "(" ? (startsCast(tokens, at) ? PREFIX.cast : PREFIX.parentheses) : undefined;
}

function chooseSuffix(tokens: TokenList, at: number): number | undefined {
  const next = tokens.text(at + 1);
  if (tokens.text(at) === "[") return next === "]" ? SUFFIX.classLiteral : SUFFIX.arrayAccess;
  if (tokens.text(at) !== ".") return undefined;
  // java-parser knows `outer.super()` only after a name, so it is read as a call of a method named `super`.
  const name = tokens.at(next === "<" ? skipTypeArguments(tokens, at + 1) : at + 1);
  if (name.text === "super") name.retype(tokens.vocabulary.named("Identifier"));
  return next === "class" ? SUFFIX.classLiteral : SUFFIX.member;
}

function chooseComponentPattern(tokens: TokenList, at: number): number {
  if (tokens.text(at) !== "_" || !endsListItem(tokens, at + 1)) return COMPONENT.pattern;
  tokens.at(at).retype(tokens.vocabulary.named("Underscore"));
  return COMPONENT.matchAll;
}

function chooseBlockStatement(tokens: TokenList, start: number): number {
  const at = skipModifiers(tokens, start);
  const text = tokens.text(at);
  const isRecord = text === "record" && tokens.at(at + 1).isName && ["(", "<"].includes(tokens.text(at + 2));
  if (text === "class" || text === "enum" || isRecord) return IN_BLOCK.class;
  if (text === "interface" || text === "@") return IN_BLOCK.interface;
  return at > start || (startsVariable(tokens, at) && !startsYield(tokens, at))
    ? IN_BLOCK.variable
    : IN_BLOCK.statement;
}

function chooseStatement(tokens: TokenList, at: number): number | undefined {
  if (tokens.at(at).isName) return tokens.text(at + 1) === ":" ? STATEMENT.labeled : STATEMENT.simple;
  return tokens.text(at) === "<" ? STATEMENT.simple : undefined;
}

function chooseSimpleStatement(tokens: TokenList, at: number): number | undefined {
  const text = tokens.text(at);
  if (text === "yield") return startsYield(tokens, at) ? SIMPLE_STATEMENT.yield : SIMPLE_STATEMENT.expression;
  if (text === "switch") return SIMPLE_STATEMENT.switch;
  return text === "<" ? SIMPLE_STATEMENT.expression : undefined;
}

function chooseLabel(tokens: TokenList, at: number): number {
  tokens.at(endOfLabel(tokens, at)).endsLabel = true;
  if (tokens.text(at) === "null") return LABEL.null;
  return startsPattern(tokens, at) ? LABEL.pattern : LABEL.constant;
}

function chooseAnnotationArguments(tokens: TokenList, at: number): number {
  if (tokens.text(at) === ")") return ANNOTATION.empty;
  return tokens.text(at + 1) === "=" ? ANNOTATION.pairs : ANNOTATION.value;
}
