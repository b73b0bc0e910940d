import { memoize } from "../../support/memoize.js";
import { greatestLowerBound, leastUpperBound } from "../types/bounds.js";
import { substitute } from "../types/substitution.js";
import { isSubtype } from "../types/subtyping.js";
import {
  type BoundKind,
  type Type,
  TypeVariable,
  intersectionOf,
  isObject,
  isProper,
  mentions,
  wildcard,
} from "../types/type.js";
import { BOUND_KINDS, type BoundSet, Variable } from "./bound-set.js";

export function openVariablesIn(types: readonly Type[]): Variable[] {
  const found = new Set<Variable>();
  const collect = (part: Type): boolean => {
    if (part instanceof Variable) found.add(part);
    return false;
  };
  for (const type of types) mentions(type, collect);
  return [...found];
}

/** For each open variable, itself and all that its resolution depends on (JLS 18.4). */
export function dependenciesIn(set: BoundSet): (variable: Variable) => ReadonlySet<Variable> {
  const mentionedBy = memoize((variable: Variable) =>
    openVariablesIn(BOUND_KINDS.flatMap((kind) => variable.bounds[kind])),
  );
  const captures = set.variables.filter(({ instance, captured }) => captured && !instance);
  const direct = memoize((variable: Variable) => [
    ...mentionedBy(variable),
    ...captures.filter((capture) => mentionedBy(capture).includes(variable)),
  ]);
  return (variable) => {
    const reached = new Set([variable]);
    for (const each of reached) for (const next of direct(each)) reached.add(next);
    return reached;
  };
}

/** JLS 18.4, in javac's order. Resolves all that are wanted, or stops after `any` one of them. */
export function resolve(
  set: BoundSet,
  wanted: readonly Variable[] = set.variables,
  until: "all" | "any" = "all",
): boolean {
  if (!set.incorporate()) return false;
  for (;;) {
    const open = wanted.filter(({ instance }) => !instance);
    if (open.length === 0 || (until === "any" && open.length < wanted.length)) return true;
    const dependenciesOf = dependenciesIn(set);
    const smallest = (variables: Iterable<Variable>): ReadonlySet<Variable> => {
      let best: ReadonlySet<Variable> | undefined;
      for (const variable of variables) {
        const each = dependenciesOf(variable);
        if (!best || each.size < best.size) best = each;
        if (best.size === 1) break;
      }
      return best ?? new Set();
    };
    // The smallest set of dependencies is one whose variables depend only on each other.
    const leaves = smallest(smallest(open));
    const group = set.variables.filter((variable) => leaves.has(variable));
    const undo = set.checkpoint();
    if (resolveFromBounds(set, group)) continue;
    undo();
    if (!resolveAsFreshTypes(set, group)) return false;
  }
}

function properBounds(variable: Variable, kind: BoundKind): Type[] {
  return variable.bounds[kind].filter(isProper).map((bound) => substitute(bound));
}

type Step = (set: BoundSet, variable: Variable) => Type | undefined;

const fromEqual: Step = (_set, variable) => properBounds(variable, "equal")[0];

const fromBelow: Step = (set, variable) => {
  const lowers = variable.captured ? [] : properBounds(variable, "lower");
  return fromEqual(set, variable) ?? (lowers.length > 0 ? leastUpperBound(set.table, lowers) : undefined);
};

const fromAbove: Step = (set, variable) => {
  const uppers = properBounds(variable, "upper");
  if (variable.captured) return isProper(variable.captured) ? freshType(set, variable) : undefined;
  const unchecked = set.table.typeNamed("java.lang.RuntimeException");
  if (variable.isThrown && uppers.every((upper) => isSubtype(unchecked, upper))) return unchecked;
  return uppers.length > 0 ? greatestLowerBound(uppers) : undefined;
};

function resolveFromBounds(set: BoundSet, group: readonly Variable[]): boolean {
  for (let open = group; open.length > 0; open = open.filter(({ instance }) => !instance)) {
    const madeProgress = [fromEqual, fromBelow, fromAbove].some((step) => {
      const instances = open.map((variable) => step(set, variable));
      for (const [index, variable] of open.entries()) if (instances[index]) set.instantiate(variable, instances[index]);
      return instances.some((instance) => instance !== undefined);
    });
    if (!madeProgress || !set.incorporate()) return false;
  }
  return true;
}

function freshType(set: BoundSet, variable: Variable): Type {
  const resolveUpper = (): Type => {
    // Object adds nothing to a greatest lower bound, and as its first part would become its erasure.
    const uppers = properBounds(variable, "upper").filter((upper) => upper !== variable.instance && !isObject(upper));
    if (uppers.length === 0) return set.table.object;
    // A bound that mentions the new variable cannot be compared before the variable has a bound.
    const isRecursive = uppers.some((upper) =>
      mentions(upper, (part) => part.kind === "variable" && part.name === FRESH),
    );
    return (
      (isRecursive ? undefined : greatestLowerBound(uppers)) ??
      intersectionOf(uppers.filter((upper) => upper.kind !== "variable" || upper.name !== FRESH))
    );
  };
  const captured = variable.captured && substitute(variable.captured);
  return new TypeVariable(FRESH, resolveUpper, captured?.kind === "wildcard" ? captured : wildcard());
}

const FRESH = "inferred";

/** The second attempt of JLS 18.4, for variables such as `T extends Comparable<T>` of which nothing more is known. */
function resolveAsFreshTypes(set: BoundSet, group: readonly Variable[]): boolean {
  const instances = group.map((variable) =>
    variable.bounds.upper.every(isProper) && !variable.captured
      ? greatestLowerBound(properBounds(variable, "upper"))
      : freshType(set, variable),
  );
  for (const [index, variable] of group.entries()) {
    const instance = instances[index];
    if (!instance) return false;
    set.instantiate(variable, instance);
  }
  return set.incorporate();
}
