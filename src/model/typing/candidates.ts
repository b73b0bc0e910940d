import { Access } from "../../declarations/compiled-class.js";
import type * as tree from "../../syntax/tree.js";
import { itemAt } from "../memory.js";
import { fileScopeAt } from "../names/imports.js";
import { qualifierMeaning, typeOfTypeMeaning } from "../names/meanings.js";
import { resolveType } from "../names/type-names.js";
import type { Program } from "../program.js";
import { isAccessible } from "../symbols/access.js";
import { describeHiding } from "../symbols/lombok.js";
import { type Members, addUnlessOverridden, methodsOf, signatureIn } from "../symbols/members.js";
import { enclosingClassOf } from "../symbols/source-class.js";
import { CONSTRUCTOR, type ClassSymbol, type MethodSymbol, has, isStatic } from "../symbols/symbol.js";
import { captureClass } from "../types/capture.js";
import { erasure, substitute, substituteInSignature, substitutionOf } from "../types/substitution.js";
import { isIdentical } from "../types/subtyping.js";
import { classBoundsOf, withoutVariables } from "../types/supertypes.js";
import {
  type ClassType,
  type Signature,
  type Type,
  TypeVariable,
  classType,
  intersectionOf,
  wildcard,
} from "../types/type.js";
import { undecided } from "../unknown.js";
import { type Call, describeCall } from "./calls.js";
import { createdClassOf, createdTypeOf, outerTypeOfCreation } from "./creations.js";
import { typeOf } from "./expressions.js";
import { rememberedInBody } from "./in-order.js";
import { type Candidate, type Resolution, chooseOverload, fitsArity } from "./overloads.js";
import { isPolyExpression } from "./poly.js";

/** The method or constructor that a call invokes (JLS 15.9.3, 15.12.1, 15.12.2). It never depends on the call's target. */
export const resolveCall: (program: Program, call: Call) => Resolution = rememberedInBody(
  (program, call: Call): Resolution => {
    const { found, missing } = candidatesOf(program, call);
    const written = call.kind === "EnumConstant" ? [] : call.typeArguments;
    const candidates = withTypeArguments(
      program,
      found.filter(({ method }) => fitsArity(method, call.arguments.length)),
      written,
    );
    if (missing !== undefined && !candidates.some((candidate) => matchesExactly(program, candidate, call)))
      undecided(missing);
    return chooseOverload(program.tableAt(call), candidates, call.arguments) ?? undecided(describeCall(call));
  },
);

/** No method of a missing supertype can be more specific than one whose parameters have just the arguments' types. */
function matchesExactly(program: Program, { method, signature }: Candidate, call: Call): boolean {
  if (method.arity !== call.arguments.length) return false;
  return call.arguments.every(
    (argument, index) =>
      !isPolyExpression(program, argument) &&
      isIdentical(typeOf(program, argument), itemAt(signature.parameters, index)),
  );
}

export function withTypeArguments(
  program: Program,
  candidates: readonly Candidate[],
  written: readonly tree.TypeNode[],
): readonly Candidate[] {
  if (written.length === 0) return candidates;
  const types = written.map((type) => resolveType(program, type));
  return candidates.flatMap((candidate) => {
    const { typeParameters } = candidate.signature;
    if (typeParameters.length === 0) return [candidate];
    if (typeParameters.length !== types.length) return [];
    return [
      { ...candidate, signature: substituteInSignature(candidate.signature, substitutionOf(typeParameters, types)) },
    ];
  });
}

function candidatesOf(program: Program, call: Call): Members<Candidate> {
  if (call.kind === "MethodInvocation") {
    const count = call.arguments.length;
    if (!call.target) return lookUpMethods(program, call.name.text, call, count);
    return methodsOfSite(program, siteOf(program, call.target), call.name.text, call, {
      isSuper: call.target.kind === "Super",
      count,
    });
  }
  if (call.kind === "ClassInstanceCreation") {
    const isDiamond = call.type.typeArguments?.length === 0;
    const symbol = createdClassOf(program, call);
    const type = isDiamond
      ? classType(symbol, symbol.typeParameters, outerTypeOfCreation(program, call, symbol))
      : createdTypeOf(program, call);
    return constructorsOf(program, type, call, { isDiamond, isSubclass: call.body !== undefined });
  }
  const own = enclosingClassOf(program, call) ?? undecided("this");
  const isSuper = call.kind === "ConstructorInvocation" && call.keyword.text === "super";
  return constructorsOf(program, isSuper ? itemAt(own.supertypes, 0) : own.thisType, call, {
    isDiamond: false,
    isSubclass: true,
  });
}

/** The type whose members a qualifier offers. */
export function siteOf(program: Program, qualifier: tree.Expression): Type {
  const meaning = qualifierMeaning(program, qualifier);
  if (meaning?.kind === "package") return undecided(meaning.name);
  return meaning ? typeOfTypeMeaning(meaning.symbol) : typeOf(program, qualifier);
}

/**
 * Why a call by simple name may not mean what it seems to, where Lombok has a hand in it. `holder` is the innermost
 * class around it that has a method of that name.
 */
export function doubtOfLombok(
  program: Program,
  holder: ClassSymbol | undefined,
  name: string,
  place: tree.Node,
): string | undefined {
  const foundIn = (symbol: ClassSymbol): readonly MethodSymbol[] =>
    methodsOf(symbol, name, program.tableAt(place)).found;
  if (holder && !foundIn(holder).every(({ isGenerated }) => isGenerated)) return undefined;
  const further: ClassSymbol[] = [];
  for (let around = holder ? holder.outer : enclosingClassOf(program, place); around; around = around.outer)
    further.push(around);
  const isImported = (): boolean => fileScopeAt(program, place).methods(name).found.length > 0;
  if (holder)
    return further.some((each) => foundIn(each).length > 0) || isImported() ? describeHiding(holder, name) : undefined;

  // The code compiles, so a name that nothing offers may be one that Lombok has written in a way that we do not know.
  const usesLombok = ({ ancestry }: ClassSymbol): boolean =>
    [...ancestry.classes.values()].some((each) => each.declaration && each.mayHide("method", "equals"));
  return further.some(usesLombok) && !isImported() ? `${name}, which Lombok may generate,` : undefined;
}

/** The methods that a simple name offers at a place: those of the innermost class that has any of that name (JLS 15.12.1). */
export function lookUpMethods(program: Program, name: string, place: tree.Node, count?: number): Members<Candidate> {
  const table = program.tableAt(place);
  const fitting = (methods: readonly MethodSymbol[]): readonly MethodSymbol[] =>
    methods.filter((method) => count === undefined || fitsArity(method, count));
  for (let around = enclosingClassOf(program, place); around; around = around.outer) {
    const via: ClassSymbol = around;
    const { found, missing } = methodsOf(via, name, table);
    const doubt = found[0]?.isGenerated && doubtOfLombok(program, via, name, place);
    if (doubt) return { found: [], missing: doubt };
    if (found.length > 0 || missing !== undefined) {
      return {
        found: fitting(found).map((method) => ({ method, signature: memberSignature(via.thisType, method), via })),
        missing,
      };
    }
  }
  const { found, missing } = fileScopeAt(program, place).methods(name);
  const unforeseen = found.length === 0 ? doubtOfLombok(program, undefined, name, place) : undefined;
  return {
    found: fitting(found).map((method) => ({ method, signature: method.signature })),
    missing: missing ?? unforeseen,
  };
}

export function methodsOfSite(
  program: Program,
  site: Type,
  name: string,
  place: tree.Node,
  use: { isSuper: boolean; count?: number },
): Members<Candidate> {
  const table = program.tableAt(place);
  const array = withoutVariables(site);
  if (array.kind === "array") {
    const found = methodsOf(table.object.symbol, name).found.map((method) => {
      const signature =
        name === "clone" ? { ...method.signature, returnType: array, throws: [] } : memberSignature(array, method);
      return { method, signature };
    });
    return { found, missing: undefined };
  }
  const bounds = classBoundsOf(site).map(captureClass);
  const captured = intersectionOf(bounds);
  const methods: MethodSymbol[] = [];
  let missing: string | undefined;
  for (const [index, { symbol }] of bounds.entries()) {
    const members = methodsOf(symbol, name, table);
    missing ??= members.missing;
    for (const method of members.found) {
      if (use.count !== undefined && !fitsArity(method, use.count)) continue;
      if (!isAccessible(program, method, place, use.isSuper ? undefined : site)) continue;
      if (index === 0) methods.push(method);
      else addUnlessOverridden(methods, method, symbol, captured);
    }
  }
  return { found: methods.map((method) => ({ method, signature: memberSignature(captured, method) })), missing };
}

function memberSignature(site: Type, method: MethodSymbol): Signature {
  const signature = signatureIn(site, method);
  if (method.name !== "getClass" || method.arity > 0 || isStatic(method) || signature.returnType.kind !== "class")
    return signature;
  // JLS 4.3.2.
  return { ...signature, returnType: classType(signature.returnType.symbol, [wildcard(erasure(site))]) };
}

/** With a diamond, the class's type parameters are inferred like those of a generic method (JLS 15.9.3). */
export function constructorsOf(
  program: Program,
  type: ClassType,
  place: tree.Node,
  use: { isDiamond: boolean; isSubclass: boolean },
): Members<Candidate> {
  const table = program.tableAt(place);
  const { found, missing } = methodsOf(type.symbol.isInterface ? table.object.symbol : type.symbol, CONSTRUCTOR, table);
  const reachable = found.filter(
    (method) => (use.isSubclass && has(method, Access.protected)) || isAccessible(program, method, place),
  );
  const candidates = reachable.map((method) => {
    const signature = { ...signatureIn(type, method), returnType: type };
    return {
      method,
      signature: use.isDiamond ? withClassParameters(signature, type.symbol.typeParameters) : signature,
    };
  });
  return { found: candidates, missing };
}

/** They are copied, since in the class's own body an argument may have the type of the originals. */
function withClassParameters(signature: Signature, parameters: readonly TypeVariable[]): Signature {
  const copies: TypeVariable[] = parameters.map(
    ({ name }, index) => new TypeVariable(name, () => substitute(itemAt(parameters, index).upper, substitution)),
  );
  const substitution = substitutionOf(parameters, copies);
  const renamed = substituteInSignature(signature, substitution);
  return { ...renamed, typeParameters: [...copies, ...renamed.typeParameters] };
}
