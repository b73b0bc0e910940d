// What the static type of an expression says about the objects that can pass it.
import type { Program } from "../../../model/program.js";
import { ClassSymbol } from "../../../model/symbols/symbol.js";
import { ARRAY_SUPERTYPES, classBoundsOf, withoutVariables } from "../../../model/types/supertypes.js";
import type { Type } from "../../../model/types/type.js";
import { typeOf } from "../../../model/typing/expressions.js";
import { attempt, isUnknown } from "../../../model/unknown.js";
import type * as tree from "../../../syntax/tree.js";
import { ARRAY, type Path, SOMEWHERE, hasSlot, typesAlong } from "./paths.js";

export function staticTypeOf(program: Program, node: tree.Node): Type | undefined {
  if (node.kind === "ClassType" || node.kind === "ArrayType") return undefined;
  const type = attempt(() => typeOf(program, node as tree.Expression));
  return isUnknown(type) ? undefined : type;
}

/** The class that the object, or the class that a `Class` stands for, must extend to be in this expression's value. */
export function classHeldBy(program: Program, node: tree.Node, path: Path): ClassSymbol | undefined {
  const type = path.leaf === "name" ? undefined : staticTypeOf(program, node);
  const held = type && attempt(() => typesAlong(type, path)[path.depth]);
  if (!held || isUnknown(held)) return undefined;
  const [bound] = classBoundsOf(held);
  if (path.leaf === "object") return bound?.symbol;
  const [argument] = bound?.symbol.key === "java.lang.Class" ? bound.arguments : [];
  const upper = argument?.kind === "wildcard" ? argument.upper : argument;
  return upper && classBoundsOf(upper)[0]?.symbol;
}

/** False where some level of the type can be no container of that sort, or the last one neither an object nor a class. */
export function mayHold(type: Type, path: Path): boolean {
  const slots = path.slots;
  return typesAlong(type, path).every((level, index) => {
    const slot = slots[index];
    const plain = withoutVariables(level);
    if (plain.kind === "primitive" || plain.kind === "null") return false;
    if (plain.kind === "array") return slot === ARRAY || slot === SOMEWHERE;
    if (plain.kind !== "class") return true;
    const { symbol } = plain;
    if (slot === undefined)
      return path.leaf === "object" || symbol.table.classNamed("java.lang.Class").ancestry.classes.has(symbol.key);
    if (slot === ARRAY) return ARRAY_SUPERTYPES.includes(symbol.key);
    return !slot.includes("#") || !symbol.isFinal || hasSlot(symbol, slot);
  });
}
