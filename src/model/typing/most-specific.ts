import { Access } from "../../declarations/compiled-class.js";
import type * as tree from "../../syntax/tree.js";
import { BoundSet } from "../inference/bound-set.js";
import { isPertinent } from "../inference/functions.js";
import { resolve } from "../inference/resolution.js";
import { itemAt } from "../memory.js";
import type { Program } from "../program.js";
import type { ClassTable } from "../symbols/class-table.js";
import { functionTypeOf, functionalInterfaceOf } from "../symbols/functional.js";
import { has } from "../symbols/symbol.js";
import { captureClass } from "../types/capture.js";
import { erasure } from "../types/substitution.js";
import { isIdentical, isSameType, isSubtypeUncaptured } from "../types/subtyping.js";
import { isSubclass } from "../types/supertypes.js";
import { type ClassType, PRIMITIVES, type Type, isProper } from "../types/type.js";
import { typeOf } from "./expressions.js";
import { exactReference } from "./method-references.js";
import { type Argument, type Resolution, isExpression, parameterTypeAt } from "./overloads.js";
import { isPolyExpression, operandsOf, resultsOf } from "./poly.js";

/** JLS 15.12.2.5. Undefined if the call is ambiguous. */
export function mostSpecific(
  table: ClassTable,
  applicable: readonly Resolution[],
  callArguments: readonly Argument[],
): Resolution | undefined {
  if (applicable.length === 1) return applicable[0];
  const beats = (one: Resolution, other: Resolution): boolean =>
    one === other || isMoreSpecific(table, one, other, callArguments);
  // Few methods beat the winner of a knockout, so trying each against that one first spares comparing all pairs.
  const rival =
    applicable.length > 4 ? applicable.reduce((one, other) => (beats(other, one) ? other : one)) : undefined;
  const best: Resolution[] = [];
  for (const one of applicable) {
    if ((rival && !beats(one, rival)) || !applicable.every((other) => beats(one, other))) continue;
    // Each of two functional interfaces may be more specific than the other. Only methods of one signature are no rivals.
    if (best.some((other) => !haveSameParameters(one, other))) return undefined;
    best.push(one);
  }
  const concrete = best.filter(({ method }) => !has(method, Access.abstract));
  return concrete.length > 1 ? undefined : (concrete[0] ?? best[0]);
}

function haveSameParameters({ signature: one }: Resolution, { signature: other }: Resolution): boolean {
  return (
    one.parameters.length === other.parameters.length &&
    one.parameters.every((type, index) => isIdentical(erasure(type), erasure(itemAt(other.parameters, index))))
  );
}

/** JLS 18.5.4. */
function isMoreSpecific(
  table: ClassTable,
  one: Resolution,
  other: Resolution,
  callArguments: readonly Argument[],
): boolean {
  const bounds = new BoundSet(table);
  const opened = bounds.open(other.signature);
  const count = one.isVarargs
    ? Math.max(callArguments.length, one.method.arity, other.method.arity)
    : callArguments.length;
  for (let index = 0; index < count; index++) {
    const [mine, theirs] = [
      parameterTypeAt(one.signature, index, one.isVarargs),
      parameterTypeAt(opened, index, other.isVarargs),
    ];
    if (!isMoreSpecificFor(table.program, callArguments[index], mine, theirs)) return false;
  }
  return resolve(bounds);
}

function functionsIn(expression: tree.Expression): readonly tree.Expression[] {
  const operands = operandsOf(expression);
  return operands.length > 0 ? operands.flatMap(functionsIn) : [expression];
}

function isMoreSpecificFor(program: Program, argument: Argument | undefined, mine: Type, theirs: Type): boolean {
  const functions = argument && isExpression(argument) ? functionsIn(argument) : [];
  const areFunctions =
    functions.length > 0 &&
    functions.every(
      (each) => (each.kind === "Lambda" || each.kind === "MethodReference") && isPertinent(program, each),
    );
  const [own, rival] = areFunctions ? [functionalInterfaceOf(mine), functionalInterfaceOf(theirs)] : [];
  if (!own || !rival || isSubclass(own.symbol, rival.symbol) || isSubclass(rival.symbol, own.symbol))
    return isSubtypeUncaptured(mine, theirs);
  return functions.every((each) =>
    isFunctionMoreSpecific(program, each as tree.Lambda | tree.MethodReference, own, rival),
  );
}

function isFunctionMoreSpecific(
  program: Program,
  node: tree.Lambda | tree.MethodReference,
  own: ClassType,
  rival: ClassType,
): boolean {
  const [captured, mine, theirs] = [functionTypeOf(captureClass(own)), functionTypeOf(own), functionTypeOf(rival)];
  const takeTheSame = theirs.parameters.every(
    (type, index) =>
      (isProper(type) ? isIdentical : isSameType)(type, itemAt(mine.parameters, index)) &&
      isSubtypeUncaptured(type, itemAt(captured.parameters, index)),
  );
  if (!takeTheSame) return false;
  const [result, rivalResult] = [captured.returnType, theirs.returnType];
  if (rivalResult === PRIMITIVES.void || result === PRIMITIVES.void) return rivalResult === PRIMITIVES.void;
  const results = resultsOf(node).flatMap(functionsIn);
  const wantsPrimitive = result.kind === "primitive";
  if (wantsPrimitive !== (rivalResult.kind === "primitive")) {
    if (node.kind === "MethodReference")
      return (exactReference(program, node)?.signature.returnType.kind === "primitive") === wantsPrimitive;
    return (
      results.length > 0 &&
      results.every(
        (each) => (!isPolyExpression(program, each) && typeOf(program, each).kind === "primitive") === wantsPrimitive,
      )
    );
  }
  return results.length > 0
    ? results.every((each) => isMoreSpecificFor(program, each, result, rivalResult))
    : isSubtypeUncaptured(result, rivalResult);
}
