// What stands in the way of a change to a class, though the result would compile.
import { mergeGates as merge } from "../analysis/gates.js";
import { findLambdaHazard, findLambdaRisk } from "../analysis/hazards/lambda.js";
import { findStaticRisk, findTopLevelRisk } from "../analysis/hazards/member-class-risks.js";
import { findMemberClassHazard, findWatchedOuter } from "../analysis/hazards/member-class.js";
import { findNamingHazard, findNamingRisk } from "../analysis/hazards/named-class.js";
import { findPlainObjectHazard, findPlainObjectRisk } from "../analysis/hazards/plain-object.js";
import { LAMBDA_REASONS } from "../analysis/lambda/reasons.js";
import { anonymousClassOf } from "../analysis/nesting/anonymous-class.js";
import { possibleNamesOf } from "../analysis/runtime/known-calls.js";
import { SUBCLASS_IDIOMS } from "../analysis/runtime/known-types.js";
import { followObject as fateOf } from "../analysis/runtime/object-flow.js";
import type { Skip } from "../analysis/skip.js";
import { unlessUnknown as orSkip } from "../analysis/unknowns.js";
import type { JavaClass, JavaMethod, JavaSymbol } from "../model/answers.js";
import type { Model } from "../model/model.js";
import { classSymbolOf } from "../model/symbols/source-class.js";
import type { MethodSymbol } from "../model/symbols/symbol.js";
import { type Unknown, attempt as answerOf } from "../model/unknown.js";
import { symbolBehind } from "../model/views.js";
import { DETACH_REASONS } from "../refactor/detach/reasons.js";
import { EXTRACT_REASONS } from "../refactor/extract/reasons.js";
import { STATIC_REASONS } from "../refactor/member-class/reasons.js";
import { takesOwner } from "../refactor/move/plan.js";
import { MOVE_REASONS } from "../refactor/move/reasons.js";
import type { Context } from "../refactor/transform.js";
import type * as tree from "../syntax/tree.js";
import { allowsOf, siteBehind } from "./unwrap.js";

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
  members: EXTRACT_REASONS,
} as const;

/** The ids of those reasons. */
export type ReasonFor<Kind extends ClassChange["kind"]> = keyof (typeof REASONS)[Kind] & string;

/** The object of a creation becomes a lambda, whose body is that of a method of its class. `lambdaFor` gives it. */
export interface ToLambda {
  readonly kind: "lambda";
  readonly creation: tree.ClassInstanceCreation;
  /** Its class is anonymous, has a name, or is an anonymous subclass of a class of the JDK. */
  readonly from: "anonymous" | "named" | "subclass";
  /** The functional interface, or that class of the JDK. */
  readonly type: JavaClass;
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
  /** The private methods that become static with it. */
  readonly helpers?: readonly JavaMethod[];
  /** Whether it gets its enclosing instance as a parameter and a field. */
  readonly passesOuter?: boolean;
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

/** An anonymous class, or a family of local classes, become static members. */
export interface ToMembers {
  readonly kind: "members";
  readonly classes: readonly (tree.ClassInstanceCreation | tree.TypeDeclaration)[];
}

/** What is to become of a class. */
export type ClassChange = ToLambda | ToPlainObject | ToStatic | ToTopLevel | ToMembers;

/** What in the project depends on something that the change alters: the class, its name or the identity of its objects. */
export function findHazard<Change extends ClassChange>(
  context: Context,
  change: Change,
): Skip<ReasonFor<Change["kind"]>> | undefined;
export function findHazard({ model }: Context, change: ClassChange): Skip | undefined {
  const { program } = model;
  return unlessUnknown(() => {
    if (change.kind === "lambda") return findLambdaHazard(siteBehind(model, change));
    if (change.kind === "plain-object") return findPlainObjectHazard(anonymousClassOf(program, change.creation));
    if (change.kind === "members")
      return change.classes.map((each) => findNamingHazard(program, classSymbolOf(program, each))).find(Boolean);
    const symbol = classSymbolOf(program, change.declaration);
    const together =
      change.kind === "top-level" ? change.together.map((each) => classSymbolOf(program, each)) : undefined;
    const keepsOuter = change.kind === "static" ? change.passesOuter : takesOwner(program, symbol, together ?? []);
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
  const { model } = context;
  const { program } = model;
  if (change.kind === "members") {
    const riskOf = (each: ToMembers["classes"][number]): Skip | undefined =>
      findNamingRisk(program, classSymbolOf(program, each), allowsOf(context, each));
    return unlessUnknown(() => mergeGates(change.classes.map(riskOf)));
  }
  const named = change.kind === "lambda" ? siteBehind(model, change).named : undefined;
  const allows = allowsOf(context, named ?? ("creation" in change ? change.creation : change.declaration));
  return unlessUnknown(() => {
    switch (change.kind) {
      case "lambda":
        return findLambdaRisk(siteBehind(model, change), allows);
      case "plain-object":
        return findPlainObjectRisk(anonymousClassOf(program, change.creation), allows);
      case "static": {
        const helpers = (change.helpers ?? []).map((method) => symbolBehind(method) as MethodSymbol);
        const { declaration, passesOuter = false } = change;
        return findStaticRisk(program, classSymbolOf(program, declaration), { helpers, passesOuter }, allows);
      }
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

/** Where the project depends on an object, or where it goes out of sight. Only `contained` is safe. */
export type ObjectFate =
  { readonly kind: "contained" } | { readonly kind: "observed" | "lost"; readonly at: tree.Node };

/**
 * Follows the object that an expression gives through the project, to the nearest place that depends on its `identity`
 * (compared, locked on, a key, searched for, held weakly) or on its `class`. For a class literal, `class` asks whether
 * the constructors, fields or nesting of that class are looked at. Uses that a `denest-allow` comment clears are passed over.
 */
export function followObject(model: Model, expression: tree.Expression, question: "identity" | "class"): ObjectFate {
  const fate = answerOf(() => fateOf(model.program, expression, question));
  if (fate.kind === "contained") return fate;
  return fate.kind === "unknown" ? { kind: "lost", at: expression } : { kind: fate.kind, at: fate.at };
}
