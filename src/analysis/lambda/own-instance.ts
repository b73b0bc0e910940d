// In a lambda, `this` is the enclosing object and nothing is inherited (JLS 15.27.2). A body that counts on either
// could still compile, and do something else.
import { lookUpVariable, meaningOf, qualifierMeaning } from "../../model/names/meanings.js";
import { lookUpType } from "../../model/names/type-names.js";
import { Program } from "../../model/program.js";
import { fieldsOf, memberTypesOf, methodsOf } from "../../model/symbols/members.js";
import { ClassSymbol, isStatic } from "../../model/symbols/symbol.js";
import { lookUpMethods, resolveCall } from "../../model/typing/candidates.js";
import { classOfThis } from "../../model/typing/expressions.js";
import { undecided } from "../../model/unknown.js";
import type * as tree from "../../syntax/tree.js";
import { descendantsOf } from "../../syntax/walk.js";
import { skip } from "../skip.js";
import type { LambdaObstacle } from "./reasons.js";
import type { LambdaSite } from "./site.js";

/** A use of the object itself, for which there is no other way to write it. */
export function findUseOfOwnObject(site: LambdaSite): LambdaObstacle {
  for (const node of descendantsOf(site.declaration)) {
    const use = ownInstanceUse(site, node);
    if (use !== undefined) return skip("uses-own-instance", { values: { use }, at: node });
  }
  return undefined;
}

function ownInstanceUse({ program, anonymous }: LambdaSite, node: tree.Node): string | undefined {
  if (node.kind === "This" || node.kind === "Super") {
    const keyword = node.kind.toLowerCase();
    return classOfThis(program, node) === anonymous ? `\`${keyword}\`` : undefined;
  }
  if (node.kind === "Name" && fieldsOf(anonymous, node.name.text).found.some((field) => !isStatic(field))) {
    const meaning = meaningOf(program, node);
    return meaning.kind === "field" && meaning.via === anonymous ? `the field ${node.name.text}` : undefined;
  }
  if (node.kind !== "MethodInvocation" || !isCallOnClass(program, anonymous, node)) return undefined;
  const isOnClass =
    methodsOf(anonymous, node.name.text).found.some(isStatic) && isStatic(resolveCall(program, node).method);
  return isOnClass ? undefined : `the call of ${node.name.text}`;
}

function isCallOnClass(program: Program, symbol: ClassSymbol, call: tree.MethodInvocation): boolean {
  if (call.target || methodsOf(symbol, call.name.text).found.length === 0) return false;
  const { found, missing } = lookUpMethods(program, call.name.text, call);
  return (found[0]?.via ?? undecided(missing ?? call.name.text)) === symbol;
}

/** The simple names in the parameters and the body that only inheritance puts in scope. They need a class's name before them. */
export function inheritedNamesIn(site: LambdaSite): (tree.Name | tree.ClassType | tree.MethodInvocation)[] {
  const { program, anonymous, declaration, body } = site;
  return [...declaration.parameters, body]
    .flatMap((part) => [...descendantsOf(part)])
    .filter((node) => node.kind === "Name" || node.kind === "ClassType" || node.kind === "MethodInvocation")
    .filter((node) =>
      node.kind === "MethodInvocation" ? isCallOnClass(program, anonymous, node) : isInherited(site, node),
    );
}

function isInherited({ program, anonymous, creation }: LambdaSite, node: tree.Name | tree.ClassType): boolean {
  const { parent } = node;
  const isSelected = parent?.kind === "ClassInstanceCreation" && parent.qualifier && parent.type === node;
  if (node.kind === "ClassType" && (node.qualifier || isSelected)) return false;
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
