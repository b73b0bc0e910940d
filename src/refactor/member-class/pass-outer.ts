import { isClassName } from "../../analysis/nesting/class-uses.js";
import { findGenericDependence } from "../../analysis/nesting/generics.js";
import { declarationOf, outerUsesOf } from "../../analysis/nesting/outer-uses.js";
import { type Skip, skip } from "../../analysis/skip.js";
import { Program } from "../../model/program.js";
import { ClassSymbol } from "../../model/symbols/symbol.js";
import { TypeVariable } from "../../model/types/type.js";
import type * as tree from "../../syntax/tree.js";
import { addModifier } from "../modifiers.js";
import { Move } from "../move/move.js";
import { impliedArguments } from "../move/outer-names.js";
import { dowryOf } from "../move/plan.js";
import { prefixed } from "../move/references.js";
import { giveOwner } from "../owner/owner.js";
import { reliesOnClasses } from "../premises.js";
import { liftTypeParameters } from "./lift.js";
import { findImportClash, respellNames } from "./names.js";
import { dropQualifiers } from "./qualifiers.js";
import type { SharedObstacle, StaticReason } from "./reasons.js";

export interface PassOuterPlan {
  readonly kind: "plan";
  readonly lifted: readonly TypeVariable[];
  readonly move: Move;
}

/** Makes a class static that needs its enclosing instance, which it then takes as its first parameter. */
export function planPassOuter(program: Program, symbol: ClassSymbol): PassOuterPlan | Skip<StaticReason> {
  const move = new Move(program, []);
  const { patch } = move;
  const { ownerUses, lifted } = dowryOf(move, symbol);
  const handled = new Set<tree.Node>();
  patch.add(addModifier(declarationOf(symbol), "static"));
  const obstacle =
    findGenericDependence(program, symbol, lifted) ??
    findImportClash(program, symbol) ??
    liftTypeParameters(program, symbol, lifted, patch) ??
    (ownerUses.length > 0 ? giveOwner(move, symbol, ownerUses, handled) : dropQualifiers(program, symbol, patch)) ??
    respellNames(program, symbol, patch) ??
    qualifyInnerTypes(move, symbol, handled);
  const tied = [...outerUsesOf(program, symbol)].flatMap((use) =>
    "inner" in use && use.inner !== symbol ? [use.inner] : [],
  );
  move.claims.push(...reliesOnClasses(tied));
  return obstacle ?? { kind: "plan", lifted, move };
}

/** In a static class, the bare name of another inner class no longer stands for `Outer<T>.Inner`. */
function qualifyInnerTypes(move: Move, symbol: ClassSymbol, handled: ReadonlySet<tree.Node>): SharedObstacle {
  for (const use of outerUsesOf(move.program, symbol)) {
    const { node } = use;
    if (use.kind !== "inner-type" || use.inner === symbol || handled.has(node) || !isClassName(node)) continue;
    const [qualifier, typeArguments] = [move.spell(use.holder, node), impliedArguments(move.program, use.holder, node)];
    if (qualifier === undefined || typeArguments === undefined)
      return skip("unwritable-name", { values: { name: node.name.text }, at: node });
    move.patch.add(prefixed(node, `${qualifier}${typeArguments}.`));
  }
  return undefined;
}
