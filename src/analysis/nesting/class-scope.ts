import { Access } from "../../declarations/compiled-class.js";
import type * as tree from "../../syntax/tree.js";
import { descendantsOf } from "../../syntax/walk.js";
import { type CreationNode, classCreatedBy, hasEnclosingInstance, holderOf, holderOfCall } from "./outer-uses.js";
import type { Program } from "../../model/program.js";
import { type Members, fieldsOf, memberTypesOf, methodsOf } from "../../model/symbols/members.js";
import { type ClassSymbol, type FieldSymbol, has, isSameClass, isStatic } from "../../model/symbols/symbol.js";
import { isSubclass } from "../../model/types/supertypes.js";
import { resolveCall } from "../../model/typing/candidates.js";
import { classOfThis } from "../../model/typing/expressions.js";
import { fitsArity } from "../../model/typing/overloads.js";
import { undecided } from "../../model/unknown.js";
import { meaningOf, qualifierMeaning } from "../../model/names/meanings.js";
import { classNamedBy, lookUpType } from "../../model/names/type-names.js";

/** Code whose meaning comes from one of the classes around it. */
export type ScopeUse =
  | { readonly kind: "this"; readonly node: tree.This | tree.Super }
  | { readonly kind: "field"; readonly node: tree.Name; readonly field: FieldSymbol }
  | { readonly kind: "method"; readonly node: tree.MethodInvocation; readonly isStatic: boolean }
  | { readonly kind: "type"; readonly node: tree.Name | tree.ClassType; readonly type: ClassSymbol }
  /** It creates or extends an inner class, with the object as the enclosing instance (JLS 15.9.2). */
  | { readonly kind: "creation"; readonly node: CreationNode; readonly inner: ClassSymbol };

/** All in `code` that means `this` of a class around it, or one of that class's members by its simple name. */
export function usesOfClassScope(program: Program, symbol: ClassSymbol, code: tree.Node): ScopeUse[] {
  return [...descendantsOf(code)].flatMap((node) => useAt(program, symbol, node) ?? []);
}

export function needsInstance(use: ScopeUse): boolean {
  if (use.kind === "field") return !isStatic(use.field);
  return use.kind === "method" ? !use.isStatic : use.kind !== "type";
}

function useAt(program: Program, symbol: ClassSymbol, node: tree.Node): ScopeUse | undefined {
  switch (node.kind) {
    case "This":
    case "Super":
      return classOfThis(program, node) === symbol ? { kind: "this", node } : undefined;
    case "Name":
      return fieldUse(program, symbol, node) ?? typeUse(program, symbol, node);
    case "ClassType": {
      const { parent } = node;
      const isSelected = parent?.kind === "ClassInstanceCreation" && parent.qualifier && parent.type === node;
      return node.qualifier || isSelected ? undefined : typeUse(program, symbol, node);
    }
    case "MethodInvocation":
      return node.target ? undefined : methodUse(program, symbol, node);
    case "ClassInstanceCreation":
      return node.qualifier ? undefined : creationUse(program, symbol, node, classNamedBy(program, node.type));
    case "MethodReference":
      return creationUse(program, symbol, node, classCreatedBy(program, node));
    case "TypeDeclaration":
      return creationUse(program, symbol, node, node.superclass && classNamedBy(program, node.superclass));
    default:
      return undefined;
  }
}

function mayHave({ found, missing }: Members<unknown>): boolean {
  return found.length > 0 || missing !== undefined;
}

function fieldUse(program: Program, symbol: ClassSymbol, node: tree.Name): ScopeUse | undefined {
  if (!mayHave(fieldsOf(symbol, node.name.text))) return undefined;
  const meaning = meaningOf(program, node);
  return meaning.kind === "field" && meaning.via === symbol
    ? { kind: "field", node, field: meaning.symbol }
    : undefined;
}

function typeUse(program: Program, symbol: ClassSymbol, node: tree.Name | tree.ClassType): ScopeUse | undefined {
  const [type] = memberTypesOf(symbol, node.name.text).found;
  if (!type || (node.kind === "Name" && !qualifierMeaning(program, node))) return undefined;
  const meant = lookUpType(program, node.name.text, node);
  return meant?.kind === "class" && isSameClass(meant, type) ? { kind: "type", node, type } : undefined;
}

function methodUse(program: Program, symbol: ClassSymbol, node: tree.MethodInvocation): ScopeUse | undefined {
  const members = methodsOf(symbol, node.name.text, program.tableAt(node));
  if (!mayHave(members) || holderOfCall(program, node) !== symbol) return undefined;
  // The arguments may be unknown, so the call is resolved only where the overloads differ.
  const fitting = members.found.filter((method) => fitsArity(method, node.arguments.length));
  const agree =
    members.missing === undefined && fitting.length > 0 && fitting.every(isStatic) === fitting.some(isStatic);
  return {
    kind: "method",
    node,
    isStatic: agree ? fitting.some(isStatic) : isStatic(resolveCall(program, node).method),
  };
}

function creationUse(
  program: Program,
  symbol: ClassSymbol,
  node: CreationNode,
  inner: ClassSymbol | undefined,
): ScopeUse | undefined {
  if (inner?.isMissing && symbol.ancestry.missing) return undecided(inner.qualifiedName);
  if (!inner?.outer || !hasEnclosingInstance(inner)) return undefined;
  // For a private class, javac has also taken a subclass of its owner, of which it is no member.
  const isHolder =
    inner.nesting === "member"
      ? holderOf(program, inner, node) === symbol || (has(inner, Access.private) && isSubclass(symbol, inner.outer))
      : inner.outer === symbol;
  return isHolder ? { kind: "creation", node, inner } : undefined;
}
