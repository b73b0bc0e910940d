import type { Cst } from "../parser/cst.js";
import type { Identifier, Node, NodeKind, NodeOfKind, Range } from "../tree.js";
import { CHILD_KEYS } from "../walk.js";

/** A node without a parent yet. The commonest kinds are written out instead, which takes less time and memory. */
export function make<Kind extends NodeKind>(
  kind: Kind,
  range: Range,
  properties: Omit<NodeOfKind<Kind>, "kind" | "start" | "end" | "parent">,
): NodeOfKind<Kind> {
  return { kind, start: range.start, end: range.end, parent: undefined, ...properties } as unknown as NodeOfKind<Kind>;
}

export function span(first: Range, last: Range): Range {
  return { start: first.start, end: last.end };
}

export function identifier({ text, start, end }: Cst): Identifier {
  return { text, start, end };
}

type Parts = Node | readonly Node[] | undefined;

export function setParent(node: Node, parent: Node): void {
  (node as { parent: Node | undefined }).parent = parent;
}

/** Sets the parents in freshly lowered trees. Class bodies and types see to their own children, when those are read. */
export function adopt<Adopted extends Parts>(parent: Node, parts: Adopted): Adopted {
  const pending: Node[] = [];
  link(parent, parts, pending);
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.kind === "ClassBody" || node.kind === "TypeDeclaration") continue;
    const properties = node as unknown as Record<string, Parts>;
    for (const key of CHILD_KEYS[node.kind] as readonly string[]) link(node, properties[key], pending);
  }
  return parts;
}

function link(parent: Node, parts: Parts, pending: Node[]): void {
  if (parts === undefined) return;
  if (isList(parts)) for (const part of parts) link(parent, part, pending);
  else {
    setParent(parts, parent);
    pending.push(parts);
  }
}

export function isList(parts: Node | readonly Node[]): parts is readonly Node[] {
  return Array.isArray(parts);
}
