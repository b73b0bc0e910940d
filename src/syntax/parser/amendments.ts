// The few rules of java-parser that we run differently.
import { startsDimension, startsLambda } from "./lookahead.js";
import type { TokenList } from "./token-list.js";

/** What an amended rule can do. Each step adds a child to the rule's node. */
export interface Steps {
  readonly tokens: TokenList;
  readonly position: number;
  consume(tokenType: string): void;
  /** Adds the first token of a group in brackets, and goes on after its last. */
  skipGroup(): void;
  /** Runs a rule, as amended. */
  run(rule: string): void;
}

function skipBody(steps: Steps): void {
  if (steps.tokens.text(steps.position) === "{") steps.skipGroup();
  else steps.consume("LCurly");
}

export const AMENDMENTS: Readonly<Record<string, (steps: Steps) => void>> = {
  // The members of a class are parsed one at a time, when they are read.
  classBody: skipBody,
  enumBody: skipBody,
  recordBody: skipBody,
  interfaceBody: skipBody,
  annotationInterfaceBody: skipBody,

  // java-parser refuses `(Integer) ~-x`. The prediction of the cast has ruled out a leading sign.
  unaryExpressionNotPlusMinus(steps) {
    steps.run("unaryExpression");
  },

  // It refuses `@A int[]::new`.
  unannPrimitiveTypeWithOptionalDimsSuffix(steps) {
    while (steps.tokens.text(steps.position) === "@") steps.run("annotation");
    steps.run("unannPrimitiveType");
    if (startsDimension(steps.tokens, steps.position)) steps.run("dims");
  },

  // It refuses `new Outer<T>.Inner()`, as the JLS does, but javac accepts that.
  classOrInterfaceTypeToInstantiate(steps) {
    for (;;) {
      while (steps.tokens.text(steps.position) === "@") steps.run("annotation");
      steps.consume("Identifier");
      if (steps.tokens.text(steps.position) === "<") steps.run("typeArgumentsOrDiamond");
      if (steps.tokens.text(steps.position) !== ".") return;
      steps.consume("Dot");
    }
  },

  // A constructor invocation may stand after other statements (JLS 8.8.7). Most are read as method invocations.
  expressionStatement(steps) {
    if (steps.tokens.text(steps.position) === "<") {
      steps.run("unqualifiedExplicitConstructorInvocation");
      return;
    }
    steps.run("expression");
    steps.consume("Semicolon");
  },

  // The next two are flat, so that a long chain takes no stack.
  ifStatement(steps) {
    do {
      steps.consume("If");
      steps.consume("LBrace");
      steps.run("expression");
      steps.consume("RBrace");
      steps.run("statement");
      if (steps.tokens.text(steps.position) !== "else") return;
      steps.consume("Else");
    } while (steps.tokens.text(steps.position) === "if");
    steps.run("statement");
  },

  conditionalExpression(steps) {
    steps.run("binaryExpression");
    while (steps.tokens.text(steps.position) === "?") {
      steps.consume("QuestionMark");
      steps.run("expression");
      steps.consume("Colon");
      steps.run(startsLambda(steps.tokens, steps.position) ? "lambdaExpression" : "binaryExpression");
    }
  },
};
