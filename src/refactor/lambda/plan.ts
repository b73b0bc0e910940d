import type { LambdaReason } from "../../analysis/lambda/reasons.js";
import type { LambdaSite } from "../../analysis/lambda/site.js";
import { type Skip, skip } from "../../analysis/skip.js";
import { type Renames, planRenames } from "../naming/renames.js";
import type { Context } from "../transform.js";
import { type AnnotationPlan, planAnnotations } from "./annotations.js";
import { type Form, chooseForm } from "./form.js";

export interface LambdaPlan extends Pick<Renames, "renames" | "claims"> {
  readonly kind: "plan";
  readonly site: LambdaSite;
  readonly form: Form;
  readonly suppression: AnnotationPlan["suppression"];
}

/** Finds a place for the method's annotations, names that do not clash, and the shortest form that means the same. */
export function planLambda(
  context: Context,
  site: LambdaSite,
  mayBeReference: boolean,
): LambdaPlan | Skip<LambdaReason> {
  const annotations = planAnnotations(site);
  if (annotations.kind === "skip") return annotations;

  const code = [...site.declaration.parameters, site.body];
  const names = planRenames(context, { code, place: site.creation, into: "lambda" });
  if (names.kind !== "renames") return skip("local-class-clash", { values: { name: names.name.text }, at: names });

  const { needsParameterTypes, suppression } = annotations;
  const form = chooseForm(site, {
    parameterTypes: needsParameterTypes,
    reference: mayBeReference && !needsParameterTypes,
  });
  return form.kind === "skip" ? form : { ...names, kind: "plan", site, form, suppression };
}
