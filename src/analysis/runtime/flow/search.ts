// Walks the graph from one object, nearest places first.
import type { Program } from "../../../model/program.js";
import { ClassSymbol, type MethodSymbol, type VariableSymbol } from "../../../model/symbols/symbol.js";
import { attempt, isUnknown } from "../../../model/unknown.js";
import { getOrCreate } from "../../../support/maps.js";
import { fileOf } from "../../../syntax/files.js";
import type { SourceFile } from "../../../syntax/source-file.js";
import type * as tree from "../../../syntax/tree.js";
import type { Effect } from "../known-apis.js";
import { assignmentsTo } from "./backward.js";
import { lookUpsAt } from "./breadth.js";
import { exitsOf, nodeOf, requirementOf } from "./graph.js";
import type { Invocation } from "./invocations.js";
import { deliver, deliverToArguments } from "./ports.js";
import { type Move, type Place, type Step, lostAt } from "./steps.js";

/** Only `contained` is safe. */
export type Fate =
  | { readonly kind: "contained" }
  | { readonly kind: "observed"; readonly effect: Effect; readonly at: tree.Node }
  | { readonly kind: "lost"; readonly at: tree.Node };

export interface Query {
  /** The expression that gives the object, which is also named where no better place is known. */
  readonly origin: tree.Node;
  readonly start: readonly Step[];
  /** The class of the object, or the one that the `Class` stands for, if that is known exactly. */
  readonly exactClass: ClassSymbol | undefined;
  readonly effects: readonly Effect[];
  /** Whether a use is to be passed over. */
  readonly isCleared: (at: tree.Node, effect: Effect | "lost") => boolean;
  /** Asked once, when the search grows large. False ends it: nothing in the project could have one of the effects. */
  readonly mayBeObserved?: (() => boolean) | undefined;
  /** The asker heeds only `observed`, so the search may end sooner. */
  readonly isForVisible?: boolean | undefined;
  /** Keeps the search to the members of one file, for a question about what visibly happens there. */
  readonly within?: SourceFile | undefined;
}

/** One way into a method. What leaves the method again goes to the calls that came that way, not to all. */
interface Frame {
  readonly method: MethodSymbol;
  readonly callers: (readonly [Invocation, Context])[];
  readonly exits: (readonly [Place, tree.Node])[];
  readonly seen: Set<Place>;
}

interface Context {
  readonly frame: Frame | undefined;
  readonly cause: tree.Node;
}

/** How far a search goes: through how many variables and results, to how many places, and how many files it looks names up in. */
interface Extent {
  readonly stores: number;
  readonly places: number;
  readonly files: number;
}

/** An object that gets further has got among the project's general `Object`s, and counts as lost. */
const LIMIT: Extent = { stores: 400, places: 1500, files: 600 };
/** What happens further off is not visible. */
const LIMIT_OF_VISIBLE: Extent = { stores: 60, places: 600, files: 100 };
const LIMIT_FROM_FILE: Extent = { stores: 15, places: 300, files: 30 };
const BEFORE_ASKING: Extent = { stores: 20, places: 200, files: 30 };

/** The nearest place with one of the effects; failing that, the nearest at which the track is lost. */
export function search(program: Program, query: Query): Fate {
  const { exactClass, effects, isCleared, within } = query;
  const admits = (as: ClassSymbol | undefined): boolean => mayBeOf(exactClass, as);
  // What was reached through a cleared use must not hide the same place from another.
  const worlds = [new World(), new World()] as const;
  const queue: (readonly [readonly Step[], Context])[] = [[query.start, { frame: undefined, cause: query.origin }]];
  let lost: Fate | undefined;
  let hasAsked = false;
  let [stores, files] = [0, 0];
  const filesByName = new Map<string, number>();
  const limit = !query.isForVisible ? LIMIT : within ? LIMIT_FROM_FILE : LIMIT_OF_VISIBLE;
  const exceeds = (extent: Extent): boolean =>
    stores > extent.stores || pending.length > extent.places || files > extent.files;

  const leave = (
    place: Place,
    cause: tree.Node,
    [invocation, context]: Frame["callers"][number],
    method: MethodSymbol,
  ): void => {
    const steps = attempt(() => stepsBackToCall(program, place, invocation, method));
    queue.push([isUnknown(steps) ? [lostAt(invocation.node)] : steps, { frame: context.frame, cause }]);
  };

  const take = ({ to, through, cause: newCause }: Move, context: Context): void => {
    const cause = newCause ?? context.cause;
    const world = worlds[effects.some((effect) => isCleared(cause, effect)) ? 1 : 0];
    let frame = isInsideMethod(to) ? context.frame : undefined;
    if (through) {
      frame = world.frameAt(to, through.method);
      const caller = [through.invocation, context] as const;
      frame.callers.push(caller);
      for (const [exit, itsCause] of frame.exits) leave(exit, itsCause, caller, frame.method);
    }
    const seen = frame?.seen ?? world.seen;
    if (seen.has(to)) return;
    seen.add(to);
    if (frame && isExitOf(to, frame.method)) {
      frame.exits.push([to, cause]);
      for (const caller of frame.callers) leave(to, cause, caller, frame.method);
      if (to.kind === "assigned") queue.push([assignmentsTo(program, to.subject, to.path), { frame, cause }]);
      return;
    }
    if (within && to.kind === "thrown") return;
    if (within && (to.kind === "result" || !isInsideMethod(to)) && !liesIn(to, within)) return;
    const isLeaving = to.kind === "result" || (to.kind === "assigned" && isParameterOfMethod(to.subject));
    pending.push([to, { frame: isLeaving ? undefined : frame, cause }]);
  };

  const pending: (readonly [Place, Context])[] = [];
  for (let next = 0; ;) {
    for (const [steps, context] of queue) {
      for (const step of steps) {
        if (!admits(step.as)) continue;
        if ("to" in step) {
          if (step.towards?.some((effect) => effects.includes(effect)) !== false) take(step, context);
          continue;
        }
        const { effect, at = context.cause } = step;
        if ((effect !== "lost" && !effects.includes(effect)) || isCleared(at, effect)) continue;
        if (effect !== "lost") return { kind: "observed", effect, at };
        lost ??= { kind: "lost", at };
      }
    }
    queue.length = 0;
    const [place, context] = pending[next++] ?? [];
    if (!place || !context) return lost ?? { kind: "contained" };
    const isExpression = place.kind === "value" || place.kind === "holder";
    // Most expressions lead nowhere, and finding their types would be wasted.
    if (isExpression && exitsOf(program, place).length === 0) continue;
    const required = requirementOf(program, place);
    if (required === "none" || !admits(required)) continue;
    if (!isExpression) stores++;
    const lookUps = isExpression ? [] : attempt(() => lookUpsAt(program, place));
    for (const [name, count] of isUnknown(lookUps) ? [] : lookUps) {
      const counted = filesByName.get(name) ?? 0;
      filesByName.set(name, Math.max(count, counted));
      files += Math.max(0, count - counted);
    }
    if (!hasAsked && exceeds(BEFORE_ASKING)) {
      hasAsked = true;
      if (query.mayBeObserved?.() === false) return { kind: "contained" };
    }
    if (exceeds(limit)) return lost ?? { kind: "lost", at: nodeOf(place) ?? query.origin };
    queue.push([exitsOf(program, place), context]);
  }
}

/** Whether an object of exactly the first class may be an instance of the second. Either may be unknown. */
export function mayBeOf(exactClass: ClassSymbol | undefined, wanted: ClassSymbol | undefined): boolean {
  if (!exactClass || !wanted) return true;
  const { classes, missing } = exactClass.ancestry;
  return classes.has(wanted.key) || (missing !== undefined && !wanted.declaration && !wanted.isFinal);
}

class World {
  readonly seen = new Set<Place>();
  private readonly frames = new Map<Place, Frame>();

  frameAt(entry: Place, method: MethodSymbol): Frame {
    return getOrCreate(this.frames, entry, () => ({ method, callers: [], exits: [], seen: new Set() }));
  }
}

function isInsideMethod({ kind, subject }: Place): boolean {
  return kind === "variable" || kind === "assigned"
    ? subject.kind === "local"
    : kind !== "this" && kind !== "instances" && kind !== "casts" && kind !== "thrown";
}

function isParameterOfMethod({ declaration }: VariableSymbol): boolean {
  return declaration?.kind === "Parameter" && declaration.parent?.kind !== "Lambda";
}

function isExitOf({ kind, subject }: Place, method: MethodSymbol): boolean {
  return kind === "result"
    ? subject === method
    : kind === "assigned" && method.declaration !== undefined && subject.declaration?.parent === method.declaration;
}

function stepsBackToCall(
  program: Program,
  { kind, subject, path }: Place,
  invocation: Invocation,
  method: MethodSymbol,
): Step[] {
  if (kind !== "assigned") return deliver(program, invocation, "result", path);
  const index = method.declaration?.parameters.findIndex((parameter) => parameter === subject.declaration) ?? -1;
  return deliverToArguments(program, invocation, method, index, path);
}

function liesIn(place: Place, file: SourceFile): boolean {
  const node = nodeOf(place);
  return node !== undefined && fileOf(node) === file;
}
