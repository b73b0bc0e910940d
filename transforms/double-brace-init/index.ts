import { findPlainObjectHazard, findPlainObjectRisk } from "../../src/analysis/hazards/plain-object.js";
import { rewrite } from "../../src/refactor/decisions.js";
import { type Context, type Decision, defineTransform } from "../../src/refactor/transform.js";
import { unlessUnknown } from "../../src/refactor/unknowns.js";
import type * as tree from "../../src/syntax/tree.js";
import { editsFor } from "./edit.js";
import { type Plan, choosePlan, describePlan } from "./plan.js";
import { findOutOfReach } from "./reach.js";
import { type Reason, reasons } from "./reasons.js";
import { readSetUp } from "./set-up.js";
import { mayBeSite, shapeOf } from "./site.js";

export const doubleBraceInit = defineTransform({
  name: "double-brace-init",
  description: "An object made with double braces becomes a plain one, set up by ordinary statements.",
  reasons,
  find: (file) => file.anonymousClasses().filter(mayBeSite),
  decide: (creation, context) => unlessUnknown(() => decide(creation, context)),
  edit: editsFor,
});

function decide(creation: tree.ClassInstanceCreation, context: Context): Decision<Plan, Reason> {
  const shape = shapeOf(context.model.program, creation);
  if (shape.kind !== "site") return shape;
  const { site } = shape;

  const setUp = readSetUp(site);
  if (setUp.kind === "skip") return setUp;
  const obstacle = findOutOfReach(setUp) ?? findPlainObjectHazard(site);
  if (obstacle) return obstacle;

  const plan = choosePlan(setUp, context);
  if (plan.kind === "skip") return plan;
  // Last, so that a flag is named only where it would unlock the site.
  const serialized = findPlainObjectRisk(site, (risk) => context.options.allow.includes(risk));
  return serialized ?? rewrite(plan, describePlan(plan));
}
