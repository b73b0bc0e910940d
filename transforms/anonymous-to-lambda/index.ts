import { defineTransform, rewrite, skip } from "denest-java";
import {
  type PlannedLambda,
  REASONS,
  findHazard,
  findIllegalUse,
  findRisk,
  findUseOfOwnObject,
  planLambda,
  releaseOf,
} from "denest-java/kit";
import { about } from "./about.js";
import { SHAPE_REASONS, shapeOf } from "./shape.js";

export const anonymousToLambda = defineTransform({
  ...about,
  reasons: {
    ...SHAPE_REASONS,
    ...REASONS.lambda,
    release: "lambdas need Java 8, and this code is at release {release}",
  },
  find: (file) => file.anonymousClasses(),

  decide(creation, context) {
    const { model, options } = context;
    // One method that implements a functional interface, and nothing that a lambda has no place for.
    const site = shapeOf(model, creation);
    if (site.kind !== "lambda") return site;

    const release = releaseOf(model, creation);
    if (release < 8) return skip("release", { values: { release: String(release) } });

    const obstacle =
      // In a lambda, `this` is the enclosing object and nothing is inherited. Such a body could compile and act differently.
      findUseOfOwnObject(model, site) ??
      // The rules for initializers stop at a class body, but reach into a lambda.
      findIllegalUse(model, site) ??
      // A lambda has no class of its own, and need not be a new object each time.
      findHazard(context, site);
    if (obstacle) return obstacle;

    // Overloads and inference in and around it have to come out as before.
    const lambda = planLambda(context, site, { mayBeReference: options.methodRefs });
    if (lambda.kind === "skip") return lambda;

    const message = `The anonymous ${site.implemented} becomes a ${lambda.isReference ? "method reference" : "lambda"}.`;
    return findRisk(context, site) ?? rewrite(lambda, message);
  },

  edit: (lambda: PlannedLambda) => lambda.edits(),
});
