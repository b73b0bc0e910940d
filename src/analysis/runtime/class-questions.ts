import { symbolAt } from "../../model/names/symbol-at.js";
import { possibleUsesOfLocal } from "../../model/names/uses.js";
import { Program } from "../../model/program.js";
import { resolveCall } from "../../model/typing/candidates.js";
import { passesValueTo } from "../../model/typing/targets.js";
import { attempt, isUnknown } from "../../model/unknown.js";
import type * as tree from "../../syntax/tree.js";

// A class that only gets a name is still a class of its own, with the same supertypes and methods.

/** Methods of `Class` that answer the same for an anonymous or local class and for the member that it becomes. */
const BLIND_TO_NAME =
  /^(equals|cast|asSubclass|isInstance|isAssignableFrom|is(Array|Primitive|Interface|Enum|Record|Hidden|Annotation(Present)?)|get(ComponentType|Superclass|Interfaces|ClassLoader|Module|Package(Name)?|ProtectionDomain|Resource(AsStream)?|Methods?|Fields?|DeclaredMethod|Annotations?)|desiredAssertionStatus)$/;

/** Whether the result of `getClass()` is only compared with other classes, or asked what has nothing to do with its name. */
export function isBlindToName(program: Program, value: tree.Node, seen = new Set<tree.Node>()): boolean {
  const { parent } = value;
  if (!parent || seen.has(value)) return seen.has(value);
  seen.add(value);
  const around = passesValueTo(value) ?? (parent.kind === "Cast" ? parent : undefined);
  if (around) return isBlindToName(program, around, seen);
  if (parent.kind === "Binary") return parent.operator === "==" || parent.operator === "!=";
  if (parent.kind === "MethodInvocation")
    return parent.target === value ? BLIND_TO_NAME.test(parent.name.text) : isComparedBy(program, parent);

  const isStored = parent.kind === "Assignment" && parent.parent?.kind === "ExpressionStatement";
  if (isStored && parent.target === value) return true;
  const variable = parent.kind === "VariableDeclarator" ? parent : isStored ? parent.target : undefined;
  const symbol = variable && attempt(() => symbolAt(program, variable));
  return (
    symbol?.kind === "local" && possibleUsesOfLocal(program, symbol).every((use) => isBlindToName(program, use, seen))
  );
}

function isComparedBy(program: Program, call: tree.MethodInvocation): boolean {
  const method = attempt(() => resolveCall(program, call).method);
  return (
    !isUnknown(method) &&
    /^java\.(lang\.(Class|Object)|util\.Objects)$/.test(method.owner.key) &&
    /^(equals|isAssignableFrom)$/.test(method.name)
  );
}
