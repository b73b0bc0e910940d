// The graph that an object is followed through: places that may hold it, and steps between them.
import { createMemory } from "../../../model/memory.js";
import type { Program } from "../../../model/program.js";
import type { ClassSymbol, MethodSymbol, VariableSymbol } from "../../../model/symbols/symbol.js";
import { getOrCreate } from "../../../support/maps.js";
import type * as tree from "../../../syntax/tree.js";
import type { Effect } from "../known-apis.js";
import type { Invocation } from "./invocations.js";
import type { Path } from "./paths.js";

/**
 * The object is followed forward, to where a value goes. A container that it is put into is also followed backward, to
 * where that came from, since others may have kept it.
 */
interface Subjects {
  /** Forward from an expression. */
  value: tree.Node;
  /** Backward from an expression. */
  holder: tree.Node;
  /** Forward, to its uses. */
  variable: VariableSymbol;
  /** Backward, to what is assigned or passed to it. */
  assigned: VariableSymbol;
  /** Forward, to its calls. */
  result: MethodSymbol;
  /** Backward, to what it returns. */
  returned: MethodSymbol;
  /** Forward, from `this` in the code of a class. */
  this: ClassSymbol;
  /** Forward, from all creations of a class and its subclasses. */
  instances: ClassSymbol;
  /** Forward, from the casts that bring out the container behind a type that is none. */
  casts: ClassSymbol;
  /** Forward, to the handlers anywhere that may catch an exception of this static type. */
  thrown: ClassSymbol;
}

export type Place = {
  [Kind in keyof Subjects]: { readonly kind: Kind; readonly subject: Subjects[Kind]; readonly path: Path };
}[keyof Subjects];

interface Conditional {
  /** The class that the object must be of, for the code to be about it. */
  readonly as?: ClassSymbol | undefined;
}

export interface Move extends Conditional {
  readonly to: Place;
  /** The call through which it enters a method of the project. What comes back out goes to this call alone. */
  readonly through?: { readonly invocation: Invocation; readonly method: MethodSymbol };
  /** The code to name for effects further on that have no place of their own. */
  readonly cause?: tree.Node;
  /** The effects for whose sake alone the step is taken. */
  readonly towards?: readonly Effect[];
}

export interface Outcome extends Conditional {
  readonly effect: Effect | "lost";
  /** Undefined for the latest `cause`. */
  readonly at: tree.Node | undefined;
}

export type Step = Move | Outcome;

const places = createMemory<object, Place[]>();

/** Equal places are one object. */
export function placeOf<Kind extends keyof Subjects>(
  program: Program,
  kind: Kind,
  subject: Subjects[Kind],
  held: Path,
): Place {
  const path = held.plain;
  const known = getOrCreate(places(program), subject, () => []);
  let place = known.find((each) => each.kind === kind && each.path === path);
  if (!place) known.push((place = { kind, subject, path } as Place));
  return place;
}

export function moveTo<Kind extends keyof Subjects>(
  program: Program,
  kind: Kind,
  subject: Subjects[Kind],
  path: Path,
): Move {
  return { to: placeOf(program, kind, subject, path) };
}

export function lostAt(at: tree.Node | undefined): Outcome {
  return { effect: "lost", at };
}
