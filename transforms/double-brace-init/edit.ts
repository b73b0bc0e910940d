import { hasModifier } from "../../src/model/symbols/modifiers.js";
import {
  type Code,
  type Edit,
  type Place,
  type Replacement,
  claim,
  importEdits,
  moved,
  reliesOn,
  remove,
  replace,
  span,
} from "../../src/refactor/edits.js";
import {
  endsLine,
  insertLinesBefore,
  insertMemberAfter,
  removeWithLine,
  startsLine,
  withTrailingComments,
} from "../../src/refactor/lines.js";
import { addModifier } from "../../src/refactor/modifiers.js";
import type { Context } from "../../src/refactor/transform.js";
import type { WrittenType } from "../../src/refactor/write-type.js";
import { firstEndingAfter } from "../../src/support/search.js";
import type { SourceFile } from "../../src/syntax/source-file.js";
import type * as tree from "../../src/syntax/tree.js";
import { helperEdits } from "./helper-edit.js";
import type { InPlace } from "./in-place.js";
import type { Hoisted, Plan } from "./plan.js";
import { partsOf } from "./signature.js";
import type { Site } from "./site.js";
import { buildingLines, plainCreation, setUpLines } from "./statements.js";
import { needlessSuppression } from "./suppressions.js";

export function editsFor(plan: Plan, context: Context): Edit[] {
  const { setUp } = plan;
  // Hoisted statements start where the annotation does.
  const suppression = plan.kind === "hoisted" ? undefined : needlessSuppression(setUp);
  return [
    ...editsOfForm(plan, context),
    ...(suppression ? [removeWithLine(suppression)] : []),
    ...writtenTypesOf(plan).flatMap(({ imports }) => imports.flatMap((name) => importEdits(name, setUp.creation))),
    ...innerClassesOf(plan).map(reliesOn),
    // A lambda beside it was tried out with the site as it is.
    claim(setUp.creation, "inference"),
  ];
}

function editsOfForm(plan: Plan, context: Context): Edit[] {
  switch (plan.kind) {
    case "bare":
      return [withoutBody(plan.setUp)];
    case "in-place":
      return inPlace(plan);
    case "hoisted":
      return hoisted(plan);
    case "helper":
      return helperEdits(plan, context);
  }
}

function writtenTypesOf(plan: Plan): WrittenType[] {
  return [
    ...plan.setUp.qualifications.map(({ qualifier }) => qualifier),
    ...("variable" in plan ? [plan.variable.written] : []),
    ...(plan.kind === "helper"
      ? [...plan.signature.parameters.map(({ written }) => written), ...plan.signature.throws]
      : []),
  ];
}

/** The inner classes that the new code creates or names in a way that would be wrong if they became static. */
function innerClassesOf(plan: Plan): tree.Node[] {
  const { objectUses, qualifications } = plan.setUp;
  const symbols = [
    ...objectUses.flatMap((use) => (use.kind === "creation" ? [use.inner] : [])),
    ...qualifications.flatMap(({ type }) => type ?? []),
    ...partsOf(
      plan.kind === "helper" ? plan.signature.types : plan.kind === "hoisted" ? [plan.variable.type] : [],
    ).flatMap((type) => (type.kind === "class" && type.outer ? [type.symbol] : [])),
  ];
  return symbols.flatMap(({ isInnerMember, declaration }) => (isInnerMember && declaration ? [declaration] : []));
}

function bodyOf({ file, creation }: Site): Place {
  return span(file, creation.argumentList.end, creation.end);
}

function withoutBody(site: Site): Replacement {
  const { file } = site;
  const comments = file.commentsIn(bodyOf(site));
  return replace(
    bodyOf(site),
    comments.map(({ kind, start, end }) => [" ", moved(span(file, start, end)), kind === "line" ? "\n" : ""]),
  );
}

function claimsOf({ file }: Site, statement: tree.Node, scope: tree.Range, names: readonly string[]): Edit[] {
  return [
    // The sites of one statement go one at a time, as each changes what the next has before it.
    claim(span(file, statement.start), "statement"),
    ...[...new Set(names)].map((name) => claim(span(file, scope.start, scope.end), `name:${name}`)),
  ];
}

function inPlace({ setUp, holder, name, locals, rest, needsFinal }: InPlace): Edit[] {
  const { file, creation } = setUp;
  if (holder.kind === "FieldDeclaration") {
    const opening = hasModifier(holder, "static") ? "static {" : "{";
    const block = [opening, setUpLines(setUp, name, locals, false, "\n\t"), "\n}"];
    const isCrowded =
      endsLine(withTrailingComments(holder)) &&
      /^[ \t]*\r?\n[ \t]*[^\s}]/.test(
        file.text.slice(withTrailingComments(holder).end, withTrailingComments(holder).end + 200),
      );
    return [remove(bodyOf(setUp)), insertMemberAfter(holder, [block, isCrowded ? "\n" : ""])];
  }
  const lines = setUpLines(setUp, name, locals, false, "\n");
  const claims = claimsOf(setUp, holder, rest ?? holder, locals.exposed);
  const layout = { indentedLike: holder.start };
  const [first, next] = holder.kind === "LocalVariableDeclaration" ? holder.declarators : [];
  if (first && next) {
    const head = file.text.slice(holder.start, first.start);
    return [replace(span(file, creation.argumentList.end, next.start), [";", lines, "\n", head], layout), ...claims];
  }
  const { end } = withTrailingComments(holder);
  return [
    ...(needsFinal && holder.kind === "LocalVariableDeclaration" ? [addModifier(holder, "final")] : []),
    remove(bodyOf(setUp)),
    endsLine(span(file, end))
      ? replace(span(file, end), lines, layout)
      : replace(span(file, end, nextCodeAt(file, end)), [lines, "\n"], layout),
    ...claims,
  ];
}

function hoisted({ setUp, anchor, variable, locals }: Hoisted): Edit[] {
  const { file, creation } = setUp;
  const { node, form } = anchor;
  const claims = claimsOf(setUp, node, anchor.scope, [variable.name, ...locals.exposed]);
  const isDropped =
    form === "expression"
      ? node === creation
      : form !== "yield" && creation.parent === node && node.kind === "ExpressionStatement";
  const isInLine = form === "block" && (startsLine(node) || !isAloneInBlock(file, node));
  const lineStart = isInLine ? "\n" : "\n\t";
  const lines = setUpLines(setUp, variable.name, locals, false, lineStart);
  const building =
    isDropped && setUp.objectUses.length === 0
      ? [plainCreation(setUp), ";", lines]
      : buildingLines(setUp, variable, plainCreation(setUp, variable.takesDiamond), lines);
  const leftOver = isDropped
    ? file
        .commentsIn({ start: creation.end, end: node.end })
        .map(({ start, end }) => [lineStart, moved(span(file, start, end))])
    : [];
  const use = replace(creation, variable.name);
  if (isInLine) {
    const lastLine = endsLine(node) ? "" : "\n";
    return [
      ...(isDropped ? [replace(node, [building, leftOver, lastLine])] : [insertLinesBefore(node, building), use]),
      ...claims,
    ];
  }

  const keyword = form === "return" || form === "yield" ? `${form} ` : "";
  const isExpression = form === "expression" || form === "return";
  const end = form === "statement" || form === "yield" ? withTrailingComments(node).end : node.end;
  const statement = [lineStart, keyword, moved(span(file, node.start, end), { edits: [use] }), isExpression ? ";" : ""];
  const tail = isDropped ? [leftOver, moved(span(file, node.end, end))] : statement;
  const contents = [lineStart, building, tail];
  const block = form === "block" ? node.parent : undefined;
  return [block ? replace(block, ["{", contents, "\n}"]) : inBraces(file, node, end, contents), ...claims];
}

/** A block on one line is laid out anew once it holds more than one statement. */
function isAloneInBlock(file: SourceFile, { parent }: tree.Node): boolean {
  if (parent?.kind !== "Block" || parent.statements.length > 1) return false;
  return parent.statements.every((only) => file.commentsIn(only).length === file.commentsIn(parent).length);
}

function nextCodeAt({ text }: SourceFile, offset: number): number {
  let next = offset;
  while (/[ \t]/.test(text.charAt(next))) next++;
  return next;
}

/** Replaces a body without braces by a block that opens on the line of its head, and closes on that of an `else`. */
function inBraces(file: SourceFile, node: tree.Node, end: number, contents: Code): Replacement {
  let start = node.start;
  let commentsEnd: number | undefined;
  for (;;) {
    while (/\s/.test(file.text.charAt(start - 1))) start--;
    const comment = file.comments[firstEndingAfter(file.comments, start - 1)];
    if (comment?.end !== start) break;
    [start, commentsEnd] = [comment.start, commentsEnd ?? comment.end];
  }
  const { parent } = node;
  const goesOn =
    parent?.kind === "DoStatement" ||
    (parent?.kind === "IfStatement" && parent.alternative && parent.consequence === node);
  const space = goesOn ? /^\s*(?=else|while)/.exec(file.text.slice(end, end + 200))?.[0] : undefined;
  const head = parent?.kind === "IfStatement" && parent.alternative === node ? start - 1 : (parent?.start ?? start);
  return replace(
    span(file, start, end + (space?.length ?? 0)),
    [" {", moved(span(file, start, commentsEnd ?? start)), contents, "\n}", space === undefined ? "" : " "],
    { indentedLike: head },
  );
}
