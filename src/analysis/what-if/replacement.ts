import type { Program } from "../../model/program.js";
import { isSameButForCaptures } from "../../model/types/subtyping.js";
import { typeOf } from "../../model/typing/expressions.js";
import type * as tree from "../../syntax/tree.js";
import { CHILD_KEYS, descendantsOf } from "../../syntax/walk.js";
import { Comparison } from "./compare.js";
import { createVariant } from "./copy.js";
import { chainRootOf } from "./extent.js";

export interface TriedReplacement {
  /** The replacement as the model sees it in its place. */
  readonly placed: tree.Expression;
  /** Whether it, and all that depends on it, means just what it did and has the same types. */
  readonly keepsMeaning: boolean;
  /** The code that depends on it. */
  readonly extent: tree.Node;
}

/** `replacement` may share nodes with the expression, and its own nodes may still name the parents that they were copied with. */
export function tryReplacement(
  program: Program,
  site: tree.Expression,
  replacement: tree.Expression,
): TriedReplacement {
  const root = chainRootOf(site);
  const old = new Set(descendantsOf(site));
  const variant = createVariant(program, {
    root,
    replacements: new Map([[site, detached(replacement, old)]]),
    affected: [],
  });
  const placed = variant.copies.get(site) as tree.Expression;
  const comparison = new Comparison(program, variant, { sites: new Set([site]) });
  const keepsMeaning =
    comparison.meansTheSame(site, placed) && comparison.outcome() === "same" && !comparison.changesTypes;
  return { placed, keepsMeaning: keepsMeaning && fitsItsPlace(program, site, placed), extent: root };
}

function fitsItsPlace(program: Program, site: tree.Expression, placed: tree.Expression): boolean {
  return isSameButForCaptures(typeOf(program, site), typeOf(program, placed));
}

/** A variant tells new nodes from shared ones by their lack of a parent. */
function detached(node: tree.Node, old: ReadonlySet<tree.Node>): tree.Node {
  if (old.has(node)) return node;
  const copy: Record<string, unknown> = { ...node, parent: undefined };
  for (const key of CHILD_KEYS[node.kind] as readonly string[]) {
    const child = copy[key] as tree.Node | readonly tree.Node[] | undefined;
    copy[key] = child && ("kind" in child ? detached(child, old) : child.map((each) => detached(each, old)));
  }
  return copy as unknown as tree.Node;
}
