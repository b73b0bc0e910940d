import type * as tree from "../../syntax/tree.js";
import type { Program } from "../../model/program.js";
import { argumentIndexOf, isCall } from "../../model/typing/calls.js";
import { isPolyCall } from "../../model/typing/poly.js";
import { passesValueTo, returnedBy } from "../../model/typing/targets.js";
import { attempt } from "../../model/unknown.js";

/** The expression or call whose resolution or inference looks at this one. */
function inferredWith(node: tree.Node): tree.Node | undefined {
  const { parent } = node;
  if (parent && isCall(parent) && argumentIndexOf(parent, node) >= 0) return parent;
  const returner = returnedBy(node);
  return passesValueTo(node) ?? (returner?.kind === "Lambda" ? returner : undefined);
}

/** The outermost expression that is inferred together with this one. */
export function inferenceRootOf(program: Program, expression: tree.Node): tree.Node {
  let root = expression;
  for (let around = inferredWith(root); around; around = inferredWith(root)) {
    root = around;
    const call = root.kind === "MethodInvocation" || root.kind === "ClassInstanceCreation" ? root : undefined;
    if (call && attempt(() => isPolyCall(program, call)) === false) break;
  }
  return root;
}

/** The expression or call whose meaning may depend on this one's type: as its argument, result or receiver. */
export function consumerOf(expression: tree.Node): tree.Node | undefined {
  const { parent } = expression;
  return (
    inferredWith(expression) ??
    (parent?.kind === "MethodInvocation" || parent?.kind === "FieldAccess" ? parent : undefined)
  );
}

/** The outermost expression that a change of this one's type can reach. */
export function chainRootOf(expression: tree.Node): tree.Node {
  const consumer = consumerOf(expression);
  return consumer ? chainRootOf(consumer) : expression;
}
