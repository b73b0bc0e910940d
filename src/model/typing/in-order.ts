import type { Lambda, Node } from "../../syntax/tree.js";
import { createMemory, remembered } from "../memory.js";
import type { Program } from "../program.js";
import type { Type } from "../types/type.js";

/**
 * The parameter types of implicitly typed lambdas, set as the final inference learns them. Overload resolution
 * never looks into such a lambda (JLS 15.12.2.2), so each is typed once, and all that follows can be remembered.
 */
export const inferredParameters = createMemory<Lambda, readonly Type[]>();

/**
 * Like `remembered`, for a question that may need the type of a lambda's parameter. Inferring that type looks into
 * the lambda's body and would meet this very question half answered, so it is done first.
 */
export function rememberedInBody<Key extends Node, Value>(
  compute: (program: Program, node: Key) => Value,
): (program: Program, node: Key) => Value {
  return remembered(compute, (program, node) => {
    for (let around = node.parent; around; around = around.parent) {
      if (around.kind !== "Lambda" || around.parameters.every(({ type }) => type)) continue;
      if (!inferredParameters(program).has(around)) program.inferLambda(around);
      return;
    }
  });
}
