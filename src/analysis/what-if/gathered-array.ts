// Whether the class of the array that gathers a call's last arguments can be told (JLS 15.12.4.2).
import { writeTo } from "../../model/flow/effectively-final.js";
import { localSymbolOf } from "../../model/names/meanings.js";
import { possibleUsesOfLocal } from "../../model/names/uses.js";
import type { Program } from "../../model/program.js";
import { Access, CONSTRUCTOR, type MethodSymbol, has } from "../../model/symbols/symbol.js";
import { argumentIndexOf, isCall } from "../../model/typing/calls.js";
import { resolveCall } from "../../model/typing/candidates.js";
import { attempt } from "../../model/unknown.js";
import type * as tree from "../../syntax/tree.js";

/** Methods of the JDK that keep no array, store nothing in it and do not return it. */
const READERS =
  /^java\.util\.(Arrays#(toString|deepToString|hashCode|equals)|Collections#addAll|List#of|Set#of|Objects#hash)$/;

/** True only if the code that runs reads the elements and the length, or passes the array to a method that does. */
export function onlyReadsGatheredArray(program: Program, method: MethodSymbol): boolean {
  const entered = new Set<tree.Parameter>();
  const onlyReads = (callee: MethodSymbol, index: number): boolean => {
    if (READERS.test(`${callee.owner.key}#${callee.name}`)) return true;
    const isFixed =
      has(callee, Access.static | Access.final | Access.private) || callee.name === CONSTRUCTOR || callee.owner.isFinal;
    const parameter = isFixed && callee.declaration?.body ? callee.declaration.parameters[index] : undefined;
    if (!parameter || entered.has(parameter)) return parameter !== undefined;
    entered.add(parameter);
    return possibleUsesOfLocal(program, localSymbolOf(program, parameter)).every(isRead);
  };
  const isRead = (use: tree.Node): boolean => {
    const { parent } = use;
    if (parent?.kind === "ArrayAccess") return !writeTo(parent);
    if (!parent || !isCall(parent)) return /^(FieldAccess|EnhancedForStatement|Binary)$/.test(parent?.kind ?? "");
    const { method: callee, isVarargs } = resolveCall(program, parent);
    const index = argumentIndexOf(parent, use);
    if (callee.owner.key === "java.util.Objects" && callee.name === "requireNonNull")
      return parent.parent?.kind === "ExpressionStatement";
    return index >= 0 && !(isVarargs && index >= callee.arity - 1) && onlyReads(callee, index);
  };
  return attempt(() => onlyReads(method, method.arity - 1)) === true;
}
