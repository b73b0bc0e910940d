// Which field or method a piece of code selects, and on what.
import type { Binding } from "./bindings.js";
import { meaningOf, qualifierMeaning } from "../model/names/meanings.js";
import type { Program } from "../model/program.js";
import { methodsOf, fieldsOf, isOverrideEquivalent, isSameMethod, overrides } from "../model/symbols/members.js";
import {
  type MethodSymbol,
  type FieldSymbol,
  ClassSymbol,
  isStatic,
  CONSTRUCTOR,
  isVariableArity,
  isSameClass,
} from "../model/symbols/symbol.js";
import { classBoundsOf, asSuper } from "../model/types/supertypes.js";
import { classType, type Type } from "../model/types/type.js";
import { isCall } from "../model/typing/calls.js";
import { resolveCall, methodsOfSite, siteOf, lookUpMethods } from "../model/typing/candidates.js";
import { createdClassOf } from "../model/typing/creations.js";
import { referredBy, qualifierOfReference } from "../model/typing/method-references.js";
import { fitsArity } from "../model/typing/overloads.js";
import { attempt, isUnknown, undecided } from "../model/unknown.js";
import type * as tree from "../syntax/tree.js";
import { isTypeNode } from "./snippet.js";

export type Selection = tree.MethodInvocation | tree.FieldAccess | tree.Name;
export type Member = MethodSymbol | FieldSymbol;

interface Callee {
  readonly member: MethodSymbol;
  readonly via: ClassSymbol | undefined;
}

/** The method that is called or, where the overload cannot be chosen, all that may be. */
export function calleesOf(program: Program, call: tree.MethodInvocation): Callee[] {
  const resolution = attempt(() => resolveCall(program, call));
  if (!isUnknown(resolution)) return [{ member: resolution.method, via: resolution.via }];
  const [name, count] = [call.name.text, call.arguments.length];
  const { found, missing } = call.target
    ? methodsOfSite(program, siteOf(program, call.target), name, call, { isSuper: call.target.kind === "Super", count })
    : lookUpMethods(program, name, call, count);
  return missing === undefined && found.length > 0
    ? found.map(({ method, via }) => ({ member: method, via }))
    : undecided(resolution.missing);
}

/** An overload that cannot be chosen does no harm where all that might be give the same answer. */
export function selects(program: Program, code: Selection, isWanted: (member: Member) => boolean): boolean {
  if (code.kind !== "MethodInvocation") {
    const meaning = meaningOf(program, code);
    return meaning.kind === "field" && isWanted(meaning.symbol);
  }
  const answers = new Set(calleesOf(program, code).map(({ member }) => isWanted(member)));
  return answers.size === 1 ? answers.has(true) : isWanted(resolveCall(program, code).method);
}

/** The object or class that a name with no qualifier is a member of. */
export function impliedReceiverOf(program: Program, code: Selection): Binding | undefined {
  const meaning = code.kind === "MethodInvocation" ? undefined : meaningOf(program, code);
  if (meaning && meaning.kind !== "field") return undefined;
  const { via, member } = meaning
    ? { via: meaning.via, member: meaning.symbol }
    : (calleesOf(program, code as tree.MethodInvocation)[0] ?? undecided(code.name.text));
  if (isStatic(member)) return { kind: "type", type: classType(member.owner), node: undefined };
  return via && { kind: "this", owner: via };
}

/** Where each of the types has such a member, the code has to select one of those, or a method that overrides it. */
export function selectsMemberOf(program: Program, types: readonly Type[], code: Selection): boolean {
  const name = code.name.text;
  const offersOf = (symbol: ClassSymbol): readonly Member[] =>
    code.kind === "MethodInvocation"
      ? methodsOf(symbol, name, program.tableAt(code)).found.filter((each) => fitsArity(each, code.arguments.length))
      : fieldsOf(symbol, name).found;
  const named = types.map((type) => classBoundsOf(type).flatMap(({ symbol }) => offersOf(symbol)));
  if (named.length === 0 || named.some(({ length }) => length === 0)) return true;
  const receiver =
    code.kind !== "MethodInvocation"
      ? undefined
      : code.target
        ? siteOf(program, code.target)
        : calleesOf(program, code)[0]?.via?.thisType;
  const isOverrider = (member: Member, other: Member): boolean =>
    member.kind === "method" &&
    other.kind === "method" &&
    !isStatic(member) &&
    receiver !== undefined &&
    asSuper(receiver, other.owner) !== undefined &&
    isOverrideEquivalent(member, other, receiver);
  return selects(program, code, (member) =>
    named.flat().some((other) => isSameMember(member, other) || isOverrider(member, other)),
  );
}

/** Whether a reference of the form `Type::name` means a method of the class, or one that overrides it. */
export function refersToMethodOf(program: Program, owner: ClassSymbol, code: tree.MethodReference): boolean {
  if (!isTypeNode(code.target) && !qualifierMeaning(program, code.target)) return false;
  const { method } = referredBy(program, code).resolution;
  const isSubtypeOfOwner = asSuper(qualifierOfReference(program, code).type, owner) !== undefined;
  return methodsOf(owner, method.name, program.tableAt(code)).found.some((each) =>
    isStatic(each)
      ? isSameMethod(each, method)
      : isSubtypeOfOwner && (isSameMethod(each, method) || overrides(method, each)),
  );
}

/** Whether an argument is an array that is passed as all the varargs (JLS 15.12.4.2). */
export function isAllVarargs(program: Program, argument: tree.Node): boolean {
  const call = argument.parent;
  if (call?.kind === "Parenthesized") return isAllVarargs(program, call);
  if (!call || !isCall(call) || call.arguments.at(-1) !== argument) return false;
  const methods =
    call.kind === "MethodInvocation"
      ? calleesOf(program, call).map(({ member }) => member)
      : call.kind === "ClassInstanceCreation"
        ? createdClassOf(program, call).declaredMethods(CONSTRUCTOR)
        : undefined;
  if (methods?.some(isVariableArity) === false) return false;
  const { method, isVarargs } = resolveCall(program, call);
  return isVariableArity(method) && !isVarargs;
}

export function isSameMember(one: Member, other: Member): boolean {
  if (one.kind === "method" && other.kind === "method") return isSameMethod(one, other);
  return one.kind === other.kind && one.name === other.name && isSameClass(one.owner, other.owner);
}
