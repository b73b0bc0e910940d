import { checkedExceptionsOf, isChecked } from "../../model/flow/exceptions.js";
import { itemAt, remembered } from "../../model/memory.js";
import { localSymbolOf } from "../../model/names/meanings.js";
import { usesOfLocal } from "../../model/names/uses.js";
import { functionTypeOf, functionalMethodOf } from "../../model/symbols/functional.js";
import { type ClassSymbol, isSameClass, isVariableArity } from "../../model/symbols/symbol.js";
import { erasure } from "../../model/types/substitution.js";
import { isIdentical, isSameButForCaptures, isSubtype } from "../../model/types/subtyping.js";
import { PRIMITIVES, type Signature, type Type, mentions } from "../../model/types/type.js";
import { type Call, isCall } from "../../model/typing/calls.js";
import { resolveCall } from "../../model/typing/candidates.js";
import { returnsOf } from "../../model/typing/poly.js";
import { interfaceOf } from "../../model/typing/targets.js";
import { attempt } from "../../model/unknown.js";
import { isStatementExpression } from "../../syntax/expressions.js";
import type * as tree from "../../syntax/tree.js";
import { enclosing } from "../../syntax/walk.js";
import { Comparison, isAccessibleType } from "../what-if/compare.js";
import { createVariant } from "../what-if/copy.js";
import { chainRootOf, inferenceRootOf } from "../what-if/extent.js";
import { type LambdaSite, interfaceTypeOf, soleExpressionOf } from "./site.js";

export interface Trial {
  /** The lambda or reference as the model sees it in its place. */
  readonly placed: tree.Lambda | tree.MethodReference;
  /** The code whose types may come out differently with it, and in which no other site may change at the same time. */
  readonly extent: tree.Node;
}

/** Whether the method shows no more than the interface does, to code that knows the anonymous class's own type. */
export function hasPlainSignature(site: LambdaSite): boolean {
  const { method, implemented } = site;
  const [own, inherited] = [method.signature, functionTypeOf(interfaceTypeOf(site))];
  const checked = ({ throws }: Signature): Type[] => throws.filter(isChecked);
  const areSame = (one: readonly Type[], other: readonly Type[]): boolean =>
    one.length === other.length && one.every((type, index) => isIdentical(type, other[index] ?? type));
  const abstract = functionalMethodOf(implemented);
  return (
    areSame([own.returnType, ...own.parameters], [inherited.returnType, ...inherited.parameters]) &&
    areSame(checked(own), checked(inherited)) &&
    isVariableArity(method) === (abstract !== undefined && isVariableArity(abstract))
  );
}

/** A lambda, a method reference, or a cast of one, in the place of a site. */
export interface Placement {
  readonly site: LambdaSite;
  readonly replacement: tree.Expression;
  /** One more thing that has to hold for it, as the model sees it in its place. */
  readonly isMeant?: (placed: Trial["placed"]) => boolean;
}

/** Asks the model again. Undefined if anything in or around the site would mean something else. */
export function tryInPlace(site: LambdaSite, replacement: tree.Expression): Trial | undefined {
  const trial = tryAll([{ site, replacement }]);
  return trial && { placed: itemAt(trial.placed, 0), extent: trial.extent };
}

/** The same for sites that are inferred together. It gives their extent. */
export function tryTogether(placements: readonly Placement[]): tree.Node | undefined {
  return tryAll(placements)?.extent;
}

interface Trials extends Pick<Trial, "extent"> {
  readonly placed: readonly Trial["placed"][];
}

function tryAll(placements: readonly Placement[]): Trials | undefined {
  const { program, creation } = itemAt(placements, 0).site;
  const first = tryWithin(placements, inferenceRootOf(program, creation), []);
  if (first !== "spreads" && !Array.isArray(first)) return first;
  const second = tryWithin(placements, chainRootOf(creation), first === "spreads" ? [] : first);
  return second === "spreads" || Array.isArray(second) ? undefined : second;
}

/** It may instead say that the effects reach further, or give the uses of parameters whose types would change. */
function tryWithin(
  placements: readonly Placement[],
  root: tree.Node,
  retyped: readonly tree.Name[],
): Trials | "spreads" | tree.Name[] | undefined {
  const sites = placements.map(({ site }) => site);
  const { program, creation: first } = itemAt(sites, 0);
  const replacements = new Map<tree.Node, tree.Node>([
    ...[...new Set(sites.map(({ creation }) => creation.parent))].flatMap((call) =>
      call && isCall(call) ? neighboursCollapsed(program, call) : [],
    ),
    ...placements.map(({ site, replacement }) => [site.creation, replacement] as const),
  ]);
  const variant = createVariant(program, { root, replacements, affected: retyped });
  const placed = sites.map(({ creation }) => {
    const copy = variant.copies.get(creation);
    return (copy?.kind === "Cast" ? copy.expression : copy) as Trial["placed"];
  });

  const uses: tree.Name[] = [];
  for (const [index, site] of sites.entries()) {
    const own = retypedUsesIn(site, itemAt(placed, index));
    if (!own) return undefined;
    uses.push(...own);
  }
  const known = new Set(retyped);
  if (uses.some((use) => !known.has(use))) return uses;

  const comparison = new Comparison(program, variant, {
    sites: new Set(sites.map(({ creation }) => creation)),
    methods: new Set(sites.map(({ declaration }) => declaration)),
    vanishing: new Set(sites.filter(hasPlainSignature).map(({ anonymous }) => anonymous)),
  });
  const holds = ({ site, isMeant }: Placement, index: number): boolean =>
    keepsBody(site, itemAt(placed, index), comparison) && (isMeant?.(itemAt(placed, index)) ?? true);
  if (!placements.every(holds)) return undefined;
  const outcome = comparison.outcome();
  if (outcome !== "same") return outcome === "spreads" ? outcome : undefined;
  return { placed, extent: comparison.changesTypes ? chainRootOf(first) : inferenceRootOf(program, first) };
}

/** Undefined if it does not get the site's interface, with types that its parameters may take. */
function retypedUsesIn(site: LambdaSite, placed: Trial["placed"]): tree.Name[] | undefined {
  const { program, creation, implemented } = site;
  const type = interfaceOf(program, placed);
  if (!isSameClass(type.symbol, implemented)) return undefined;
  // Where a bound names a type parameter, a wildcard has no sure replacement (JLS 9.9).
  if (hasDependentBound(implemented) && !isIdentical(type, interfaceTypeOf(site))) return undefined;
  const is = functionTypeOf(type);
  if (![is.returnType, ...is.parameters].every((part) => isAccessibleType(program, part, creation))) return undefined;
  const uses = usesOfRetypedParameters(site, is);
  return placed.kind === "MethodReference" && uses?.length !== 0 ? undefined : uses;
}

/** Whether the body may still return and throw what it does. */
function keepsBody({ program, method, body }: LambdaSite, placed: Trial["placed"], comparison: Comparison): boolean {
  const [was, is] = [method.signature, functionTypeOf(interfaceOf(program, placed))];
  const results =
    is.returnType === PRIMITIVES.void ? [] : returnsOf(body).flatMap(({ expression }) => expression ?? []);
  if (placed.kind === "Lambda" && !comparison.keepsResults(results, was.returnType, is.returnType)) return false;
  const isAllowed = (thrown: Type): boolean =>
    !isChecked(thrown) || is.throws.some((allowed) => isSubtype(thrown, allowed));
  return was.throws.every(isAllowed) || checkedExceptionsOf(program, body).every(isAllowed);
}

function hasDependentBound({ typeParameters }: ClassSymbol): boolean {
  return typeParameters.some(({ upper }) => mentions(upper, (part) => typeParameters.some((each) => each === part)));
}

/** Undefined if a parameter may not take the type that it would get. */
function usesOfRetypedParameters(site: LambdaSite, is: Signature): tree.Name[] | undefined {
  const { program, declaration, method, classBody } = site;
  const uses: tree.Name[] = [];
  for (const [index, parameter] of declaration.parameters.entries()) {
    const [was, becomes] = [method.signature.parameters[index], is.parameters[index]];
    if (!was || !becomes) return undefined;
    if (isSameButForCaptures(was, becomes)) continue;
    // Each call casts the argument to the parameter's class. A narrower one fails on a polluted heap, a wider one no longer does.
    if (!isIdentical(erasure(was), erasure(becomes))) return undefined;
    uses.push(...usesOfLocal(program, localSymbolOf(program, parameter)));
  }
  return uses.every((use) => enclosing(use, "ClassBody") === classBody) ? uses : undefined;
}

/**
 * A lambda beside the site may lose its braces when it is printed, and then fits more overloads.
 * The site has to hold up against that too.
 */
const neighboursCollapsed = remembered((program, call: Call): (readonly [tree.Node, tree.Node])[] => {
  const collapsed = call.arguments.flatMap((argument) => {
    if (argument.kind !== "Lambda" || argument.body.kind !== "Block") return [];
    const sole = soleExpressionOf(argument.body);
    return sole && isStatementExpression(sole) ? [[argument, { ...argument, body: sole }] as const] : [];
  });
  const arePossible = (some: typeof collapsed): boolean => {
    const replacements = new Map<tree.Node, tree.Node>(some);
    const copy = createVariant(program, { root: call, replacements, affected: [] }).copies.get(call) as Call;
    return attempt(() => resolveCall(program, copy).method === resolveCall(program, call).method) === true;
  };
  // One that needs its braces even now was never marked to lose them.
  return collapsed.length > 1 && arePossible(collapsed) ? collapsed : collapsed.filter((one) => arePossible([one]));
});
