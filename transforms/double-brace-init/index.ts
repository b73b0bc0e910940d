import { defineTransform, rewrite } from "denest-java";
import { REASONS, detachBody, findHazard, findRisk } from "denest-java/kit";
import { about } from "./about.js";
import { editsFor } from "./edit.js";
import { choosePlan, describePlan } from "./plan.js";
import { SHAPE_REASONS, mayBeSite, shapeOf } from "./site.js";

export const doubleBraceInit = defineTransform({
  ...about,
  reasons: { ...SHAPE_REASONS, ...REASONS["plain-object"] },
  find: (file) => file.anonymousClasses().filter(mayBeSite),

  decide(creation, context) {
    // A subclass with nothing but initializers, of a class that can be created as it is.
    const shape = shapeOf(context.model, creation);
    if (shape.kind !== "plain-object") return shape;

    // Through a variable, each name has to mean what it did, and be within reach.
    const body = detachBody(context.model, creation);
    if (body.kind === "skip") return body;

    // The object gets another class, which `equals` or reflection may read.
    const hazard = findHazard(context, shape);
    if (hazard) return hazard;

    // The statements have to run in the same order, and nothing may see the object half made.
    const plan = choosePlan({ ...shape, context, body });
    if (plan.kind === "skip") return plan;

    return findRisk(context, shape) ?? rewrite(plan, describePlan(plan));
  },

  edit: editsFor,
});
