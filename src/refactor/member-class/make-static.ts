import { findGenericDependence } from "../../analysis/nesting/generics.js";
import { needsBesideHelpersOf, needsOf } from "../../analysis/nesting/needs.js";
import { declarationOf } from "../../analysis/nesting/outer-uses.js";
import type { Skip } from "../../analysis/skip.js";
import type { Program } from "../../model/program.js";
import type { ClassSymbol, MethodSymbol } from "../../model/symbols/symbol.js";
import type { TypeVariable } from "../../model/types/type.js";
import { undecided } from "../../model/unknown.js";
import { addModifier } from "../modifiers.js";
import { Patch } from "../patch.js";
import { makeHelpersStatic } from "./helpers.js";
import { liftTypeParameters } from "./lift.js";
import { findImportClash, respellNames } from "./names.js";
import { dropQualifiers } from "./qualifiers.js";
import type { StaticReason } from "./reasons.js";

/** A class that is to become static, with the type parameters of the classes around it that it takes over. */
export interface Lifting {
  readonly symbol: ClassSymbol;
  readonly lifted: readonly TypeVariable[];
  readonly helpers: readonly MethodSymbol[];
}

/** The edits that make classes static and the project follow, unless some code would then not compile or mean otherwise. */
export function planStatic(program: Program, classes: readonly Lifting[]): Patch | Skip<StaticReason> {
  const patch = new Patch();
  const symbols = new Set(classes.map(({ symbol }) => symbol));
  for (const { symbol, lifted, helpers } of classes) {
    const { missing } = (helpers.length > 0 ? needsBesideHelpersOf : needsOf)(program, symbol);
    if (missing !== undefined) undecided(missing);
    patch.add(addModifier(declarationOf(symbol), "static"));
    const obstacle =
      findGenericDependence(program, symbol, lifted) ??
      findImportClash(program, symbol) ??
      dropQualifiers(program, symbol, patch) ??
      respellNames(program, symbol, patch) ??
      liftTypeParameters(program, symbol, lifted, patch, (member) => !symbols.has(member));
    if (obstacle) return obstacle;
  }
  makeHelpersStatic(program, new Set(classes.flatMap(({ helpers }) => helpers)), patch);
  return patch;
}
