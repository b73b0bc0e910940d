// A member class becomes static, or moves.
import { declarationOf } from "../analysis/nesting/outer-uses.js";
import type { Skip } from "../analysis/skip.js";
import type { JavaMethod, JavaSymbol } from "../model/answers.js";
import { typeVariableOf } from "../model/names/type-names.js";
import { classSymbolOf } from "../model/symbols/source-class.js";
import type { MethodSymbol } from "../model/symbols/symbol.js";
import { symbolBehind, viewOfSymbol } from "../model/views.js";
import { planStatic } from "../refactor/member-class/make-static.js";
import { planPassOuter } from "../refactor/member-class/pass-outer.js";
import { editsOfMove } from "../refactor/move/edit.js";
import { planMove } from "../refactor/move/plan.js";
import type { Context, Edit } from "../refactor/transform.js";
import type * as tree from "../syntax/tree.js";
import { type ReasonFor, unlessUnknown } from "./guards.js";
import { areWritable } from "./where.js";

/** A member class, and the type parameters of the classes around it that it is to declare for itself. */
export interface StaticClass {
  readonly declaration: tree.TypeDeclaration;
  readonly typeParameters: readonly tree.TypeParameter[];
  /** The private methods that become static with it, as `outerNeedsOf` gives them. */
  readonly helpers?: readonly JavaMethod[];
}

/** A change that the kit has found a way to make. */
export interface Planned {
  readonly kind: "plan";
  edits(): Edit[];
}

/**
 * Makes classes static, and has each creation and type in the project follow. `outerNeedsOf` tells which can be: all
 * that a class is tied to must be among them. A qualifier that goes keeps its effects and its null check.
 */
export function makeStatic(
  { model: { program } }: Context,
  classes: readonly StaticClass[],
): Planned | Skip<ReasonFor<"static">> {
  const liftings = classes.map(({ declaration, typeParameters, helpers = [] }) => ({
    helpers: helpers.map((method) => symbolBehind(method) as MethodSymbol),
    symbol: classSymbolOf(program, declaration),
    lifted: typeParameters.map((parameter) => typeVariableOf(program, parameter)),
  }));
  const patch = unlessUnknown(() => planStatic(program, liftings));
  return patch.kind === "skip" ? patch : { kind: "plan", edits: () => patch.edits() };
}

/**
 * Makes a class static that does need its enclosing instance. It takes that as its first parameter and keeps it in a
 * final field, and initializers that use it move into the constructors.
 */
export function passOuter(
  { model: { program } }: Context,
  declaration: tree.TypeDeclaration,
): (Planned & StaticClass) | Skip<ReasonFor<"static">> {
  const plan = unlessUnknown(() => planPassOuter(program, classSymbolOf(program, declaration)));
  if (plan.kind === "skip") return plan;
  const { lifted, move } = plan;
  const typeParameters = lifted.flatMap((variable) => variable.declaration ?? []);
  return { kind: "plan", declaration, typeParameters, edits: () => [...move.patch.edits(), ...move.claims] };
}

/** The move of classes to files of their own. */
export interface PlannedMove extends Planned {
  /** In the order in which they were given. */
  readonly classes: readonly (StaticClass & { readonly takesOwner: boolean })[];
  /** The private members that become package-private. */
  readonly widened: readonly JavaSymbol[];
  /** Whether the run may write every file that has to follow. */
  readonly isWritable: boolean;
}

/**
 * Moves one class, or several that need nothing but each other, to new files beside their old one, so that every name
 * keeps its meaning. Code, imports and Javadoc across the project follow. A class that needs its enclosing instance
 * takes it as its first parameter.
 */
export function moveToOwnFiles(
  { model }: Context,
  declarations: readonly tree.TypeDeclaration[],
): PlannedMove | Skip<ReasonFor<"top-level">> {
  const symbols = declarations.map((declaration) => classSymbolOf(model.program, declaration));
  const plan = unlessUnknown(() => planMove(model.program, symbols));
  if (plan.kind === "skip") return plan;
  const { move, dowries } = plan;
  return {
    kind: "plan",
    classes: dowries.map(({ symbol, lifted, ownerUses }) => ({
      declaration: declarationOf(symbol),
      typeParameters: lifted.flatMap(({ declaration }) => declaration ?? []),
      takesOwner: ownerUses.length > 0,
    })),
    widened: Array.from(move.widened.keys(), viewOfSymbol),
    isWritable: areWritable(model, move.patch.replacements),
    edits: () => editsOfMove(move),
  };
}
