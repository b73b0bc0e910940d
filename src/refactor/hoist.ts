// Puts statements before the one that holds an expression, with braces where it had none.
import type { Anchor } from "../analysis/effects/anchor.js";
import type { Claim, Code, Replacement } from "../print/edit.js";
import { remarked } from "../print/remarks.js";
import { firstEndingAfter } from "../support/search.js";
import { fileOf } from "../syntax/files.js";
import type { SourceFile } from "../syntax/source-file.js";
import type * as tree from "../syntax/tree.js";
import { claim, moved, replace, span } from "./edits.js";
import { endsLine, insertLinesBefore, startsLine, withTrailingComments } from "./lines.js";

/** The sites of one statement go one at a time, as each changes what the next has before it. */
export function claimStatement(statement: tree.Node): Claim {
  return claim(span(fileOf(statement), statement.start), "statement");
}

/** Whether nothing takes the value of the expression, so that its statement goes with it. */
export function isValueDropped(site: tree.Expression, { node, form }: Anchor): boolean {
  if (form === "expression") return node === site;
  return form !== "yield" && site.parent === node && node.kind === "ExpressionStatement";
}

/** `statements` is told what its later lines have to start with. `value` takes the place of the site. */
export function hoist(
  site: tree.Expression,
  anchor: Anchor,
  statements: (lineStart: string) => Code,
  value: Code,
): Replacement[] {
  const file = fileOf(site);
  const { node, form } = anchor;
  const isDropped = isValueDropped(site, anchor);
  const isInLine = form === "block" && (startsLine(node) || !isAloneInBlock(file, node));
  const lineStart = isInLine ? "\n" : "\n\t";
  const building = statements(lineStart);
  const leftOver = isDropped
    ? file
        .commentsIn({ start: site.end, end: node.end })
        .map(({ start, end }) => [lineStart, moved(span(file, start, end))])
    : [];
  const use = remarked(replace(site, value), "hoist");
  if (isInLine) {
    const lastLine = endsLine(node) ? "" : "\n";
    return isDropped ? [replace(node, [building, leftOver, lastLine])] : [insertLinesBefore(node, building), use];
  }

  const keyword = form === "return" || form === "yield" ? `${form} ` : "";
  const isExpression = form === "expression" || form === "return";
  const end = form === "statement" || form === "yield" ? withTrailingComments(node).end : node.end;
  const statement = [lineStart, keyword, moved(span(file, node.start, end), { edits: [use] }), isExpression ? ";" : ""];
  const tail = isDropped ? [leftOver, moved(span(file, node.end, end))] : statement;
  const contents = [lineStart, building, tail];
  const block = form === "block" ? node.parent : undefined;
  return [block ? replace(block, ["{", contents, "\n}"]) : inBraces(file, node, end, contents)];
}

/** A block on one line is laid out anew once it holds more than one statement. */
function isAloneInBlock(file: SourceFile, { parent }: tree.Node): boolean {
  if (parent?.kind !== "Block" || parent.statements.length > 1) return false;
  return parent.statements.every((only) => file.commentsIn(only).length === file.commentsIn(parent).length);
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
