import { lookUpVariable, meaningOf, qualifierMeaning } from "../../model/names/meanings.js";
import { lookUpType } from "../../model/names/type-names.js";
import { fieldsOf, memberTypesOf, methodsOf } from "../../model/symbols/members.js";
import { lookUpMethods } from "../../model/typing/candidates.js";
import { classOfThis } from "../../model/typing/expressions.js";
import { undecided } from "../../model/unknown.js";
import type * as tree from "../../syntax/tree.js";
import { descendantsOf } from "../../syntax/walk.js";
import { skip } from "../skip.js";
import type { LambdaObstacle } from "./reasons.js";
import type { LambdaSite } from "./site.js";

/**
 * In a lambda, `this` is the enclosing object and nothing is inherited (JLS 15.27.2). A body that counts on either
 * could still compile, and do something else.
 */
export function findDependenceOnClass(site: LambdaSite): LambdaObstacle {
  for (const node of descendantsOf(site.declaration)) {
    const use = ownInstanceUse(site, node);
    if (use !== undefined) return skip("uses-own-instance", { values: { use }, at: node });
    if (isInherited(site, node))
      return skip("inherited-name", { values: { name: node.name.text, type: site.implemented.simpleName }, at: node });
  }
  return undefined;
}

function ownInstanceUse({ program, anonymous }: LambdaSite, node: tree.Node): string | undefined {
  if (node.kind === "This" || node.kind === "Super") {
    const keyword = node.kind.toLowerCase();
    return (node.kind === "Super" || !node.qualifier) && classOfThis(program, node) === anonymous
      ? `\`${keyword}\``
      : undefined;
  }
  if (node.kind !== "MethodInvocation" || node.target || methodsOf(anonymous, node.name.text).found.length === 0)
    return undefined;
  const { found, missing } = lookUpMethods(program, node.name.text, node);
  const via = found[0]?.via ?? undecided(missing ?? node.name.text);
  return via === anonymous ? `the call of ${node.name.text}` : undefined;
}

function isInherited(
  { program, anonymous, creation }: LambdaSite,
  node: tree.Node,
): node is tree.Name | tree.ClassType {
  if (node.kind !== "Name" && (node.kind !== "ClassType" || node.qualifier)) return false;
  const name = node.name.text;
  if (node.kind === "Name" && fieldsOf(anonymous, name).found.length > 0) {
    const meaning = meaningOf(program, node);
    if (meaning.kind === "field" && meaning.via === anonymous)
      return lookUpVariable(program, name, creation)?.symbol !== meaning.symbol;
  }
  const [inherited] = memberTypesOf(anonymous, name).found;
  if (!inherited || (node.kind === "Name" && !qualifierMeaning(program, node))) return false;
  return lookUpType(program, name, node) === inherited && lookUpType(program, name, creation) !== inherited;
}
