// Reflection on the members that javac adds for nested classes, which go when a class stops being nested.
import { fileOf } from "../../syntax/files.js";
import type { SourceFile } from "../../syntax/source-file.js";
import type * as tree from "../../syntax/tree.js";
import { remembered } from "../../model/memory.js";
import { hasEnclosingInstance } from "../nesting/outer-uses.js";
import type { Program } from "../../model/program.js";
import type { Sources } from "../../model/sources.js";
import { type ClassSymbol, isSameClass } from "../../model/symbols/symbol.js";
import { classBehind } from "./reflection.js";

interface LookUp {
  readonly call: tree.MethodInvocation;
  readonly name: string;
  readonly on: ClassSymbol | undefined;
}

const LOOK_UP = /\bgetDeclared(?:Field|Method)\s*\(\s*"(this\$\d+|val\$[^"]+|access\$\d+)"/g;

const filesWithLookUps = remembered((_program, sources: Sources): readonly SourceFile[] => {
  const files = new Set(["getDeclaredField", "getDeclaredMethod"].flatMap((name) => sources.filesMentioning(name)));
  return [...files].filter((file) => file.matchesOf(LOOK_UP).length > 0);
});

const lookUpsIn = remembered((program, file: SourceFile): readonly LookUp[] =>
  file.matchesOf(LOOK_UP).flatMap(({ 1: name = "", index }) => {
    const call = file.nodeAt(index);
    return call.kind === "MethodInvocation" ? { call, name, on: classBehind(program, call.target) } : [];
  }),
);

/**
 * A look-up of `this$0`, `val$name` or `access$000` that may count on this class. It covers objects that cannot be
 * followed to the call, so it goes by the calls in the class's own file and in those that name its top-level class.
 */
export function syntheticLookUpOf(program: Program, symbol: ClassSymbol): tree.Node | undefined {
  const { declaration, topLevel } = symbol;
  if (!declaration) return undefined;
  const home = fileOf(declaration);
  const near = filesWithLookUps(program, program.sources)
    .filter((file) => file === home || file.offsetsOf(topLevel.simpleName).length > 0)
    .flatMap((file) => lookUpsIn(program, file));
  return near.find(({ name, on }) => {
    if (name.startsWith("access$")) return !on || isSameClass(on.topLevel, topLevel);
    if (on && !symbol.ancestry.classes.has(on.key)) return false;
    if (name.startsWith("this$")) return hasEnclosingInstance(symbol);
    return symbol.nesting !== "member" && home.offsetsOf(name.slice("val$".length), declaration).length > 0;
  })?.call;
}
