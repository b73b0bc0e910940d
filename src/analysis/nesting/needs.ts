import { remembered } from "../../model/memory.js";
import type { Program } from "../../model/program.js";
import type { ClassSymbol, MethodSymbol } from "../../model/symbols/symbol.js";
import { argumentsOf, substitute } from "../../model/types/substitution.js";
import { asSuper } from "../../model/types/supertypes.js";
import { type Type, type TypeVariable, isParameterized, partsOf } from "../../model/types/type.js";
import { createdClassOf } from "../../model/typing/creations.js";
import { attempt, isUnknown } from "../../model/unknown.js";
import type * as tree from "../../syntax/tree.js";
import { helperUsedBy, helpersBehind } from "./helpers.js";
import { type OuterUse, likelyInstanceUseOf, outerUsesOf } from "./outer-uses.js";

/** A use of the enclosing instance, or of its type arguments, that ends when another class stops being inner. */
export interface Tie {
  readonly inner: ClassSymbol;
  readonly holder: ClassSymbol;
  readonly node: tree.Node;
}

/** What a member class takes from the classes around it. */
export interface Needs {
  /** A use that no other change can end. The rest is then not complete. */
  readonly lasting: tree.Node | undefined;
  readonly ties: readonly Tie[];
  readonly variables: ReadonlySet<TypeVariable>;
  /** The private methods that have to become static. */
  readonly helpers: ReadonlySet<MethodSymbol>;
  /** What keeps some name in it from being resolved. */
  readonly missing: string | undefined;
}

export const needsOf = remembered((program, symbol: ClassSymbol): Needs =>
  gatherNeeds(program, symbol, () => undefined),
);

/** The same, if the private methods that it calls and that could be static were. */
export const needsBesideHelpersOf = remembered((program, symbol: ClassSymbol): Needs =>
  gatherNeeds(program, symbol, (use) => (use.kind === "instance" ? helperUsedBy(program, use.node) : undefined)),
);

function gatherNeeds(
  program: Program,
  symbol: ClassSymbol,
  helperOf: (use: OuterUse) => MethodSymbol | undefined,
): Needs {
  const ties: Tie[] = [];
  const variables = new Set<TypeVariable>();
  const helpers = new Set<MethodSymbol>();
  let missing: string | undefined;
  const likely = likelyInstanceUseOf(program, symbol);
  const uses = likely && !tieOf(program, likely) && !helperOf(likely) ? [likely] : outerUsesOf(program, symbol);
  for (const use of uses) {
    const [tie, helper] = [tieOf(program, use), helperOf(use)];
    if (use.kind === "unknown") missing ??= use.missing;
    else if (tie) ties.push(tie);
    else if (helper) for (const each of helpersBehind(program, helper) ?? []) helpers.add(each);
    else if (use.kind === "type-variable" && use.variable.declaration?.parent?.kind === "TypeDeclaration")
      variables.add(use.variable);
    else return { lasting: use.node, ties: [], variables, helpers: new Set(), missing };
  }
  return { lasting: undefined, ties, variables, helpers, missing };
}

export function tieOf(program: Program, use: OuterUse): Tie | undefined {
  if (!("holder" in use)) return undefined;
  const { node, holder } = use;
  const { parent } = node;
  // The qualifier of `Outer.this.new Inner()` goes when `Inner` no longer takes it.
  const isQualifier = node.kind === "This" && parent?.kind === "ClassInstanceCreation" && parent.qualifier === node;
  const inner = "inner" in use ? use.inner : isQualifier ? attempt(() => createdClassOf(program, parent)) : undefined;
  return inner && !isUnknown(inner) && inner.declaration && inner.isInnerMember ? { inner, holder, node } : undefined;
}

export function variablesIn(type: Type): TypeVariable[] {
  return partsOf([type]).filter((part) => part.kind === "variable");
}

/** The variables that a class writes as arguments for the lifted ones of the class that it is tied to. */
export function variablesThrough({ inner, holder }: Tie, lifted: Iterable<TypeVariable>): TypeVariable[] {
  const view = inner.outer && asSuper(holder.thisType, inner.outer);
  if (!view || !isParameterized(view)) return [];
  return [...lifted].flatMap((variable) => variablesIn(substitute(variable, argumentsOf(view))));
}

/** With the variables that their bounds name, in the order of their declarations. */
export function withBounds(variables: Iterable<TypeVariable>): TypeVariable[] {
  const all = new Set(variables);
  for (const variable of all) for (const named of variablesIn(variable.upper)) all.add(named);
  return [...all].sort((a, b) => (a.declaration?.start ?? 0) - (b.declaration?.start ?? 0));
}
