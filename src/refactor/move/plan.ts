import { findGenericDependence } from "../../analysis/nesting/generics.js";
import { tieOf, withBounds } from "../../analysis/nesting/needs.js";
import { type OuterUse, outerUsesOf } from "../../analysis/nesting/outer-uses.js";
import { type Skip, skip } from "../../analysis/skip.js";
import type { Program } from "../../model/program.js";
import { type ClassSymbol, isSameClass } from "../../model/symbols/symbol.js";
import { type TypeVariable, mentions } from "../../model/types/type.js";
import { undecided } from "../../model/unknown.js";
import type * as tree from "../../syntax/tree.js";
import { liftTypeParameters } from "../member-class/lift.js";
import { dropQualifiers } from "../member-class/qualifiers.js";
import { type OwnerUse, giveOwner } from "../owner/owner.js";
import { reliesOnClasses } from "../premises.js";
import { checkAccess } from "./access.js";
import { findNameClash, findTakenFileName } from "./destination.js";
import { Move } from "./move.js";
import { qualifyOuterNames } from "./outer-names.js";
import type { MoveObstacle, MoveReason } from "./reasons.js";
import { followReferences } from "./references.js";
import { addPermits } from "./sealed.js";
import { widenMembers } from "./widen.js";

/** What a class has to be given in place of the classes around it. */
export interface Dowry {
  readonly symbol: ClassSymbol;
  /** Empty if it takes no owner. */
  readonly ownerUses: readonly OwnerUse[];
  readonly lifted: readonly TypeVariable[];
}

export interface MovePlan {
  readonly kind: "plan";
  readonly move: Move;
  readonly dowries: readonly Dowry[];
}

/** Plans the move of one class, or of several that need nothing but each other. */
export function planMove(program: Program, symbols: readonly ClassSymbol[]): MovePlan | Skip<MoveReason> {
  const move = new Move(program, symbols);
  const dowries = symbols.map((symbol) => dowryOf(move, symbol));
  move.lifts = dowries.some(({ lifted }) => lifted.length > 0);
  const names = symbols.map(({ simpleName }) => simpleName);
  if (move.lifts && symbols.length > 1) return skip("unwritable-type");
  if (new Set(names.map((name) => name.toLowerCase())).size < names.length)
    return skip("name-taken", { values: { name: names[0] ?? "" } });

  const obstacle =
    firstOf(dowries, (dowry) => findObstacle(program, dowry) ?? planEdits(move, dowry)) ??
    addPermits(move) ??
    firstOf(symbols, (symbol) => symbol.outer && checkAccess(move, symbol)) ??
    widenMembers(move);
  return obstacle ?? { kind: "plan", move, dowries };
}

/** Whether the class would be handed its enclosing instance, if it moved with these others. */
export function takesOwner(program: Program, symbol: ClassSymbol, together: readonly ClassSymbol[]): boolean {
  const uses = symbol.isInnerMember ? [...outerUsesOf(program, symbol)] : [];
  return needsOwner(program, uses, (other) => together.some((each) => isSameClass(each, other)));
}

function needsOwner(program: Program, uses: readonly OuterUse[], moves: (symbol: ClassSymbol) => boolean): boolean {
  for (const use of uses) if (use.kind === "unknown") undecided(use.missing);
  return uses.some((use) => {
    if (use.kind !== "instance" && use.kind !== "creation") return false;
    const created = tieOf(program, use)?.inner;
    return !created || !moves(created);
  });
}

function firstOf<Item>(items: readonly Item[], find: (item: Item) => MoveObstacle): MoveObstacle {
  for (const item of items) {
    const obstacle = find(item);
    if (obstacle) return obstacle;
  }
  return undefined;
}

export function dowryOf(move: Move, symbol: ClassSymbol): Dowry {
  const uses = symbol.isInnerMember ? [...outerUsesOf(move.program, symbol)] : [];
  const hasOwner = needsOwner(move.program, uses, (other) => move.moves(other));
  const instanceUses = uses.filter((use) => use.kind === "instance" || use.kind === "creation");
  const variablesOf = (use: OuterUse): readonly TypeVariable[] => {
    if (use.kind === "type-variable") return [use.variable];
    return use.kind === "inner-type" && !move.moves(use.inner) ? use.holder.typeParameters : [];
  };
  const ofOwner = hasOwner ? (symbol.outer?.typeParameters ?? []) : [];
  return {
    symbol,
    ownerUses: hasOwner ? instanceUses : [],
    lifted: withBounds([...ofOwner, ...uses.flatMap(variablesOf)]),
  };
}

function findObstacle(program: Program, { symbol, lifted }: Dowry): MoveObstacle {
  if (!symbol.outer) return findTakenFileName(program, symbol);
  // A bound is written as the old file would have it.
  const isBoundByMember = lifted.some(({ upper }) =>
    mentions(upper, (part) => part.kind === "class" && !!part.symbol.outer),
  );
  // Lombok fills in a builder that is written by hand, and would make another if it left.
  if (symbol.mayHide("field", symbol.simpleName)) return skip("generated-members");
  return (
    findNameClash(program, symbol) ??
    findGenericDependence(program, symbol, lifted) ??
    (isBoundByMember ? skip("unwritable-type") : undefined)
  );
}

function planEdits(move: Move, { symbol, ownerUses, lifted }: Dowry): MoveObstacle {
  const { program, patch } = move;
  const handled = new Set<tree.Node>();
  if (!symbol.outer) return undefined;
  const tied = (symbol.isInnerMember ? [...outerUsesOf(program, symbol)] : []).flatMap((use) =>
    "inner" in use && !move.moves(use.inner) ? use.inner : [],
  );
  move.claims.push(...reliesOnClasses(tied));
  return (
    liftTypeParameters(program, symbol, lifted, patch) ??
    (ownerUses.length > 0 ? giveOwner(move, symbol, ownerUses, handled) : undefined) ??
    (ownerUses.length === 0 && symbol.isInnerMember ? dropQualifiers(program, symbol, patch) : undefined) ??
    qualifyOuterNames(move, symbol, handled) ??
    followReferences(move, symbol)
  );
}
