import type * as tree from "./tree.js";

export function withoutParentheses(expression: tree.Expression): tree.Expression {
  return expression.kind === "Parenthesized" ? withoutParentheses(expression.expression) : expression;
}

/** JLS 14.8. */
export function isStatementExpression(expression: tree.Expression): boolean {
  if (expression.kind === "Unary") return expression.operator === "++" || expression.operator === "--";
  return (
    expression.kind === "Assignment" ||
    expression.kind === "MethodInvocation" ||
    expression.kind === "ClassInstanceCreation"
  );
}

/** JLS 15.17 to 15.24, from the loosest to the tightest. */
export const PRECEDENCE: ReadonlyMap<string, number> = new Map(
  ["||", "&&", "|", "^", "&", "== !=", "< > <= >= instanceof", "<< >> >>>", "+ -", "* / %"].flatMap(
    (operators, level) => operators.split(" ").map((operator) => [operator, level + 1] as const),
  ),
);
