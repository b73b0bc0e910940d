import { findIllegalFieldUse } from "../../src/model/flow/initializer-rules.js";
import { meaningOf } from "../../src/model/names/meanings.js";
import { isStatic } from "../../src/model/symbols/symbol.js";
import { resolveCall } from "../../src/model/typing/candidates.js";
import { createdClassOf } from "../../src/model/typing/creations.js";
import type * as tree from "../../src/syntax/tree.js";
import { descendantsOf, enclosing } from "../../src/syntax/walk.js";
import { skip } from "../../src/toolkit/decisions.js";
import type { Obstacle } from "./reasons.js";
import type { Site } from "./site.js";

/** The rules for initializers and constructors stop at a class body, but reach into a lambda. */
export function findIllegalReference(site: Site): Obstacle {
  const illegal = findIllegalFieldUse(site.program, site.creation, site.body);
  if (!illegal) return findMiscompiledPrologue(site);
  return skip(illegal.rule, { values: { name: illegal.use.name.text }, at: illegal.use });
}

/** javac 8 reaches an outer instance through the `this` that does not exist yet, and the class fails verification. */
function findMiscompiledPrologue({ program, creation, body, anonymous }: Site): Obstacle {
  const isInPrologue = enclosing(creation, "ConstructorInvocation", "ClassBody")?.kind === "ConstructorInvocation";
  const constructed = anonymous.outer;
  if (!isInPrologue || anonymous.table.module.release > 8 || !constructed?.outer || isStatic(constructed))
    return undefined;
  const needsOuterContext = (node: tree.Node): boolean => {
    if (node.kind === "MethodInvocation") return !node.target && !isStatic(resolveCall(program, node).method);
    if (node.kind === "ClassInstanceCreation")
      return (
        node.body !== undefined ||
        createdClassOf(program, node).isInnerMember ||
        createdClassOf(program, node).nesting === "local"
      );
    if (node.kind !== "Name") return node.kind === "This" || node.kind === "Super";
    const meaning = meaningOf(program, node);
    return meaning.kind === "field"
      ? !isStatic(meaning.symbol)
      : meaning.kind === "local" && meaning.symbol.declaration.start < (constructed.declaration?.start ?? 0);
  };
  const use = [...descendantsOf(body)].find(needsOuterContext);
  return use && skip("constructor-prologue", { at: use });
}
