// Once `Outer<T>.Inner` is plain `Inner`, code that compiled may mean something else.
import { resolveType } from "../../model/names/type-names.js";
import { usesOf } from "../../model/names/uses.js";
import type { Program } from "../../model/program.js";
import { methodsOf } from "../../model/symbols/members.js";
import { enclosingClassOf } from "../../model/symbols/source-class.js";
import { CONSTRUCTOR, type ClassSymbol, isStatic } from "../../model/symbols/symbol.js";
import { argumentsOf, erasure } from "../../model/types/substitution.js";
import { isIdentical } from "../../model/types/subtyping.js";
import { classBoundsOf } from "../../model/types/supertypes.js";
import { type Type, type TypeVariable, isParameterized, isRaw, mentions } from "../../model/types/type.js";
import { isCall } from "../../model/typing/calls.js";
import { createdTypeOf } from "../../model/typing/creations.js";
import { typeOf } from "../../model/typing/expressions.js";
import type * as tree from "../../syntax/tree.js";
import { lookUpOfMember } from "../runtime/reflection.js";
import { type Skip, skip } from "../skip.js";
import { type ClassName, creationsOf, namesOfClass, subclassesOf } from "./class-uses.js";
import { classesWithin, declarationOf } from "./outer-uses.js";

export const GENERIC_REASONS = {
  "reflected-signature": "a generic signature that names it would change, and is read by reflection",
  "raw-type": "it is used as a raw type, whose members would get their generic types back",
  "changes-call": "without the type arguments of {outer}, a call could select another overload or infer other types",
} as const;

export function isInGenericClass(symbol: ClassSymbol): boolean {
  return symbol.thisType.outer !== undefined;
}

/** The outermost type that a name is part of. */
export function wholeTypeOf(name: tree.Node): tree.Node {
  const { parent } = name;
  return parent && ["ClassType", "ArrayType", "Wildcard"].includes(parent.kind) ? wholeTypeOf(parent) : name;
}

export function findGenericDependence(
  program: Program,
  symbol: ClassSymbol,
  lifted: readonly TypeVariable[],
): Skip<keyof typeof GENERIC_REASONS> | undefined {
  if (!isInGenericClass(symbol)) return undefined;
  const names = namesOfClass(program, symbol);
  const isSensitive = lifted.length + symbol.typeParameters.length === 0 && hasGenericMembers(program, symbol);
  const raw = isSensitive ? rawUseOf(program, symbol) : undefined;
  if (raw) return skip("raw-type", { at: raw });
  for (const name of names) {
    const read = signatureReadOf(program, name);
    if (read) return skip("reflected-signature", { at: read });
    const call = rivalCallOf(program, symbol, name) ?? inferenceThrough(program, symbol, name, lifted);
    if (call) return skip("changes-call", { values: { outer: symbol.outer?.simpleName ?? "" }, at: call });
  }
  return undefined;
}

function signatureReadOf(program: Program, name: ClassName): tree.Node | undefined {
  const whole = wholeTypeOf(name);
  const owner = whole.parent?.kind === "Parameter" ? whole.parent.parent : whole.parent;
  const isTypeToken = owner?.kind === "ClassInstanceCreation" && whole !== name && owner.body?.members.length === 0;
  if (isTypeToken) return owner;
  const isMember = owner?.kind === "FieldDeclaration" || owner?.kind === "MethodDeclaration";
  return isMember ? lookUpOfMember(program, owner) : undefined;
}

/** Whether the members of its raw type, or of one that is raw through it, differ from their declarations (JLS 4.8). */
function hasGenericMembers(program: Program, symbol: ClassSymbol): boolean {
  const nested = classesWithin(program, declarationOf(symbol)).filter(({ isInnerMember }) => isInnerMember);
  const isGeneric = (type: Type): boolean =>
    !isIdentical(type, erasure(type)) && !(type.kind === "class" && type.symbol === symbol);
  return [symbol, ...nested].some((each) => {
    const methods = [...each.declaredMethods(), ...each.declaredMethods(CONSTRUCTOR)].filter((one) => !isStatic(one));
    const types = [
      ...each.declaredFields().flatMap((field) => (isStatic(field) ? [] : [field.type])),
      ...methods.flatMap(({ signature }) => [signature.returnType, ...signature.parameters, ...signature.throws]),
    ];
    const inheritsGeneric = [...each.ancestry.classes.values()].some(({ typeParameters }) => typeParameters.length > 0);
    return inheritsGeneric || types.some(isGeneric);
  });
}

/** Its members are also erased in a raw subclass, and so are those of the inner classes in it. */
function rawUseOf(program: Program, symbol: ClassSymbol): tree.Node | undefined {
  const nested = classesWithin(program, declarationOf(symbol)).filter(({ isInnerMember }) => isInnerMember);
  const family = [symbol, ...nested].flatMap((each) => [each, ...subclassesOf(program, each)]);
  for (const each of family.filter(({ nesting, thisType }) => nesting !== "anonymous" && isParameterized(thisType))) {
    for (const name of namesOfClass(program, each)) {
      const raw = rawUseThrough(program, each, name);
      if (raw) return raw;
    }
  }
  return undefined;
}

/** The name, if it is raw; or a use on a raw object of the field or method that it gives the type of. */
function rawUseThrough(program: Program, symbol: ClassSymbol, name: ClassName): tree.Node | undefined {
  const isRawHere = (type: Type): boolean =>
    mentions(type, (part) => part.kind === "class" && part.symbol === symbol && isRaw(part));
  const { parent } = name;
  if (name.kind !== "ClassType")
    return name.kind === "FieldAccess" && parent?.kind === "MethodReference" ? name : undefined;
  if (parent && ["InstanceOf", "This", "Super"].includes(parent.kind)) return undefined;
  if (parent?.kind === "ClassLiteral") {
    // `Inner.class` is a `Class` of the raw type, which `cast` and its like give back.
    const call = parent.parent;
    return call?.kind === "MethodInvocation" && /^get(\w*Name|Log(ger)?)$/.test(call.name.text) ? undefined : name;
  }
  const isCreated = parent?.kind === "ClassInstanceCreation" && parent.type === name;
  if (isRawHere(isCreated ? createdTypeOf(program, parent) : resolveType(program, name))) return name;

  const member = wholeTypeOf(name).parent;
  const owner = member && enclosingClassOf(program, member);
  if (!owner || !isParameterized(owner.thisType)) return undefined;
  const declared =
    member.kind === "FieldDeclaration"
      ? member.declarators.flatMap((each) => owner.declaredFields(each.name.text))
      : member.kind === "MethodDeclaration"
        ? owner.declaredMethods(member.name.text).filter(({ declaration }) => declaration === member)
        : [];
  return declared
    .flatMap((each) => usesOf(program, each).found)
    .find((use) => use.kind !== "MethodReference" && isRawHere(typeOf(program, use as tree.Expression)));
}

/** The name, if calls infer a type argument from the arguments that the class is about to lose (JLS 18.2.3). */
function inferenceThrough(
  program: Program,
  symbol: ClassSymbol,
  name: ClassName,
  lifted: readonly TypeVariable[],
): tree.Node | undefined {
  const holder = wholeTypeOf(name).parent;
  const executable = holder?.kind === "Parameter" || holder?.kind === "TypeParameter" ? holder.parent : holder;
  if (
    name.kind !== "ClassType" ||
    (executable?.kind !== "MethodDeclaration" && executable?.kind !== "ConstructorDeclaration")
  )
    return undefined;
  const type = resolveType(program, name);
  const owner = enclosingClassOf(program, executable);
  if (type.kind !== "class" || !type.outer || !owner) return undefined;
  const hasDiamond = (): boolean =>
    creationsOf(program, owner).some((creation) => creation.type.typeArguments?.length === 0);
  const isInferred = (part: Type): boolean => {
    const declarer = part.kind === "variable" ? part.declaration?.parent : undefined;
    return (
      declarer === executable ||
      (declarer === owner.declaration && executable.kind === "ConstructorDeclaration" && hasDiamond())
    );
  };
  const kept: readonly Type[] = [...lifted, ...symbol.typeParameters];
  const lost = [...argumentsOf(type)].filter(([variable]) => !kept.includes(variable));
  return lost.some(([, argument]) => mentions(argument, isInferred)) ? name : undefined;
}

/** A call that passes the class to another overload than the one that has this name in a parameter. */
function rivalCallOf(program: Program, symbol: ClassSymbol, name: ClassName): tree.Node | undefined {
  const parameter = wholeTypeOf(name).parent;
  const method = parameter?.kind === "Parameter" ? parameter.parent : undefined;
  if (method?.kind !== "MethodDeclaration" && method?.kind !== "ConstructorDeclaration") return undefined;
  const owner = enclosingClassOf(program, method);
  const index = method.parameters.findIndex((each) => each === parameter);
  const methodName = method.kind === "MethodDeclaration" ? method.name.text : CONSTRUCTOR;
  const family = [symbol, ...subclassesOf(program, symbol)];
  const isOfClass = (type: Type): boolean =>
    mentions(type, (part) => classBoundsOf(part).some((bound) => family.includes(bound.symbol)));
  return (owner ? methodsOf(owner, methodName).found : [])
    .filter(({ declaration, arity }) => declaration !== method && arity === method.parameters.length)
    .filter(({ signature }) => !signature.parameters.slice(index, index + 1).some(isOfClass))
    .flatMap((rival) => usesOf(program, rival).found)
    .find(
      (call) => isCall(call) && call.arguments.slice(index, index + 1).some((each) => isOfClass(typeOf(program, each))),
    );
}
