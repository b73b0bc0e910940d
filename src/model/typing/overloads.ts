import { Access } from "../../declarations/compiled-class.js";
import type * as tree from "../../syntax/tree.js";
import { BoundSet } from "../inference/bound-set.js";
import { Constraints, constrain } from "../inference/constraints.js";
import { resolve } from "../inference/resolution.js";
import { itemAt } from "../memory.js";
import type { ClassTable } from "../symbols/class-table.js";
import { type ClassSymbol, type MethodSymbol, has } from "../symbols/symbol.js";
import { type Signature, type Type, isParameterized } from "../types/type.js";
import { attempt, isUnknown, undecided } from "../unknown.js";
import { mostSpecific } from "./most-specific.js";

/** A method reference passes types, not expressions. */
export type Argument = tree.Expression | Type;

export function isExpression(argument: Argument): argument is tree.Expression {
  return "start" in argument;
}

export interface Candidate {
  readonly method: MethodSymbol;
  /** As a member of the receiver's type, with explicit type arguments put in. A constructor returns what it creates. */
  readonly signature: Signature;
  /** For a call by simple name, the enclosing class that has the method as a member. */
  readonly via?: ClassSymbol;
}

export interface Resolution extends Candidate {
  /** Whether the last arguments are gathered into an array. */
  readonly isVarargs: boolean;
  readonly isUnchecked: boolean;
  /** An unknown in the arguments. No other method could be meant, but its type arguments or erasure depend on it. */
  readonly doubt: string | undefined;
}

export function parameterTypeAt({ parameters }: Signature, index: number, isVarargs: boolean): Type {
  if (!isVarargs || index < parameters.length - 1) return itemAt(parameters, index);
  const last = itemAt(parameters, parameters.length - 1);
  return last.kind === "array" ? last.component : last;
}

export function fitsArity(method: MethodSymbol, count: number): boolean {
  return method.arity === count || (has(method, Access.varargs) && count >= method.arity - 1);
}

type Phase = "strict" | "loose" | "varargs";

interface Applicable extends Resolution {
  /** What kept us from being sure that it is applicable. */
  readonly unsure: string | undefined;
}

/** JLS 15.12.2. Undefined if no method is applicable, or none is the most specific. */
export function chooseOverload(
  table: ClassTable,
  candidates: readonly Candidate[],
  callArguments: readonly Argument[],
): Resolution | undefined {
  const possible: Applicable[] = [];
  for (const phase of ["strict", "loose", "varargs"] as const) {
    const applicable = candidates.flatMap((candidate) => applicability(table, candidate, callArguments, phase) ?? []);
    const isSure = applicable.some(({ unsure }) => unsure === undefined);
    if (isSure && [...possible, ...applicable].every(({ unsure }) => unsure === undefined))
      return mostSpecific(table, applicable, callArguments);
    possible.push(...applicable);
    if (isSure) break;
  }
  // The code compiles, so if only one method may be applicable, it is.
  const [first] = possible;
  if (!first || possible.every(({ method, isVarargs }) => method === first.method && isVarargs === first.isVarargs))
    return first;
  return undecided(possible.find(({ unsure }) => unsure !== undefined)?.unsure ?? first.method.name);
}

/** JLS 15.12.2.2 to 15.12.2.4, and 18.5.1. */
function applicability(
  table: ClassTable,
  candidate: Candidate,
  callArguments: readonly Argument[],
  phase: Phase,
): Applicable | undefined {
  const { method } = candidate;
  const isVarargs = phase === "varargs";
  if (
    isVarargs
      ? !has(method, Access.varargs) || !fitsArity(method, callArguments.length)
      : method.arity !== callArguments.length
  )
    return undefined;
  const bounds = new BoundSet(table);
  const constraints = new Constraints(table.program, bounds);
  const signature = bounds.open(candidate.signature);
  const isGeneric = signature !== candidate.signature;
  let unsure: string | undefined;
  let doubt: string | undefined;
  for (const [index, argument] of callArguments.entries()) {
    const parameter = parameterTypeAt(signature, index, isVarargs);
    const fits = attempt(() => constrain(constraints, argument, parameter, phase === "strict" ? "strict" : "loose"));
    if (fits === false) return undefined;
    if (!isUnknown(fits)) continue;
    unsure ??= fits.missing;
    const isFunction = isExpression(argument) && (argument.kind === "Lambda" || argument.kind === "MethodReference");
    if (!isFunction && (isGeneric || (parameter.kind === "class" && isParameterized(parameter))))
      doubt ??= fits.missing;
  }
  const isSolvable = attempt(() => bounds.incorporate());
  const isUnchecked = constraints.isUnchecked || (isGeneric && bounds.isUnchecked);
  const isResolved = isSolvable === true && unsure === undefined ? attempt(() => resolve(bounds)) : isSolvable;
  if (isResolved === false) return undefined;
  return { ...candidate, isVarargs, isUnchecked, doubt, unsure: isUnknown(isResolved) ? isResolved.missing : unsure };
}
