import { Access } from "../../declarations/compiled-class.js";
import { itemAt, remembered } from "../memory.js";
import { greatestLowerBound } from "../types/bounds.js";
import { hasWildcards } from "../types/capture.js";
import { isSubtype } from "../types/subtyping.js";
import {
  type ClassType,
  type Signature,
  type Type,
  classType,
  isObject,
  isProper,
  mentions,
  settled,
} from "../types/type.js";
import { undecided } from "../unknown.js";
import { isOverrideEquivalent, methodsOf, signatureIn } from "./members.js";
import { type ClassSymbol, type MethodSymbol, has } from "./symbol.js";

const abstractMethodsOf = remembered((_program, symbol: ClassSymbol): MethodSymbol[] => {
  if (symbol.ancestry.missing) undecided(symbol.ancestry.missing.qualifiedName);
  const interfaces = [...symbol.ancestry.classes.values()].filter((ancestor) => ancestor.isInterface);
  const names = new Set(
    interfaces
      .flatMap((each) => each.declaredMethods())
      .filter(isAbstract)
      .map(({ name }) => name),
  );
  const isOfObject = (method: MethodSymbol): boolean =>
    symbol.table.object.symbol
      .declaredMethods(method.name)
      .some((other) => has(other, Access.public) && isOverrideEquivalent(method, other, symbol.thisType));
  return [...names]
    .flatMap((name) => methodsOf(symbol, name).found)
    .filter((method) => isAbstract(method) && !isOfObject(method));
});

function isAbstract(method: MethodSymbol): boolean {
  return has(method, Access.abstract);
}

/** The one abstract method of a functional interface (JLS 9.8), or undefined for any other class. */
export function functionalMethodOf(symbol: ClassSymbol): MethodSymbol | undefined {
  if (symbol.isMissing) undecided(symbol.qualifiedName);
  if (!symbol.isInterface || symbol.isSealed || has(symbol, Access.annotation)) return undefined;
  const methods = abstractMethodsOf(symbol.table.program, symbol);
  return methods.length === 1 ? methods[0] : undefined;
}

/** The part of a target type that a lambda would implement. An intersection may add marker interfaces. */
export function functionalInterfaceOf(original: Type): ClassType | undefined {
  const type = settled(original);
  if (type.kind === "class") return functionalMethodOf(type.symbol) && type;
  if (type.kind !== "intersection") return undefined;
  const parts = type.types.filter((part) => !isObject(part));
  if (
    !parts.every(
      (part): part is ClassType => part.kind === "class" && (part.symbol.isInterface || part.symbol.isMissing),
    )
  )
    return undefined;
  const withMethods = parts.filter(({ symbol }) => abstractMethodsOf(symbol.table.program, symbol).length > 0);
  return withMethods.length === 1 ? functionalInterfaceOf(itemAt(withMethods, 0)) : undefined;
}

/** The non-wildcard parameterization (JLS 9.9). */
export function withoutWildcards(type: ClassType): ClassType {
  if (!hasWildcards(type)) return type;
  const formals: readonly Type[] = type.symbol.typeParameters;
  const typeArguments = type.arguments.map((argument, index) => {
    if (argument.kind !== "wildcard") return argument;
    if (argument.lower) return argument.lower;
    const declared = type.symbol.typeParameters[index]?.upper ?? type.symbol.table.object;
    if (mentions(declared, (part) => formals.includes(part))) return argument.upper ?? type.symbol.table.object;
    if (!argument.upper) return declared;
    if (isObject(declared) || !isProper(argument.upper)) return argument.upper;
    return greatestLowerBound([argument.upper, declared]) ?? argument.upper;
  });
  return classType(type.symbol, typeArguments, type.outer);
}

/** The function type of a functional interface (JLS 9.9). */
export function functionTypeOf(type: ClassType): Signature {
  const method = functionalMethodOf(type.symbol) ?? undecided(`the method of ${type.symbol.simpleName}`);
  const ground = withoutWildcards(type);
  const signature = signatureIn(ground, method);
  if (signature.throws.length === 0 || method.owner === type.symbol) return signature;
  // Of several inherited declarations, it may throw only what each of them allows.
  const others = [...type.symbol.ancestry.classes.values()]
    .filter((ancestor) => ancestor.isInterface && !method.owner.ancestry.classes.has(ancestor.key))
    .flatMap((ancestor) => ancestor.declaredMethods(method.name))
    .filter((other) => isAbstract(other) && isOverrideEquivalent(other, method, type.symbol.thisType));
  if (others.length === 0) return signature;
  const clauses = [signature, ...others.map((other) => signatureIn(ground, other))].map(({ throws }) => throws);
  if (!clauses.flat().every(isProper)) undecided(`what ${type.symbol.simpleName} may throw`);
  const throws = clauses
    .flat()
    .filter((thrown) => clauses.every((clause) => clause.some((allowed) => isSubtype(thrown, allowed))));
  return { ...signature, throws };
}
