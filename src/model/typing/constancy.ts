import type * as tree from "../../syntax/tree.js";
import type { Program } from "../program.js";
import { isCall } from "./calls.js";
import { constantValueOf } from "./constants.js";

/**
 * Whether the code around the name of a constant variable could mean something else with an ordinary variable of the
 * same value (JLS 15.29). A constant is narrowed where it is assigned, picks the type of a conditional, is interned,
 * and may be a label.
 */
export function reliesOnConstant(program: Program, use: tree.Name): boolean {
  const isConstant = (node: tree.Node): boolean =>
    ["Parenthesized", "Binary", "Unary", "Cast", "Conditional"].includes(node.kind) &&
    constantValueOf(program, node as tree.Expression) !== undefined;
  if (constantValueOf(program, use) === undefined) return false;
  let whole: tree.Node = use;
  for (; whole.parent && isConstant(whole.parent); whole = whole.parent) {
    const { parent } = whole;
    if (parent.kind === "Conditional" || (parent.kind === "Binary" && /^[=!]=$/.test(parent.operator))) return true;
  }
  const { parent } = whole;
  if (parent?.kind === "Binary") return parent.operator === "==" || parent.operator === "!=";
  return !parent || !(isCall(parent) || parent.kind === "ArrayAccess" || parent.kind === "ArrayCreation");
}
