import { withoutParentheses } from "../../syntax/expressions.js";
import type * as tree from "../../syntax/tree.js";
import { enclosing } from "../../syntax/walk.js";
import { groundTargetOf } from "../inference/functions.js";
import { signatureOf } from "../inference/invocation-type.js";
import { declaredTypeOf, resolveType } from "../names/type-names.js";
import type { Program } from "../program.js";
import { functionTypeOf } from "../symbols/functional.js";
import { type ClassType, PRIMITIVES, type Type, arrayOf } from "../types/type.js";
import { undecided } from "../unknown.js";
import { argumentIndexOf, isCall } from "./calls.js";
import { resolveCall } from "./candidates.js";
import { typeOf, typeOfVariableAccess } from "./expressions.js";
import { rememberedInBody } from "./in-order.js";
import { parameterTypeAt } from "./overloads.js";
import { isPolyExpression } from "./poly.js";

/**
 * The expression that takes its value from this one, where both share a target: a parenthesized, conditional or switch
 * expression. Roles are told by offsets, so a copy of a node has the role of its original.
 */
export function passesValueTo(expression: tree.Node): tree.Expression | undefined {
  const { parent } = expression;
  if (parent?.kind === "Parenthesized") return parent;
  if (parent?.kind === "Conditional") return expression.start >= parent.condition.end ? parent : undefined;
  if (parent?.kind === "YieldStatement") return enclosing(parent, "SwitchExpression");
  const rule =
    parent?.kind === "ExpressionStatement" && parent.parent?.kind === "SwitchCase" ? parent.parent : undefined;
  return rule?.isRule && rule.parent?.kind === "SwitchExpression" ? rule.parent : undefined;
}

/** The lambda or method that returns this expression. */
export function returnedBy(expression: tree.Node): tree.Lambda | tree.MethodDeclaration | undefined {
  const { parent } = expression;
  if (parent?.kind === "Lambda") return parent;
  return parent?.kind === "ReturnStatement" ? enclosing(parent, "Lambda", "MethodDeclaration") : undefined;
}

/** The type that an assignment or invocation context expects of an expression (JLS 5.2, 5.3), or a cast of a lambda (5.5). */
export function targetOf(program: Program, expression: tree.Expression): Type | undefined {
  let outermost = expression;
  for (let around = passesValueTo(outermost); around; around = passesValueTo(outermost)) {
    if (around.kind === "Conditional" && !isPolyExpression(program, around)) return undefined;
    outermost = around;
  }
  const { parent } = outermost;
  if (!parent) return undefined;
  if (isCall(parent)) {
    const index = argumentIndexOf(parent, outermost);
    return index < 0
      ? undefined
      : parameterTypeAt(signatureOf(program, parent), index, resolveCall(program, parent).isVarargs);
  }
  const returner = returnedBy(outermost);
  if (returner) {
    const type =
      returner.kind === "Lambda"
        ? functionTypeOf(interfaceOf(program, returner)).returnType
        : arrayOf(resolveType(program, returner.returnType), returner.dimensions);
    return type === PRIMITIVES.void ? undefined : type;
  }
  switch (parent.kind) {
    case "VariableDeclarator":
      return declaredTypeOf(program, parent);
    case "Assignment":
      return parent.operator === "=" && outermost.start >= parent.target.end
        ? typeOfVariableAccess(program, parent.target)
        : undefined;
    case "ArrayInitializer": {
      const array = typeOf(program, parent);
      return array.kind === "array" ? array.component : undefined;
    }
    case "ArrayCreation":
      return outermost.kind === "ArrayInitializer" ? typeOf(program, parent) : undefined;
    case "Cast": {
      const { kind } = withoutParentheses(outermost);
      return kind === "Lambda" || kind === "MethodReference" ? resolveType(program, parent.type) : undefined;
    }
    default:
      return undefined;
  }
}

/** The functional interface that a lambda or method reference implements. */
export const interfaceOf: (program: Program, node: tree.Lambda | tree.MethodReference) => ClassType = rememberedInBody(
  (program, node: tree.Lambda | tree.MethodReference): ClassType => {
    const target = targetOf(program, node);
    return (target && groundTargetOf(program, node, target)) ?? undecided("the interface of a lambda");
  },
);
