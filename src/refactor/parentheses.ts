// Where an expression needs parentheses, by the grammar of JLS 15.
import { fileOf } from "../syntax/files.js";
import type * as tree from "../syntax/tree.js";

/** From the loosest. */
const LEVELS = [
  "=",
  "?:",
  "||",
  "&&",
  "|",
  "^",
  "&",
  "== !=",
  "< > <= >= instanceof",
  "<< >> >>>",
  "+ -",
  "* / %",
  "prefix",
  "postfix",
  "primary",
];
const PRECEDENCE = new Map(LEVELS.flatMap((level, index) => level.split(" ").map((name) => [name, index] as const)));
const levelOf = (name: string): number => PRECEDENCE.get(name) ?? 0;

function precedenceOf(expression: tree.Expression): number {
  switch (expression.kind) {
    case "Assignment":
    case "Lambda":
      return levelOf("=");
    case "Conditional":
      return levelOf("?:");
    case "Binary":
      return levelOf(expression.operator);
    case "InstanceOf":
      return levelOf("instanceof");
    case "Cast":
      // A lambda's body would take in whatever follows.
      return expression.expression.kind === "Lambda" ? levelOf("?:") : levelOf("prefix");
    case "SwitchExpression":
      return levelOf("prefix");
    case "Unary":
      return levelOf(expression.isPostfix ? "postfix" : "prefix");
    default:
      return levelOf("primary");
  }
}

/** Whether `expression` needs parentheses to stand where `place` does. */
export function needsParentheses(expression: tree.Expression, place: tree.Expression): boolean {
  const { parent } = place;
  const isBelow = (level: string, plus = 0): boolean => precedenceOf(expression) < levelOf(level) + plus;
  const sign = leadingSignOf(expression);
  if (sign !== undefined && fileOf(place).text[place.start - 1] === sign) return true;
  switch (parent?.kind) {
    case "Binary": {
      const { operator } = parent;
      // Only these two evaluate the same however they are grouped.
      const isAssociative = operator === "&&" || operator === "||";
      return isBelow(operator, parent.left === place || isAssociative ? 0 : 1);
    }
    case "InstanceOf":
      return isBelow("instanceof");
    case "Unary":
      return isBelow(parent.isPostfix ? "postfix" : "prefix");
    case "Cast":
      if (expression.kind === "Lambda") return false;
      // `(Integer) -1` is a subtraction (JLS 15.16).
      return isBelow("prefix") || (sign !== undefined && parent.type.kind !== "PrimitiveType");
    case "Conditional":
      if (parent.condition === place) return isBelow("||");
      return parent.alternative === place && expression.kind === "Assignment";
    case "Assignment":
      return parent.target === place && isBelow("primary");
    case "ArrayAccess":
      return parent.array === place && (isBelow("primary") || expression.kind === "ArrayCreation");
    case "FieldAccess":
    case "MethodInvocation":
    case "MethodReference":
      return parent.target === place && (isBelow("primary") || isNumber(expression));
    case "ClassInstanceCreation":
    case "ConstructorInvocation":
      return parent.qualifier === place && isBelow("primary");
    case "SwitchCase":
    case "ElementValuePair":
    case "ElementValueArray":
      return isBelow("?:");
    default:
      return false;
  }
}

function leadingSignOf(expression: tree.Expression): string | undefined {
  let first = expression;
  while (first.kind === "Binary") first = first.left;
  return first.kind === "Unary" && !first.isPostfix ? /^[-+]/.exec(first.operator)?.[0] : undefined;
}

/** A dot would become part of it. */
function isNumber(expression: tree.Expression): boolean {
  return expression.kind === "Literal" && /^[\d.]/.test(expression.text);
}
