// What stands in the way of a change to a class, though the result would compile.
import { mergeGates as merge } from "../analysis/gates.js";
import { findLambdaHazard, findLambdaRisk } from "../analysis/hazards/lambda.js";
import { findStaticRisk, findTopLevelRisk } from "../analysis/hazards/member-class-risks.js";
import { findMemberClassHazard, findWatchedOuter } from "../analysis/hazards/member-class.js";
import { findPlainObjectHazard, findPlainObjectRisk } from "../analysis/hazards/plain-object.js";
import { LAMBDA_REASONS } from "../analysis/lambda/reasons.js";
import { lambdaSiteOf } from "../analysis/lambda/site.js";
import { anonymousClassOf } from "../analysis/nesting/anonymous-class.js";
import { SUBCLASS_IDIOMS } from "../analysis/runtime/known-types.js";
import { possibleNamesOf } from "../analysis/runtime/known-calls.js";
import type { Skip } from "../analysis/skip.js";
import type { JavaSymbol } from "../model/answers.js";
import type { Model } from "../model/model.js";
import { classSymbolOf } from "../model/symbols/source-class.js";
import { type Unknown, attempt as answerOf } from "../model/unknown.js";
import { symbolBehind } from "../model/views.js";
import { DETACH_REASONS } from "../refactor/detach/reasons.js";
import { STATIC_REASONS } from "../refactor/member-class/reasons.js";
import { takesOwner } from "../refactor/move/plan.js";
import { MOVE_REASONS } from "../refactor/move/reasons.js";
import type { Context } from "../refactor/transform.js";
import { unlessUnknown as orSkip } from "../analysis/unknowns.js";
import type * as tree from "../syntax/tree.js";
import { allowsOf } from "./unwrap.js";

/** The opposite of `known`: runs questions that may end with it, and gives what was unknown as a value. */
export const attempt: <Answer>(questions: () => Answer) => Answer | Unknown = answerOf;

/** Like `attempt`, but what was unknown becomes the skip that `decide` would have ended with. */
export const unlessUnknown: <Answer>(questions: () => Answer) => Answer | Skip<"unknown-type"> = orSkip;

/** The first of the skips that name flags, with the flags of all: a site is unlocked only by all of them together. */
export const mergeGates: <Reason extends string>(
  gates: readonly (Skip<Reason> | undefined)[],
) => Skip<Reason> | undefined = merge;

/** The reasons that the kit gives for each kind of `ClassChange`. Spread them into a transform's `reasons`. */
export const REASONS = {
  lambda: LAMBDA_REASONS,
  "plain-object": DETACH_REASONS,
  static: STATIC_REASONS,
  "top-level": MOVE_REASONS,
} as const;

/** The ids of those reasons. */
export type ReasonFor<Kind extends ClassChange["kind"]> = keyof (typeof REASONS)[Kind] & string;

/** The object of a creation becomes a lambda, whose body is that of a method of its class. */
export interface ToLambda {
  readonly kind: "lambda";
  readonly creation: tree.ClassInstanceCreation;
  readonly method: tree.MethodDeclaration;
}

/** An anonymous subclass gives way to a plain object of the class that it extends. */
export interface ToPlainObject {
  readonly kind: "plain-object";
  readonly creation: tree.ClassInstanceCreation;
}

/** A member class becomes static. */
export interface ToStatic {
  readonly kind: "static";
  readonly declaration: tree.TypeDeclaration;
}

/** A class moves to a file of its own. */
export interface ToTopLevel {
  readonly kind: "top-level";
  readonly declaration: tree.TypeDeclaration;
  /** All the classes that move in the same change. */
  readonly together: readonly tree.TypeDeclaration[];
  /** The private members that become package-private for it, as `moveToOwnFiles` gives them. */
  readonly widened?: readonly JavaSymbol[];
}

/** What is to become of a class. */
export type ClassChange = ToLambda | ToPlainObject | ToStatic | ToTopLevel;

/** What in the project depends on something that the change alters: the class, its name or the identity of its objects. */
export function findHazard<Change extends ClassChange>(
  context: Context,
  change: Change,
): Skip<ReasonFor<Change["kind"]>> | undefined;
export function findHazard({ model: { program } }: Context, change: ClassChange): Skip | undefined {
  return unlessUnknown(() => {
    if (change.kind === "lambda") return findLambdaHazard(lambdaSiteOf(program, change.creation, change.method));
    if (change.kind === "plain-object") return findPlainObjectHazard(anonymousClassOf(program, change.creation));
    const symbol = classSymbolOf(program, change.declaration);
    const together =
      change.kind === "top-level" ? change.together.map((each) => classSymbolOf(program, each)) : undefined;
    const keepsOuter = together && takesOwner(program, symbol, together);
    return (
      findMemberClassHazard(program, symbol, !!together) ?? (keepsOuter ? undefined : findWatchedOuter(program, symbol))
    );
  });
}

/**
 * A risk of the change that the run does not allow, with the `--allow` that would unlock it. Ask this last, so that a
 * flag is named only where it would help. The transform has to list the risks among its `gates`.
 */
export function findRisk<Change extends ClassChange>(
  context: Context,
  change: Change,
): Skip<ReasonFor<Change["kind"]>> | undefined;
export function findRisk(context: Context, change: ClassChange): Skip | undefined {
  const { program } = context.model;
  const allows = allowsOf(context, "creation" in change ? change.creation : change.declaration);
  return unlessUnknown(() => {
    switch (change.kind) {
      case "lambda":
        return findLambdaRisk(lambdaSiteOf(program, change.creation, change.method), allows);
      case "plain-object":
        return findPlainObjectRisk(anonymousClassOf(program, change.creation), allows);
      case "static":
        return findStaticRisk(program, classSymbolOf(program, change.declaration), allows);
      case "top-level": {
        const widened = (change.widened ?? []).map(symbolBehind).filter((each) => each.kind !== "local");
        return findTopLevelRisk(program, classSymbolOf(program, change.declaration), widened, allows);
      }
    }
  });
}

/** What a framework calls an anonymous subclass that it expects as such, like the recording of a mock. It needs no jar. */
export function frameworkIdiomOf(model: Model, creation: tree.ClassInstanceCreation): string | undefined {
  const { classes } = classSymbolOf(model.program, creation).ancestry;
  const names = [...classes.values()].flatMap((ancestor) => possibleNamesOf(ancestor, creation));
  return names.map((name) => SUBCLASS_IDIOMS.get(name)).find(Boolean);
}
