import { greatestLowerBound } from "./bounds.js";
import { argumentsOf, substitute } from "./substitution.js";
import {
  type ClassType,
  type Type,
  TypeVariable,
  classType,
  intersectionOf,
  isObject,
  isProper,
  mentions,
  wildcard,
} from "./type.js";

export function hasWildcards(type: Type): boolean {
  if (type.kind === "intersection") return type.types.some(hasWildcards);
  if (type.kind !== "class") return false;
  return type.arguments.some((argument) => argument.kind === "wildcard") || (!!type.outer && hasWildcards(type.outer));
}

/** JLS 5.1.10. */
export function capture(type: Type): Type {
  return type.kind === "class" ? captureClass(type) : type;
}

export function captureClass(type: ClassType): ClassType {
  if (!hasWildcards(type)) return type;
  const typeArguments = type.arguments.map((argument, index): Type => {
    if (argument.kind !== "wildcard") return argument;
    const isUnbounded = (): boolean => isObject(type.symbol.typeParameters[index]?.upper ?? argument);
    if (argument.lower && isObject(argument.lower) && isUnbounded()) return argument.lower;
    const resolveUpper = (): Type => {
      const formal = type.symbol.typeParameters[index];
      const declared = formal ? substitute(formal.upper, argumentsOf(captured)) : type.symbol.table.object;
      if (!argument.upper) return declared;
      if (isObject(declared)) return argument.upper;
      const bounds = [argument.upper, declared];
      return bounds.every(isProper) ? (greatestLowerBound(bounds) ?? argument.upper) : intersectionOf(bounds);
    };
    return new TypeVariable("capture", resolveUpper, argument);
  });
  const captured: ClassType = classType(type.symbol, typeArguments, type.outer && captureClass(type.outer));
  return captured;
}

export function mentionsCapture(type: Type): boolean {
  return mentions(type, (part) => part.kind === "variable" && part.captured !== undefined);
}

/** The upward projection of JLS 4.10.5: the nearest supertype without captured variables, as `var` infers it. */
export function withoutCaptures(type: Type, visiting: readonly Type[] = []): Type {
  if (!mentionsCapture(type)) return type;
  switch (type.kind) {
    case "variable":
      return withoutCaptures(type.upper, [...visiting, type]);
    case "array":
      return { kind: "array", component: withoutCaptures(type.component, visiting) };
    case "intersection":
      return intersectionOf(type.types.map((part) => withoutCaptures(part, visiting)));
    case "class": {
      const typeArguments = type.arguments.map((argument, index) =>
        projectArgument(argument, type.symbol.typeParameters[index], visiting),
      );
      const outer = type.outer && withoutCaptures(type.outer, visiting);
      return classType(type.symbol, typeArguments, outer?.kind === "class" ? outer : undefined);
    }
    default:
      return type;
  }
}

function projectArgument(argument: Type, formal: TypeVariable | undefined, visiting: readonly Type[]): Type {
  if (!mentionsCapture(argument)) return argument;
  const above = argument.kind === "wildcard" ? argument.upper : argument;
  const upper = above && !visiting.includes(above) ? withoutCaptures(above, visiting) : undefined;
  if (upper && !isObject(upper) && upper !== formal?.upper) return wildcard(upper);
  return wildcard(undefined, projectDown(argument));
}

function projectDown(type: Type): Type | undefined {
  if (!mentionsCapture(type)) return type;
  return (type.kind === "variable" || type.kind === "wildcard") && type.lower ? projectDown(type.lower) : undefined;
}
