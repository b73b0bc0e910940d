import { createdClassOf } from "../../model/typing/creations.js";
import type * as tree from "../../syntax/tree.js";
import { descendantsOf, enclosing } from "../../syntax/walk.js";
import { skip } from "../skip.js";
import type { LambdaObstacle } from "./reasons.js";
import type { LambdaSite } from "./site.js";

/**
 * In the arguments of `this(...)` or `super(...)`, javac up to 21 may refuse or crash on a lambda that declares a class.
 * Under javac 8, one that creates an inner or local class fails verification.
 */
export function findMiscompiledPrologue({ program, creation, body, anonymous }: LambdaSite): LambdaObstacle {
  const isInPrologue = enclosing(creation, "ConstructorInvocation", "ClassBody")?.kind === "ConstructorInvocation";
  if (!isInPrologue) return undefined;
  const { release } = anonymous.table.module;
  const isMiscompiled = (node: tree.Node): boolean => {
    if (node.kind === "ClassBody") return release < 25;
    if (node.kind !== "ClassInstanceCreation" || release >= 17 || node.qualifier) return false;
    const created = createdClassOf(program, node);
    return created.isInnerMember || created.nesting === "local";
  };
  const use = [...descendantsOf(body)].find(isMiscompiled);
  return use && skip("constructor-prologue", { at: use });
}
