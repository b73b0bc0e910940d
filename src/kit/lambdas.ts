// A method becomes a lambda.
import { findIllegalReference } from "../analysis/lambda/illegal-uses.js";
import { findDependenceOnClass } from "../analysis/lambda/own-instance.js";
import { lambdaSiteOf } from "../analysis/lambda/site.js";
import type { Skip } from "../analysis/skip.js";
import type { Model } from "../model/model.js";
import { editsOfLambda } from "../refactor/lambda/edit.js";
import { planLambda as plan } from "../refactor/lambda/plan.js";
import type { Context, Edit } from "../refactor/transform.js";
import { type ReasonFor, type ToLambda, unlessUnknown } from "./guards.js";

type Obstacle = Skip<ReasonFor<"lambda">>;

/** A use of `this`, `super` or an inherited name. In a lambda it would mean something else, or nothing (JLS 15.27.2). */
export function findUseOfOwnObject({ program }: Model, { creation, method }: ToLambda): Obstacle | undefined {
  return unlessUnknown(() => findDependenceOnClass(lambdaSiteOf(program, creation, method)));
}

/** A use that the rules for initializers and constructors allow in a class body, but not in a lambda (JLS 8.3.3, 16). */
export function findIllegalUse({ program }: Model, { creation, method }: ToLambda): Obstacle | undefined {
  return unlessUnknown(() => findIllegalReference(lambdaSiteOf(program, creation, method)));
}

/** The lambda that takes the place of a creation. */
export interface PlannedLambda {
  readonly kind: "plan";
  readonly isReference: boolean;
  edits(): Edit[];
}

/**
 * The shortest form with which all in and around it keeps its meaning: a method reference if asked for, a bare lambda,
 * one with parameter types, or one with a cast. Locals that clash are renamed, and annotations and comments are kept.
 */
export function planLambda(
  context: Context,
  { creation, method }: ToLambda,
  options: { readonly mayBeReference?: boolean } = {},
): PlannedLambda | Obstacle {
  return unlessUnknown(() => {
    const planned = plan(
      context,
      lambdaSiteOf(context.model.program, creation, method),
      options.mayBeReference ?? false,
    );
    if (planned.kind === "skip") return planned;
    return { kind: "plan", isReference: planned.form.reference !== undefined, edits: () => editsOfLambda(planned) };
  });
}
