// Whether the members that the set-up uses are the same ones when they are reached through a variable.
import type { AnonymousClass } from "../../analysis/nesting/anonymous-class.js";
import { holderOfCall } from "../../analysis/nesting/outer-uses.js";
import { skip } from "../../analysis/skip.js";
import { isChecked } from "../../model/flow/exceptions.js";
import { itemAt } from "../../model/memory.js";
import { meaningOf } from "../../model/names/meanings.js";
import { classNamedBy } from "../../model/names/type-names.js";
import { isAccessible } from "../../model/symbols/access.js";
import {
  fieldTypeIn,
  fieldsOf,
  isSameMethod,
  memberTypesOf,
  methodsOf,
  overrides,
} from "../../model/symbols/members.js";
import { enclosingClassOf } from "../../model/symbols/source-class.js";
import {
  Access,
  CONSTRUCTOR,
  type ClassSymbol,
  type MemberSymbol,
  type MethodSymbol,
  has,
  isStatic,
} from "../../model/symbols/symbol.js";
import { capture } from "../../model/types/capture.js";
import { isIdentical } from "../../model/types/subtyping.js";
import { asSuper, isSubclass } from "../../model/types/supertypes.js";
import type { ClassType, Type } from "../../model/types/type.js";
import { methodsOfSite, resolveCall, siteOf, withTypeArguments } from "../../model/typing/candidates.js";
import { createdTypeOf } from "../../model/typing/creations.js";
import { classOfThis } from "../../model/typing/expressions.js";
import { referredBy } from "../../model/typing/method-references.js";
import { type Candidate, chooseOverload, fitsArity } from "../../model/typing/overloads.js";
import { passesValueTo } from "../../model/typing/targets.js";
import { attempt, isUnknown, undecided } from "../../model/unknown.js";
import type * as tree from "../../syntax/tree.js";
import { descendantsOf } from "../../syntax/walk.js";
import type { DetachObstacle } from "./reasons.js";
import type { ObjectUse, SetUp } from "./set-up.js";

/** A protected member that only the subclass can reach, or a private overload that only it cannot (JLS 6.6). */
export function findOutOfReach(setUp: SetUp): DetachObstacle {
  const { program, creation, created, classBody, anonymous } = setUp;
  const isHome = created.packageName === anonymous.packageName;
  const constructors = methodsOf(created, CONSTRUCTOR);
  if (
    !isHome &&
    (constructors.missing !== undefined || constructors.found.some((each) => has(each, Access.protected)))
  ) {
    if (has(resolveCall(program, creation).method, Access.protected))
      return skip("protected-member", { values: { name: `the constructor of ${created.simpleName}` } });
  }

  for (const node of descendantsOf(classBody)) {
    const member = protectedMemberAt(setUp, node);
    if (!member || isAccessible(program, member, creation, receiverOf(setUp, node))) continue;
    if (isReachedByOwnSubclass(setUp, member, node)) continue;
    return skip("protected-member", {
      values: { name: member.kind === "class" ? member.simpleName : member.name },
      at: node,
    });
  }

  const type = plainTypeOf(setUp);
  const changed = setUp.objectUses.find((use) => !isSameThrough(setUp, use, type));
  if (changed) return skip("changes-meaning", { values: { name: nameOfUse(changed) }, at: changed.node });
  const rivalled = setUp.qualifications.find(({ name }) => hasPrivateRival(setUp, name.text));
  return rivalled && skip("changes-meaning", { values: { name: rivalled.name.text } });
}

function plainTypeOf({ program, creation }: AnonymousClass): ClassType {
  return createdTypeOf(program, creation);
}

function hasPrivateRival({ created }: AnonymousClass, name: string): boolean {
  return [...created.ancestry.classes.values()].some((ancestor) =>
    ancestor.declaredMethods(name).some((method) => has(method, Access.private) && ancestor.declaration),
  );
}

function nameOfUse({ node }: ObjectUse): string {
  const named = "name" in node ? node : node.parent;
  return named && "name" in named && typeof named.name === "object" ? named.name.text : "this";
}

/** Names are compared first, so that code with unknown parts is resolved only where it could matter. */
function protectedMemberAt({ program, anonymous }: AnonymousClass, node: tree.Node): MemberSymbol | undefined {
  const isGuarded = (member: MemberSymbol): boolean =>
    has(member, Access.protected) &&
    (member.kind === "class" ? member : member.owner).packageName !== anonymous.packageName;
  const ifGuarded = (member: MemberSymbol): MemberSymbol | undefined => (isGuarded(member) ? member : undefined);
  if (node.kind === "MethodInvocation" || node.kind === "MethodReference") {
    const fits = (method: MethodSymbol): boolean =>
      node.kind === "MethodReference" || fitsArity(method, node.arguments.length);
    if (!methodsOf(anonymous, node.name.text).found.some((method) => isGuarded(method) && fits(method)))
      return undefined;
    const receiver =
      node.kind === "MethodInvocation" && node.target && attempt(() => siteOf(program, node.target as tree.Expression));
    if (receiver && !isUnknown(receiver) && receiver.kind === "array") return undefined;
    return ifGuarded(
      (node.kind === "MethodInvocation" ? resolveCall(program, node) : referredBy(program, node).resolution).method,
    );
  }
  if (node.kind !== "Name" && node.kind !== "FieldAccess" && node.kind !== "ClassType") return undefined;
  const name = node.name.text;
  if (![...fieldsOf(anonymous, name).found, ...memberTypesOf(anonymous, name).found].some(isGuarded)) return undefined;
  if (node.kind === "ClassType") return ifGuarded(classNamedBy(program, node));
  const meaning = meaningOf(program, node);
  if (meaning.kind === "field") return ifGuarded(meaning.symbol);
  return meaning.kind === "type" && meaning.symbol.kind === "class" ? ifGuarded(meaning.symbol) : undefined;
}

/** The type through which an instance member will be reached. Undefined where that is an enclosing object. */
function receiverOf(setUp: SetUp, node: tree.Node): Type | undefined {
  const { program, anonymous } = setUp;
  if (node.kind === "ClassType" || !("target" in node) || !node.target)
    return holderAt(setUp, node) === anonymous ? plainTypeOf(setUp) : undefined;
  const target = node.target as tree.Expression;
  if (target.kind === "Super") return classOfThis(program, target) === anonymous ? plainTypeOf(setUp) : undefined;
  return target.kind.endsWith("Type") ? plainTypeOf(setUp) : siteOf(program, target);
}

/** The class whose member a simple name means. */
function holderAt({ program }: AnonymousClass, node: tree.Node): ClassSymbol | undefined {
  if (node.kind === "MethodInvocation") return holderOfCall(program, node);
  const meaning = node.kind === "Name" ? meaningOf(program, node) : undefined;
  return meaning?.kind === "field" ? meaning.via : undefined;
}

/** A class in the set-up may extend the member's class too, and then needs nobody's help. */
function isReachedByOwnSubclass(setUp: SetUp, member: MemberSymbol, node: tree.Node): boolean {
  const { program, anonymous } = setUp;
  const owner = member.kind === "class" ? member.outer : member.owner;
  const receiver = member.kind === "class" || isStatic(member) ? undefined : receiverOf(setUp, node);
  for (let around = enclosingClassOf(program, node); around && around !== anonymous; around = around.outer) {
    if (owner && isSubclass(around, owner) && (!receiver || asSuper(receiver, around))) return true;
  }
  return false;
}

/** Whether every use of the object means the same through a variable of this type. */
export function worksThrough(setUp: SetUp, type: Type): boolean {
  return (
    attempt(
      () => isIdentical(type, plainTypeOf(setUp)) || setUp.objectUses.every((use) => isSameThrough(setUp, use, type)),
    ) === true
  );
}

function isSameThrough(setUp: SetUp, use: ObjectUse, type: Type): boolean {
  const { node } = use;
  const { parent } = node;
  if (use.kind === "method") return isSameCall(setUp, use.node, type);
  if (use.kind === "field") return isSameField(setUp, use.field.name, type);
  if (
    use.kind === "this" &&
    (parent?.kind === "MethodInvocation" || parent?.kind === "MethodReference") &&
    parent.target === node
  )
    return isSameCall(setUp, parent, type);
  if (use.kind === "this" && parent?.kind === "FieldAccess") return isSameField(setUp, parent.name.text, type);
  return isIdentical(type, plainTypeOf(setUp));
}

function isSameField({ anonymous }: AnonymousClass, name: string, type: Type): boolean {
  const [before] = fieldsOf(anonymous, name).found;
  const [after] = type.kind === "class" ? fieldsOf(type.symbol, name).found : [];
  // `super.field` may be a private one, which is not inherited.
  if (!before) return type.kind === "class" && anonymous.superSymbols[0] === type.symbol;
  return before === after && isIdentical(fieldTypeIn(anonymous.thisType, before), fieldTypeIn(capture(type), after));
}

function isSameCall(
  { program, anonymous, creation }: AnonymousClass,
  call: tree.MethodInvocation | tree.MethodReference,
  type: Type,
): boolean {
  const name = call.name.text;
  const arity = call.kind === "MethodInvocation" ? { count: call.arguments.length } : {};
  const isSuper = call.target?.kind === "Super";
  const before = methodsOfSite(program, isSuper ? itemAt(anonymous.supertypes, 0) : anonymous.thisType, name, call, {
    isSuper: true,
    ...arity,
  }).found;
  const after = methodsOfSite(program, type, name, creation, { isSuper: false, ...arity });
  if (after.missing !== undefined) undecided(after.missing);
  const isResultDropped = call.parent?.kind === "ExpressionStatement" && !passesValueTo(call);
  const agree = (was: Candidate, is: Candidate): boolean =>
    isSameMethod(was.method, is.method) && type.kind === "class" && isIdentical(type, itemAt(anonymous.supertypes, 0))
      ? true
      : isStandIn(was, is, isResultDropped);
  if (before.length === after.found.length && before.every((was) => after.found.some((is) => agree(was, is))))
    return true;
  if (call.kind === "MethodReference") return false;

  const was = resolveCall(program, call);
  const is = chooseOverload(
    program.tableAt(call),
    withTypeArguments(program, after.found, call.typeArguments),
    call.arguments,
  );
  return is?.isVarargs === was.isVarargs && agree(was, is);
}

/** Whether calling `is` runs `was`, and looks the same to the code around the call. */
function isStandIn(was: Candidate, is: Candidate, isResultDropped: boolean): boolean {
  const areIdentical = (one: readonly Type[], other: readonly Type[]): boolean =>
    one.length === other.length && one.every((type, index) => isIdentical(type, itemAt(other, index)));
  return (
    (isSameMethod(was.method, is.method) ||
      (!isStatic(is.method) && !has(is.method, Access.private) && is.method.owner.isInterface) ||
      overrides(was.method, is.method)) &&
    has(was.method, Access.varargs) === has(is.method, Access.varargs) &&
    areIdentical(was.signature.parameters, is.signature.parameters) &&
    areIdentical(was.signature.throws.filter(isChecked), is.signature.throws.filter(isChecked)) &&
    (isResultDropped || isIdentical(was.signature.returnType, is.signature.returnType))
  );
}
