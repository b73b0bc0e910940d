// What code outside the project, or stored data, could notice when a member class changes.
import { Access } from "../../declarations/compiled-class.js";
import type { Program } from "../../model/program.js";
import { CONSTRUCTOR, type ClassSymbol, type MemberSymbol, has } from "../../model/symbols/symbol.js";
import { mergeGates } from "../gates.js";
import { isReachableFromOutside, namesOfClass } from "../nesting/class-uses.js";
import { isInGenericClass } from "../nesting/generics.js";
import { classesWithin, declarationOf, hasEnclosingInstance } from "../nesting/outer-uses.js";
import { ownerOf } from "../nesting/widening.js";
import { fateOfLiterals, fateOfObjects } from "../runtime/class-structure.js";
import type { Fate } from "../runtime/flow/search.js";
import { isSerializable, serializableLambdaTiedTo } from "../runtime/serialization.js";
import { type Skip, skip } from "../skip.js";
import type { Allows } from "./allows.js";
import { DEPENDENCES, findLambdaSetFree } from "./dependences.js";
import { MEMBER_CLASS_HAZARDS, declaresSerialVersion } from "./member-class.js";

const RUN_TIME_RISKS = {
  identity: DEPENDENCES.identity,
  "lost-track": DEPENDENCES["lost-track"],
  reflection: MEMBER_CLASS_HAZARDS.reflection,
} as const;

export const STATIC_RISKS = {
  ...RUN_TIME_RISKS,
  "public-api": "code outside the project may create it or write its type",
  serializable: "{subject}, and its serialized form would change",
} as const;

export const TOP_LEVEL_RISKS = {
  ...RUN_TIME_RISKS,
  "public-api": "code outside the project may name it",
  serializable: "the serialized form of {name} would change",
} as const;

type Gate = Skip<keyof typeof STATIC_RISKS>;

/** For a class that becomes static. */
export function findStaticRisk(program: Program, symbol: ClassSymbol, allows: Allows): Gate | undefined {
  return withRunTimeRisks(program, symbol, allows, [
    !allows("api") && isApi(program, symbol) ? skip("public-api", { unlock: ["api"] }) : undefined,
    allows("serialization") ? undefined : findSerializedForm(program, symbol),
  ]);
}

/** For a class that moves to a file of its own, and for which the `widened` members stop being private. */
export function findTopLevelRisk(
  program: Program,
  symbol: ClassSymbol,
  widened: readonly MemberSymbol[],
  allows: Allows,
): Gate | undefined {
  const within = [symbol, ...classesWithin(program, declarationOf(symbol))];
  const isNamedOutside = !allows("api") && within.some((each) => isReachableFromOutside(program, each));
  return withRunTimeRisks(program, symbol, allows, [
    isNamedOutside ? skip("public-api", { unlock: ["api"] }) : undefined,
    allows("serialization") ? undefined : findRenamedForm(program, symbol, within, widened),
  ]);
}

function withRunTimeRisks(
  program: Program,
  symbol: ClassSymbol,
  allows: Allows,
  gates: readonly (Gate | undefined)[],
): Gate | undefined {
  const closed = mergeGates(gates);
  const objects = fateOfObjects(program, symbol, !closed);
  if (objects.kind === "observed") return skip("reflection", { at: objects.at });
  const creations = (symbol.isInnerMember ? namesOfClass(program, symbol) : []).flatMap(({ parent }) =>
    parent?.kind === "ClassInstanceCreation" || (parent?.kind === "MethodReference" && parent.name.text === "new")
      ? [parent]
      : [],
  );
  return mergeGates([
    closed,
    ...(allows("reflection")
      ? []
      : [gateOf(fateOfLiterals(program, symbol), "its class literal"), gateOf(objects, "one of its objects")]),
    ...creations.map((creation) => findLambdaSetFree(program, creation, allows)),
  ]);
}

function gateOf(fate: Fate, subject: string): Gate | undefined {
  if (fate.kind === "contained") return undefined;
  const details = { at: fate.at, unlock: ["reflection"] } as const;
  return fate.kind === "observed"
    ? skip("reflection", details)
    : skip("lost-track", { values: { subject, aspect: "class" }, ...details });
}

function findRenamedForm(
  program: Program,
  symbol: ClassSymbol,
  within: readonly ClassSymbol[],
  widened: readonly MemberSymbol[],
): Gate | undefined {
  const unlock = ["serialization"] as const;
  // The computed serialVersionUID covers the members that are not private.
  const changed =
    within.find(isSerializable) ??
    widened.map(ownerOf).find((owner) => !owner.isEnum && !declaresSerialVersion(owner) && isSerializable(owner));
  if (changed) return skip("serializable", { values: { name: changed.simpleName || "an anonymous class" }, unlock });
  const at = serializableLambdaTiedTo(program, symbol, true);
  return at && skip("serializable", { values: { name: "a lambda" }, at, unlock });
}

function isApi(program: Program, symbol: ClassSymbol): boolean {
  const mayBeCreated =
    symbol.mayHide("constructor", CONSTRUCTOR) ||
    symbol.declaredMethods(CONSTRUCTOR).some((constructor) => has(constructor, Access.public | Access.protected));
  return (mayBeCreated || isInGenericClass(symbol)) && isReachableFromOutside(program, symbol);
}

function findSerializedForm(program: Program, symbol: ClassSymbol): Gate | undefined {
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
