import { type SourceFile, defineTransform, known, notACandidate, rewrite, skip, type tree } from "denest-java";
import {
  type PlannedLambda,
  REASONS,
  classOf,
  docLinksTo,
  findHazard,
  findRisk,
  hasModifier,
  lambdaFor,
  planLambda,
} from "denest-java/kit";
import { about } from "./about.js";

export const namedToLambda = defineTransform({
  ...about,
  reasons: { ...REASONS.lambda, documented: "a lambda has no place for the Javadoc of the class, or a link to it" },
  find: (file) => file.nestedTypes().filter(hasShapeOfLambda),

  decide(declaration, context) {
    const { model, file } = context;
    // Only its own file can name it, and does so once, to create it.
    const named = classOf(model, declaration);
    const [use, another] = known(model.usesOf(named));
    const creation = use?.parent;
    if (another || creation?.kind !== "ClassInstanceCreation" || creation.type !== use || creation.body)
      return notACandidate;
    const change = known(lambdaFor(model, creation));
    if (change.kind === "none") return notACandidate;

    if (hasJavadoc(file, declaration) || docLinksTo(model, named).length > 0) return skip("documented");

    // Every name in the body has to mean the same at the creation, under the same enclosing instance.
    const lambda = planLambda(context, change);
    if (lambda.kind === "skip") return lambda;

    const obstacle = findHazard(context, change) ?? findRisk(context, change);
    return obstacle ?? rewrite(lambda, `${named.simpleName} becomes a lambda at its only use.`);
  },

  edit: (lambda: PlannedLambda) => lambda.edits(),
});

/** By syntax alone: a private or local class with one interface and nothing but a method. */
function hasShapeOfLambda(type: tree.TypeDeclaration): boolean {
  const isOwn =
    type.parent?.kind === "ClassBody" ? hasModifier(type, "private") : type.parent?.kind !== "CompilationUnit";
  if (!isOwn || type.form !== "class" || type.interfaces.length !== 1) return false;
  const [only, another] = type.body.members;
  return only?.kind === "MethodDeclaration" && !another;
}

function hasJavadoc(file: SourceFile, { start }: tree.TypeDeclaration): boolean {
  let end = start;
  for (const comment of file.commentsIn({ start: 0, end: start }).toReversed()) {
    if (file.text.slice(comment.end, end).trim() !== "") return false;
    if (comment.kind === "doc" || file.textOf(comment).startsWith("/// ")) return true;
    end = comment.start;
  }
  return false;
}
