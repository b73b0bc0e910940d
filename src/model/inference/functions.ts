import { isStatementExpression } from "../../syntax/expressions.js";
import type * as tree from "../../syntax/tree.js";
import { canCompleteNormally } from "../flow/completion.js";
import { checkedExceptionsOf, isChecked } from "../flow/exceptions.js";
import { itemAt } from "../memory.js";
import { declaredTypeOf } from "../names/type-names.js";
import type { Program } from "../program.js";
import { functionTypeOf, functionalInterfaceOf, withoutWildcards } from "../symbols/functional.js";
import { hasWildcards } from "../types/capture.js";
import { substitute, substituteInSignature } from "../types/substitution.js";
import { isSameType, isSubtype } from "../types/subtyping.js";
import { type ClassType, PRIMITIVES, type Signature, type Type, classType, isProper, settled } from "../types/type.js";
import { inferredParameters } from "../typing/in-order.js";
import { exactReference, mayTakeArguments, resolveReference } from "../typing/method-references.js";
import { isExplicitlyTyped, resultsOf, returnsOf } from "../typing/poly.js";
import { undecided } from "../unknown.js";
import { BoundSet, Variable } from "./bound-set.js";
import { type Constraints, constrain, constrainInvocation, constrainType } from "./constraints.js";

type FunctionExpression = tree.Lambda | tree.MethodReference;

/** JLS 18.2.1, for a lambda or method reference. */
export function constrainFunction(constraints: Constraints, node: FunctionExpression, original: Type): boolean {
  const { program, completion } = constraints;
  const target = settled(original);
  if (completion && isProper(target)) return bindParameters(program, node, target);
  if (target.kind !== "inference" && !isPotentiallyCompatible(program, node, target)) return false;
  if (completion && inputsOf(program, node, target).some((input) => !isProper(input))) {
    completion.postponed.push({ node, target });
    return true;
  }
  if (!completion && !isPertinent(program, node, target)) return true;
  return node.kind === "Lambda"
    ? constrainLambda(constraints, node, target)
    : constrainReference(constraints, node, target);
}

function bindParameters(program: Program, node: FunctionExpression, target: Type): boolean {
  const type = functionalInterfaceOf(substitute(target));
  if (type && node.kind === "Lambda" && !isExplicitlyTyped(node))
    inferredParameters(program).set(node, functionTypeOf(type).parameters);
  return type !== undefined;
}

/** The types that must be known before it can be looked into (JLS 18.5.2.2). */
export function inputsOf(
  program: Program,
  node: FunctionExpression,
  original: Type,
  isBelowUntyped = false,
): readonly Type[] {
  const target = settled(original);
  const type = target.kind === "inference" ? undefined : functionalInterfaceOf(target);
  if (!type) return [target];
  const { parameters, returnType } = functionTypeOf(type);
  if (node.kind === "MethodReference") return exactReference(program, node) ? [] : parameters;
  // Below a parameter that has no type yet, it cannot be told whether a reference is exact.
  const isUntyped = isBelowUntyped || !isExplicitlyTyped(node);
  const results = returnType === PRIMITIVES.void ? [] : functionsAmongResults(node);
  const nested = results.flatMap((result) =>
    isUntyped && result.kind !== "Lambda" ? [] : inputsOf(program, result, returnType, isUntyped),
  );
  return isExplicitlyTyped(node) ? nested : [...parameters, ...nested];
}

/** The types that looking into it may tell more about. */
export function outputsOf(original: Type): readonly Type[] {
  const target = settled(original);
  const type = target.kind === "inference" ? undefined : functionalInterfaceOf(target);
  if (!type) return [];
  const { returnType, throws } = functionTypeOf(type);
  return [returnType, ...throws];
}

function functionsAmongResults(node: tree.Expression): FunctionExpression[] {
  return resultsOf(node).flatMap((result) =>
    result.kind === "Lambda" || result.kind === "MethodReference" ? [result] : functionsAmongResults(result),
  );
}

/** JLS 15.12.2.2. */
export function isPertinent(program: Program, node: FunctionExpression, target?: Type): boolean {
  if (target && settled(target).kind === "inference") return false;
  if (node.kind === "MethodReference") return exactReference(program, node) !== undefined;
  if (!isExplicitlyTyped(node)) return false;
  const type = target && functionalInterfaceOf(target);
  const returnType = type && functionTypeOf(type).returnType;
  return functionsAmongResults(node).every((result) => isPertinent(program, result, returnType));
}

/** JLS 15.12.2.1: it has the right shape. */
function isPotentiallyCompatible(program: Program, node: FunctionExpression, target: Type): boolean {
  const type = functionalInterfaceOf(target);
  if (!type) return false;
  const { typeParameters, parameters, returnType } = functionTypeOf(type);
  if (node.kind === "MethodReference") return mayTakeArguments(program, node, parameters.length);
  if (typeParameters.length > 0 || parameters.length !== node.parameters.length) return false;
  const isVoid = returnType === PRIMITIVES.void;
  if (node.body.kind !== "Block") return !isVoid || isStatementExpression(node.body);
  const returns = returnsOf(node.body);
  if (returns.length > 0) return returns.every(({ expression }) => (expression === undefined) === isVoid);
  return isVoid || !canCompleteNormally(program, node.body);
}

/** The interface that a lambda implements, without wildcards (JLS 15.27.3, 18.5.3). */
export function groundTargetOf(program: Program, node: FunctionExpression, target: Type): ClassType | undefined {
  const type = functionalInterfaceOf(substitute(target));
  if (!type || !hasWildcards(type)) return type;
  if (node.kind !== "Lambda" || !isExplicitlyTyped(node) || node.parameters.length === 0) return withoutWildcards(type);
  const scratch = new BoundSet(type.symbol.table);
  const variables = type.arguments.map((_, index) => new Variable(scratch, String(index)));
  const { parameters } = functionTypeOf(classType(type.symbol, variables, type.outer));
  if (!declaredParametersOf(program, node).every((declared, index) => isSameType(itemAt(parameters, index), declared)))
    return undefined;
  const inferred = classType(
    type.symbol,
    variables.map(({ bounds }, index) => bounds.equal[0] ?? itemAt(type.arguments, index)),
    type.outer,
  );
  const ground = withoutWildcards(inferred);
  return isSubtype(ground, type) ? ground : undefined;
}

function declaredParametersOf(program: Program, lambda: tree.Lambda): Type[] {
  return lambda.parameters.map((parameter) => declaredTypeOf(program, parameter) ?? undecided(parameter.name.text));
}

function constrainLambda(constraints: Constraints, lambda: tree.Lambda, target: Type): boolean {
  const { program, completion } = constraints;
  const type = groundTargetOf(program, lambda, target);
  if (!type) return false;
  const signature = substituteInSignature(functionTypeOf(type));
  if (!isExplicitlyTyped(lambda)) inferredParameters(program).set(lambda, signature.parameters);
  else if (
    !declaredParametersOf(program, lambda).every((declared, index) =>
      isSameType(itemAt(signature.parameters, index), declared),
    )
  )
    return false;
  const { returnType } = signature;
  const isLookedInto = returnType !== PRIMITIVES.void && !(completion && isProper(returnType));
  if (isLookedInto && !resultsOf(lambda).every((result) => constrain(constraints, result, returnType, "assignment")))
    return false;
  return constrainThrown(constraints, signature, () => checkedExceptionsOf(program, lambda.body));
}

function constrainReference(constraints: Constraints, reference: tree.MethodReference, target: Type): boolean {
  const { program } = constraints;
  const type = groundTargetOf(program, reference, target);
  if (!type) return false;
  const signature = substituteInSignature(functionTypeOf(type));
  const referred = resolveReference(program, reference, signature.parameters);
  if (!referred) return false;
  const { resolution, receiver, referenceArguments } = referred;
  if (receiver && !constrainType(constraints, itemAt(signature.parameters, 0), receiver, "strict")) return false;
  // In a completion, arguments are only checked against parameters that are open. Here the arguments may be the open side.
  const takesArguments =
    resolution.signature.typeParameters.length > 0 ||
    referenceArguments.every(
      (argument, index) =>
        resolution.isVarargs ||
        constrainType(constraints, argument, itemAt(resolution.signature.parameters, index), "loose"),
    );
  const resultTarget = signature.returnType === PRIMITIVES.void ? undefined : signature.returnType;
  const invoked = takesArguments
    ? constrainInvocation(constraints, resolution, referenceArguments, resultTarget, "assignment")
    : undefined;
  return invoked !== undefined && constrainThrown(constraints, signature, () => invoked.throws);
}

/** JLS 18.2.5. */
function constrainThrown(
  { completion }: Constraints,
  { throws }: Signature,
  thrownByBody: () => readonly Type[],
): boolean {
  const open = throws.map(settled).filter((type) => type instanceof Variable);
  if (!completion || open.length === 0) return true;
  const proper = throws.filter(isProper);
  const escaping = thrownByBody().filter(
    (type) => !isProper(type) || (isChecked(type) && !proper.some((allowed) => isSubtype(type, allowed))),
  );
  for (const variable of open) variable.isThrown = true;
  return escaping.every((type) => open.every((variable) => isSubtype(type, variable)));
}
