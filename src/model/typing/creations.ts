import type * as tree from "../../syntax/tree.js";
import { signatureOf } from "../inference/invocation-type.js";
import { classNamedBy, implicitOuterType, memberTypeOf, resolveClassType, resolveType } from "../names/type-names.js";
import type { Program } from "../program.js";
import type { ClassSymbol } from "../symbols/symbol.js";
import { asSuper, classBoundsOf } from "../types/supertypes.js";
import { type ClassType, classType } from "../types/type.js";
import { undecided } from "../unknown.js";
import { typeOf } from "./expressions.js";

/** The class or interface that a creation names (JLS 15.9.1). */
export function createdClassOf(program: Program, { qualifier, type }: tree.ClassInstanceCreation): ClassSymbol {
  if (!qualifier) return classNamedBy(program, type);
  const outer = classBoundsOf(typeOf(program, qualifier))[0] ?? undecided(type.name.text);
  return memberTypeOf(outer.symbol, type.name.text);
}

export function outerTypeOfCreation(
  program: Program,
  creation: tree.ClassInstanceCreation,
  symbol: ClassSymbol,
): ClassType | undefined {
  if (!symbol.isInnerMember || !symbol.outer) return undefined;
  return creation.qualifier
    ? asSuper(typeOf(program, creation.qualifier), symbol.outer)
    : implicitOuterType(program, creation, symbol.outer);
}

/** The type that a creation names, with what a diamond infers. For an anonymous class it is the supertype. */
export function createdTypeOf(program: Program, creation: tree.ClassInstanceCreation): ClassType {
  const { typeArguments } = creation.type;
  if (typeArguments?.length === 0) {
    const { returnType } = signatureOf(program, creation);
    return returnType.kind === "class" ? returnType : undecided(creation.type.name.text);
  }
  if (!creation.qualifier) return resolveClassType(program, creation.type);
  const symbol = createdClassOf(program, creation);
  if (!typeArguments && symbol.typeParameters.length > 0) return classType(symbol);
  return classType(
    symbol,
    typeArguments?.map((argument) => resolveType(program, argument)),
    outerTypeOfCreation(program, creation, symbol),
  );
}
