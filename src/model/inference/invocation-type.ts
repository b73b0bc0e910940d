import { createMemory, itemAt } from "../memory.js";
import { rememberedInBody } from "../typing/in-order.js";
import type { Program } from "../program.js";
import { substituteInSignature } from "../types/substitution.js";
import type { Signature, Type } from "../types/type.js";
import { type Call, describeCall } from "../typing/calls.js";
import { resolveCall } from "../typing/candidates.js";
import type { Argument, Resolution } from "../typing/overloads.js";
import { isPolyCall } from "../typing/poly.js";
import { targetOf } from "../typing/targets.js";
import { undecided } from "../unknown.js";
import { BoundSet, type Variable } from "./bound-set.js";
import { type Completion, Constraints, type Postponed, constrainInvocation, withErasedResult } from "./constraints.js";
import { constrainFunction, inputsOf, outputsOf } from "./functions.js";
import { dependenciesIn, openVariablesIn, resolve } from "./resolution.js";

/** The signatures of generic calls that were inferred together with a call around them. */
const inferredWithOuterCall = createMemory<Call, Signature>();

/** The invocation type of a call: its method's type with all type arguments in (JLS 15.12.2.6). */
export const signatureOf: (program: Program, call: Call) => Signature = rememberedInBody(
  (program, call: Call): Signature => {
    const resolution = resolveCall(program, call);
    if (resolution.signature.typeParameters.length === 0) {
      return resolution.isUnchecked ? withErasedResult(resolution.signature) : resolution.signature;
    }
    if (resolution.doubt !== undefined) undecided(resolution.doubt);
    // Asking for the target completes the call around this one, which may settle this one too.
    const target =
      call.kind !== "ConstructorInvocation" && call.kind !== "EnumConstant" && isPolyCall(program, call)
        ? targetOf(program, call)
        : undefined;
    const signature =
      inferredWithOuterCall(program).get(call) ??
      infer(program, new BoundSet(program.tableAt(call)), resolution, call.arguments, target);
    return signature ?? undecided(`the type arguments of ${describeCall(call)}`);
  },
);

/** JLS 18.5.2. */
function infer(
  program: Program,
  bounds: BoundSet,
  resolution: Resolution,
  callArguments: readonly Argument[],
  target: Type | undefined,
): Signature | undefined {
  const completion: Completion = { postponed: [], nestedCalls: new Map() };
  const constraints = new Constraints(program, bounds, completion);
  const signature = constrainInvocation(
    constraints,
    resolution,
    callArguments,
    resolution.isUnchecked ? undefined : target,
    "assignment",
  );
  if (!signature || !reducePostponed(constraints, completion.postponed) || !resolve(bounds)) return undefined;
  for (const [call, nested] of completion.nestedCalls)
    inferredWithOuterCall(program).set(call, substituteInSignature(nested));
  const isUnchecked = resolution.isUnchecked || (bounds.isUnchecked && completion.nestedCalls.size === 0);
  return isUnchecked ? withErasedResult(substituteInSignature(signature)) : substituteInSignature(signature);
}

/** JLS 18.5.2.2: takes lambdas in an order in which none needs what a later one would tell. */
function reducePostponed(constraints: Constraints, postponed: Postponed[]): boolean {
  const { program, bounds } = constraints;
  while (postponed.length > 0) {
    if (!bounds.incorporate()) return false;
    const inputs = postponed.map(({ node, target }) => openVariablesIn(inputsOf(program, node, target)));
    const ready = inputs.findIndex((variables) => variables.length === 0);
    if (ready >= 0) {
      const { node, target } = itemAt(postponed.splice(ready, 1), 0);
      if (!constrainFunction(constraints, node, target)) return false;
    } else if (!resolve(bounds, itemAt(inputs, firstIndependent(bounds, postponed, inputs)), "any")) {
      return false;
    }
  }
  return true;
}

/** The leftmost one that waits for none of the others, unless they wait for it too. */
function firstIndependent(
  bounds: BoundSet,
  postponed: readonly Postponed[],
  inputs: readonly (readonly Variable[])[],
): number {
  const dependenciesOf = dependenciesIn(bounds);
  const outputs = postponed.map(({ target }, index) =>
    openVariablesIn(outputsOf(target)).filter((variable) => !inputs[index]?.includes(variable)),
  );
  const waitsFor = inputs.map((variables) => {
    const needed = new Set(variables.flatMap((variable) => [...dependenciesOf(variable)]));
    return outputs.flatMap((told, index) => (told.some((variable) => needed.has(variable)) ? [index] : []));
  });
  const reach = waitsFor.map((_, index) => {
    const reached = new Set([index]);
    for (const each of reached) for (const next of waitsFor[each] ?? []) reached.add(next);
    return reached;
  });
  return reach.findIndex(
    (reached, index) => reach[0]?.has(index) && [...reached].every((other) => reach[other]?.has(index)),
  );
}
