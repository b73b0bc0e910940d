// New code that names or creates an inner class may be wrong once another change makes that class static.
import type { ClassSymbol } from "../model/symbols/symbol.js";
import { type Type, partsOf } from "../model/types/type.js";
import type { Claim } from "../print/edit.js";
import { reliesOn } from "./edits.js";

export function reliesOnClasses(symbols: readonly ClassSymbol[]): Claim[] {
  return symbols.flatMap(({ isInnerMember, declaration }) =>
    isInnerMember && declaration ? [reliesOn(declaration)] : [],
  );
}

/** For the classes that take type arguments from the class around them, as in `Outer<T>.Inner`. */
export function reliesOnTypes(types: readonly Type[]): Claim[] {
  return reliesOnClasses(partsOf(types).flatMap((type) => (type.kind === "class" && type.outer ? [type.symbol] : [])));
}
