import type * as tree from "../../syntax/tree.js";
import { enclosing } from "../../syntax/walk.js";
import { remembered } from "../memory.js";
import { usesOfLocal } from "../names/uses.js";
import type { LocalSymbol } from "../symbols/symbol.js";
import { traceAssignments } from "./definite-assignment.js";

/** The assignment, increment or decrement that changes the variable which this expression denotes. */
export function writeTo(variable: tree.Node): tree.Assignment | tree.Unary | undefined {
  const { parent } = variable;
  if (parent?.kind === "Parenthesized") return writeTo(parent);
  if (parent?.kind === "Assignment") return parent.target === variable ? parent : undefined;
  return parent?.kind === "Unary" && (parent.operator === "++" || parent.operator === "--") ? parent : undefined;
}

/** JLS 4.12.4. A variable that is declared final is too. */
export const isEffectivelyFinal = remembered((program, local: LocalSymbol): boolean => {
  const { declaration } = local;
  const uses = usesOfLocal(program, local);
  const writes = uses.flatMap((use) => writeTo(use) ?? []);
  if (writes.length === 0) return true;
  const isBlank =
    declaration.kind === "VariableDeclarator" &&
    !declaration.hasInitializer &&
    declaration.parent?.parent?.kind !== "EnhancedForStatement";
  const scope = enclosing(declaration, "Block");
  if (!isBlank || !scope || writes.some((write) => write.operator !== "=")) return false;
  return !traceAssignments(program, [scope], { declaration, isMeant: (node) => uses.includes(node as tree.Name) })
    .mayBeReassigned;
});
