import { createdClassOf } from "../../model/typing/creations.js";
import type * as tree from "../../syntax/tree.js";
import { descendantsOf, enclosing } from "../../syntax/walk.js";
import { findIllegalFieldUse } from "../effects/initializer-rules.js";
import { skip } from "../skip.js";
import type { LambdaObstacle } from "./reasons.js";
import type { LambdaSite } from "./site.js";

/** The rules for initializers and constructors stop at a class body, but reach into a lambda. */
export function findIllegalReference(site: LambdaSite): LambdaObstacle {
  const illegal = findIllegalFieldUse(site.program, site.creation, site.body);
  if (!illegal) return findMiscompiledPrologue(site);
  return skip(illegal.rule, { values: { name: illegal.use.name.text }, at: illegal.use });
}

/**
 * In the arguments of `this(...)` or `super(...)`, javac up to 21 may refuse or crash on a lambda that declares a class.
 * Under javac 8, one that creates an inner or local class fails verification.
 */
function findMiscompiledPrologue({ program, creation, body, anonymous }: LambdaSite): LambdaObstacle {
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
