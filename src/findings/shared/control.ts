import type * as tree from "../../syntax/tree.js";
import { descendantsOf } from "../../syntax/walk.js";

const BRANCHES: ReadonlySet<tree.NodeKind> = new Set([
  "IfStatement",
  "SwitchStatement",
  "SwitchExpression",
  "Conditional",
  "WhileStatement",
  "DoStatement",
  "ForStatement",
  "EnhancedForStatement",
  "CatchClause",
  "AssertStatement",
]);

export function isBranch(node: tree.Node): boolean {
  return BRANCHES.has(node.kind);
}

/** The nodes of code that run with it, and so without those in its lambdas and classes. */
export function ownNodesOf(code: tree.Node): tree.Node[] {
  return [...descendantsOf(code, ({ kind }) => kind !== "Lambda" && kind !== "ClassBody")];
}

/** Whether a node of `ownNodesOf(code)` lies outside every branch of it. A condition that is tested first does. */
export function isUnconditional(node: tree.Node, code: tree.Node): boolean {
  for (let child = node; child !== code && child.parent; child = child.parent) {
    const { parent } = child;
    if (parent.kind === "Binary" && (parent.operator === "&&" || parent.operator === "||") && parent.right === child)
      return false;
    if (isBranch(parent) && child !== evaluatedFirstIn(parent)) return false;
  }
  return true;
}

function evaluatedFirstIn(branch: tree.Node): tree.Node | undefined {
  if (branch.kind === "IfStatement" || branch.kind === "Conditional" || branch.kind === "WhileStatement")
    return branch.condition;
  if (branch.kind === "EnhancedForStatement") return branch.iterable;
  return "selector" in branch ? branch.selector : undefined;
}

/** Whether the name of a field or method stands alone or after a plain `this`. */
export function isOnThis(node: tree.Name | tree.FieldAccess | tree.MethodInvocation): boolean {
  const target = node.kind === "Name" ? undefined : node.target;
  return !target || (target.kind === "This" && !target.qualifier);
}

/** The whole statement or member that holds the node. */
export function statementOf(node: tree.Node): tree.Node {
  const { parent } = node;
  return !parent || ["Block", "SwitchCase", "ClassBody"].includes(parent.kind) ? node : statementOf(parent);
}
