// A class moves after those that it creates or extends, each in a pass of its own. A long chain moves at once instead.
import type { Model, tree } from "denest-java";
import { isWithin, outerNeedsOf, unlessUnknown } from "denest-java/kit";
import type { MoveDecision } from "./reasons.js";

type Class = tree.TypeDeclaration;

/** Shorter ones move one by one, so that each class is a change of its own, to accept or to leave. */
const SHORTEST_CHAIN = 8;

/** The class and all that it is tied to, unless one of them needs an enclosing instance for good. */
export function selfSufficientGroupOf(model: Model, declaration: Class): Class[] | undefined {
  const group = new Set([declaration]);
  for (const member of group) {
    const { lasting, ties } = outerNeedsOf(model, member);
    if (lasting) return undefined;
    for (const { inner } of ties) group.add(inner);
  }
  return [...group];
}

/** The decisions for those of the classes that move as part of a chain. Where one is refused, its lower half is tried. */
export function decideChains(
  model: Model,
  movable: readonly Class[],
  decideMove: (together: readonly Class[]) => MoveDecision,
): Map<Class, MoveDecision> {
  const decisions = new Map<Class, MoveDecision>();
  if (movable.length < SHORTEST_CHAIN) return decisions;
  const lengths = chainLengths(model, movable);
  let longest = Infinity;
  for (const [head, length] of [...lengths].sort(([, one], [, other]) => other - one)) {
    if (length < SHORTEST_CHAIN || length > longest || decisions.has(head)) continue;
    const group = selfSufficientGroupOf(model, head);
    if (!group || group.some((each) => decisions.has(each) || !lengths.has(each)) || isNested(group)) continue;
    const decision = unlessUnknown(() => decideMove(group));
    if (decision.kind === "rewrite") for (const each of group) decisions.set(each, decision);
    else longest = length / 2;
  }
  return decisions;
}

/** For each class, how many are on the longest way down its ties. It is negative if one of them has to stay. */
function chainLengths(model: Model, movable: readonly Class[]): Map<Class, number> {
  const [lengths, candidates] = [new Map<Class, number>(), new Set(movable)];
  const lengthOf = (declaration: Class): number => {
    const known = candidates.has(declaration) ? lengths.get(declaration) : -1;
    if (known !== undefined) return known;
    lengths.set(declaration, 0);
    const needs = unlessUnknown(() => outerNeedsOf(model, declaration));
    const below = "ties" in needs && !needs.lasting ? needs.ties.map(({ inner }) => lengthOf(inner)) : [-1];
    const length = below.includes(-1) ? -1 : 1 + below.reduce((most, each) => Math.max(most, each), 0);
    lengths.set(declaration, length);
    return length;
  };
  movable.forEach(lengthOf);
  return lengths;
}

/** Whether one of these classes of one file lies in another. */
function isNested(group: readonly Class[]): boolean {
  const sorted = group.toSorted((one, other) => one.start - other.start);
  return sorted.some((each, index) => index > 0 && isWithin(each, sorted[index - 1] ?? each));
}
