import { Access } from "../../declarations/compiled-class.js";
import { once } from "../../support/memoize.js";
import type * as tree from "../../syntax/tree.js";
import { declaredTypeOf, resolveType, typeVariableOf } from "../names/type-names.js";
import { erasure } from "../types/substitution.js";
import { isIdentical } from "../types/subtyping.js";
import { PRIMITIVES, type Signature, type Type, arrayOf } from "../types/type.js";
import { undecided } from "../unknown.js";
import { accessOf } from "./modifiers.js";
import { CONSTRUCTOR, type ClassSymbol, type FieldSymbol, type MethodSymbol } from "./symbol.js";

function field(
  owner: ClassSymbol,
  declaration: NonNullable<FieldSymbol["declaration"]>,
  access: number,
  resolveType: () => Type,
): FieldSymbol {
  const resolve = once(resolveType);
  return {
    kind: "field",
    name: declaration.name.text,
    owner,
    access,
    declaration,
    compiledConstant: undefined,
    get type() {
      return resolve();
    },
  };
}

export function method(
  header: Omit<MethodSymbol, "kind" | "signature">,
  resolveSignature: () => Signature,
): MethodSymbol {
  const resolve = once(resolveSignature);
  return {
    kind: "method",
    ...header,
    get signature() {
      return resolve();
    },
  };
}

function typeOf(owner: ClassSymbol, declaration: tree.Parameter | tree.VariableDeclarator): Type {
  return declaredTypeOf(owner.table.program, declaration) ?? undecided(declaration.name.text);
}

export function fieldsDeclaredBy(owner: ClassSymbol, member: tree.Member, name: string): FieldSymbol[] {
  if (member.kind === "EnumConstant") {
    return [field(owner, member, Access.public | Access.static | Access.final | Access.enum, () => owner.thisType)];
  }
  if (member.kind !== "FieldDeclaration") return [];
  return member.declarators
    .filter((declarator) => declarator.name.text === name)
    .map((declarator) => field(owner, declarator, accessOf(member), () => typeOf(owner, declarator)));
}

export function recordFieldOf(owner: ClassSymbol, component: tree.Parameter): FieldSymbol {
  return field(owner, component, Access.private | Access.final, () => typeOf(owner, component));
}

export function methodDeclaredBy(
  owner: ClassSymbol,
  declaration: tree.MethodDeclaration | tree.ConstructorDeclaration,
): MethodSymbol {
  const { program } = owner.table;
  const isMethod = declaration.kind === "MethodDeclaration";
  const isCompact = !isMethod && declaration.isCompact;
  const parameters =
    isCompact && owner.declaration?.kind === "TypeDeclaration" ? owner.declaration.components : declaration.parameters;
  const access = accessOf(declaration) | varargsFlag(parameters);
  const name = isMethod ? declaration.name.text : CONSTRUCTOR;
  return method({ name, owner, access, arity: parameters.length, declaration }, () => ({
    typeParameters: declaration.typeParameters.map((parameter) => typeVariableOf(program, parameter)),
    parameters: parameters.map((parameter) => typeOf(owner, parameter)),
    returnType: isMethod
      ? arrayOf(resolveType(program, declaration.returnType), declaration.dimensions)
      : PRIMITIVES.void,
    throws: declaration.throws.map((type) => resolveType(program, type)),
  }));
}

function varargsFlag(parameters: readonly tree.Parameter[]): number {
  return parameters.at(-1)?.isVarargs ? Access.varargs : 0;
}

/** The default constructor, and the members that enums and records get (JLS 8.8.9, 8.9.3, 8.10.3, 8.10.4). */
export function implicitMethodsOf(
  owner: ClassSymbol,
  declaration: tree.TypeDeclaration,
  name: string,
  explicit: readonly MethodSymbol[],
): MethodSymbol[] {
  const implicit = (access: number, parameters: readonly Type[], returnType: Type): MethodSymbol[] => {
    const isDeclared = explicit.some(
      ({ arity, signature }) =>
        arity === parameters.length &&
        parameters.every((type, index) => isIdentical(erasure(type), erasure(signature.parameters[index] ?? type))),
    );
    const signature = { typeParameters: [], parameters, returnType, throws: [] };
    return isDeclared
      ? []
      : [method({ name, owner, access, arity: parameters.length, declaration: undefined }, () => signature)];
  };
  const { table } = owner;
  const visibility = owner.access & (Access.public | Access.protected | Access.private);
  if (declaration.form === "record") {
    const { components } = declaration;
    const component = components.find((each) => each.name.text === name);
    if (component) return implicit(Access.public, [], typeOf(owner, component));
    if (name === CONSTRUCTOR)
      return implicit(
        visibility | varargsFlag(components),
        components.map((each) => typeOf(owner, each)),
        PRIMITIVES.void,
      );
    if (name === "equals") return implicit(Access.public | Access.final, [table.object], PRIMITIVES.boolean);
    if (name === "hashCode") return implicit(Access.public | Access.final, [], PRIMITIVES.int);
    if (name === "toString") return implicit(Access.public | Access.final, [], table.string);
  }
  if (owner.isEnum && name === "values") return implicit(Access.public | Access.static, [], arrayOf(owner.thisType));
  if (owner.isEnum && name === "valueOf")
    return implicit(Access.public | Access.static, [table.string], owner.thisType);
  if (name !== CONSTRUCTOR || explicit.length > 0 || owner.isInterface) return [];
  return implicit(owner.isEnum ? Access.private : visibility, [], PRIMITIVES.void);
}
