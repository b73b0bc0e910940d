import { Access } from "../../declarations/compiled-class.js";
import { getOrCreate } from "../../support/maps.js";
import { itemAt } from "../memory.js";
import { argumentsOf, erasedSignature, erasure, substitute, substituteInSignature } from "../types/substitution.js";
import { isIdentical, isSubtype } from "../types/subtyping.js";
import { asSuper } from "../types/supertypes.js";
import { type Signature, type Type, isParameterized } from "../types/type.js";
import { undecided } from "../unknown.js";
import type { ClassTable } from "./class-table.js";
import {
  CONSTRUCTOR,
  type ClassSymbol,
  type FieldSymbol,
  type MemberSymbol,
  type MethodSymbol,
  has,
  isSameClass,
  isStatic,
} from "./symbol.js";

/** What a class has of one name (JLS 8.2), and what may add to that unseen. */
export interface Members<Member> {
  readonly found: readonly Member[];
  readonly missing: string | undefined;
}

function ownerOf(member: MemberSymbol): ClassSymbol | undefined {
  return member.kind === "class" ? member.outer : member.owner;
}

function isInheritedBy(member: MemberSymbol, heir: ClassSymbol): boolean {
  if (has(member, Access.public | Access.protected)) return true;
  return !has(member, Access.private) && ownerOf(member)?.packageName === heir.packageName;
}

function describeHidden(symbol: ClassSymbol, name: string): string {
  return symbol.isMissing ? symbol.qualifiedName : `${symbol.simpleName}.${name}, which Lombok may generate,`;
}

/** A field or member type hides all of its name above it, whether or not it is inherited itself (JLS 8.3, 8.5). */
function hidingMember<Member extends FieldSymbol | ClassSymbol>(
  symbol: ClassSymbol,
  sort: "field" | "type",
  name: string,
  declaredIn: (owner: ClassSymbol) => Member | undefined,
): Members<Member> {
  const declared = declaredIn(symbol);
  if (declared) return { found: [declared], missing: undefined };
  let missing = symbol.mayHide(sort, name) ? describeHidden(symbol, name) : undefined;
  if (missing !== undefined) return { found: [], missing };
  for (const parent of symbol.superSymbols) {
    const above = hidingMember(parent, sort, name, declaredIn);
    const found = above.found.filter((member) => isInheritedBy(member, symbol));
    // A second one from a missing supertype would make each use ambiguous, and the code compiles.
    if (found.length > 0) return { found, missing: undefined };
    missing ??= above.missing;
  }
  return { found: [], missing };
}

export function fieldsOf(symbol: ClassSymbol, name: string): Members<FieldSymbol> {
  return hidingMember(symbol, "field", name, (owner) => owner.declaredFields(name)[0]);
}

export function memberTypesOf(symbol: ClassSymbol, name: string): Members<ClassSymbol> {
  return hidingMember(symbol, "type", name, (owner) => owner.declaredMemberType(name));
}

const methodMemory = new WeakMap<ClassTable, Map<ClassSymbol, Map<string, Members<MethodSymbol>>>>();

/** The methods that a class declares or inherits (JLS 8.4.8, 9.4.1), as the module of `table` sees them. */
export function methodsOf(
  original: ClassSymbol,
  name: string,
  table: ClassTable = original.table,
): Members<MethodSymbol> {
  const symbol = table.localize(original);
  let memory = methodMemory.get(table);
  if (!memory) methodMemory.set(table, (memory = new Map<ClassSymbol, Map<string, Members<MethodSymbol>>>()));
  const byName = getOrCreate(memory, symbol, () => new Map<string, Members<MethodSymbol>>());
  return getOrCreate(byName, name, () => collectMethods(symbol, name, table));
}

function collectMethods(symbol: ClassSymbol, name: string, table: ClassTable): Members<MethodSymbol> {
  const found = [...symbol.declaredMethods(name)];
  let missing = symbol.mayHide(name === CONSTRUCTOR ? "constructor" : "method", name)
    ? describeHidden(symbol, name)
    : undefined;
  if (name === CONSTRUCTOR)
    return { found: missing === undefined ? found : found.filter(({ declaration }) => declaration), missing };
  for (const parent of symbol.superSymbols) {
    const above = methodsOf(parent, name, table);
    missing ??= above.missing;
    for (const method of above.found) {
      if (!isInheritedBy(method, symbol) || (isStatic(method) && method.owner.isInterface)) continue;
      if (symbol.isInterface && !has(method, Access.public)) continue;
      addUnlessOverridden(found, method, symbol);
    }
  }
  return { found, missing };
}

export function addUnlessOverridden(
  methods: MethodSymbol[],
  method: MethodSymbol,
  heir: ClassSymbol,
  site: Type = heir.thisType,
): void {
  const index = methods.findIndex((other) => isOverrideEquivalent(other, method, site));
  if (index < 0) methods.push(method);
  else if (prevails(method, itemAt(methods, index), heir, site)) methods[index] = method;
}

function prevails(method: MethodSymbol, rival: MethodSymbol, heir: ClassSymbol, site: Type): boolean {
  const isBelow = (one: MethodSymbol, other: MethodSymbol): boolean => one.owner.ancestry.classes.has(other.owner.key);
  if (isBelow(rival, method)) return false;
  if (!rival.owner.isInterface && !has(rival, Access.abstract) && !heir.isInterface) return false;
  if (isBelow(method, rival)) return true;
  // Of several abstract methods, a call takes one with the most specific return type (JLS 15.12.2.5).
  const [mine, theirs] = [method, rival].map((each) => signatureIn(site, each).returnType) as [Type, Type];
  // The choice among equals is free, and javac takes an interface's over a superclass's.
  if (isIdentical(mine, theirs)) return !rival.owner.isInterface && has(method, Access.abstract);
  return (
    !isSubtype(theirs, mine) &&
    isSubtype(erasure(mine), erasure(theirs)) &&
    !isIdentical(erasure(mine), erasure(theirs))
  );
}

/** JLS 8.4.2, for two methods of one name as members of `site`. */
export function isOverrideEquivalent(one: MethodSymbol, other: MethodSymbol, site: Type): boolean {
  if (one === other) return true;
  if (one.arity !== other.arity) return false;
  if (one.arity === 0) return true;
  if (isSameClass(one.owner, other.owner)) return isSameMethod(one, other);
  const lower = one.owner.ancestry.classes.has(other.owner.key) ? one.owner.thisType : site;
  return (
    haveSameErasure(signatureIn(lower, one), signatureIn(lower, other)) ||
    haveSameErasure(one.signature, other.signature)
  );
}

function haveSameErasure(one: Signature, other: Signature): boolean {
  return one.parameters.every((type, index) => isIdentical(erasure(type), erasure(itemAt(other.parameters, index))));
}

/** Like `===`, but also for the symbols that two modules have for one compiled method. */
export function isSameMethod(one: MethodSymbol, other: MethodSymbol): boolean {
  if (one === other) return true;
  return (
    one.name === other.name &&
    one.arity === other.arity &&
    isSameClass(one.owner, other.owner) &&
    haveSameErasure(one.signature, other.signature)
  );
}

/** Whether `method` is `other` or overrides it (JLS 8.4.8.1). */
export function overrides(method: MethodSymbol, other: MethodSymbol): boolean {
  if (method.name !== other.name || !method.owner.ancestry.classes.has(other.owner.key)) return false;
  if (isSameClass(method.owner, other.owner)) return isSameMethod(method, other);
  if (isStatic(other) || other.name === CONSTRUCTOR || !isInheritedBy(other, method.owner)) return false;
  return isOverrideEquivalent(method, other, method.owner.thisType);
}

/** The type of a method as a member of `site` (JLS 4.5.2, 4.8). Capture the site first. */
export function signatureIn(site: Type, method: MethodSymbol): Signature {
  const declared = method.owner.thisType;
  if (isStatic(method) || !isParameterized(declared)) return method.signature;
  const owner = asSuper(site, method.owner) ?? undecided(`${method.owner.simpleName}.${method.name}`);
  if (!isParameterized(owner)) return erasedSignature(method.signature);
  return owner === declared ? method.signature : substituteInSignature(method.signature, argumentsOf(owner, declared));
}

export function fieldTypeIn(site: Type, field: FieldSymbol): Type {
  const declared = field.owner.thisType;
  if (isStatic(field) || !isParameterized(declared)) return field.type;
  const owner = asSuper(site, field.owner) ?? undecided(`${field.owner.simpleName}.${field.name}`);
  return isParameterized(owner) ? substitute(field.type, argumentsOf(owner, declared)) : erasure(field.type);
}
