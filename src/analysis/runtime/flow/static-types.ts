// What the static type of an expression says about the objects that can pass it.
import { Access } from "../../../declarations/compiled-class.js";
import type { Program } from "../../../model/program.js";
import { ClassSymbol, type MethodSymbol, has } from "../../../model/symbols/symbol.js";
import { ARRAY_SUPERTYPES, classBoundsOf, withoutVariables } from "../../../model/types/supertypes.js";
import { type Type, isObject, mentions } from "../../../model/types/type.js";
import { typeOf } from "../../../model/typing/expressions.js";
import { attempt, isUnknown } from "../../../model/unknown.js";
import type * as tree from "../../../syntax/tree.js";
import { ARRAY, CARRIED, type Path, SOMEWHERE, bindingsIn, hasSlot, isSlotOfCall, typesAlong } from "./paths.js";

export function staticTypeOf(program: Program, node: tree.Node): Type | undefined {
  if (node.kind === "ClassType" || node.kind === "ArrayType") return undefined;
  const type = attempt(() => typeOf(program, node as tree.Expression));
  return isUnknown(type) ? undefined : type;
}

/** The class that the object, or the class that a `Class` stands for, must extend to be in a value of this type. */
export function classHeldIn(type: Type, path: Path): ClassSymbol | undefined {
  const held = typesAlong(type, path)[path.depth];
  if (!held) return undefined;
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
    if (plain.kind === "array") return slot === ARRAY || slot === SOMEWHERE || slot === CARRIED;
    if (plain.kind !== "class") return true;
    const { symbol } = plain;
    if (slot === undefined)
      return path.leaf === "object" || symbol.table.classNamed("java.lang.Class").ancestry.classes.has(symbol.key);
    // Only lambdas are looked for in that way.
    if (isSlotOfCall(slot)) return symbol.isInterface || symbol.isMissing || isObject(plain);
    if (slot === ARRAY) return ARRAY_SUPERTYPES.includes(symbol.key);
    return !slot.includes("#") || !symbol.isFinal || hasSlot(symbol, slot);
  });
}

/** Whether what goes into a slot of this type only reaches the code that implements it, as for a `Consumer`. */
export function isSink(type: Type, path: Path): boolean {
  const [bound, other] = classBoundsOf(type);
  if (!bound?.symbol.isInterface || other || path.rest.isWritten || bound.symbol.ancestry.missing) return false;
  const held = [...bound.symbol.ancestry.classes.values()].flatMap((each) =>
    bindingsIn(each.thisType, path).map(({ variable }) => [each, variable] as const),
  );
  const givesOut = (method: MethodSymbol, variable: Type): boolean =>
    has(method, Access.abstract) &&
    [method.signature.returnType, ...method.signature.parameters.filter((each) => each !== variable)].some((each) =>
      mentions(each, (part) => part === variable),
    );
  return (
    held.length > 0 &&
    !held.some(([owner, variable]) => owner.declaredMethods().some((method) => givesOut(method, variable)))
  );
}
