import { type ClassSymbol, isSameClass } from "../symbols/symbol.js";
import { undecided } from "../unknown.js";
import { argumentsOf, substituteInClass } from "./substitution.js";
import { type ClassType, type Type, classType, isRaw, settled } from "./type.js";

/** JLS 4.10.2. Those of a raw type are erased. */
export function directSupertypes(type: ClassType): readonly ClassType[] {
  if (isRaw(type)) return type.symbol.superSymbols.map((symbol) => classType(symbol));
  const substitution = argumentsOf(type);
  return type.symbol.supertypes.map((supertype) => substituteInClass(supertype, substitution));
}

/** Whether a class is, extends or implements the one with this key. Undecided if a missing ancestor might. */
export function inheritsFrom(symbol: ClassSymbol, key: string): boolean {
  const { classes, missing } = symbol.ancestry;
  if (classes.has(key) || key === "java.lang.Object") return true;
  return missing ? undecided(missing.qualifiedName) : false;
}

export function isSubclass(symbol: ClassSymbol, ancestor: ClassSymbol): boolean {
  if (symbol.ancestry.classes.has(ancestor.key)) return true;
  // No missing class can extend a final one, or, without a cycle, one of its own subclasses.
  if (!ancestor.isMissing && (ancestor.isFinal || ancestor.ancestry.classes.has(symbol.ancestry.missing?.key ?? "")))
    return false;
  return inheritsFrom(symbol, ancestor.key);
}

/** The supertype of `type` whose class is `ancestor`. */
export function asSuper(original: Type, ancestor: ClassSymbol): ClassType | undefined {
  const type = settled(original);
  switch (type.kind) {
    case "class":
      return isSubclass(type.symbol, ancestor) ? climb(type, ancestor) : undefined;
    case "variable":
      return asSuper(type.upper, ancestor);
    case "intersection":
      for (const part of type.types) {
        const found = asSuper(part, ancestor);
        if (found) return found;
      }
      return undefined;
    case "array":
      return ARRAY_SUPERTYPES.includes(ancestor.key) ? ancestor.thisType : undefined;
    default:
      return undefined;
  }
}

export const ARRAY_SUPERTYPES: readonly string[] = ["java.lang.Object", "java.io.Serializable", "java.lang.Cloneable"];

function climb(start: ClassType, ancestor: ClassSymbol): ClassType {
  if (isSameClass(start.symbol, ancestor)) return start;
  if (!ancestor.isMissing && ancestor.thisType.arguments.length === 0 && !ancestor.thisType.outer)
    return ancestor.thisType;
  const next = directSupertypes(start).find((supertype) => supertype.symbol.ancestry.classes.has(ancestor.key));
  return next ? climb(next, ancestor) : undecided(start.symbol.qualifiedName);
}

/** The classes and interfaces that bound a type from above, where its members come from. */
export function classBoundsOf(original: Type): ClassType[] {
  const type = settled(original);
  if (type.kind === "class") return [type];
  if (type.kind === "variable") return classBoundsOf(type.upper);
  return type.kind === "intersection" ? type.types.flatMap(classBoundsOf) : [];
}

/** The first bound that is not itself a variable. */
export function withoutVariables(original: Type): Type {
  const type = settled(original);
  return type.kind === "variable" ? withoutVariables(type.upper) : type;
}
