// What may be done with the `outer` of `outer.new Inner()` once it is no longer needed.
import type * as tree from "../../syntax/tree.js";
import { descendantsOf } from "../../syntax/walk.js";
import { meaningOf } from "../names/meanings.js";
import type { Program } from "../program.js";
import { withoutParentheses } from "../typing/poly.js";
import { isEffectivelyFinal, writeTo } from "./effectively-final.js";
import { evaluatedBefore, isUnaffected } from "./evaluation-order.js";

/** `this`, a creation, or a local that only ever holds one of them. */
export function isNeverNull(program: Program, expression: tree.Expression): boolean {
  const value = withoutParentheses(expression);
  if (value.kind === "This" || value.kind === "ClassInstanceCreation") return true;
  const meaning = value.kind === "Name" ? meaningOf(program, value) : undefined;
  if (meaning?.kind !== "local" || !isEffectivelyFinal(program, meaning.symbol)) return false;
  const { declaration } = meaning.symbol;
  if (declaration.kind !== "VariableDeclarator")
    return declaration.parent?.kind === "InstanceOf" || declaration.parent?.kind === "CatchClause";
  return declaration.initializer !== undefined && isNeverNull(program, declaration.initializer);
}

/**
 * The statement of a block before which the expression could be evaluated instead: it is evaluated exactly once
 * whenever the statement is, and nothing that comes before it there could tell the difference (JLS 15.7).
 */
export function statementThatStartsWith(program: Program, expression: tree.Expression): tree.Node | undefined {
  if ([...descendantsOf(expression)].some((node) => writeTo(node))) return undefined;
  const isPure = withoutParentheses(expression).kind === "Name";
  const isInert = (node: tree.Node): boolean => isUnaffected(program, node, isPure);
  for (let node: tree.Node = expression; node.parent; node = node.parent) {
    const parent: tree.Node = node.parent;
    if (parent.kind === "Block" || parent.kind === "SwitchCase")
      return parent.statements.some((each) => each === node) && !("isRule" in parent && parent.isRule)
        ? node
        : undefined;
    if (!evaluatedBefore(program, parent, node)?.every(isInert)) return undefined;
  }
  return undefined;
}
