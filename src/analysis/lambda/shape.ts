import { Access } from "../../declarations/compiled-class.js";
import { functionalMethodOf } from "../../model/symbols/functional.js";
import { hasModifier } from "../../model/symbols/modifiers.js";
import { has } from "../../model/symbols/symbol.js";
import type * as tree from "../../syntax/tree.js";
import { isWithin } from "../../syntax/walk.js";
import { namesOfClass } from "../nesting/class-uses.js";
import { skip } from "../skip.js";
import { directCallOf, lambdaIndexOf } from "./jdk-forms.js";
import type { LambdaObstacle } from "./reasons.js";
import type { LambdaSite } from "./site.js";

/** What the class has that a lambda has no place for. */
export function findMisfit(site: LambdaSite): LambdaObstacle {
  const { program, file, classBody, declaration, method, implemented, jdkForm, named } = site;
  const extra = classBody.members.find((member) => member !== declaration);
  if (extra) return skip("extra-members", { values: { member: describeMember(extra) }, at: extra });
  if (!jdkForm && functionalMethodOf(implemented)?.signature.typeParameters.length)
    return skip("generic-method", { values: { method: method.name }, at: declaration });
  const says = (keyword: tree.ModifierKeyword): boolean =>
    [declaration, named].some((each) => each && hasModifier(each, keyword));
  const modifier = (["strictfp", "synchronized"] as const).find(says);
  if (modifier) return skip("synchronized-method", { values: { modifier }, at: declaration });

  const { release } = program.sources.moduleOf(file);
  if (release < 8) return skip("release", { values: { release: String(release) } });
  if (named) return findMisfitOfNamed(site, named);
  if (jdkForm && lambdaIndexOf(site, jdkForm) === undefined)
    return skip("other-constructor", { values: { type: implemented.simpleName } });
  const call = jdkForm && directCallOf(site, jdkForm);
  return call && skip("called-directly", { values: { method: method.name }, at: call });
}

function findMisfitOfNamed({ program, creation, anonymous }: LambdaSite, named: tree.TypeDeclaration): LambdaObstacle {
  const [annotation] = named.annotations;
  if (annotation) return skip("annotated", { values: { annotation: annotation.type.name.text }, at: annotation });
  const [parameter] = named.typeParameters;
  if (parameter)
    return skip("extra-members", { values: { member: `the type parameter ${parameter.name.text}` }, at: parameter });
  const other = namesOfClass(program, anonymous).find((name) => name !== creation.type);
  const isOpen = anonymous.nesting !== "local" && !has(anonymous, Access.private);
  return other || isOpen || isWithin(creation, named)
    ? skip("named-elsewhere", { values: { place: "other code" }, at: other })
    : undefined;
}

function describeMember(member: tree.Member): string {
  if (member.kind === "FieldDeclaration") return `the field ${member.declarators[0]?.name.text ?? ""}`;
  if (member.kind === "Initializer") return "an initializer block";
  if (member.kind === "ConstructorDeclaration") return "a constructor";
  return member.kind === "TypeDeclaration"
    ? `the member class ${member.name.text}`
    : `a second method, ${member.name.text}`;
}
