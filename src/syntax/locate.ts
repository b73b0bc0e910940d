// Finds nodes by place, and parses no member that lies elsewhere.
import { countBelow, firstEndingAfter } from "../support/search.js";
import { membersTouching } from "./class-bodies.js";
import { isList } from "./lower/nodes.js";
import type { ClassBody, Node, Range } from "./tree.js";
import { CHILD_KEYS, childrenOf } from "./walk.js";

export function innermostAt(root: Node, offset: number): Node {
  let node = root;
  for (let child = childAt(node, offset); child; child = childAt(node, offset)) node = child;
  return node;
}

function holds(range: Range, offset: number): boolean {
  return range.start <= offset && offset < range.end;
}

function childAt(node: Node, offset: number): Node | undefined {
  if (node.kind === "ClassBody") return membersTouching(node, { start: offset, end: offset + 1 })[0];
  if (node.kind === "TypeDeclaration") {
    if (holds(node.body, offset)) return node.body;
    if (holds({ start: node.keywordStart, end: node.name.end }, offset)) return undefined;
  }
  // A name is in no child, and asking would parse the body.
  if ("name" in node && typeof node.name === "object" && holds(node.name, offset)) return undefined;
  const properties = node as unknown as Record<string, Node | readonly Node[] | undefined>;
  for (const key of CHILD_KEYS[node.kind] as readonly string[]) {
    const value = properties[key];
    const child = value && isList(value) ? value[firstEndingAfter(value, offset)] : value;
    if (child && holds(child, offset)) return child;
  }
  return undefined;
}

/** The nodes below `root` in source order. Of a body of a named type, it enters only the members that `pick` gives. */
export function* descendantsIn(root: Node, pick: (body: ClassBody) => readonly Node[]): Generator<Node, void> {
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    yield node;
    const isOutlined = node.kind === "ClassBody" && isOutsideCode(node);
    const children = isOutlined ? [...pick(node as ClassBody)] : childrenOf(node);
    for (let child = children.pop(); child; child = children.pop()) pending.push(child);
  }
}

function isOutsideCode(body: ClassBody): boolean {
  let around = body.parent;
  while (around?.kind === "TypeDeclaration" || around?.kind === "ClassBody") around = around.parent;
  return around?.kind === "CompilationUnit";
}

/** The members that hold one of the sorted offsets. */
export function membersHolding(body: ClassBody, offsets: readonly number[]): Node[] {
  const inBody = offsets.slice(countBelow(offsets, body.start), countBelow(offsets, body.end));
  return [...new Set(inBody.flatMap((offset) => membersTouching(body, { start: offset, end: offset + 1 })))];
}
