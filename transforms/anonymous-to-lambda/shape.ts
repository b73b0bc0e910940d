import { type Model, isUnknown, known, notACandidate, skip, type tree } from "denest-java";
import { type Skip, type ToLambda, classOf, createdClassOf, functionalMethodOf, hasModifier } from "denest-java/kit";

export const SHAPE_REASONS = {
  "extra-members": "a lambda has no place for {member}",
  "generic-method": "a lambda cannot implement the generic method {method}",
  "synchronized-method": "the method is {modifier}, which a lambda cannot be",
} as const;

export interface Site extends ToLambda {
  /** The simple name of the functional interface. */
  readonly implemented: string;
}

export function shapeOf(
  model: Model,
  creation: tree.ClassInstanceCreation,
): Site | Skip<keyof typeof SHAPE_REASONS> | typeof notACandidate {
  // Only a class takes arguments or an outer instance.
  if (!creation.body || creation.arguments.length > 0 || creation.qualifier) return notACandidate;
  const { members } = creation.body;
  const implemented = createdClassOf(model, creation);
  const functional = isUnknown(implemented) ? implemented : functionalMethodOf(classOf(model, creation), implemented);
  // Whatever a missing type is, this could not be a lambda, so finding its jar would gain nothing.
  if (isUnknown(functional) && (members.length !== 1 || members[0]?.kind !== "MethodDeclaration")) return notACandidate;
  const found = known(functional);
  if (found.kind === "none") return notACandidate;

  const method = found.declaration;
  const extra = members.find((member) => member !== method);
  if (extra) return skip("extra-members", { values: { member: describeMember(extra) }, at: extra });
  if (found.isGeneric) return skip("generic-method", { values: { method: method.name.text }, at: method });
  const modifier = (["strictfp", "synchronized"] as const).find((keyword) => hasModifier(method, keyword));
  if (modifier) return skip("synchronized-method", { values: { modifier }, at: method });
  return { kind: "lambda", creation, method, implemented: known(implemented).simpleName };
}

function describeMember(member: tree.Member): string {
  if (member.kind === "FieldDeclaration") return `the field ${member.declarators[0]?.name.text ?? ""}`;
  if (member.kind === "Initializer") return "an initializer block";
  return member.kind === "TypeDeclaration"
    ? `the member class ${member.name.text}`
    : `a second method, ${member.name.text}`;
}
