import { remembered } from "../../model/memory.js";
import { resolveType } from "../../model/names/type-names.js";
import { filesThatMayUse } from "../../model/names/uses.js";
import type { Program } from "../../model/program.js";
import type { ClassSymbol } from "../../model/symbols/symbol.js";
import { classBoundsOf } from "../../model/types/supertypes.js";
import type { Type } from "../../model/types/type.js";
import { isCall } from "../../model/typing/calls.js";
import { typeOf } from "../../model/typing/expressions.js";
import { attempt } from "../../model/unknown.js";
import type { SourceFile } from "../../syntax/source-file.js";
import type * as tree from "../../syntax/tree.js";
import { namingsIn } from "../nesting/class-uses.js";
import { WEAK_HOLDERS } from "./known-reflection.js";
import { visiblePlaceOf } from "./object-flow.js";

/** A finalizer, weak reference or cleaner by which the project sees when an object of the class is collected. */
export const collectionWatchOf = remembered((program, symbol: ClassSymbol): tree.Node | undefined => {
  for (const ancestor of symbol.ancestry.classes.values()) {
    const finalizer = ancestor.declaredMethods("finalize").find(({ arity }) => arity === 0);
    if (!finalizer || ancestor.key === "java.lang.Object" || ancestor.key === "java.lang.Enum") continue;
    if (finalizer.declaration?.body?.statements.length !== 0) return finalizer.declaration ?? symbol.declaration;
  }
  if (symbol.nesting === "anonymous") return undefined;
  for (const file of filesThatMayUse(program, symbol, symbol.simpleName)) {
    if (![...WEAK_HOLDERS, "Cleaner"].some((name) => file.offsetsOf(name).length > 0)) continue;
    const watch = weakHoldIn(program, file, symbol) ?? weakHoldOfCreation(program, file, symbol);
    if (watch) return watch;
  }
  return undefined;
});

function weakHoldIn(program: Program, file: SourceFile, symbol: ClassSymbol): tree.Node | undefined {
  const isOfClass = (typeOfHeld: () => Type): boolean =>
    attempt(() => classBoundsOf(typeOfHeld()).some((bound) => bound.symbol.ancestry.classes.has(symbol.key))) === true;
  const nodes = [...WEAK_HOLDERS, "register"].flatMap((name) => file.offsetsOf(name)).map((at) => file.nodeAt(at));
  return nodes.find((node) => {
    const [argument] = node.kind === "ClassType" ? (node.typeArguments ?? []) : [];
    if (argument && isOfClass(() => resolveType(program, argument))) return true;
    const call = node.kind === "ClassType" ? node.parent : node;
    const [held] = call && isCall(call) ? call.arguments : [];
    return (
      held !== undefined &&
      isOfClass(() => typeOf(program, held)) &&
      visiblePlaceOf(program, held, "held-weakly", file) !== undefined
    );
  });
}

function weakHoldOfCreation(program: Program, file: SourceFile, symbol: ClassSymbol): tree.Node | undefined {
  for (const { node, symbol: named } of namingsIn(program, file, symbol.simpleName)) {
    if (named !== symbol || node.parent?.kind !== "ClassInstanceCreation") continue;
    const hold = visiblePlaceOf(program, node.parent, "held-weakly", file);
    if (hold) return hold;
  }
  return undefined;
}
