import { findLambdaHazard, findLambdaRisk } from "../../src/analysis/hazards/lambda.js";
import { rewrite, skip } from "../../src/refactor/decisions.js";
import { type Context, type Decision, defineTransform } from "../../src/refactor/transform.js";
import type { ClassInstanceCreation } from "../../src/syntax/tree.js";
import { planAnnotations } from "./annotations.js";
import { type LambdaPlan, editsFor } from "./edit.js";
import { chooseForm } from "./form.js";
import { findIllegalReference } from "./initializers.js";
import { findDependenceOnClass } from "./own-instance.js";
import { type Reason, reasons } from "./reasons.js";
import { planRenames } from "./renames.js";
import { shapeOf } from "./shape.js";

export const anonymousToLambda = defineTransform({
  name: "anonymous-to-lambda",
  description: "An anonymous class of a functional interface becomes a lambda.",
  reasons,
  find: (file) => file.anonymousClasses(),
  decide,
  edit: editsFor,
});

function decide(creation: ClassInstanceCreation, { model, file, options }: Context): Decision<LambdaPlan, Reason> {
  const shape = shapeOf(model.program, creation);
  if (shape.kind !== "site") return shape;
  const { site } = shape;

  const { release } = model.sources.moduleOf(file);
  if (release < 8) return skip("release", { values: { release: String(release) } });

  const obstacle = findDependenceOnClass(site) ?? findIllegalReference(site) ?? findLambdaHazard(site);
  if (obstacle) return obstacle;

  const annotations = planAnnotations(site);
  if (annotations.kind === "skip") return annotations;

  const names = planRenames(site);
  if (names.kind === "skip") return names;

  const { needsParameterTypes, suppression } = annotations;
  const form = chooseForm(site, {
    parameterTypes: needsParameterTypes,
    reference: options.methodRefs && !needsParameterTypes,
  });
  if (form.kind === "skip") return form;

  // Last, so that a flag is named only where it would unlock the site.
  const risk = findLambdaRisk(site, (each) => options.allow.includes(each));
  if (risk) return risk;

  const message = `The anonymous ${site.implemented.simpleName} becomes a ${form.reference ? "method reference" : "lambda"}.`;
  return rewrite({ site, form, renames: names.renames, suppression }, message);
}
