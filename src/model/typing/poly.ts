import type * as tree from "../../syntax/tree.js";
import { descendantsOf } from "../../syntax/walk.js";
import { rememberedInBody } from "./in-order.js";
import type { Program } from "../program.js";
import { unboxed } from "../types/conversions.js";
import { type Type, mentions } from "../types/type.js";
import { resolveCall } from "./candidates.js";
import { typeOf } from "./expressions.js";

/** JLS 15.27.1. One without parameters is. */
export function isExplicitlyTyped(lambda: tree.Lambda): boolean {
  return lambda.parameters.every(({ type }) => type !== undefined);
}

function statementsOf(root: tree.Node): tree.Node[] {
  const holdsStatements = (node: tree.Node): boolean =>
    node === root ||
    node.kind === "Block" ||
    node.kind === "SwitchCase" ||
    node.kind === "CatchClause" ||
    (node.kind.endsWith("Statement") && node.kind !== "ExpressionStatement" && node.kind !== "ReturnStatement");
  return [...descendantsOf(root, holdsStatements)];
}

const returnMemory = new WeakMap<tree.Block, readonly tree.ReturnStatement[]>();

/** The `return` statements that leave this body, and not a lambda or class in it. */
export function returnsOf(body: tree.Block): readonly tree.ReturnStatement[] {
  let returns = returnMemory.get(body);
  if (!returns)
    returnMemory.set(body, (returns = statementsOf(body).filter((node) => node.kind === "ReturnStatement")));
  return returns;
}

/** The expressions whose value becomes that of a parenthesized, conditional or switch expression. */
export function operandsOf(node: tree.Node): readonly tree.Expression[] {
  if (node.kind === "Parenthesized") return [node.expression];
  if (node.kind === "Conditional") return [node.consequence, node.alternative];
  if (node.kind !== "SwitchExpression") return [];
  return node.cases.flatMap((switchCase) => {
    const [first] = switchCase.statements;
    if (switchCase.isRule && first?.kind === "ExpressionStatement") return [first.expression];
    return statementsOf(switchCase).flatMap((statement) =>
      statement.kind === "YieldStatement" ? [statement.expression] : [],
    );
  });
}

/** Like `operandsOf`, and also what a lambda returns. */
export function resultsOf(node: tree.Node): readonly tree.Expression[] {
  if (node.kind !== "Lambda") return operandsOf(node);
  return node.body.kind === "Block" ? returnsOf(node.body).flatMap(({ expression }) => expression ?? []) : [node.body];
}

/** Whether the type of a call depends on its target (JLS 15.9, 15.12). */
export function isPolyCall(program: Program, call: tree.MethodInvocation | tree.ClassInstanceCreation): boolean {
  if (call.kind === "ClassInstanceCreation") return call.type.typeArguments?.length === 0;
  const { typeParameters, returnType } = resolveCall(program, call).signature;
  return (
    typeParameters.length > 0 && mentions(returnType, (part) => (typeParameters as readonly Type[]).includes(part))
  );
}

/** Whether an expression would take its type from a target, if it has one (JLS 15.2). */
export function isPolyExpression(program: Program, expression: tree.Expression): boolean {
  switch (expression.kind) {
    case "Lambda":
    case "MethodReference":
    case "SwitchExpression":
      return true;
    case "Parenthesized":
      return isPolyExpression(program, expression.expression);
    case "Conditional":
      return !isBooleanOrNumeric(program, expression);
    case "MethodInvocation":
    case "ClassInstanceCreation":
      return isPolyCall(program, expression);
    default:
      return false;
  }
}

/** The classification of JLS 15.25. */
const isBooleanOrNumeric: (program: Program, expression: tree.Expression) => boolean = rememberedInBody(
  (program, expression: tree.Expression): boolean => {
    if (expression.kind === "Parenthesized" || expression.kind === "Conditional") {
      const operands = operandsOf(expression);
      // A literal settles it at no cost, and even if the other operand is unknown.
      const isReference = (operand: tree.Expression): boolean =>
        operand.kind === "Literal" && (operand.form === "string" || operand.form === "textBlock");
      return !operands.some(isReference) && operands.every((operand) => isBooleanOrNumeric(program, operand));
    }
    if (isPolyExpression(program, expression)) return false;
    const type = typeOf(program, expression);
    return type.kind === "null" || (type.kind !== "variable" && unboxed(type) !== undefined);
  },
);
