import type { LambdaSite } from "../../analysis/lambda/site.js";
import { itemAt } from "../../model/memory.js";
import { remarked } from "../../print/remarks.js";
import { fileOf } from "../../syntax/files.js";
import { tokensOf } from "../../syntax/tokens.js";
import type * as tree from "../../syntax/tree.js";
import { enclosing } from "../../syntax/walk.js";
import { textWithoutComments } from "../comments.js";
import {
  type Code,
  type Edit,
  type Place,
  type Replacement,
  addImport,
  claim,
  collapsibleLambda,
  composed,
  moved,
  replace,
  span,
} from "../edits.js";
import {
  indentationOf,
  insertLinesBefore,
  isOnOneLine,
  removeWithLine,
  startsLine,
  withLeadingComments,
  withTrailingComments,
} from "../lines.js";
import { editsOfRenames } from "../naming/renames.js";
import type { Qualifier } from "./qualifiers.js";
import type { Suppression } from "./annotations.js";
import type { LambdaPlan } from "./plan.js";

export function editsOfLambda(plan: LambdaPlan): Edit[] {
  const { site, form, suppression } = plan;
  const { file, creation, classBody } = site;
  const { type, reference, wrapping } = form;
  const cast = type && type.as !== "declared" ? `(${type.text}) ` : "";
  const lambda = [composed("lambda-head", `${parametersOf(plan)} ->`), " ", blockOf(plan)];
  const bare = reference?.text ?? (form.isCollapsible ? collapsibleLambda(lambda) : lambda);
  const code: Code = [wrapping?.before ?? cast, bare, wrapping?.after ?? ""];
  // The class's closing brace shows where the author wants the block, wherever the `new` was wrapped to.
  const closing = classBody.end - 1;
  const isBraceOnItsOwnLine = !isOnOneLine(span(file, creation.start, classBody.start + 1));
  const closesLeftOfNew = indentationOf(span(file, closing)).length < indentationOf(creation).length;
  const followsBrace = !site.named && startsLine(span(file, closing)) && closesLeftOfNew && !isBraceOnItsOwnLine;
  const indentedLike = followsBrace ? closing : creation.start;
  const edit = replace(creation, type?.as === "parenthesized-cast" ? ["(", code, ")"] : code, { indentedLike });
  const isRenamed = plan.renames.length > 0 && !reference;
  return [
    remarked(edit, ...(cast ? ["cast" as const] : []), ...(isRenamed ? ["rename" as const] : [])),
    ...(type?.as === "declared" ? declareType(site, type.text) : []),
    ...(site.named ? [removeWithLine(extentOfClass(site))] : []),
    ...[type, reference, wrapping, ...qualifiersInUse(plan)]
      .flatMap((each) => each?.imports ?? [])
      .map((name) => addImport(file, name)),
    ...(suppression ? [moveSuppression(suppression), claim(suppression.holder, "SuppressWarnings")] : []),
    ...plan.claims,
    {
      ...claim(span(file, startOfClaim(form.extent, creation), form.extent.end), "inference"),
      ...(form.party && { shared: { party: form.party, member: creation } }),
    },
  ];
}

function qualifiersInUse({ qualifiers, form, site }: LambdaPlan): readonly Qualifier[] {
  return qualifiers.filter(({ start }) => form.hasParameterTypes || start > site.body.start);
}

/** The text that goes with the class, and whose comments the lambda takes over. */
function extentOfClass({ named, creation }: LambdaSite): Place {
  return named ? withTrailingComments(withLeadingComments(named)) : creation;
}

/** What stands before the call that takes the site, such as its receiver, does not depend on it. */
function startOfClaim(extent: tree.Node, creation: tree.Node): number {
  let start = creation.start;
  for (let around = creation.parent; around && around !== extent.parent; around = around.parent) {
    start = Math.min(start, around.kind === "MethodInvocation" ? around.argumentList.start : around.start);
  }
  return extent === creation ? creation.start : start;
}

function declareType({ file, creation }: LambdaSite, type: string): Replacement[] {
  const declaration = enclosing(creation, "LocalVariableDeclaration");
  const [offset] = declaration ? file.offsetsOf("var", declaration) : [];
  return offset === undefined ? [] : [replace(span(file, offset, offset + "var".length), type)];
}

function moveSuppression({ annotation, holder, joins }: Suppression): Replacement {
  const file = fileOf(holder);
  if (joins) {
    const added = joins.warnings.join(", ");
    const { value } = joins;
    const last = value.kind === "ElementValueArray" ? value.values.at(-1) : undefined;
    return last ? replace(span(file, last.end), `, ${added}`) : replace(value, `{${file.textOf(value)}, ${added}}`);
  }
  const text = textWithoutComments(annotation);
  return startsLine(holder) ? insertLinesBefore(holder, text) : replace(span(file, holder.start), `${text} `);
}

/** The comments that can stay beside a parameter: those in the list that fit on a line. */
function parameterComments({ file, declaration }: LambdaSite): readonly tree.Comment[] {
  const comments = declaration.parameters.length > 0 ? file.commentsIn(declaration.parameterList) : [];
  return comments.filter((comment) => comment.kind !== "line" && isOnOneLine(span(file, comment.start, comment.end)));
}

function parametersOf({ site, form, renames, qualifiers }: LambdaPlan): string {
  const { file, declaration } = site;
  const comments = parameterComments(site);
  const texts = declaration.parameters.map((parameter, index) => {
    const name = renames.find(({ places }) => places[0] === parameter.name)?.name ?? file.textOf(parameter.name);
    const inType = qualifiers.filter(({ start }) => parameter.start <= start && start < parameter.name.start);
    const cuts = [parameter.start, ...inType.map(({ start }) => start), parameter.name.start];
    const before = cuts
      .slice(1)
      .map((end, at) => textWithoutComments(parameter, { start: itemAt(cuts, at), end }) + (inType[at]?.text ?? ""))
      .join("");
    const after = textWithoutComments(parameter, { start: parameter.name.end, end: parameter.end });
    const own = comments.filter((comment) => parameterBeside(site, comment) === index);
    const notes = (isBefore: boolean): string[] =>
      own.filter(({ start }) => start < parameter.name.start === isBefore).map((comment) => file.textOf(comment));
    return [...notes(true), form.hasParameterTypes ? before + name + after : name, ...notes(false)].join(" ");
  });
  return texts.length === 1 && !form.hasParameterTypes && comments.length === 0
    ? texts.join("")
    : `(${texts.join(", ")})`;
}

/** The index of the parameter on the same side of the commas. */
function parameterBeside({ file, declaration }: LambdaSite, comment: tree.Comment): number {
  const last = declaration.parameters.findLastIndex(({ start }) => start < comment.start);
  const previous = declaration.parameters[last];
  const isPastComma =
    !previous ||
    (previous.end <= comment.start &&
      tokensOf(file.text, { start: previous.end, end: comment.start }).some(({ text }) => text === ","));
  return isPastComma ? last + 1 : last;
}

/** The method's block. Comments from the rest of the class go into it, before or after its statements. */
function blockOf({ site, renames, qualifiers }: LambdaPlan): Code {
  const { file, creation, declaration, body } = site;
  const qualifying = qualifiers.map(({ start, end, text }) => replace(span(file, start, end), text));
  const edits = [...editsOfRenames(file, renames), ...qualifying].filter(({ range }) => range.start > body.start);
  const indentedLike = startsLine(span(file, body.end - 1)) ? body.end - 1 : declaration.name.start;
  const extent = extentOfClass(site);
  // The arguments of a constructor are moved with their own comments.
  const staysPut = (comment: tree.Range): boolean =>
    [...parameterComments(site), ...creation.arguments].some(
      ({ start, end }) => start <= comment.start && comment.end <= end,
    );
  const before = [
    ...(site.named ? file.commentsIn(creation) : []),
    ...file.commentsIn({ start: extent.start, end: body.start }),
  ].filter((comment) => !staysPut(comment));
  const after = file.commentsIn({ start: body.end, end: extent.end });
  if (before.length + after.length === 0) return moved(body, { edits, indentedLike });

  const inside = file.text.slice(body.start + 1, body.end - 1);
  const contents = span(
    file,
    body.start + 1 + inside.length - inside.trimStart().length,
    body.start + 1 + inside.trimEnd().length,
  );
  const place = ({ start, end }: tree.Range): Code => {
    // One beside the `new` stays on that line, where a marker such as `$NON-NLS-1$` belongs.
    const isBesideNew = !site.named && start < body.start && isOnOneLine(span(file, creation.start, end));
    return [isBesideNew ? " " : "\n\t", moved(span(file, start, end))];
  };
  const statements = [
    "\n\t",
    moved(contents, {
      edits,
      indentedLike: startsLine(contents) ? contents.start : body.statements.find(startsLine)?.start,
    }),
  ];
  return ["{", before.map(place), inside.trim() === "" ? "" : statements, after.map(place), "\n}"];
}
