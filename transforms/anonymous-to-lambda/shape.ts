import type { Program } from "../../src/model/program.js";
import { functionalMethodOf } from "../../src/model/symbols/functional.js";
import { overrides } from "../../src/model/symbols/members.js";
import { classSymbolOf } from "../../src/model/symbols/source-class.js";
import { createdClassOf } from "../../src/model/typing/creations.js";
import { fileOf } from "../../src/syntax/files.js";
import type * as tree from "../../src/syntax/tree.js";
import { notACandidate, skip } from "../../src/refactor/decisions.js";
import type { Skip } from "../../src/refactor/transform.js";
import type { Reason } from "./reasons.js";
import type { LambdaSite } from "../../src/analysis/lambda/site.js";

export type Shape = { readonly kind: "site"; readonly site: LambdaSite } | Skip<Reason> | typeof notACandidate;

export function shapeOf(program: Program, creation: tree.ClassInstanceCreation): Shape {
  const { body: classBody } = creation;
  // Only a class takes arguments or an outer instance.
  if (!classBody || creation.arguments.length > 0 || creation.qualifier) return notACandidate;
  const implemented = createdClassOf(program, creation);
  const { members } = classBody;
  const hasOneMethod = members.length === 1 && members[0]?.kind === "MethodDeclaration";
  // Whatever a missing type is, this could not be a lambda, so finding its jar would gain nothing.
  if (!(implemented.isInterface || implemented.isMissing) || (implemented.ancestry.missing && !hasOneMethod))
    return notACandidate;
  const abstract = functionalMethodOf(implemented);
  if (!abstract) return notACandidate;

  const anonymous = classSymbolOf(program, creation);
  const named = anonymous.declaredMethods(abstract.name).filter(({ arity }) => arity === abstract.arity);
  const method = named.length === 1 ? named[0] : named.find((each) => overrides(each, abstract));
  const declaration = method?.declaration;
  if (!method || declaration?.kind !== "MethodDeclaration" || !declaration.body) return notACandidate;

  const extra = members.find((member) => member !== declaration);
  if (extra) return skip("extra-members", { values: { member: describeMember(extra) }, at: extra });
  if (abstract.signature.typeParameters.length > 0)
    return skip("generic-method", { values: { method: abstract.name }, at: declaration });
  const isStrict = declaration.modifiers.some(({ keyword }) => keyword === "strictfp");
  if (declaration.modifiers.some(({ keyword }) => keyword === "synchronized") || isStrict) {
    return skip("synchronized-method", {
      values: { modifier: isStrict ? "strictfp" : "synchronized" },
      at: declaration,
    });
  }
  const site = {
    program,
    file: fileOf(creation),
    creation,
    classBody,
    anonymous,
    implemented,
    method,
    declaration,
    body: declaration.body,
  };
  return { kind: "site", site };
}

function describeMember(member: tree.Member): string {
  if (member.kind === "FieldDeclaration") return `the field ${member.declarators[0]?.name.text ?? ""}`;
  if (member.kind === "Initializer") return "an initializer block";
  return member.kind === "TypeDeclaration"
    ? `the member class ${member.name.text}`
    : `a second method, ${member.name.text}`;
}
