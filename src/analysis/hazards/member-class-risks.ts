// What code outside the project, or stored data, could notice when a member class changes.
import { Access } from "../../declarations/compiled-class.js";
import { usesOf } from "../../model/names/uses.js";
import type { Program } from "../../model/program.js";
import {
  CONSTRUCTOR,
  type ClassSymbol,
  type MemberSymbol,
  type MethodSymbol,
  has,
} from "../../model/symbols/symbol.js";
import type * as tree from "../../syntax/tree.js";
import { mergeGates } from "../gates.js";
import { isReachableFromOutside, namesOfClass } from "../nesting/class-uses.js";
import { isInGenericClass } from "../nesting/generics.js";
import { privateMethodUsedBy } from "../nesting/helpers.js";
import { classesWithin, declarationOf, hasEnclosingInstance } from "../nesting/outer-uses.js";
import { ownerOf } from "../nesting/widening.js";
import { fateOfLiterals, fateOfName, fateOfObjects } from "../runtime/class-structure.js";
import type { Fate } from "../runtime/flow/search.js";
import { isSerializable, isSerializableLambda, serializableLambdaTiedTo } from "../runtime/serialization.js";
import { capturesState, lambdasAround } from "../runtime/sharing.js";
import { type Skip, skip } from "../skip.js";
import type { Allows } from "./allows.js";
import { DEPENDENCES, findLambdaSetFree, findUseOfIdentity } from "./dependences.js";
import { MEMBER_CLASS_HAZARDS, declaresSerialVersion } from "./member-class.js";
import { SERIAL_VERSION, findChangedSerialVersion } from "./serial-version.js";

const RUN_TIME_RISKS = {
  ...SERIAL_VERSION,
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
  "name-read": "the project reads the full name of {name}, which would change",
  serializable: "the serialized form of {name} would change",
} as const;

type Gate = Skip<keyof typeof STATIC_RISKS>;

/** What else changes when a class becomes static. */
export interface StaticChange {
  /** The private methods that become static too. */
  readonly helpers: readonly MethodSymbol[];
  /** Whether a field of its own takes the place of the hidden one. */
  readonly passesOuter: boolean;
}

/** For a class that becomes static. */
export function findStaticRisk(
  program: Program,
  symbol: ClassSymbol,
  { helpers, passesOuter }: StaticChange,
  allows: Allows,
): Gate | undefined {
  const calls = helpers.flatMap((method) => usesOf(program, method).found as tree.Expression[]);
  return withRunTimeRisks(program, symbol, allows, [
    !allows("api") && isApi(program, symbol) ? skip("public-api", { unlock: ["api"] }) : undefined,
    allows("serialization")
      ? undefined
      : (findSerializedForm(program, symbol, passesOuter) ??
        findSerializedCall(program, calls) ??
        (passesOuter || helpers.length > 0
          ? findChangedSerialVersion(program, symbol, { getsField: passesOuter })
          : undefined)),
    ...calls.map((call) => findLambdaLeftIdle(program, call, helpers, allows)),
  ]);
}

/** For a class that moves to a file of its own, and for which the `widened` members stop being private. */
export function findTopLevelRisk(
  program: Program,
  symbol: ClassSymbol,
  widened: readonly MemberSymbol[],
  allows: Allows,
): Skip<keyof typeof TOP_LEVEL_RISKS> | undefined {
  const within = [symbol, ...classesWithin(program, declarationOf(symbol))];
  const isNamedOutside = !allows("api") && within.some((each) => isReachableFromOutside(program, each));
  return withRunTimeRisks(program, symbol, allows, [
    isNamedOutside ? skip("public-api", { unlock: ["api"] }) : undefined,
    allows("reflection") || !symbol.outer ? undefined : findNameRead(program, within),
    allows("serialization")
      ? undefined
      : (findRenamedForm(program, symbol, within, widened) ??
        (symbol.outer && findChangedSerialVersion(program, symbol))),
  ]);
}

function withRunTimeRisks<Reason extends string>(
  program: Program,
  symbol: ClassSymbol,
  allows: Allows,
  gates: readonly (Skip<Reason> | undefined)[],
): Skip<Reason | keyof typeof STATIC_RISKS> | undefined {
  const closed = mergeGates(gates);
  const objects = fateOfObjects(program, symbol, !closed);
  if (objects.kind === "observed") return skip("reflection", { at: objects.at });
  const creations = (symbol.isInnerMember ? namesOfClass(program, symbol) : []).flatMap(({ parent }) =>
    parent?.kind === "ClassInstanceCreation" || (parent?.kind === "MethodReference" && parent.name.text === "new")
      ? [parent]
      : [],
  );
  return mergeGates<Reason | keyof typeof STATIC_RISKS>([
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

function findNameRead(program: Program, renamed: readonly ClassSymbol[]): Skip<"name-read" | "lost-track"> | undefined {
  for (const symbol of renamed.filter(({ nesting }) => nesting === "member")) {
    const fate = fateOfName(program, symbol);
    if (fate.kind === "contained") continue;
    const details = { at: fate.at, unlock: ["reflection"] } as const;
    return fate.kind === "observed"
      ? skip("name-read", { values: { name: symbol.simpleName }, ...details })
      : skip("lost-track", { values: { subject: "one of its objects", aspect: "class" }, ...details });
  }
  return undefined;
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

/** A lambda or reference around the call of a method that becomes static may have captured `this` for nothing else. */
function findLambdaLeftIdle(
  program: Program,
  call: tree.Expression,
  helpers: readonly MethodSymbol[],
  allows: Allows,
): Gate | undefined {
  const isHelperUse = (node: tree.Node): boolean =>
    helpers.includes(privateMethodUsedBy(program, node) as MethodSymbol);
  const closures = [call, ...lambdasAround(call)].filter(
    (node) =>
      node.kind === "MethodReference" ||
      (node.kind === "Lambda" && !capturesState(program, node, node.body, isHelperUse)),
  );
  return mergeGates(closures.map((closure) => findUseOfIdentity(program, closure, allows)));
}

function findSerializedCall(program: Program, calls: readonly tree.Expression[]): Gate | undefined {
  const at = calls
    .flatMap((call) => [call, ...lambdasAround(call)])
    .find((node) => isSerializableLambda(program, node));
  const subject = "a Serializable lambda calls a method that would become static";
  return at && skip("serializable", { values: { subject }, at, unlock: ["serialization"] });
}

function findSerializedForm(program: Program, symbol: ClassSymbol, passesOuter: boolean): Gate | undefined {
  const unlock = ["serialization"] as const;
  if (changesSerializedForm(program, symbol) || (passesOuter && isSerializable(symbol)))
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
