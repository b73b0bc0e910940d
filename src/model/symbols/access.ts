import { Access } from "../../declarations/compiled-class.js";
import { fileOf } from "../../syntax/files.js";
import type { Node } from "../../syntax/tree.js";
import { enclosing } from "../../syntax/walk.js";
import type { Program } from "../program.js";
import { asSuper, isSubclass } from "../types/supertypes.js";
import type { Type } from "../types/type.js";
import { classSymbolOf, enclosingClassOf } from "./source-class.js";
import { CONSTRUCTOR, type ClassSymbol, type MemberSymbol, has, isSameClass, isStatic } from "./symbol.js";

/**
 * JLS 6.6. `receiver` is the type of the expression through which an instance member is reached, if it is not
 * `this` or `super`. A protected constructor counts as called by `new` without a body.
 */
export function isAccessible(program: Program, member: MemberSymbol, place: Node, receiver?: Type): boolean {
  if (has(member, Access.public)) return true;
  const owner = member.kind === "class" ? (member.outer ?? member) : member.owner;
  if (has(member, Access.private)) {
    const around = place.kind === "TypeDeclaration" ? place : enclosing(place, "TypeDeclaration");
    return around !== undefined && isSameClass(classSymbolOf(program, around).topLevel, owner.topLevel);
  }
  if (owner.packageName === fileOf(place).packageName) return true;
  if (!has(member, Access.protected) || (member.kind === "method" && member.name === CONSTRUCTOR)) return false;
  const isAnyReceiver = receiver === undefined || member.kind === "class" || isStatic(member);
  for (let around = enclosingClassOf(program, place); around; around = around.outer) {
    if (isSubclass(around, owner) && (isAnyReceiver || asSuper(receiver, around))) return true;
  }
  return false;
}

/** Whether code in another package, outside the project too, can name the class. */
export function isVisibleOutsidePackage(symbol: ClassSymbol): boolean {
  if (symbol.nesting === "local" || symbol.nesting === "anonymous" || !has(symbol, Access.public | Access.protected))
    return false;
  return !symbol.outer || isVisibleOutsidePackage(symbol.outer);
}
