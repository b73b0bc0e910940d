import { itemAt } from "../memory.js";
import type { ClassTable } from "../symbols/class-table.js";
import type { ClassSymbol } from "../symbols/symbol.js";
import { undecided } from "../unknown.js";
import { isIdentical, isSubtypeUncaptured } from "./subtyping.js";
import { ARRAY_SUPERTYPES, asSuper, classBoundsOf, withoutVariables } from "./supertypes.js";
import {
  type ClassType,
  type Type,
  arrayOf,
  classType,
  componentsOf,
  intersectionOf,
  isObject,
  isParameterized,
  wildcard,
} from "./type.js";

/** JLS 5.1.10, for proper types. Undefined where two of them are unrelated classes. */
export function greatestLowerBound(types: readonly Type[]): Type | undefined {
  let lowest: Type[] = [];
  for (const type of types.flatMap(componentsOf)) {
    if (lowest.some((kept) => isSubtypeUncaptured(kept, type) || isRawFormOf(type, kept))) continue;
    lowest = [...lowest.filter((kept) => !isSubtypeUncaptured(type, kept)), type];
  }
  lowest = lowest.filter(
    (type, index) =>
      !lowest.some((other, at) => isSubclassOf(other, type) && (at < index || !isSubclassOf(type, other))),
  );
  const isInterface = (type: Type): boolean =>
    type.kind === "class" && (type.symbol.isInterface || type.symbol.isMissing);
  const classes = lowest.filter((type) => !isInterface(type));
  if (classes.filter((type) => type.kind !== "variable").length > 1) return undefined;
  if (classes.length > 1) {
    // Below a capture of `? super T` lies T, which may be below the other classes too.
    const lowered = lowest.map((type) => (type.kind === "variable" && type.lower ? type.lower : type));
    if (lowered.some((type, index) => type !== lowest[index])) return greatestLowerBound(lowered);
  }
  return intersectionOf([...classes, ...lowest.filter(isInterface)]);
}

function isSubclassOf(sub: Type, sup: Type): boolean {
  return sub !== sup && sub.kind === "class" && sup.kind === "class" && sub.symbol.ancestry.classes.has(sup.symbol.key);
}

function isRawFormOf(raw: Type, other: Type): boolean {
  return raw.kind === "class" && !isParameterized(raw) && isSubclassOf(other, raw);
}

type MergePath = readonly (readonly [Type, Type])[];

/** JLS 4.10.4, for proper reference types. */
export function leastUpperBound(table: ClassTable, candidates: readonly Type[], merging: MergePath = []): Type {
  const types = candidates.filter((type) => type.kind !== "null");
  if (types.length <= 1) return types[0] ?? itemAt(candidates, 0);
  const top = types.find((type) => types.every((other) => isIdentical(other, type)));
  if (top) return top;
  const variable = types
    .flatMap(variablesAbove)
    .find((each) => types.every((type) => variablesAbove(type).includes(each)));
  if (variable) return variable;

  const components = types.map(withoutVariables).map((type) => (type.kind === "array" ? type.component : undefined));
  if (components.every((component) => component !== undefined && component.kind !== "primitive")) {
    return arrayOf(leastUpperBound(table, components, merging));
  }

  const ancestries = types.map((type) => erasedSupertypes(table, type));
  const shared = itemAt(ancestries, 0).filter((symbol) =>
    ancestries.every((each) => each.some(({ key }) => key === symbol.key)),
  );
  const minimal = shared.filter(
    (symbol) => !shared.some((other) => other.key !== symbol.key && other.ancestry.classes.has(symbol.key)),
  );
  minimal.sort((one, other) => Number(one.isInterface) - Number(other.isInterface));
  const bounds = minimal.map((symbol) =>
    types
      .map((type) => asSuper(type, symbol) ?? classType(symbol))
      .reduce((one, other) => merge(table, one, other, merging)),
  );
  return bounds.length > 0 ? intersectionOf(bounds) : table.object;
}

function variablesAbove(type: Type): Type[] {
  return type.kind === "variable" ? [type, ...variablesAbove(type.upper)] : [];
}

function erasedSupertypes(table: ClassTable, type: Type): ClassSymbol[] {
  if (withoutVariables(type).kind === "array") return ARRAY_SUPERTYPES.map((name) => table.classNamed(name));
  const symbols = new Map<string, ClassSymbol>();
  for (const { symbol } of classBoundsOf(type)) {
    if (symbol.ancestry.missing) undecided(symbol.ancestry.missing.qualifiedName);
    for (const [key, ancestor] of symbol.ancestry.classes) symbols.set(key, ancestor);
  }
  return [...symbols.values()];
}

/** The least containing parameterization. An infinite type is cut off with `?`, as javac does. */
function merge(table: ClassTable, one: ClassType, other: ClassType, merging: MergePath): ClassType {
  if (one.arguments.length !== other.arguments.length) return classType(one.symbol);
  const isRepeated =
    merging.some(([left, right]) => isIdentical(left, one) && isIdentical(right, other)) || merging.length > 4;
  const typeArguments = one.arguments.map((left, index) => {
    const right = itemAt(other.arguments, index);
    if (containsArgument(left, right)) return left;
    if (containsArgument(right, left)) return right;
    if (isRepeated) return wildcard();
    const uppers = [left, right].map((argument) =>
      argument.kind === "wildcard" ? (argument.upper ?? table.object) : argument,
    );
    const upper = leastUpperBound(table, uppers, [...merging, [one, other]]);
    return wildcard(isObject(upper) ? undefined : upper);
  });
  return classType(one.symbol, typeArguments, one.outer);
}

function containsArgument(container: Type, argument: Type): boolean {
  if (container.kind !== "wildcard" || isIdentical(container, argument)) return isIdentical(container, argument);
  const { upper, lower } = argument.kind === "wildcard" ? argument : { upper: argument, lower: argument };
  if (container.lower) return lower !== undefined && isSubtypeUncaptured(container.lower, lower);
  return !container.upper || (upper !== undefined && isSubtypeUncaptured(upper, container.upper));
}
