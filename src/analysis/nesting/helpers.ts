// Private methods that use no instance state, and so could be static.
import { Access } from "../../declarations/compiled-class.js";
import { remembered } from "../../model/memory.js";
import { lookUpVariable } from "../../model/names/meanings.js";
import { symbolAt } from "../../model/names/symbol-at.js";
import { lookUpType } from "../../model/names/type-names.js";
import { usesOf } from "../../model/names/uses.js";
import { Program } from "../../model/program.js";
import { methodsOf } from "../../model/symbols/members.js";
import { hasModifier } from "../../model/symbols/modifiers.js";
import { type MethodSymbol, has, isStatic } from "../../model/symbols/symbol.js";
import { classOfThis } from "../../model/typing/expressions.js";
import { attempt, isUnknown } from "../../model/unknown.js";
import { fileOf } from "../../syntax/files.js";
import type * as tree from "../../syntax/tree.js";
import { descendantsOf, isWithin } from "../../syntax/walk.js";
import { lookUpOfMember } from "../runtime/reflection.js";
import { needsInstance, usesOfClassScope } from "./class-scope.js";
import { classesAround, declarationOf } from "./outer-uses.js";

/** Serialization calls these on an instance, by name. */
const SERIAL_HOOKS = /^(readObject(NoData)?|writeObject|readResolve|writeReplace)$/;

/** The private method that a use of an instance does no more than call or refer to, if that and all that it calls could be static. */
export function helperUsedBy(program: Program, use: tree.Node): MethodSymbol | undefined {
  const method = privateMethodUsedBy(program, use);
  return method && helpersBehind(program, method) && method;
}

/** The method and all that has to become static with it. Undefined if one of them cannot. */
export const helpersBehind = remembered((program, first: MethodSymbol): readonly MethodSymbol[] | undefined => {
  const helpers = new Set([first]);
  for (const method of helpers) {
    const called = attempt(() => instanceCallsOf(program, method));
    if (!called || isUnknown(called)) return undefined;
    for (const other of called) helpers.add(other);
  }
  return [...helpers];
});

export function privateMethodUsedBy(program: Program, use: tree.Node): MethodSymbol | undefined {
  const node = use.kind === "This" && use.parent && "target" in use.parent ? use.parent : use;
  if (node.kind !== "MethodInvocation" && node.kind !== "MethodReference") return undefined;
  const method = attempt(() => symbolAt(program, node));
  return method?.kind === "method" && has(method, Access.private) && !isStatic(method) ? method : undefined;
}

/** The private methods through which alone it uses an instance. Undefined if it does otherwise, or has to stay as it is. */
const instanceCallsOf = remembered((program, method: MethodSymbol): MethodSymbol[] | undefined => {
  const { declaration, owner } = method;
  if (declaration?.kind !== "MethodDeclaration" || !mayBeStatic(program, method, declaration)) return undefined;
  const nodes = [...descendantsOf(declaration)];
  if (nodes.some((node) => node.kind === "ClassBody" || namesTypeOfInstance(program, declaration, node)))
    return undefined;
  const uses = [owner, ...classesAround(owner)].flatMap((each) =>
    usesOfClassScope(program, each, declaration).filter(needsInstance),
  );
  const called = uses.flatMap(({ node }) => privateMethodUsedBy(program, node) ?? []);
  return called.length === uses.length && called.every((each) => each.owner === owner) ? called : undefined;
});

function mayBeStatic(program: Program, method: MethodSymbol, declaration: tree.MethodDeclaration): boolean {
  const { owner, name } = method;
  const file = fileOf(declaration);
  const isInCode = [owner, ...classesAround(owner)].some(
    ({ nesting }) => nesting === "local" || nesting === "anonymous",
  );
  // JLS 8.1.3.
  if (isInCode || (owner.isInnerMember && program.sources.moduleOf(file).release < 16)) return false;
  if (hasModifier(declaration, "synchronized") || hasModifier(declaration, "native")) return false;
  if (declaration.annotations.length > 0 || declaration.receiver || SERIAL_HOOKS.test(name)) return false;
  if (file.text.includes(`"${name}"`) || lookUpOfMember(program, declaration)) return false;
  const { found, unsure } = usesOf(program, method);
  const isOnThis = (use: tree.Node): boolean => {
    const { target } = use as tree.MethodInvocation | tree.MethodReference;
    if (target && (target.kind !== "This" || classOfThis(program, target) !== owner)) return false;
    // `Outer::m` would also stand for an overload that takes its receiver as the first argument (JLS 15.13.1).
    const isAmbiguous = use.kind === "MethodReference" && methodsOf(owner, name).found.length > 1;
    const isNamed = !target || lookUpType(program, owner.simpleName, use) === owner;
    return !isAmbiguous && isNamed && !(target && lookUpVariable(program, owner.simpleName, use));
  };
  return unsure.length === 0 && found.every(isOnThis) && !declarationOf(owner).isImplicit;
}

/** A type parameter of a class, or an inner class that stands for `Outer<T>.Inner`. */
function namesTypeOfInstance(program: Program, method: tree.MethodDeclaration, node: tree.Node): boolean {
  if (node.kind !== "Name" && (node.kind !== "ClassType" || node.qualifier)) return false;
  const type = lookUpType(program, node.name.text, node);
  return type?.kind === "class" ? !!type.thisType.outer : !!type?.declaration && !isWithin(type.declaration, method);
}
