import { defineTransform, known, notACandidate, rewrite } from "denest-java";
import { type PlannedLambda, REASONS, findHazard, findRisk, lambdaFor, planLambda } from "denest-java/kit";
import { about } from "./about.js";

export const anonymousToLambda = defineTransform({
  ...about,
  reasons: REASONS.lambda,
  find: (file) => file.anonymousClasses(),

  decide(creation, context) {
    // The class implements a functional interface.
    const change = known(lambdaFor(context.model, creation));
    if (change.kind === "none" || change.from !== "anonymous") return notACandidate;

    // It has no other member and never means itself, and overloads and inference in and around it come out as before.
    const lambda = planLambda(context, change, { mayBeReference: context.options.methodRefs });
    if (lambda.kind === "skip") return lambda;

    // A lambda has no class of its own, belongs to the class around it, and need not be a new object each time.
    const obstacle = findHazard(context, change) ?? findRisk(context, change);
    const form = lambda.isReference ? "method reference" : "lambda";
    return obstacle ?? rewrite(lambda, `The anonymous ${change.type.simpleName} becomes a ${form}.`);
  },

  edit: (lambda: PlannedLambda) => lambda.edits(),
});
