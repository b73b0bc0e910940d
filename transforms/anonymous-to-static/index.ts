import { type Context, defineTransform, known, notACandidate, rewrite, skip, type tree } from "denest-java";
import {
  type PlannedMembers,
  REASONS,
  classOf,
  extractMembers,
  findHazard,
  findRisk,
  frameworkIdiomOf,
  lambdaFor,
  outerInstanceOf,
  planLambda,
} from "denest-java/kit";
import { about } from "./about.js";

/** Past this many lines, a class is worth a name even where it holds no enclosing instance. */
const MAX_LINES = 30;

export const anonymousToStatic = defineTransform({
  ...about,
  reasons: { ...REASONS.members, "framework-idiom": "it is {idiom}, which is meant to be written as a subclass" },
  find: (file) => file.anonymousClasses().filter(isRealClass),

  decide(creation, context) {
    const { model, file } = context;
    // It needs no enclosing instance, and either holds one all the same or is long.
    const outer = known(outerInstanceOf(model, classOf(model, creation)));
    const lines = file.positionOf(creation.end).line - file.positionOf(creation.start).line + 1;
    if (outer.kind === "needed" || (outer.kind === "none" && lines <= MAX_LINES)) return notACandidate;
    if (couldBeLambda(creation, context)) return notACandidate;

    const idiom = frameworkIdiomOf(model, creation);
    if (idiom) return skip("framework-idiom", { values: { idiom } });

    // What it captures has to be in its fields before any code reads it, and every name and type has to follow.
    const change = { kind: "members", classes: [creation] } as const;
    const members = extractMembers(context, change);
    if (members.kind === "skip") return members;

    // Each object stays a new one, but its class gets a name, and other constructors and fields.
    const obstacle = findHazard(context, change) ?? findRisk(context, change);
    const [name = ""] = members.names;
    return (
      obstacle ??
      rewrite(members, `The anonymous ${creation.type.name.text} becomes ${members.home.simpleName}.${name}.`)
    );
  },

  edit: (members: PlannedMembers) => members.edits(),
});

/** Not an empty body, and not double braces. */
function isRealClass({ body }: tree.ClassInstanceCreation): boolean {
  const isSerialVersion = (member: tree.Member): boolean =>
    member.kind === "FieldDeclaration" && member.declarators.every(({ name }) => name.text === "serialVersionUID");
  return !!body && !body.members.every((member) => member.kind === "Initializer" || isSerialVersion(member));
}

/** Whether anonymous-to-lambda or subclass-to-lambda would take it. A lambda is the better result. */
function couldBeLambda(creation: tree.ClassInstanceCreation, context: Context): boolean {
  const change = known(lambdaFor(context.model, creation));
  if (change.kind === "none" || planLambda(context, change).kind === "skip") return false;
  return !findHazard(context, change) && !findRisk(context, change);
}
