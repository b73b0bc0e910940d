import type * as tree from "../../syntax/tree.js";
import { CHILD_KEYS, childrenOf } from "../../syntax/walk.js";
import type { Program } from "../../model/program.js";
import { isCall } from "../../model/typing/calls.js";
import { isPolyExpression, resultsOf } from "../../model/typing/poly.js";
import { attempt } from "../../model/unknown.js";

/**
 * A copy of an expression in which some nodes are replaced. The model remembers its answers by node, so it works out
 * anew just what was copied. The rest is shared with the original, and keeps its parent there.
 */
export interface Variant {
  /** By original. That of a replaced node is its replacement. */
  readonly copies: ReadonlyMap<tree.Node, tree.Node>;
}

export interface VariantRequest {
  readonly root: tree.Node;
  /** A replacement is a new node whose children are new nodes without a parent, or nodes from below what it replaces. */
  readonly replacements: ReadonlyMap<tree.Node, tree.Node>;
  /** More nodes whose answers may change. */
  readonly affected: readonly tree.Node[];
}

export function createVariant(program: Program, { root, replacements, affected }: VariantRequest): Variant {
  const marked = new Set<tree.Node>();
  const mark = (node: tree.Node | undefined): void => {
    if (!node || marked.has(node)) return;
    marked.add(node);
    const current = replacements.get(node) ?? node;
    // What takes its type from this node's target or parameters changes with it.
    const dependents = isCall(current) ? current.arguments : resultsOf(current);
    for (const dependent of dependents)
      if (attempt(() => isPolyExpression(program, dependent)) === true) mark(dependent);
    if (current.kind === "Cast" && current !== node)
      childrenOf(current)
        .filter((child) => !child.parent)
        .forEach(mark);
    if (node !== root) mark(node.parent);
  };
  [...replacements.keys(), ...affected].forEach(mark);

  const copies = new Map<tree.Node, tree.Node>();
  const copy = (node: tree.Node, parent: tree.Node | undefined): tree.Node => {
    if (node.parent && !marked.has(node)) return node;
    const source = replacements.get(node) ?? node;
    const result: Record<string, unknown> = { ...source, parent };
    const copied = result as unknown as tree.Node;
    for (const key of CHILD_KEYS[source.kind] as readonly string[]) {
      const child = result[key] as tree.Node | readonly tree.Node[] | undefined;
      result[key] = child && ("kind" in child ? copy(child, copied) : child.map((each) => copy(each, copied)));
    }
    copies.set(node, copied);
    return copied;
  };
  copy(root, root.parent);
  return { copies };
}
