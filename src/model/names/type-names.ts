import { fileOf } from "../../syntax/files.js";
import type * as tree from "../../syntax/tree.js";
import { createMemory, remembered } from "../memory.js";
import type { Program } from "../program.js";
import { memberTypesOf } from "../symbols/members.js";
import { classOfBody, classSymbolOf, enclosingClassOf } from "../symbols/source-class.js";
import type { ClassSymbol, LocalDeclaration } from "../symbols/symbol.js";
import { leastUpperBound } from "../types/bounds.js";
import { asSuper } from "../types/supertypes.js";
import {
  type ClassType,
  PRIMITIVES,
  type Type,
  TypeVariable,
  arrayOf,
  classType,
  intersectionOf,
  isParameterized,
  wildcard,
} from "../types/type.js";
import { createdClassOf } from "../typing/creations.js";
import { undecided } from "../unknown.js";
import { fileScopeAt } from "./imports.js";
import { declaredAt } from "./scopes.js";

export interface PackageName {
  readonly kind: "package";
  readonly name: string;
}

export const typeVariableOf: (program: Program, declaration: tree.TypeParameter) => TypeVariable = remembered(
  (program, declaration: tree.TypeParameter): TypeVariable => {
    const { name, bounds } = declaration;
    const resolveUpper = (): Type => {
      if (bounds.length === 0) return program.tableAt(declaration).object;
      const upper = intersectionOf(bounds.map((bound) => resolveType(program, bound)));
      return hasCyclicBound(program, declaration) ? undecided(`the bound of ${name.text}`) : upper;
    };
    return new TypeVariable(name.text, resolveUpper, undefined, declaration);
  },
);

function hasCyclicBound(program: Program, declaration: tree.TypeParameter): boolean {
  const seen = new Set<tree.TypeParameter>();
  for (let next: tree.TypeParameter | undefined = declaration; next;) {
    if (seen.has(next)) return true;
    seen.add(next);
    const bound: Type | undefined = next.bounds[0] && resolveType(program, next.bounds[0]);
    next = bound?.kind === "variable" ? bound.declaration : undefined;
  }
  return false;
}

/**
 * What a simple type name means at a place (JLS 6.5.5.1). A missing supertype of an enclosing class is taken
 * not to declare a member type with the name of one that is found further out.
 */
export function lookUpType(program: Program, name: string, place: tree.Node): ClassSymbol | TypeVariable | undefined {
  for (let owner = place.parent, inner = place; owner; inner = owner, owner = owner.parent) {
    if (owner.kind === "ClassBody") {
      const symbol = classOfBody(program, owner);
      // A class's own type parameters shadow what it inherits, but not what it declares.
      const found =
        symbol.declaredMemberType(name) ??
        typeParameterOf(program, owner.parent, name) ??
        memberTypesOf(symbol, name).found[0];
      if (found) return found;
      continue;
    }
    const isRecordHeader = owner.kind === "TypeDeclaration" && inner.kind === "Parameter";
    const member = isRecordHeader
      ? memberTypesOf(classSymbolOf(program, owner as tree.TypeDeclaration), name).found[0]
      : undefined;
    const found = typeParameterOf(program, owner, name) ?? member;
    if (found) return found;
    const local = declaredAt(program, owner, place.start, name, "type");
    if (local?.kind === "TypeDeclaration") return classSymbolOf(program, local);
  }
  return fileScopeAt(program, place).type(name);
}

function typeParameterOf(program: Program, owner: tree.Node | undefined, name: string): TypeVariable | undefined {
  const isGeneric =
    owner?.kind === "TypeDeclaration" ||
    owner?.kind === "MethodDeclaration" ||
    owner?.kind === "ConstructorDeclaration";
  const parameter = isGeneric ? owner.typeParameters.find((each) => each.name.text === name) : undefined;
  return parameter && typeVariableOf(program, parameter);
}

/** A member type, or a missing class where there is none. */
export function memberTypeOf(outer: ClassSymbol, name: string): ClassSymbol {
  return memberTypesOf(outer, name).found[0] ?? outer.table.missing(`${outer.qualifiedName}.${name}`);
}

/** What one segment of a type name means (JLS 6.5.4). Only a qualifier can be a package. */
export const meaningOfTypeName: (program: Program, node: tree.ClassType) => ClassSymbol | TypeVariable | PackageName =
  remembered((program, node: tree.ClassType): ClassSymbol | TypeVariable | PackageName => {
    const name = node.name.text;
    const { parent } = node;
    if (parent?.kind === "ClassInstanceCreation" && parent.qualifier && parent.type === node)
      return createdClassOf(program, parent);
    const isQualifier = parent?.kind === "ClassType" && parent.qualifier === node;
    if (!node.qualifier) {
      const found = lookUpType(program, name, node);
      if (found) return found;
      // The same simple name may be another missing class in another file.
      return isQualifier ? { kind: "package", name } : program.tableAt(node).missing(name, fileOf(node).path);
    }
    const qualifier = meaningOfTypeName(program, node.qualifier);
    if (qualifier.kind === "class") return memberTypeOf(qualifier, name);
    const table = program.tableAt(node);
    const qualifiedName = `${qualifier.name}.${name}`;
    return (
      table.topLevel(qualifier.name, name) ??
      (isQualifier ? { kind: "package", name: qualifiedName } : table.missing(qualifiedName))
    );
  });

/** The class that a type name means, without resolving its type arguments. */
export function classNamedBy(program: Program, node: tree.ClassType): ClassSymbol {
  const meaning = meaningOfTypeName(program, node);
  return meaning.kind === "class" ? meaning : program.tableAt(node).missing(meaning.name);
}

export function resolveClassType(program: Program, node: tree.ClassType): ClassType {
  const type = resolveType(program, node);
  return type.kind === "class" ? type : undecided(node.name.text);
}

/** The types of nodes that stand in no text: those of code that is only being tried out. */
export const assumedTypes = createMemory<tree.TypeNode, Type>();

export const resolveType: (program: Program, node: tree.TypeNode) => Type = remembered(
  (program, node: tree.TypeNode): Type => {
    const assumed = assumedTypes(program).get(node);
    if (assumed) return assumed;
    switch (node.kind) {
      case "PrimitiveType":
        return PRIMITIVES[node.name];
      case "ArrayType":
        return arrayOf(resolveType(program, node.component));
      case "Wildcard": {
        const bound = node.bound && resolveType(program, node.bound);
        return node.variance === "super" ? wildcard(undefined, bound) : wildcard(bound);
      }
      case "IntersectionType":
        return intersectionOf(node.types.map((part) => resolveType(program, part)));
      case "UnionType":
        return leastUpperBound(
          program.tableAt(node),
          node.types.map((part) => resolveType(program, part)),
        );
      case "ClassType": {
        const meaning = meaningOfTypeName(program, node);
        if (meaning.kind === "variable") return meaning;
        const symbol = classNamedBy(program, node);
        const typeArguments = node.typeArguments?.map((argument) => resolveType(program, argument)) ?? [];
        if (!node.typeArguments && symbol.typeParameters.length > 0) return classType(symbol);
        return classType(symbol, typeArguments, outerTypeOf(program, node, symbol));
      }
    }
  },
);

/** The type arguments that an inner member class gets from its qualifier, or from the class around the name. */
function outerTypeOf(program: Program, node: tree.ClassType, symbol: ClassSymbol): ClassType | undefined {
  const { outer } = symbol;
  if (!outer || !symbol.isInnerMember || !isParameterized(outer.thisType)) return undefined;
  if (node.qualifier) return asSuper(resolveType(program, node.qualifier), outer);
  return implicitOuterType(program, node, outer);
}

export function implicitOuterType(program: Program, place: tree.Node, outer: ClassSymbol): ClassType | undefined {
  for (let around = enclosingClassOf(program, place); around; around = around.outer) {
    if (around.ancestry.classes.has(outer.key)) return asSuper(around.thisType, outer);
  }
  return undefined;
}

/** The type that a variable is declared with, or undefined where it is inferred. */
export function declaredTypeOf(program: Program, declaration: LocalDeclaration): Type | undefined {
  if (declaration.kind === "TypePattern") return declaration.type && resolveType(program, declaration.type);
  const { type } =
    declaration.kind === "Parameter"
      ? declaration
      : (declaration.parent as tree.LocalVariableDeclaration | tree.FieldDeclaration);
  const dimensions = declaration.dimensions + (declaration.kind === "Parameter" && declaration.isVarargs ? 1 : 0);
  return type && arrayOf(resolveType(program, type), dimensions);
}
