import type { PrimitiveName, TypeParameter } from "../../syntax/tree.js";
import type { ClassSymbol } from "../symbols/symbol.js";

/** JLS 4. A wildcard stands only as a type argument, and an inference variable only during inference. */
export type Type =
  PrimitiveType | NullType | ClassType | ArrayType | TypeVariable | WildcardType | IntersectionType | InferenceVariable;

/** There is one object for each, so `===` compares them. */
export interface PrimitiveType {
  readonly kind: "primitive";
  readonly name: PrimitiveName;
}

export interface NullType {
  readonly kind: "null";
}

export interface ClassType {
  readonly kind: "class";
  readonly symbol: ClassSymbol;
  /** Empty for a raw type, and for a class that is not generic. */
  readonly arguments: readonly Type[];
  /** The `Outer<T>` of `Outer<T>.Inner`, only where it has type arguments. */
  readonly outer: ClassType | undefined;
}

export interface ArrayType {
  readonly kind: "array";
  readonly component: Type;
}

export interface WildcardType {
  readonly kind: "wildcard";
  readonly upper: Type | undefined;
  readonly lower: Type | undefined;
}

export interface IntersectionType {
  readonly kind: "intersection";
  /** A class, if there is one, comes first. */
  readonly types: readonly Type[];
}

/** A type parameter, or the capture of a wildcard (JLS 5.1.10). Compared by identity. */
export class TypeVariable {
  readonly kind = "variable";
  private resolvedUpper: Type | undefined;

  constructor(
    readonly name: string,
    // A bound may mention the variable itself, so it is made after it.
    private readonly resolveUpper: () => Type,
    readonly captured?: WildcardType,
    readonly declaration?: TypeParameter,
  ) {}

  get upper(): Type {
    return (this.resolvedUpper ??= this.resolveUpper());
  }

  get lower(): Type | undefined {
    return this.captured?.lower;
  }
}

export type BoundKind = "equal" | "lower" | "upper";

/** JLS 18.1.1. Asking whether it is a subtype of something makes it one. */
export interface InferenceVariable {
  readonly kind: "inference";
  readonly name: string;
  readonly instance: Type | undefined;
  addBound(kind: BoundKind, bound: Type): void;
}

/** The type of a method or constructor (JLS 8.2). */
export interface Signature {
  readonly typeParameters: readonly TypeVariable[];
  readonly parameters: readonly Type[];
  readonly returnType: Type;
  readonly throws: readonly Type[];
}

const primitive = (name: PrimitiveName): PrimitiveType => ({ kind: "primitive", name });

export const PRIMITIVES: Readonly<Record<PrimitiveName, PrimitiveType>> = {
  boolean: primitive("boolean"),
  byte: primitive("byte"),
  short: primitive("short"),
  char: primitive("char"),
  int: primitive("int"),
  long: primitive("long"),
  float: primitive("float"),
  double: primitive("double"),
  void: primitive("void"),
};

export const NULL_TYPE: NullType = { kind: "null" };

export function classType(symbol: ClassSymbol, typeArguments: readonly Type[] = [], outer?: ClassType): ClassType {
  return {
    kind: "class",
    symbol,
    arguments: typeArguments,
    outer: outer && isParameterized(outer) ? outer : undefined,
  };
}

export function arrayOf(component: Type, dimensions = 1): Type {
  return dimensions === 0 ? component : arrayOf({ kind: "array", component }, dimensions - 1);
}

export function wildcard(upper?: Type, lower?: Type): WildcardType {
  return { kind: "wildcard", upper, lower };
}

export function intersectionOf(types: readonly Type[]): Type {
  return types.length === 1 && types[0] ? types[0] : { kind: "intersection", types };
}

export function componentsOf(type: Type): readonly Type[] {
  return type.kind === "intersection" ? type.types : [type];
}

export function isParameterized(type: ClassType): boolean {
  return type.arguments.length > 0 || type.outer !== undefined;
}

/** JLS 4.8. */
export function isRaw(type: ClassType): boolean {
  return !isParameterized(type) && isParameterized(type.symbol.thisType);
}

export function isClassNamed(type: Type, binaryName: string): boolean {
  return type.kind === "class" && type.symbol.key === binaryName;
}

export function isObject(type: Type): boolean {
  return isClassNamed(type, "java.lang.Object");
}

/** An inference variable that has been resolved stands for its instance. */
export function settled(type: Type): Type {
  return type.kind === "inference" && type.instance ? type.instance : type;
}

/** Whether the type or a part of it passes the test. It does not look into the bounds of variables. */
export function mentions(type: Type, test: (part: Type) => boolean): boolean {
  const whole = settled(type);
  if (test(whole)) return true;
  switch (whole.kind) {
    case "class":
      return whole.arguments.some((part) => mentions(part, test)) || (!!whole.outer && mentions(whole.outer, test));
    case "array":
      return mentions(whole.component, test);
    case "wildcard": {
      const bound = whole.upper ?? whole.lower;
      return !!bound && mentions(bound, test);
    }
    case "intersection":
      return whole.types.some((part) => mentions(part, test));
    default:
      return false;
  }
}

/** JLS 18.1.1: it mentions no inference variable that is still open. */
export function isProper(type: Type): boolean {
  return !mentions(type, (part) => part.kind === "inference");
}

/** The types and all their parts, in order. */
export function partsOf(types: readonly Type[]): Type[] {
  const parts: Type[] = [];
  const note = (part: Type): false => {
    parts.push(part);
    return false;
  };
  for (const type of types) mentions(type, note);
  return parts;
}
