import { checkedExceptionsOf, isChecked } from "../../model/flow/exceptions.js";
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

/**
 * Puts a lambda, a method reference, or a cast of one in the site's place, and asks the model again.
 * Undefined if anything in or around it would then mean something else.
 */
export function tryInPlace(site: LambdaSite, replacement: tree.Expression): Trial | undefined {
  const { program, creation } = site;
  const near = inferenceRootOf(program, creation);
  const first = tryWithin(site, replacement, near, []);
  if (first !== "spreads" && !Array.isArray(first)) return first;
  const second = tryWithin(site, replacement, chainRootOf(creation), first === "spreads" ? [] : first);
  return second === "spreads" || Array.isArray(second) ? undefined : second;
}

/** It may instead say that the effects reach further, or give the uses of parameters whose types would change. */
function tryWithin(
  site: LambdaSite,
  replacement: tree.Expression,
  root: tree.Node,
  retyped: readonly tree.Name[],
): Trial | "spreads" | tree.Name[] | undefined {
  const { program, creation, anonymous, implemented, method, body } = site;
  const replacements = new Map<tree.Node, tree.Node>([...neighboursCollapsed(site), [creation, replacement]]);
  const variant = createVariant(program, { root, replacements, affected: retyped });
  const copy = variant.copies.get(creation);
  const placed = (copy?.kind === "Cast" ? copy.expression : copy) as tree.Lambda | tree.MethodReference;
  const type = interfaceOf(program, placed);
  if (!isSameClass(type.symbol, implemented)) return undefined;
  // Where a bound names a type parameter, a wildcard has no sure replacement (JLS 9.9).
  if (hasDependentBound(implemented) && !isIdentical(type, interfaceTypeOf(site))) return undefined;

  const [was, is] = [method.signature, functionTypeOf(type)];
  if (![is.returnType, ...is.parameters].every((part) => isAccessibleType(program, part, creation))) return undefined;
  const uses = usesOfRetypedParameters(site, is);
  if (!uses || (placed.kind === "MethodReference" && uses.length > 0)) return undefined;
  if (uses.some((use) => !retyped.includes(use))) return uses;

  const vanishing = hasPlainSignature(site) ? anonymous : undefined;
  const comparison = new Comparison(program, variant, { site: creation, method: site.declaration, vanishing });
  const results =
    is.returnType === PRIMITIVES.void ? [] : returnsOf(body).flatMap(({ expression }) => expression ?? []);
  if (placed.kind === "Lambda" && !comparison.keepsResults(results, was.returnType, is.returnType)) return undefined;
  const isAllowed = (thrown: Type): boolean =>
    !isChecked(thrown) || is.throws.some((allowed) => isSubtype(thrown, allowed));
  if (!was.throws.every(isAllowed) && !checkedExceptionsOf(program, body).every(isAllowed)) return undefined;
  const outcome = comparison.outcome();
  if (outcome !== "same") return outcome === "spreads" ? outcome : undefined;
  return { placed, extent: comparison.changesTypes ? chainRootOf(creation) : inferenceRootOf(program, creation) };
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
function neighboursCollapsed({ program, creation }: LambdaSite): [tree.Node, tree.Node][] {
  const call = creation.parent;
  if (!call || !isCall(call)) return [];
  return call.arguments.flatMap((argument): [tree.Node, tree.Node][] => {
    const sole =
      argument.kind === "Lambda" && argument.body.kind === "Block" ? soleExpressionOf(argument.body) : undefined;
    if (!sole || argument.kind !== "Lambda" || !isStatementExpression(sole)) return [];
    const replacements = new Map<tree.Node, tree.Node>([[argument, { ...argument, body: sole }]]);
    // One that needs its braces even now was never marked to lose them.
    const copy = createVariant(program, { root: call, replacements, affected: [] }).copies.get(call) as Call;
    const isPossible = attempt(() => resolveCall(program, copy).method === resolveCall(program, call).method);
    return isPossible === true ? [...replacements] : [];
  });
}
