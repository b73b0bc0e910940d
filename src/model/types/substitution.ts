import { itemAt } from "../memory.js";
import { undecided } from "../unknown.js";
import {
  type ClassType,
  type Signature,
  type Type,
  TypeVariable,
  classType,
  isParameterized,
  settled,
  wildcard,
} from "./type.js";

export type Substitution = ReadonlyMap<Type, Type>;

const NO_SUBSTITUTION: Substitution = new Map();

export function substitutionOf(variables: readonly Type[], values: readonly Type[]): Map<Type, Type> {
  return new Map(variables.map((variable, index) => [variable, itemAt(values, index)]));
}

/** Maps the type parameters of `declared`, and of the classes around it, to the arguments of `actual`. */
export function argumentsOf(actual: ClassType, declared: ClassType = actual.symbol.thisType): Substitution {
  if (!isParameterized(actual)) return NO_SUBSTITUTION;
  const substitution = new Map<Type, Type>();
  let formal: ClassType | undefined = declared;
  for (let type: ClassType | undefined = actual; type && formal; type = type.outer, formal = formal.outer) {
    for (const [index, variable] of formal.arguments.entries()) {
      const argument = type.arguments[index];
      if (argument) substitution.set(variable, argument);
    }
  }
  return substitution;
}

/** Also puts in the instances of resolved inference variables. What does not change keeps its identity. */
export function substitute(type: Type, substitution: Substitution = NO_SUBSTITUTION): Type {
  switch (type.kind) {
    case "variable":
      return substitution.get(type) ?? type;
    case "inference":
      return type.instance ?? substitution.get(type) ?? type;
    case "class":
      return substituteInClass(type, substitution);
    case "array": {
      const component = substitute(type.component, substitution);
      if (component === type.component) return type;
      if (component.kind !== "wildcard") return { kind: "array", component };
      return component.upper ? wildcard({ kind: "array", component: component.upper }) : wildcard();
    }
    case "wildcard": {
      const upper = type.upper && substitute(type.upper, substitution);
      const lower = type.lower && substitute(type.lower, substitution);
      if (upper === type.upper && lower === type.lower) return type;
      return wildcard(
        upper?.kind === "wildcard" ? upper.upper : upper,
        lower?.kind === "wildcard" ? lower.lower : lower,
      );
    }
    case "intersection": {
      const types = substituteAll(type.types, substitution);
      return types === type.types ? type : { kind: "intersection", types };
    }
    default:
      return type;
  }
}

export function substituteInClass(type: ClassType, substitution: Substitution): ClassType {
  if (!isParameterized(type)) return type;
  const typeArguments = substituteAll(type.arguments, substitution);
  const outer = type.outer && substituteInClass(type.outer, substitution);
  return typeArguments === type.arguments && outer === type.outer ? type : classType(type.symbol, typeArguments, outer);
}

function substituteAll(types: readonly Type[], substitution: Substitution): readonly Type[] {
  const results = types.map((type) => substitute(type, substitution));
  return results.every((result, index) => result === types[index]) ? types : results;
}

/** Type parameters that the substitution does not replace stay, with their bounds substituted. */
export function substituteInSignature(signature: Signature, given: Substitution = NO_SUBSTITUTION): Signature {
  let typeParameters: readonly TypeVariable[] = signature.typeParameters.filter((variable) => !given.has(variable));
  let substitution = given;
  if (typeParameters.some((variable) => substitute(variable.upper, given) !== variable.upper)) {
    const extended = new Map(given);
    typeParameters = typeParameters.map((variable) => {
      const copy = new TypeVariable(variable.name, () => substitute(variable.upper, extended));
      extended.set(variable, copy);
      return copy;
    });
    substitution = extended;
  }
  return {
    typeParameters,
    parameters: substituteAll(signature.parameters, substitution),
    returnType: substitute(signature.returnType, substitution),
    throws: substituteAll(signature.throws, substitution),
  };
}

/** JLS 4.6. */
export function erasure(original: Type): Type {
  const type = settled(original);
  switch (type.kind) {
    case "class":
      return isParameterized(type) ? classType(type.symbol) : type;
    case "array":
      return { kind: "array", component: erasure(type.component) };
    case "variable":
      return erasure(type.upper);
    case "intersection":
      return erasure(itemAt(type.types, 0));
    case "wildcard":
      return type.upper ? erasure(type.upper) : undecided("the erasure of a wildcard");
    default:
      return type;
  }
}

export function erasedSignature(signature: Signature): Signature {
  return {
    typeParameters: [],
    parameters: signature.parameters.map(erasure),
    returnType: erasure(signature.returnType),
    throws: signature.throws.map(erasure),
  };
}
