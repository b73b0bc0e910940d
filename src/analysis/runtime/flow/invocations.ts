// A call and a method reference, seen alike: as methods that may run, with ports through which values pass.
import { remembered } from "../../../model/memory.js";
import { fileScopeAt } from "../../../model/names/imports.js";
import type { Program } from "../../../model/program.js";
import { functionalMethodOf } from "../../../model/symbols/functional.js";
import { methodsOf } from "../../../model/symbols/members.js";
import { enclosingClassOf } from "../../../model/symbols/source-class.js";
import {
  Access,
  CONSTRUCTOR,
  type ClassSymbol,
  type MethodSymbol,
  has,
  isStatic,
} from "../../../model/symbols/symbol.js";
import { classBoundsOf } from "../../../model/types/supertypes.js";
import type { Call } from "../../../model/typing/calls.js";
import { constructorsOf, methodsOfSite, resolveCall, siteOf } from "../../../model/typing/candidates.js";
import { createdClassOf } from "../../../model/typing/creations.js";
import { qualifierOfReference, referredBy } from "../../../model/typing/method-references.js";
import { fitsArity } from "../../../model/typing/overloads.js";
import { attempt, isUnknown } from "../../../model/unknown.js";
import type * as tree from "../../../syntax/tree.js";
import { classesAround } from "../../nesting/outer-uses.js";

/** An argument by its index, the receiver or the result. */
export type Port = number | "receiver" | "result";

export interface Callee {
  readonly method: MethodSymbol;
  readonly isVarargs: boolean;
}

export interface Invocation {
  readonly node: Call | tree.MethodReference;
  /** `new` for a constructor. */
  readonly name: string;
  /** The method that it resolves to; where that is unknown, each one that it may. */
  readonly callees: readonly Callee[];
  readonly isResolved: boolean;
  /** The classes that the receiver is known to be of. Undefined if its type is unknown. */
  readonly receivers: readonly ClassSymbol[] | undefined;
  /** How many arguments the method gets. */
  readonly count: number;
  /** For `Type::instanceMethod`, whose first parameter is the receiver. */
  readonly isUnbound: boolean;
}

export const invocationOf = remembered((program, node: Call | tree.MethodReference): Invocation =>
  node.kind === "MethodReference" ? ofReference(program, node) : ofCall(program, node),
);

function known<Answer>(question: () => Answer): Answer | undefined {
  const answer = attempt(question);
  return isUnknown(answer) ? undefined : answer;
}

function ofCall(program: Program, node: Call): Invocation {
  const resolution = known(() => resolveCall(program, node));
  const count = node.arguments.length;
  const target = node.kind === "MethodInvocation" ? node.target : undefined;
  const site = target && known(() => siteOf(program, target));
  const own = resolution && [resolution.via ?? resolution.method.owner];
  const candidates = resolution ? [] : (known(() => candidatesOf(program, node)) ?? []);
  return {
    node,
    name: node.kind === "MethodInvocation" ? node.name.text : "new",
    callees: resolution
      ? [resolution]
      : candidates
          .filter(({ method }) => fitsArity(method, count))
          .map(({ method }) => ({ method, isVarargs: has(method, Access.varargs) })),
    isResolved: resolution !== undefined,
    receivers: target ? site && classBoundsOf(site).map(({ symbol }) => symbol) : (own ?? []),
    count,
    isUnbound: false,
  };
}

function candidatesOf(program: Program, call: Call): readonly { method: MethodSymbol }[] {
  if (call.kind === "MethodInvocation") {
    if (call.target)
      return methodsOfSite(program, siteOf(program, call.target), call.name.text, call, { isSuper: false }).found;
    const around = enclosingClassOf(program, call);
    return [
      ...(around ? [around, ...classesAround(around)] : []).flatMap((each) => methodsOf(each, call.name.text).found),
      ...fileScopeAt(program, call).methods(call.name.text).found,
    ].map((method) => ({ method }));
  }
  const own = enclosingClassOf(program, call);
  const isSuper = call.kind === "ConstructorInvocation" && call.keyword.text === "super";
  const created =
    call.kind === "ClassInstanceCreation" ? createdClassOf(program, call) : isSuper ? own?.superSymbols[0] : own;
  return created ? constructorsOf(program, created.thisType, call, { isDiamond: false, isSubclass: true }).found : [];
}

function ofReference(program: Program, node: tree.MethodReference): Invocation {
  const name = node.name.text;
  const referred = known(() => referredBy(program, node));
  const qualifier = known(() => qualifierOfReference(program, node));
  const receivers = qualifier && classBoundsOf(qualifier.type).map(({ symbol }) => symbol);
  const callees = referred
    ? [referred.resolution]
    : (receivers ?? [])
        .flatMap((symbol) => methodsOf(symbol, name === "new" ? CONSTRUCTOR : name).found)
        .map((method) => ({ method, isVarargs: false }));
  return {
    node,
    name,
    callees,
    isResolved: referred !== undefined,
    receivers,
    count: referred?.referenceArguments.length ?? Math.max(0, ...callees.map(({ method }) => method.arity)),
    isUnbound: referred
      ? referred.receiver !== undefined
      : qualifier?.isType === true && name !== "new" && callees.some(({ method }) => !isStatic(method)),
  };
}

/**
 * Whether a method is known by its signature and the table, not by its code. The JDK's own sources may be the project.
 * Its public API then counts as it does for every other project.
 */
export function isLibraryMethod(method: MethodSymbol): boolean {
  return !method.owner.declaration || (has(method, Access.public | Access.protected) && isOfJdk(method.owner));
}

function isOfJdk(symbol: ClassSymbol): boolean {
  return (
    /^javax?\./.test(symbol.key) &&
    has(symbol, Access.public) &&
    symbol.table.module.classPath.find(symbol.key) !== undefined
  );
}

export function isCoreClass(symbol: ClassSymbol): boolean {
  return /^java\.(lang|util)\./.test(symbol.key) && has(symbol, Access.public);
}

/** The class and those of its supertypes whose code is followed. */
export function ownAncestorsOf(symbol: ClassSymbol): ClassSymbol[] {
  return [...symbol.ancestry.classes.values()].filter(
    (each) => each.declaration && !(each === symbol ? isCoreClass(each) : isOfJdk(each)),
  );
}

/**
 * Whether what passes a port is followed by the method's type variables. That holds for a library. It also holds for a
 * generic functional interface of the project, and for the results of its other generic interfaces: most calls of those
 * go to other objects, so the objects are followed to their calls.
 */
export function goesBySignature(method: MethodSymbol, port: Port): boolean {
  const { owner } = method;
  if (isLibraryMethod(method)) return true;
  if (!owner.isInterface || owner.typeParameters.length === 0 || !has(method, Access.abstract)) return false;
  return typeof port !== "number" || attempt(() => functionalMethodOf(owner)) === method;
}
