import { Access } from "../../declarations/compiled-class.js";
import type * as tree from "../../syntax/tree.js";
import { remembered } from "../../model/memory.js";
import { meaningOf } from "../../model/names/meanings.js";
import { usesOf } from "../../model/names/uses.js";
import type { Program } from "../../model/program.js";
import { enclosingClassOf } from "../../model/symbols/source-class.js";
import { type ClassSymbol, type FieldSymbol, has, isStatic } from "../../model/symbols/symbol.js";
import { resolveCall } from "../../model/typing/candidates.js";
import { createdClassOf } from "../../model/typing/creations.js";
import { attempt, isUnknown } from "../../model/unknown.js";
import { followObject } from "./object-flow.js";
import { isMeantToBeSerialized, isSerializable } from "./serialization.js";

/**
 * Where the project serializes an object that this value is put straight into: one that has it in a field, or a
 * collection that takes it as an element.
 */
export function serializationOfHolder(program: Program, value: tree.Expression): tree.Node | undefined {
  const found = attempt(() => holdersOf(program, value).map((holder) => serializationOf(program, holder)));
  return isUnknown(found) ? undefined : found.find(Boolean);
}

const serializationOf: (program: Program, holder: tree.Expression) => tree.Node | undefined = remembered(
  (program, holder: tree.Expression) =>
    followObject(program, holder).get("serialized") ?? serializationOfHolder(program, holder),
);

/** The expressions that create its holders. */
function holdersOf(program: Program, value: tree.Expression): readonly tree.Expression[] {
  const { parent } = value;
  if (parent?.kind === "VariableDeclarator" && parent.parent?.kind === "FieldDeclaration")
    return ownersOf(program, enclosingClassOf(program, parent)?.declaredFields(parent.name.text)[0]);
  if (parent?.kind === "Assignment" && (parent.target.kind === "Name" || parent.target.kind === "FieldAccess")) {
    const meaning = meaningOf(program, parent.target);
    return meaning.kind === "field" ? ownersOf(program, meaning.symbol) : [];
  }
  if (parent?.kind === "ClassInstanceCreation") return isSerializable(createdClassOf(program, parent)) ? [parent] : [];
  if (parent?.kind !== "MethodInvocation" || parent.target === value) return [];

  const { method, via } = resolveCall(program, parent);
  if (!method.owner.key.startsWith("java.util.")) return [];
  if (isStatic(method)) return [parent];
  if (via?.declaration?.kind === "ClassInstanceCreation") return [via.declaration];
  const receiver = parent.target?.kind === "Name" ? meaningOf(program, parent.target) : undefined;
  const declaration =
    receiver?.kind === "local" || receiver?.kind === "field" ? receiver.symbol.declaration : undefined;
  return declaration?.kind === "VariableDeclarator" && declaration.initializer ? [declaration.initializer] : [];
}

function ownersOf(program: Program, field: FieldSymbol | undefined): readonly tree.Expression[] {
  if (!field || has(field, Access.static | Access.transient) || !isMeantToBeSerialized(field.owner)) return [];
  return creationsOf(program, field.owner);
}

const creationsOf = remembered((program, symbol: ClassSymbol): tree.Expression[] =>
  usesOf(program, symbol).found.flatMap((node) =>
    node.parent?.kind === "ClassInstanceCreation" && node.parent.type === node ? [node.parent] : [],
  ),
);
