// Whether the project depends on an object's identity or class, told by following the object.
import { classNamedBy } from "../../model/names/type-names.js";
import type { Program } from "../../model/program.js";
import { classSymbolOf } from "../../model/symbols/source-class.js";
import { ClassSymbol } from "../../model/symbols/symbol.js";
import { createdClassOf } from "../../model/typing/creations.js";
import { interfaceOf } from "../../model/typing/targets.js";
import { attempt, isUnknown } from "../../model/unknown.js";
import type { SourceFile } from "../../syntax/source-file.js";
import type * as tree from "../../syntax/tree.js";
import { isAllowedAt } from "../directives.js";
import { ownAncestorsOf } from "./flow/invocations.js";
import { mayClassBeObserved } from "./flow/observers.js";
import { Path } from "./flow/paths.js";
import { type Fate, type Query, search } from "./flow/search.js";
import { moveTo } from "./flow/steps.js";
import { type Effect, isEffectOnClass } from "./known-apis.js";

export type { Fate };

/** An expression, or a class that stands for all its objects. */
export type Origin = tree.Expression | tree.TypeDeclaration;

export const IDENTITY_EFFECTS: readonly Effect[] = [
  "held-weakly",
  "locked",
  "compared",
  "equated",
  "key",
  "configured",
];

/** What no flag unlocks, since it is sure to break. */
export const LIBRARY_EFFECTS: readonly Effect[] = ["class-used", "subclassed", "configured"];

const EFFECTS_ON_OWN_CLASS: readonly Effect[] = ["class-read", ...LIBRARY_EFFECTS];

export const STRUCTURE_EFFECTS: readonly Effect[] = [
  "nesting-read",
  "structure-read",
  "bound",
  "class-handed-over",
  "configured",
];

/**
 * Follows the object that an expression gives to the nearest place that depends on its identity or on its class.
 * For a class literal, the question `class` is whether the class's constructors, fields or nesting are looked at.
 */
export function followObject(program: Program, expression: tree.Expression, question: "identity" | "class"): Fate {
  if (question === "identity") return follow(program, expression, IDENTITY_EFFECTS);
  return follow(program, expression, expression.kind === "ClassLiteral" ? STRUCTURE_EFFECTS : EFFECTS_ON_OWN_CLASS);
}

interface FollowOptions extends Pick<Query, "within" | "isForVisible"> {
  /** The reads of its class that the change in question does not affect. */
  readonly isHarmless?: ((at: tree.Node) => boolean) | undefined;
}

/** The nearest place with one of these effects. Uses that a `denest-allow` comment clears are passed over. */
export function follow(
  program: Program,
  expression: Origin,
  effects: readonly Effect[],
  { within, isForVisible, isHarmless }: FollowOptions = {},
): Fate {
  const isOfClass = expression.kind === "ClassLiteral" && effects.some(isEffectOnClass);
  const path = isOfClass ? Path.class : Path.object;
  const exact = attempt(() => exactClassOf(program, expression, isOfClass));
  const exactClass = isUnknown(exact) ? undefined : exact;
  // The code of its class and its supertypes has the object as `this`.
  const own =
    exactClass && !isOfClass ? ownAncestorsOf(exactClass).map((each) => moveTo(program, "this", each, path)) : [];
  const start = [
    expression.kind === "TypeDeclaration" && exactClass
      ? moveTo(program, "instances", exactClass, path)
      : moveTo(program, "value", expression, path),
    ...own,
  ];
  const risk = effects.includes("held-weakly") ? "identity" : "reflection";
  const isCleared = (at: tree.Node, effect: Effect | "lost"): boolean =>
    isGated(effect) && (isAllowedAt(at, risk) || (effect === "class-read" && isHarmless?.(at) === true));
  const query = { origin: expression, start, exactClass, effects, isCleared, within, isForVisible };
  const isAboutClass = effects.every((each) => isEffectOnClass(each) || EFFECTS_ON_OWN_CLASS.includes(each));
  const mayBeObserved = isAboutClass && !isOfClass && !within ? () => mayClassBeObserved(program, query) : undefined;
  return search(program, { ...query, mayBeObserved });
}

/** Whether `--allow identity` or `--allow reflection` takes the risk of it. */
export function isGated(effect: Effect | "lost"): boolean {
  return /^(lost|class-read|name-read|class-handed-over|held-weakly|locked|compared|equated|key)$/.test(effect);
}

/** For the rules that are about what visibly happens. With `within`, only the fields and results of that file are followed. */
export function visiblePlaceOf(
  program: Program,
  expression: Origin,
  effect: Effect,
  within?: SourceFile,
): tree.Node | undefined {
  const fate = follow(program, expression, [effect], { within, isForVisible: true });
  return fate.kind === "observed" ? fate.at : undefined;
}

function exactClassOf(program: Program, expression: Origin, isOfClass: boolean): ClassSymbol | undefined {
  switch (expression.kind) {
    case "ClassInstanceCreation":
      return expression.body ? classSymbolOf(program, expression) : createdClassOf(program, expression);
    case "TypeDeclaration":
      return classSymbolOf(program, expression);
    case "Lambda":
    case "MethodReference":
      return expression.parent?.kind === "Cast" ? undefined : interfaceOf(program, expression).symbol;
    case "ClassLiteral":
      return isOfClass && expression.type.kind === "ClassType" ? classNamedBy(program, expression.type) : undefined;
    default:
      return undefined;
  }
}
