import { Access } from "../../declarations/compiled-class.js";
import type * as tree from "../../syntax/tree.js";
import { qualifierMeaning } from "../names/meanings.js";
import { implicitOuterType, resolveType } from "../names/type-names.js";
import { rememberedInBody } from "./in-order.js";
import type { Program } from "../program.js";
import { functionTypeOf } from "../symbols/functional.js";
import { method as methodSymbol } from "../symbols/source-members.js";
import { CONSTRUCTOR, has, isStatic } from "../symbols/symbol.js";
import { capture } from "../types/capture.js";
import { erasure } from "../types/substitution.js";
import { isSubtype } from "../types/subtyping.js";
import { asSuper } from "../types/supertypes.js";
import { PRIMITIVES, type Type, classType, isRaw } from "../types/type.js";
import { undecided } from "../unknown.js";
import { constructorsOf, methodsOfSite, siteOf, withTypeArguments } from "./candidates.js";
import { type Candidate, type Resolution, chooseOverload, fitsArity } from "./overloads.js";
import { interfaceOf } from "./targets.js";

export interface Referred {
  readonly resolution: Resolution;
  /** For `Type::instanceMethod`, the type that the first parameter must have. */
  readonly receiver: Type | undefined;
  readonly referenceArguments: readonly Type[];
}

interface Qualifier {
  readonly type: Type;
  /** Whether it names a type and not a value. */
  readonly isType: boolean;
}

export function qualifierOfReference(program: Program, { target }: tree.MethodReference): Qualifier {
  if (target.kind === "ClassType" || target.kind === "ArrayType")
    return { type: resolveType(program, target), isType: true };
  return { type: siteOf(program, target), isType: qualifierMeaning(program, target) !== undefined };
}

function candidatesOf(program: Program, reference: tree.MethodReference, site: Type): readonly Candidate[] {
  const name = reference.name.text;
  if (name === "new" && site.kind === "array") {
    const signature = { typeParameters: [], parameters: [PRIMITIVES.int], returnType: site, throws: [] };
    const owner = program.tableAt(reference).object.symbol;
    return [
      {
        method: methodSymbol(
          { name: CONSTRUCTOR, owner, access: Access.public, arity: 1, declaration: undefined },
          () => signature,
        ),
        signature,
      },
    ];
  }
  const isDiamond = name === "new" && site.kind === "class" && isRaw(site);
  const outer =
    isDiamond && site.symbol.isInnerMember && site.symbol.outer
      ? implicitOuterType(program, reference, site.symbol.outer)
      : undefined;
  const { found, missing } =
    name === "new" && site.kind === "class"
      ? constructorsOf(
          program,
          isDiamond ? classType(site.symbol, site.symbol.typeParameters, outer) : site,
          reference,
          { isDiamond, isSubclass: false },
        )
      : methodsOfSite(program, site, name, reference, { isSuper: reference.target.kind === "Super" });
  return missing === undefined ? withTypeArguments(program, found, reference.typeArguments) : undecided(missing);
}

/** The one method that a reference can mean whatever its target is (JLS 15.13.1). As for javac, a raw qualifier has none. */
export const exactReference = rememberedInBody((program, reference: tree.MethodReference): Candidate | undefined => {
  const { type, isType } = qualifierOfReference(program, reference);
  if (isType && type.kind === "class" && isRaw(type)) return undefined;
  const [only, other] = candidatesOf(program, reference, type);
  return only && !other && !has(only.method, Access.varargs) && only.signature.typeParameters.length === 0
    ? only
    : undefined;
});

function takesReceiver(reference: tree.MethodReference, { isType }: Qualifier): boolean {
  return isType && reference.name.text !== "new";
}

/** JLS 15.12.2.1. */
export function mayTakeArguments(program: Program, reference: tree.MethodReference, count: number): boolean {
  const qualifier = qualifierOfReference(program, reference);
  const isUnbound = takesReceiver(reference, qualifier);
  return candidatesOf(program, reference, qualifier.type).some(({ method }) =>
    isUnbound && !isStatic(method) ? count > 0 && fitsArity(method, count - 1) : fitsArity(method, count),
  );
}

/** JLS 15.13.1. Only for an exact reference may the parameter types be open, and are then left for the caller to check. */
export function resolveReference(
  program: Program,
  reference: tree.MethodReference,
  parameters: readonly Type[],
): Referred | undefined {
  const qualifier = qualifierOfReference(program, reference);
  const isUnbound = takesReceiver(reference, qualifier);
  const [first, ...rest] = parameters;
  const exact = exactReference(program, reference);
  if (exact) {
    const receiver = isUnbound && !isStatic(exact.method) ? qualifier.type : undefined;
    const referenceArguments = receiver ? rest : parameters;
    if (
      referenceArguments.length !== exact.method.arity ||
      (receiver && !first) ||
      (!isUnbound && isStatic(exact.method))
    )
      return undefined;
    return {
      resolution: { ...exact, isVarargs: false, isUnchecked: false, doubt: undefined },
      receiver,
      referenceArguments,
    };
  }
  const table = program.tableAt(reference);
  const direct = chooseOverload(table, candidatesOf(program, reference, qualifier.type), parameters);
  const asFunction = direct && { resolution: direct, receiver: undefined, referenceArguments: parameters };
  if (!isUnbound) return direct && isStatic(direct.method) ? undefined : asFunction;

  const { type } = qualifier;
  const mayBeReceiver = first !== undefined && first.kind !== "primitive" && isSubtype(first, erasure(type));
  const site =
    mayBeReceiver && type.kind === "class" && isRaw(type) ? (asSuper(capture(first), type.symbol) ?? type) : type;
  const onFirst = mayBeReceiver ? chooseOverload(table, candidatesOf(program, reference, site), rest) : undefined;
  const isStaticFound = direct !== undefined && isStatic(direct.method);
  if (!onFirst || isStatic(onFirst.method)) return isStaticFound ? asFunction : undefined;
  return isStaticFound ? undefined : { resolution: onFirst, receiver: type, referenceArguments: rest };
}

/** The compile-time declaration of a reference, for the interface that it implements. */
export const referredBy = rememberedInBody((program, reference: tree.MethodReference): Referred => {
  const { parameters } = functionTypeOf(interfaceOf(program, reference));
  return resolveReference(program, reference, parameters) ?? undecided(`::${reference.name.text}`);
});
