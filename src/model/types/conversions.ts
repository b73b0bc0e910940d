import type { ConstantValue } from "../../declarations/compiled-class.js";
import type { PrimitiveName } from "../../syntax/tree.js";
import type { ClassTable } from "../symbols/class-table.js";
import { undecided } from "../unknown.js";
import { isSubtype, isSubtypeUncaptured } from "./subtyping.js";
import { asSuper, classBoundsOf } from "./supertypes.js";
import { PRIMITIVES, type PrimitiveType, type Type, isParameterized, isRaw, settled } from "./type.js";

const BOXES: Readonly<Record<PrimitiveName, string>> = {
  boolean: "java.lang.Boolean",
  byte: "java.lang.Byte",
  short: "java.lang.Short",
  char: "java.lang.Character",
  int: "java.lang.Integer",
  long: "java.lang.Long",
  float: "java.lang.Float",
  double: "java.lang.Double",
  void: "java.lang.Void",
};

const UNBOXED = new Map(
  Object.values(PRIMITIVES)
    .filter(({ name }) => name !== "void")
    .map((type) => [BOXES[type.name], type]),
);

/** JLS 5.1.7. Any other type stays as it is. */
export function boxed(table: ClassTable, type: Type): Type {
  return type.kind === "primitive" ? table.typeNamed(BOXES[type.name]) : type;
}

/** JLS 5.1.8. A primitive type stays as it is. */
export function unboxed(type: Type): PrimitiveType | undefined {
  if (type.kind === "primitive") return type;
  return classBoundsOf(type)
    .map(({ symbol }) => UNBOXED.get(symbol.key))
    .find((primitive) => primitive !== undefined);
}

/** JLS 5.6. */
export function promoted(...operands: readonly Type[]): PrimitiveType {
  const names = operands.map((type) => unboxed(type)?.name ?? undecided("an operand that is not a number"));
  return PRIMITIVES[(["double", "float", "long"] as const).find((name) => names.includes(name)) ?? "int"];
}

/** `unchecked` where it takes a raw type for a parameterized one, with a warning (JLS 5.1.9). */
export type Compatibility = boolean | "unchecked";

export function isSubtypeOrUnchecked(subtype: Type, supertype: Type, isPlainSubtype = isSubtype): Compatibility {
  const [sub, sup] = [settled(subtype), settled(supertype)];
  if (sub.kind === "array" && sup.kind === "array" && sub.component.kind !== "primitive") {
    return isSubtypeOrUnchecked(sub.component, sup.component, isSubtypeUncaptured);
  }
  if (sup.kind === "class" && isParameterized(sup)) {
    const ancestor = asSuper(sub, sup.symbol);
    if (ancestor && (isRaw(ancestor) || ancestor.arguments.length < sup.arguments.length)) {
      return (
        sup.arguments.every((argument) => argument.kind === "wildcard" && !argument.upper && !argument.lower) ||
        "unchecked"
      );
    }
  }
  return isPlainSubtype(sub, sup);
}

/** JLS 5.3: a strict invocation context neither boxes nor unboxes. */
export function isStrictlyCompatible(type: Type, target: Type): Compatibility {
  return type !== PRIMITIVES.void && isSubtypeOrUnchecked(type, target);
}

export function isLooselyCompatible(table: ClassTable, original: Type, originalTarget: Type): Compatibility {
  const [type, target] = [settled(original), settled(originalTarget)];
  if (type === PRIMITIVES.void) return false;
  if (type.kind === "primitive" && target.kind !== "primitive") return isSubtype(boxed(table, type), target);
  if (type.kind !== "primitive" && target.kind === "primitive") {
    if (type.kind === "inference") return isSubtype(type, boxed(table, target));
    const primitive = unboxed(type);
    return primitive !== undefined && isSubtype(primitive, target);
  }
  return isSubtypeOrUnchecked(type, target);
}

const RANGES: Partial<Record<PrimitiveName, readonly [number, number]>> = {
  byte: [-128, 127],
  short: [-32768, 32767],
  char: [0, 65535],
};

/** JLS 5.2: an `int` constant goes into a `byte`, `short` or `char`, or their boxes, if it fits. */
export function isNarrowableConstant(type: Type, value: () => ConstantValue | undefined, target: Type): boolean {
  const narrow = target.kind === "variable" ? undefined : unboxed(target);
  const range = narrow && RANGES[narrow.name];
  if (!range || type.kind !== "primitive" || !isSubtype(type, PRIMITIVES.int)) return false;
  const constant = value();
  return typeof constant === "number" && constant >= range[0] && constant <= range[1];
}
