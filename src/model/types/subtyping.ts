import type { PrimitiveName } from "../../syntax/tree.js";
import { itemAt } from "../memory.js";
import { type ClassSymbol, isSameClass } from "../symbols/symbol.js";
import { undecided } from "../unknown.js";
import { captureClass } from "./capture.js";
import { erasure } from "./substitution.js";
import { ARRAY_SUPERTYPES, asSuper } from "./supertypes.js";
import {
  type ClassType,
  type Type,
  type TypeVariable,
  type WildcardType,
  isObject,
  isParameterized,
  mentions,
  settled,
} from "./type.js";

const WIDER: Readonly<Record<PrimitiveName, readonly PrimitiveName[]>> = {
  byte: ["short", "int", "long", "float", "double"],
  short: ["int", "long", "float", "double"],
  char: ["int", "long", "float", "double"],
  int: ["long", "float", "double"],
  long: ["float", "double"],
  float: ["double"],
  double: [],
  boolean: [],
  void: [],
};

/** Subtyping with wildcards is undecidable, so some declarations would recurse for ever. */
const MAX_DEPTH = 60;

/** JLS 4.10. Where a side mentions inference variables, it gives them the bounds that make it true (JLS 18.2.3). */
export function isSubtype(subtype: Type, supertype: Type): boolean {
  const type = settled(subtype);
  const isCaptured = type.kind === "class" && settled(supertype).kind === "class";
  return isSubtypeUncaptured(isCaptured ? captureClass(type) : type, supertype);
}

export function isSubtypeUncaptured(subtype: Type, supertype: Type, depth = 0): boolean {
  const [sub, sup] = [settled(subtype), settled(supertype)];
  if (sub === sup) return true;
  if (depth > MAX_DEPTH) undecided("a type that expands without end");
  if (sub.kind === "primitive" || sup.kind === "primitive") {
    return sub.kind === "primitive" && sup.kind === "primitive" && WIDER[sub.name].includes(sup.name);
  }
  if (sub.kind === "null") return true;
  if (sup.kind === "null") return false;
  if (sub.kind === "inference" || sup.kind === "inference") {
    if (sub.kind === "inference") sub.addBound("upper", sup);
    else if (sup.kind === "inference") sup.addBound("lower", sub);
    return true;
  }
  if (isObject(sup)) return true;
  if (sup.kind === "intersection") return sup.types.every((part) => isSubtypeUncaptured(sub, part, depth + 1));
  if (sup.kind === "variable" && sup.lower && !isBoundedBy(sub, sup))
    return isSubtypeUncaptured(sub, sup.lower, depth + 1);
  switch (sub.kind) {
    case "variable":
      return isSubtypeUncaptured(sub.upper, sup, depth + 1);
    case "intersection":
      return sub.types.some((part) => isSubtypeUncaptured(part, sup, depth + 1));
    case "array":
      if (sup.kind === "class") return ARRAY_SUPERTYPES.includes(sup.symbol.key);
      if (sup.kind !== "array") return false;
      return sub.component.kind === "primitive"
        ? sub.component === sup.component
        : isSubtypeUncaptured(sub.component, sup.component, depth + 1);
    case "class": {
      if (sup.kind !== "class") return false;
      const ancestor = asSuper(sub, sup.symbol);
      return ancestor !== undefined && containsArguments(sup, ancestor, depth + 1);
    }
    default:
      return false;
  }
}

function isBoundedBy(type: Type, variable: TypeVariable): boolean {
  if (type === variable) return true;
  if (type.kind === "intersection") return type.types.some((part) => isBoundedBy(part, variable));
  return type.kind === "variable" && isBoundedBy(settled(type.upper), variable);
}

function containsArguments(container: ClassType, type: ClassType, depth: number): boolean {
  if (!isParameterized(container)) return true;
  if (container.arguments.length !== type.arguments.length) return false;
  const contained = container.arguments.every((argument, index) =>
    contains(argument, itemAt(type.arguments, index), type, index, depth),
  );
  return contained && (!container.outer || (!!type.outer && containsArguments(container.outer, type.outer, depth)));
}

/** JLS 4.5.1, for the argument at `index` of `owner`. */
function contains(container: Type, argument: Type, owner: ClassType, index: number, depth: number): boolean {
  if (container.kind !== "wildcard") return isSameType(container, argument);
  if (container.lower) {
    const lower = argument.kind === "wildcard" ? argument.lower : argument;
    return lower !== undefined && isSubtypeUncaptured(container.lower, lower, depth);
  }
  if (!container.upper) return true;
  const upper = argument.kind === "wildcard" ? upperBoundOf(argument, owner, index) : argument;
  return isSubtypeUncaptured(upper, container.upper, depth);
}

function upperBoundOf(argument: WildcardType, owner: ClassType, index: number): Type {
  if (argument.upper) return argument.upper;
  const declared = owner.symbol.typeParameters[index]?.upper ?? owner.symbol.table.object;
  return mentions(declared, (part) => part.kind === "variable") ? erasure(declared) : declared;
}

/** JLS 4.3.4. Like `isSubtype`, it bounds the inference variables that it meets (JLS 18.2.4). */
export function isSameType(first: Type, second: Type): boolean {
  return compare(first, second, bindOpenVariable);
}

/** Like `isSameType`, but an inference variable equals only itself. */
export function isIdentical(first: Type, second: Type): boolean {
  return compare(first, second, () => false);
}

/** Whether two types are the same but for which capture of a wildcard they mention, and for some classes in place of their supertypes. */
export function isSameButForCaptures(first: Type, second: Type, replaced?: ReadonlySet<ClassSymbol>): boolean {
  return compare(first, second, (left, right) => {
    const supertype = left.kind === "class" && replaced?.has(left.symbol) ? left.symbol.supertypes.at(-1) : undefined;
    if (supertype) return isSameButForCaptures(supertype, right, replaced);
    if (left.kind !== "variable" || right.kind !== "variable" || !left.captured || !right.captured) return false;
    return isSameButForCaptures(left.captured, right.captured, replaced);
  });
}

function bindOpenVariable(left: Type, right: Type): boolean {
  const [variable, other] = left.kind === "inference" ? [left, right] : [right, left];
  if (variable.kind !== "inference" || other.kind === "primitive" || other.kind === "wildcard") return false;
  variable.addBound("equal", other);
  return true;
}

function compare(first: Type, second: Type, otherwise: (left: Type, right: Type) => boolean): boolean {
  const [left, right] = [settled(first), settled(second)];
  if (left === right) return true;
  const same = (one: Type | undefined, other: Type | undefined): boolean =>
    one && other ? compare(one, other, otherwise) : one === other;
  if (left.kind === "class" && right.kind === "class" && isSameClass(left.symbol, right.symbol)) {
    if (left.arguments.length !== right.arguments.length) return false;
    return (
      left.arguments.every((argument, index) => same(argument, right.arguments[index])) && same(left.outer, right.outer)
    );
  }
  if (left.kind === "array" && right.kind === "array") return same(left.component, right.component);
  if (left.kind === "wildcard" && right.kind === "wildcard") {
    if (left.lower ?? right.lower) return same(left.lower, right.lower);
    // `?` is `? extends Object`.
    const only = left.upper && right.upper ? undefined : (left.upper ?? right.upper);
    return only ? isObject(settled(only)) : same(left.upper, right.upper);
  }
  if (left.kind === "intersection" && right.kind === "intersection") {
    return (
      left.types.length === right.types.length &&
      left.types.every((part) => right.types.some((each) => same(part, each)))
    );
  }
  return otherwise(left, right);
}
