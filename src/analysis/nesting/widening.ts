// A private member that becomes package-private is inherited, overridden, imported and chosen where it was not.
import { fileOf } from "../../syntax/files.js";
import type * as tree from "../../syntax/tree.js";
import { fileScopeAt } from "../../model/names/imports.js";
import { meaningOf } from "../../model/names/meanings.js";
import { lookUpType } from "../../model/names/type-names.js";
import { creationsOf, qualifierOf, subclassesOf, superCallsOf } from "./class-uses.js";
import { namesOfClass } from "./class-uses.js";
import { classesAround, holderOfCall } from "./outer-uses.js";
import type { Program } from "../../model/program.js";
import { isSubtype } from "../../model/types/subtyping.js";
import { classBoundsOf } from "../../model/types/supertypes.js";
import { erasure } from "../../model/types/substitution.js";
import type { Call } from "../../model/typing/calls.js";
import { resolveCall, siteOf } from "../../model/typing/candidates.js";
import { typeOf } from "../../model/typing/expressions.js";
import { referredBy } from "../../model/typing/method-references.js";
import { fitsArity } from "../../model/typing/overloads.js";
import { isPolyExpression } from "../../model/typing/poly.js";
import { isAccessible } from "../../model/symbols/access.js";
import { fieldsOf, isOverrideEquivalent, memberTypesOf, methodsOf } from "../../model/symbols/members.js";
import { classSymbolOf, enclosingClassOf } from "../../model/symbols/source-class.js";
import {
  Access,
  CONSTRUCTOR,
  type ClassSymbol,
  type MemberSymbol,
  type MethodSymbol,
  has,
} from "../../model/symbols/symbol.js";

export function ownerOf(member: MemberSymbol): ClassSymbol {
  return member.kind === "class" ? (member.outer ?? member) : member.owner;
}

export function nameOfMember(member: MemberSymbol): string {
  if (member.kind === "class") return member.simpleName;
  return member.name === CONSTRUCTOR ? member.owner.simpleName : member.name;
}

/** Its own, and those of its member classes. */
export function privateMembersOf(program: Program, symbol: ClassSymbol): MemberSymbol[] {
  const types = symbol.declaration?.body?.memberTypes.map((type) => classSymbolOf(program, type)) ?? [];
  const members = [...symbol.declaredFields(), ...symbol.declaredMethods(), ...symbol.declaredMethods(CONSTRUCTOR)];
  return [
    ...[...members, ...types].filter((member) => has(member, Access.private)),
    ...types.flatMap((type) => privateMembersOf(program, type)),
  ];
}

/** Code that might mean something else, or not compile, if the private member were package-private. */
export function disturbedByWidening(program: Program, member: MemberSymbol): tree.Node | undefined {
  const owner = ownerOf(member);
  if (member.kind === "method" && member.name === CONSTRUCTOR) {
    const references = namesOfClass(program, owner).find(
      ({ parent }) =>
        parent?.kind === "MethodReference" && parent.name.text === "new" && !isAccessible(program, member, parent),
    );
    const calls = [...creationsOf(program, owner), ...superCallsOf(program, owner)];
    return references ?? calls.find((call) => !isAccessible(program, member, call) && mayPrefer(program, call, member));
  }
  const heirs = subclassesOf(program, owner).filter(({ packageName }) => packageName === owner.packageName);
  const clash = heirs.find((heir) => clashesIn(heir, member));
  if (clash) return clash.declaration;

  const name = nameOfMember(member);
  const files = program.sources.inPackage(owner.packageName).filter((file) => file.mayMention(name));
  return files
    .flatMap((file) => file.offsetsOf(name).map((offset) => file.nodeAt(offset)))
    .find((node) => isDisturbed(program, node, member, heirs));
}

/** A subclass would override it, or inherit it beside another of its name (JLS 8.3, 8.4.8, 8.5). */
function clashesIn(heir: ClassSymbol, member: MemberSymbol): boolean {
  const name = nameOfMember(member);
  if (member.kind === "method")
    return methodsOf(heir, name).found.some((other) => isOverrideEquivalent(other, member, heir.thisType));
  const { found } = member.kind === "field" ? fieldsOf(heir, name) : memberTypesOf(heir, name);
  return found.some((other) => !ownerOf(other).ancestry.classes.has(ownerOf(member).key));
}

function isDisturbed(program: Program, node: tree.Node, member: MemberSymbol, heirs: readonly ClassSymbol[]): boolean {
  const innermost = enclosingClassOf(program, node);
  const around = innermost ? [innermost, ...classesAround(innermost)] : [];
  const family = [ownerOf(member), ...heirs];
  /** Whether a simple name that `holder` answers to now would be answered sooner, or by an import too. */
  const isIntercepted = (holder: ClassSymbol | undefined): boolean =>
    around.slice(0, holder ? around.indexOf(holder) : undefined).some((each) => heirs.includes(each)) ||
    (!holder &&
      fileScopeAt(program, node)
        .staticSources(nameOfMember(member))
        .some((each) => family.includes(each)));

  if (member.kind === "class") {
    const isSimple = (node.kind === "ClassType" || node.kind === "Name") && !qualifierOf(node);
    if (!isSimple || lookUpType(program, member.simpleName, node) === member) return false;
    return isIntercepted(around.find((each) => memberTypesOf(each, member.simpleName).found.length > 0));
  }
  if (member.kind === "field") {
    if (node.kind !== "Name") return false;
    const meaning = meaningOf(program, node);
    if (meaning.kind === "local") return isIntercepted(enclosingClassOf(program, meaning.symbol.declaration));
    if (meaning.kind === "field" && meaning.symbol === member && has(member, Access.static)) return false;
    return isIntercepted(meaning.kind === "field" ? meaning.via : undefined);
  }
  if (node.kind !== "MethodInvocation" && node.kind !== "MethodReference") return false;
  const { target } = node;
  const holder = node.kind === "MethodInvocation" && !target ? holderOfCall(program, node) : undefined;
  if (node.kind === "MethodInvocation" && !target && isIntercepted(holder))
    return !(
      has(member, Access.static) &&
      holder === member.owner &&
      methodsOf(holder, member.name).found.length === 1
    );
  if (node.kind === "MethodInvocation" && !fitsArity(member, node.arguments.length)) return false;
  const isWritten = target && target.kind !== "ClassType" && target.kind !== "ArrayType";
  const sites = isWritten ? classBoundsOf(siteOf(program, target)).map(({ symbol }) => symbol) : holder ? [holder] : [];
  const isCandidateAlready = sites.includes(member.owner) && isAccessible(program, member, node);
  if (isCandidateAlready || !sites.some((site) => family.includes(site))) return false;
  return node.kind === "MethodReference"
    ? referredBy(program, node).resolution.method !== member
    : fileOf(node).packageName === member.owner.packageName && mayPrefer(program, node, member);
}

/** False where an argument of a reference type is plainly not one that the method takes. */
function mayPrefer(program: Program, call: Call, method: MethodSymbol): boolean {
  if (!fitsArity(method, call.arguments.length) || resolveCall(program, call).method === method) return false;
  if (has(method, Access.varargs)) return true;
  return call.arguments.every((argument, index) => {
    const parameter = method.signature.parameters[index];
    if (!parameter || isPolyExpression(program, argument)) return true;
    const given = typeOf(program, argument);
    return given.kind === "primitive" || parameter.kind === "primitive" || isSubtype(given, erasure(parameter));
  });
}
