import { statementAround } from "../../analysis/effects/anchor.js";
import type { AnonymousClass } from "../../analysis/nesting/anonymous-class.js";
import { remembered } from "../../model/memory.js";
import type * as tree from "../../syntax/tree.js";
import { descendantsOf } from "../../syntax/walk.js";
import { textWithoutComments } from "../comments.js";
import { type Code, type Edit, claim, composed, importEdits, moved, replace, span } from "../edits.js";
import { claimStatement } from "../hoist.js";
import { insertMember, suppressionLeftBehind } from "../members.js";
import { reliesOnTypes } from "../premises.js";
import type { Context } from "../transform.js";
import type { Host } from "./host.js";
import type { FactoryPlan } from "./plan.js";

/** `statements` declare the result and set it up. Their later lines start with `\n\t`. */
export function editsOfFactory(context: Context, plan: FactoryPlan, returnType: string, statements: Code): Edit[] {
  const { site, host, name, signature } = plan;
  const { creation } = site;
  const written = [...signature.parameters.map((each) => each.written), ...signature.throws];
  // A site that is hoisted out of its statement may be all that keeps this one from being hoisted too.
  const statement = claimStatement(statementAround(creation));
  return [
    replace(creation, callOf(plan)),
    ...insertMethod(site, host, methodOf(plan, returnType, statements)),
    claim(host.member.parent ?? host.member, `method:${name}`),
    ...(context.isClaimed(statement) ? [statement] : []),
    ...written.flatMap(({ imports }) => imports.flatMap((each) => importEdits(each, creation))),
    ...reliesOnTypes(signature.types),
  ];
}

function callOf({ site: { file, creation }, name, signature }: FactoryPlan): Code {
  const { typeParameters, receiver, parameters, passesArguments } = signature;
  const typeArguments = receiver ? `${receiver.text}.<${typeParameters.map((each) => each.name.text).join(", ")}>` : "";
  if (!passesArguments)
    return composed("expression", `${typeArguments}${name}(${parameters.map((each) => each.name).join(", ")})`);
  const { start, end } = creation.argumentList;
  const locals = parameters.slice(creation.arguments.length).map((each) => `, ${each.name}`);
  return [typeArguments, name, moved(span(file, start, end - 1)), locals, ")"];
}

function methodOf({ site, host, name, result, signature }: FactoryPlan, returnType: string, statements: Code): Code {
  const { creation, release } = site;
  const list = (before: string, items: readonly string[], after = ""): string =>
    items.length > 0 ? before + items.join(", ") + after : "";
  const modifier =
    release < 8 && [...descendantsOf(creation)].some((node) => node.kind === "ClassBody" && node !== creation.body)
      ? "final "
      : "";
  const header = [
    host.isStatic ? "private static " : "private ",
    list(
      "<",
      signature.typeParameters.map((each) => textWithoutComments(each)),
      "> ",
    ),
    `${returnType} ${name}(`,
    list(
      "",
      signature.parameters.map((each) => `${modifier}${each.written.text} ${each.name}`),
    ),
    ")",
    list(
      " throws ",
      signature.throws.map(({ text }) => text),
    ),
    " {",
  ];
  return [
    suppressionLeftBehind(creation, host.member),
    composed("members", header),
    signature.constants.map(
      (each) => `\n\tfinal ${each.written.text} ${each.name} = ${textWithoutComments(each.value)};`,
    ),
    "\n\t",
    statements,
    `\n\treturn ${result.name};\n}`,
  ];
}

/** Style checkers want methods after the fields, initializers and constructors. */
const lastBeforeMethods = remembered((_program, body: tree.ClassBody): tree.Member | undefined =>
  body.members.findLast(({ kind }) => kind !== "MethodDeclaration" && kind !== "TypeDeclaration"),
);

function insertMethod({ program }: AnonymousClass, { member }: Host, method: Code): Edit[] {
  const body = member.parent as tree.ClassBody;
  const previous =
    member.kind === "MethodDeclaration" || member.kind === "TypeDeclaration"
      ? member
      : (lastBeforeMethods(program, body) ?? member);
  return insertMember(previous, method);
}
