import {
  declaresSerialVersion,
  findMemberClassHazard,
  findWatchedOuter,
} from "../../src/analysis/hazards/member-class.js";
import { isReachableFromOutside } from "../../src/analysis/nesting/class-uses.js";
import { classesWithin, declarationOf, hasEnclosingInstance } from "../../src/analysis/nesting/outer-uses.js";
import { isSerializable, serializableLambdaTiedTo } from "../../src/analysis/runtime/serialization.js";
import type { Program } from "../../src/model/program.js";
import { Access, CONSTRUCTOR, type ClassSymbol, has } from "../../src/model/symbols/symbol.js";
import type { TypeVariable } from "../../src/model/types/type.js";
import { skip } from "../../src/refactor/decisions.js";
import { addModifier } from "../../src/refactor/modifiers.js";
import type { Skip, TransformOptions } from "../../src/refactor/transform.js";
import { findGenericDependence, isInGenericClass } from "./generics.js";
import { liftTypeParameters } from "./lift.js";
import { findImportClash, respellNames } from "./names.js";
import type { Patch } from "./patch.js";
import { dropQualifiers } from "./qualifiers.js";
import type { Obstacle, Reason } from "./reasons.js";

/** What stands in the way of a class that needs no enclosing instance. */
export function findObstacle(program: Program, symbol: ClassSymbol, lifted: readonly TypeVariable[]): Obstacle {
  return (
    findMemberClassHazard(program, symbol, false) ??
    findWatchedOuter(program, symbol) ??
    findGenericDependence(program, symbol, lifted) ??
    findImportClash(program, symbol)
  );
}

/** Adds the edits for one class to the patch, unless one of them cannot be made. */
export function planEdits(
  program: Program,
  symbol: ClassSymbol,
  lifted: readonly TypeVariable[],
  patch: Patch,
  isInnerStill?: (member: ClassSymbol) => boolean,
): Obstacle {
  patch.add(addModifier(declarationOf(symbol), "static"));
  return (
    dropQualifiers(program, symbol, patch) ??
    respellNames(program, symbol, patch) ??
    liftTypeParameters(program, symbol, lifted, patch, isInnerStill)
  );
}

/** The risks that this run does not allow. */
export function findGates(
  program: Program,
  symbol: ClassSymbol,
  lifted: readonly TypeVariable[],
  { allow, liftTypeParams }: TransformOptions,
): Skip<Reason>[] {
  const gates: Skip<Reason>[] = [];
  if (!allow.includes("api") && isApi(program, symbol)) gates.push(skip("public-api", { unlock: ["api"] }));
  const serialized = allow.includes("serialization") ? undefined : findSerializedForm(program, symbol);
  if (serialized) gates.push(serialized);
  if (!liftTypeParams && lifted[0])
    gates.push(skip("type-parameters", { values: { name: lifted[0].name }, unlock: ["lift-type-params"] }));
  return gates;
}

function isApi(program: Program, symbol: ClassSymbol): boolean {
  const mayBeCreated =
    symbol.mayHide("constructor", CONSTRUCTOR) ||
    symbol.declaredMethods(CONSTRUCTOR).some((constructor) => has(constructor, Access.public | Access.protected));
  return (mayBeCreated || isInGenericClass(symbol)) && isReachableFromOutside(program, symbol);
}

function findSerializedForm(program: Program, symbol: ClassSymbol): Skip<Reason> | undefined {
  const unlock = ["serialization"] as const;
  if (changesSerializedForm(program, symbol))
    return skip("serializable", { values: { subject: "it is Serializable" }, unlock });
  const at = serializableLambdaTiedTo(program, symbol, false);
  return at && skip("serializable", { values: { subject: "a Serializable lambda creates it" }, at, unlock });
}

/** The computed `serialVersionUID` covers the hidden field, and that of a class further in is renamed by its depth. */
function changesSerializedForm(program: Program, symbol: ClassSymbol): boolean {
  if (!declaresSerialVersion(symbol)) return isSerializable(symbol);
  return classesWithin(program, declarationOf(symbol)).some(
    (each) => each.nesting === "member" && hasEnclosingInstance(each) && isSerializable(each),
  );
}
