// The object of a creation becomes a lambda.
import { lambdaSiteOf } from "../analysis/lambda/site.js";
import type { Skip } from "../analysis/skip.js";
import type { NoSymbol } from "../model/answers.js";
import { Model } from "../model/model.js";
import { type Unknown, attempt } from "../model/unknown.js";
import { viewOfClass } from "../model/views.js";
import { editsOfLambda } from "../refactor/lambda/edit.js";
import { planLambda as plan } from "../refactor/lambda/plan.js";
import type { Context, Edit } from "../refactor/transform.js";
import type * as tree from "../syntax/tree.js";
import { type ReasonFor, type ToLambda, unlessUnknown } from "./guards.js";
import { siteBehind } from "./unwrap.js";

/**
 * The lambda that a creation has the shape of, or `none`: its class, anonymous or named, fills in the one method of a
 * functional interface, or of a class of the JDK that can take a lambda for it, as `Thread` can.
 */
export function lambdaFor(model: Model, creation: tree.ClassInstanceCreation): ToLambda | NoSymbol | Unknown {
  return attempt(() => {
    const site = lambdaSiteOf(model.program, creation);
    if (!site) return { kind: "none" };
    const from = site.jdkForm ? "subclass" : site.named ? "named" : "anonymous";
    return { kind: "lambda", creation, from, type: viewOfClass(site.implemented) };
  });
}

/** The lambda that takes the place of a creation. */
export interface PlannedLambda {
  readonly kind: "plan";
  readonly isReference: boolean;
  edits(): Edit[];
}

/**
 * The shortest form with which all in and around it keeps its meaning: a method reference if asked for, a bare lambda,
 * one with parameter types, or one with a cast. Locals that clash are renamed, inherited names qualified, annotations
 * and comments kept, and a named class removed. It refuses other members, a use of the object itself, and what the rules
 * for initializers forbid in a lambda.
 */
export function planLambda(
  context: Context,
  change: ToLambda,
  options: { readonly mayBeReference?: boolean } = {},
): PlannedLambda | Skip<ReasonFor<"lambda">> {
  return unlessUnknown(() => {
    const planned = plan(context, siteBehind(context.model, change), options.mayBeReference ?? false);
    if (planned.kind === "skip") return planned;
    return { kind: "plan", isReference: planned.form.reference !== undefined, edits: () => editsOfLambda(planned) };
  });
}
