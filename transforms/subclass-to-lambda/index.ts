import { defineTransform, notACandidate, rewrite } from "denest-java";
import { type PlannedLambda, REASONS, findHazard, findRisk, lambdaFor, planLambda } from "denest-java/kit";
import { about } from "./about.js";

export const subclassToLambda = defineTransform({
  ...about,
  reasons: REASONS.lambda,
  find: (file) => file.anonymousClasses(),

  decide(creation, context) {
    // The class extends just the JDK's own, which has a form that takes a lambda. A missing class is none of those.
    const change = lambdaFor(context.model, creation);
    if (change.kind !== "lambda" || change.from !== "subclass") return notACandidate;

    // It fills in that one method, nobody else calls it, and the body uses nothing of the object itself.
    const lambda = planLambda(context, change);
    if (lambda.kind === "skip") return lambda;

    // The object gets another class, and its code now belongs to the class around it.
    const obstacle = findHazard(context, change) ?? findRisk(context, change);
    return obstacle ?? rewrite(lambda, `The anonymous ${change.type.simpleName} becomes a plain one with a lambda.`);
  },

  edit: (lambda: PlannedLambda) => lambda.edits(),
});
