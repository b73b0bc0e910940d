import type * as tree from "../../syntax/tree.js";
import { itemAt } from "../memory.js";
import type { Program } from "../program.js";
import { capture, hasWildcards } from "../types/capture.js";
import {
  boxed,
  isLooselyCompatible,
  isNarrowableConstant,
  isStrictlyCompatible,
  unboxed,
} from "../types/conversions.js";
import { erasure } from "../types/substitution.js";
import { isIdentical } from "../types/subtyping.js";
import { asSuper } from "../types/supertypes.js";
import { type Signature, type Type, isParameterized, isProper, isRaw, settled } from "../types/type.js";
import { type Call, isCall } from "../typing/calls.js";
import { constantValueOf } from "../typing/constants.js";
import { typeOf } from "../typing/expressions.js";
import { type Argument, type Resolution, isExpression, parameterTypeAt } from "../typing/overloads.js";
import { isPolyExpression, operandsOf } from "../typing/poly.js";
import { resolveCall } from "../typing/candidates.js";
import { BoundSet, Variable, sharedGenericSupertypes } from "./bound-set.js";
import { constrainFunction } from "./functions.js";
import { openVariablesIn, resolve } from "./resolution.js";

export type Conversion = "strict" | "loose" | "assignment";

/** A lambda or method reference that waits for the types of its parameters. */
export interface Postponed {
  readonly node: tree.Lambda | tree.MethodReference;
  readonly target: Type;
}

/** What the final inference of a call keeps track of. Testing applicability does without. */
export interface Completion {
  readonly postponed: Postponed[];
  readonly nestedCalls: Map<Call, Signature>;
}

/** One inference in progress. */
export class Constraints {
  /** Whether an argument needed unchecked conversion. */
  isUnchecked = false;

  constructor(
    readonly program: Program,
    readonly bounds: BoundSet,
    readonly completion?: Completion,
  ) {}

  /** For the parts of an argument, whose unchecked conversions do not make the call unchecked. */
  nested(): Constraints {
    return new Constraints(this.program, this.bounds, this.completion);
  }
}

/** JLS 18.2.1: makes an argument compatible with a target. False if that cannot be. */
export function constrain(constraints: Constraints, argument: Argument, target: Type, conversion: Conversion): boolean {
  if (!isExpression(argument)) return constrainType(constraints, argument, target, conversion);
  const { program } = constraints;
  if (argument.kind === "Lambda" || argument.kind === "MethodReference")
    return constrainFunction(constraints.nested(), argument, target);
  if (isPolyExpression(program, argument)) {
    if (isCall(argument)) return constrainNestedCall(constraints, argument, target, conversion);
    return operandsOf(argument).every((operand) => constrain(constraints, operand, target, conversion));
  }
  const type = typeOf(program, argument);
  if (
    conversion === "assignment" &&
    isNarrowableConstant(type, () => constantValueOf(program, argument), settled(target))
  )
    return true;
  return constrainType(constraints, type, target, conversion);
}

export function constrainType(constraints: Constraints, type: Type, target: Type, conversion: Conversion): boolean {
  const compatibility =
    conversion === "strict"
      ? isStrictlyCompatible(type, target)
      : isLooselyCompatible(constraints.bounds.table, type, target);
  constraints.isUnchecked ||= compatibility === "unchecked";
  return compatibility !== false;
}

function constrainNestedCall(constraints: Constraints, call: Call, target: Type, conversion: Conversion): boolean {
  const { program, completion } = constraints;
  // It can tell the outer call nothing, and is inferred on its own when someone asks.
  if (completion && isProper(target)) return true;
  const signature = constrainInvocation(constraints, resolveCall(program, call), call.arguments, target, conversion);
  if (signature) completion?.nestedCalls.set(call, signature);
  return signature !== undefined;
}

/** JLS 18.5.2.1: adds the variables of a resolved call, bounded by its arguments and by the target of its result. */
export function constrainInvocation(
  constraints: Constraints,
  resolution: Resolution,
  callArguments: readonly Argument[],
  target: Type | undefined,
  conversion: Conversion,
): Signature | undefined {
  const { bounds } = constraints;
  const own = constraints.nested();
  const opened = bounds.open(resolution.signature);
  const fits = (argument: Argument, index: number): boolean =>
    (constraints.completion !== undefined && isProper(parameterTypeAt(opened, index, resolution.isVarargs))) ||
    constrain(own, argument, parameterTypeAt(opened, index, resolution.isVarargs), "loose");
  if (!callArguments.every(fits) || !bounds.incorporate()) return undefined;
  if (!target) return opened;
  // What an unchecked call returns does not depend on its target.
  if (resolution.isUnchecked && !resolve(bounds, openVariablesIn([opened.returnType]))) return undefined;
  const signature = resolution.isUnchecked ? withErasedResult(opened) : opened;
  return constrainResult(constraints, signature.returnType, settled(target), conversion) ? signature : undefined;
}

/** JLS 15.12.2.6: an unchecked call returns and throws erased types. javac erases them after inference, not before. */
export function withErasedResult(signature: Signature): Signature {
  return { ...signature, returnType: erasure(signature.returnType), throws: signature.throws.map(erasure) };
}

function constrainResult(constraints: Constraints, result: Type, target: Type, conversion: Conversion): boolean {
  const { bounds } = constraints;
  if (result instanceof Variable && !result.instance) {
    if (target.kind === "primitive" && conversion === "strict") return false;
    if (!mustResolveFirst(result, target))
      return constrainType(constraints, result, boxed(bounds.table, target), conversion);
    if (!resolve(bounds, [result])) return false;
  }
  const type = settled(result);
  const isOpen = type.kind === "class" && hasWildcards(type) && !isProper(type) && !isProper(target);
  return constrainType(constraints, isOpen ? bounds.openCaptures(type) : capture(type), target, conversion);
}

/** The cases of JLS 18.5.2.1 in which the result needs unboxing, capture or unchecked conversion to reach its target. */
function mustResolveFirst(result: Variable, target: Type): boolean {
  const { equal, lower, upper } = result.bounds;
  if (target.kind === "primitive")
    return [...equal, ...lower, ...upper].some((bound) => settled(bound).kind === "class" && unboxed(bound));
  const below = [...equal, ...lower].map(settled);
  if (!hasWildcards(target)) {
    if (below.some(hasWildcards)) return true;
    const proper = lower.filter(isProper).map(settled);
    const differ = (one: Type, other: Type): boolean =>
      sharedGenericSupertypes(one, other).some(([left, right]) => !isIdentical(left, right));
    if (proper.some((one, index) => proper.slice(0, index).some((_, at) => differ(one, itemAt(proper, at)))))
      return true;
  }
  if (target.kind !== "class" || !isParameterized(target)) return false;
  return below.some((bound) => {
    const ancestor = asSuper(bound, target.symbol);
    return ancestor !== undefined && isRaw(ancestor);
  });
}

/** Whether an expression could be assigned to a proper type, as far as overload resolution would look. */
export function isAssignable(program: Program, expression: tree.Expression, target: Type): boolean {
  const bounds = new BoundSet(program.tableAt(expression));
  return constrain(new Constraints(program, bounds), expression, target, "assignment") && resolve(bounds);
}
