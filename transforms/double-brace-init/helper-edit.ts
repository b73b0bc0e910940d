import { remembered } from "../../src/model/memory.js";
import { tokensOf } from "../../src/syntax/tokens.js";
import type * as tree from "../../src/syntax/tree.js";
import { descendantsOf } from "../../src/syntax/walk.js";
import { textWithoutComments } from "../../src/refactor/comments.js";
import { type Code, type Edit, claim, composed, moved, replace, span } from "../../src/refactor/edits.js";
import { insertMemberAfter, withTrailingComments } from "../../src/refactor/lines.js";
import type { Context } from "../../src/refactor/transform.js";
import { statementAround } from "./anchor.js";
import type { Helper } from "./helper.js";
import type { Host } from "./host.js";
import type { Site } from "./site.js";
import { buildingLines, plainCreation, setUpLines } from "./statements.js";
import { suppressedWarningsOf } from "./suppressions.js";

export function helperEdits(helper: Helper, context: Context): Edit[] {
  const { setUp, host, name } = helper;
  return [
    replace(setUp.creation, callOf(helper)),
    ...insertMethod(setUp, host, methodOf(helper)),
    claim(host.member.parent ?? host.member, `method:${name}`),
    ...waitsForNeighbours(setUp, context),
  ];
}

/** A site that is hoisted out of its statement may be all that keeps this one from being hoisted too. */
function waitsForNeighbours({ file, creation }: Site, context: Context): Edit[] {
  const statement = claim(span(file, statementAround(creation).start), "statement");
  return context.isClaimed(statement) ? [statement] : [];
}

function callOf({ setUp: { file, creation }, name, signature }: Helper): Code {
  const { typeParameters, receiver, parameters, passesArguments } = signature;
  const typeArguments = receiver ? `${receiver.text}.<${typeParameters.map((each) => each.name.text).join(", ")}>` : "";
  if (!passesArguments)
    return composed("expression", `${typeArguments}${name}(${parameters.map((each) => each.name).join(", ")})`);
  const { start, end } = creation.argumentList;
  const locals = parameters.slice(creation.arguments.length).map((each) => `, ${each.name}`);
  return [typeArguments, name, moved(span(file, start, end - 1)), locals, ")"];
}

function methodOf({ setUp, host, name, variable, locals, signature }: Helper): Code {
  const { file, creation, release } = setUp;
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
    `${variable.written.text} ${name}(`,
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
  const passed = signature.parameters.slice(0, creation.arguments.length).map((each) => each.name);
  const head = signature.passesArguments
    ? [moved(span(file, creation.start, creation.argumentList.start)), `(${passed.join(", ")})`]
    : plainCreation(setUp, variable.takesDiamond);
  const isInOwnClass = host.passed.length === 0;
  return [
    suppressionFor(setUp, host),
    composed("members", header),
    signature.constants.map(
      (each) => `\n\tfinal ${each.written.text} ${each.name} = ${textWithoutComments(each.value)};`,
    ),
    "\n\t",
    buildingLines(setUp, variable, head, setUpLines(setUp, variable.name, locals, isInOwnClass, "\n\t")),
    `\n\treturn ${variable.name};\n}`,
  ];
}

/** The code takes along the suppressions of the declarations that it leaves. */
function suppressionFor({ creation }: Site, { member }: Host): string {
  const warnings = new Set<string>();
  for (let around = creation.parent; around && around !== member.parent; around = around.parent) {
    for (const warning of suppressedWarningsOf(around)) warnings.add(warning);
  }
  const values = [...warnings].join(", ");
  return warnings.size === 0 ? "" : `@SuppressWarnings(${warnings.size > 1 ? `{${values}}` : values})\n`;
}

/** Style checkers want methods after the fields, initializers and constructors. */
const lastBeforeMethods = remembered((_program, body: tree.ClassBody): tree.Member | undefined =>
  body.members.findLast(({ kind }) => kind !== "MethodDeclaration" && kind !== "TypeDeclaration"),
);

function insertMethod({ program, file }: Site, { member }: Host, method: Code): Edit[] {
  const body = member.parent as tree.ClassBody;
  const previous =
    member.kind === "MethodDeclaration" || member.kind === "TypeDeclaration"
      ? member
      : (lastBeforeMethods(program, body) ?? member);
  if (previous.kind !== "EnumConstant") return [insertMemberAfter(previous, method)];

  // The constants have to end with a semicolon before another member can follow (JLS 8.9).
  const next = body.members.find(({ start }) => start > previous.start);
  const marks = tokensOf(file.text, { start: previous.end, end: next?.start ?? body.end }).filter(
    ({ text }) => text === "," || text === ";",
  );
  const end = marks.at(-1)?.end ?? previous.end;
  const place = withTrailingComments(span(file, end));
  return [
    ...(marks.some(({ text }) => text === ";") ? [] : [replace(span(file, marks[0]?.start ?? end, end), ";")]),
    replace(span(file, place.end), ["\n\n", method], { indentedLike: member.start }),
  ];
}
