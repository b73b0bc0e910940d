// `max` may be a constant expression, and `owner.max` never is (JLS 15.29).
import type { Program } from "../../model/program.js";
import { hasModifier } from "../../model/symbols/modifiers.js";
import { isIdentical } from "../../model/types/subtyping.js";
import { PRIMITIVES } from "../../model/types/type.js";
import { isCall } from "../../model/typing/calls.js";
import { constantValueOf } from "../../model/typing/constants.js";
import { typeOf } from "../../model/typing/expressions.js";
import { targetOf } from "../../model/typing/targets.js";
import { withoutParentheses } from "../../syntax/expressions.js";
import type * as tree from "../../syntax/tree.js";

function widestConstantAround(program: Program, expression: tree.Expression): tree.Expression {
  const { parent } = expression;
  const isOperation =
    parent?.kind === "Parenthesized" ||
    parent?.kind === "Unary" ||
    parent?.kind === "Cast" ||
    parent?.kind === "Binary";
  return isOperation && constantValueOf(program, parent) !== undefined
    ? widestConstantAround(program, parent)
    : expression;
}

/** Whether the code around the name of a constant is sure to mean the same with any expression of that value. */
export function needsOnlyValue(program: Program, name: tree.Name): boolean {
  const whole = widestConstantAround(program, name);
  const type = typeOf(program, whole);
  const { parent } = whole;
  // A constant condition decides what is assigned and what is reachable (JLS 14.22, 16.1.1).
  if (!parent || type === PRIMITIVES.boolean) return false;
  // Strings that are joined at run time are not interned.
  if (type.kind !== "primitive" && withoutParentheses(whole) !== name)
    return parent.kind === "Binary" && parent.operator === "+";
  if (isCall(parent) || ["Binary", "ArrayAccess", "ArrayCreation"].includes(parent.kind)) return true;
  if (parent.kind === "Assignment" && parent.operator !== "=") return true;

  // Only a constant is narrowed without a cast (JLS 5.2), and makes a final variable a constant in turn.
  const variables = parent.kind === "VariableDeclarator" ? parent.parent : undefined;
  const isPlainVariable =
    (variables?.kind === "FieldDeclaration" || variables?.kind === "LocalVariableDeclaration") &&
    !hasModifier(variables, "final");
  const isStored = isPlainVariable || parent.kind === "Assignment" || parent.kind === "ReturnStatement";
  const target = isStored ? targetOf(program, whole) : undefined;
  return target !== undefined && isIdentical(target, type);
}
