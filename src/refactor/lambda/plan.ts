import { findMiscompiledPrologue } from "../../analysis/lambda/prologue.js";
import { findDifferenceAtCreation } from "../../analysis/lambda/new-place.js";
import { findUseOfOwnObject } from "../../analysis/lambda/own-instance.js";
import type { LambdaReason } from "../../analysis/lambda/reasons.js";
import { findMisfit } from "../../analysis/lambda/shape.js";
import type { LambdaSite } from "../../analysis/lambda/site.js";
import { type Skip, skip } from "../../analysis/skip.js";
import { overriddenBy } from "../../model/names/subclasses.js";
import { type Renames, planRenames } from "../naming/renames.js";
import type { Context } from "../transform.js";
import { type AnnotationPlan, planAnnotations } from "./annotations.js";
import { type Form, chooseForm } from "./form.js";
import { type Qualifier, planQualifiers } from "./qualifiers.js";
import { formInParty } from "./party.js";
import { chooseJdkForm } from "./jdk-form.js";

export interface LambdaPlan extends Pick<Renames, "renames" | "claims"> {
  readonly kind: "plan";
  readonly site: LambdaSite;
  readonly form: Form;
  readonly qualifiers: readonly Qualifier[];
  readonly suppression: AnnotationPlan["suppression"];
}

/** The lambda with which all in and around it compiles and means what it did, or what stands in the way. */
export function planLambda(
  context: Context,
  site: LambdaSite,
  mayBeReference: boolean,
): LambdaPlan | Skip<LambdaReason> {
  const obstacle =
    findMisfit(site) ??
    findUseOfOwnObject(site) ??
    (site.named && findDifferenceAtCreation(site)) ??
    findMiscompiledPrologue(site);
  if (obstacle) return obstacle;

  const qualifiers = planQualifiers(site);
  if ("kind" in qualifiers) return qualifiers;

  const annotations = planAnnotations(site);
  if (annotations.kind === "skip") return annotations;

  const code = [...site.declaration.parameters, site.body];
  const names = planRenames(context, { code, place: site.creation, into: "lambda", usualNames: usualNamesOf(site) });
  if (names.kind !== "renames") return skip("local-class-clash", { values: { name: names.name.text }, at: names });

  const { needsParameterTypes, suppression } = annotations;
  const reference =
    mayBeReference &&
    !needsParameterTypes &&
    !site.named &&
    qualifiers.every(({ start, text }) => start < site.body.start || !text);
  const wanted = { parameterTypes: needsParameterTypes, reference };
  const form = site.jdkForm
    ? chooseJdkForm(site, site.jdkForm)
    : (formInParty(site, wanted) ?? chooseForm(site, wanted));
  return form.kind === "skip" ? form : { ...names, kind: "plan", site, form, qualifiers, suppression };
}

function usualNamesOf({ method }: LambdaSite): string[] {
  return overriddenBy(method)[0]?.declaration?.parameters.map(({ name }) => name.text) ?? [];
}
