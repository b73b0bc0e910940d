import {
  declaresSerialVersion,
  findMemberClassHazard,
  findWatchedOuter,
} from "../../src/analysis/hazards/member-class.js";
import { isReachableFromOutside } from "../../src/analysis/nesting/class-uses.js";
import { type OuterUse, classesWithin, declarationOf, outerUsesOf } from "../../src/analysis/nesting/outer-uses.js";
import { nameOfMember, ownerOf } from "../../src/analysis/nesting/widening.js";
import { isSerializable, serializableLambdaTiedTo } from "../../src/analysis/runtime/serialization.js";
import type { Program } from "../../src/model/program.js";
import { Access, type ClassSymbol, has } from "../../src/model/symbols/symbol.js";
import { type TypeVariable, mentions } from "../../src/model/types/type.js";
import { undecided } from "../../src/model/unknown.js";
import { rewrite, skip } from "../../src/refactor/decisions.js";
import type { Decision, Skip, TransformOptions } from "../../src/refactor/transform.js";
import type * as tree from "../../src/syntax/tree.js";
import { findGenericDependence } from "../inner-to-static/generics.js";
import { liftTypeParameters, withBounds } from "../inner-to-static/lift.js";
import { tieOf } from "../inner-to-static/needs.js";
import { dropQualifiers } from "../inner-to-static/qualifiers.js";
import { mergeGates } from "../inner-to-static/solver.js";
import { checkAccess } from "./access.js";
import { findNameClash } from "./destination.js";
import { Move } from "./move.js";
import { qualifyOuterNames } from "./outer-names.js";
import { type OwnerUse, giveOwner } from "./owner.js";
import type { Obstacle, Reason } from "./reasons.js";
import { followReferences } from "./references.js";
import { addPermits } from "./sealed.js";
import { widenMembers } from "./widen.js";

/** What a class has to be given in place of the classes around it. */
interface Dowry {
  readonly symbol: ClassSymbol;
  /** Empty if it takes no owner. */
  readonly ownerUses: readonly OwnerUse[];
  readonly lifted: readonly TypeVariable[];
}

/** Plans the move of one class, or of several that need nothing but each other. */
export function planMove(
  program: Program,
  symbols: readonly ClassSymbol[],
  options: TransformOptions,
): Decision<Move, Reason> {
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
    firstOf(symbols, (symbol) => checkAccess(move, symbol)) ??
    widenMembers(move);
  if (obstacle) return obstacle;

  // Last, so that a flag is named only where it would unlock the class. The engine says what else holds it.
  const isWritable = move.patch.replacements.every(({ file }) => program.sources.roleOf(file) === "target");
  const gate = isWritable ? mergeGates(dowries.flatMap((dowry) => findGates(move, dowry, options))) : undefined;
  if (gate) return gate;

  const withOwner = dowries[0]?.ownerUses.length
    ? `, and takes its ${symbols[0]?.outer?.simpleName ?? ""} as a parameter`
    : "";
  const message =
    names.length > 1
      ? `${names.join(", ")} move to files of their own.`
      : `${names.join()} moves to a file of its own${withOwner}.`;
  return rewrite(move, message, symbols.map(declarationOf));
}

function firstOf<Item>(items: readonly Item[], find: (item: Item) => Obstacle): Obstacle {
  for (const item of items) {
    const obstacle = find(item);
    if (obstacle) return obstacle;
  }
  return undefined;
}

function dowryOf(move: Move, symbol: ClassSymbol): Dowry {
  const uses = symbol.isInnerMember ? [...outerUsesOf(move.program, symbol)] : [];
  for (const use of uses) if (use.kind === "unknown") undecided(use.missing);
  const instanceUses = uses.filter((use) => use.kind === "instance" || use.kind === "creation");
  const takesOwner = instanceUses.some((use) => {
    const created = tieOf(move.program, use)?.inner;
    return !created || !move.moves(created);
  });
  const variablesOf = (use: OuterUse): readonly TypeVariable[] => {
    if (use.kind === "type-variable") return [use.variable];
    return use.kind === "inner-type" && !move.moves(use.inner) ? use.holder.typeParameters : [];
  };
  const ofOwner = takesOwner ? (symbol.outer?.typeParameters ?? []) : [];
  return {
    symbol,
    ownerUses: takesOwner ? instanceUses : [],
    lifted: withBounds([...ofOwner, ...uses.flatMap(variablesOf)]),
  };
}

function findObstacle(program: Program, { symbol, ownerUses, lifted }: Dowry): Obstacle {
  // A bound is written as the old file would have it.
  const isBoundByMember = lifted.some(({ upper }) =>
    mentions(upper, (part) => part.kind === "class" && !!part.symbol.outer),
  );
  // Lombok fills in a builder that is written by hand, and would make another if it left.
  if (symbol.mayHide("field", symbol.simpleName)) return skip("generated-members");
  return (
    findNameClash(program, symbol) ??
    findMemberClassHazard(program, symbol, true) ??
    (ownerUses.length === 0 ? findWatchedOuter(program, symbol) : undefined) ??
    findGenericDependence(program, symbol, lifted) ??
    (isBoundByMember ? skip("unwritable-type") : undefined)
  );
}

function planEdits(move: Move, { symbol, ownerUses, lifted }: Dowry): Obstacle {
  const { program, patch } = move;
  const handled = new Set<tree.Node>();
  return (
    liftTypeParameters(program, symbol, lifted, patch) ??
    (ownerUses.length > 0 ? giveOwner(move, symbol, ownerUses, handled) : undefined) ??
    (ownerUses.length === 0 && symbol.isInnerMember ? dropQualifiers(program, symbol, patch) : undefined) ??
    qualifyOuterNames(move, symbol, handled) ??
    followReferences(move, symbol)
  );
}

/** The risks that this run does not allow. Who names a class has asked for what it takes inside the project. */
function findGates({ program, widened }: Move, { symbol, lifted }: Dowry, options: TransformOptions): Skip<Reason>[] {
  const { allow, classes, liftTypeParams } = options;
  const within = [symbol, ...classesWithin(program, declarationOf(symbol))];
  const gates: Skip<Reason>[] = [];
  if (!allow.includes("api") && within.some((each) => isReachableFromOutside(program, each)))
    gates.push(skip("public-api", { unlock: ["api"] }));

  // The computed serialVersionUID covers the members that are not private.
  const changed = allow.includes("serialization")
    ? undefined
    : (within.find(isSerializable) ??
      [...widened.keys()]
        .map(ownerOf)
        .find((owner) => !owner.isEnum && !declaresSerialVersion(owner) && isSerializable(owner)));
  if (changed)
    gates.push(
      skip("serializable", { values: { name: changed.simpleName || "an anonymous class" }, unlock: ["serialization"] }),
    );
  const lambda =
    allow.includes("serialization") || changed ? undefined : serializableLambdaTiedTo(program, symbol, true);
  if (lambda) gates.push(skip("serializable", { values: { name: "a lambda" }, at: lambda, unlock: ["serialization"] }));
  if (classes.length > 0) return gates;

  const [opened] = has(symbol, Access.private) ? [symbol] : widened.keys();
  if (opened && !allow.includes("visibility"))
    gates.push(skip("private-access", { values: { name: nameOfMember(opened) }, unlock: ["visibility"] }));
  if (lifted[0] && !liftTypeParams)
    gates.push(skip("type-parameters", { values: { name: lifted[0].name }, unlock: ["lift-type-params"] }));
  return gates;
}
