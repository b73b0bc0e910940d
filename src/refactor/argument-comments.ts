import { hasLineEnd } from "../print/lines.js";
import { tokensOf } from "../syntax/tokens.js";
import { fileOf } from "../syntax/files.js";
import type * as tree from "../syntax/tree.js";

export type ArgumentHolder = tree.MethodInvocation | tree.ClassInstanceCreation;

/** An argument, and the comments that speak of it. */
export interface CommentedArgument {
  readonly call: ArgumentHolder;
  readonly before: readonly tree.Comment[];
  readonly after: readonly tree.Comment[];
}

/** Undefined unless the expression is an argument, with or without parentheses around it. */
export function commentedArgument(expression: tree.Expression): CommentedArgument | undefined {
  const { parent } = expression;
  if (parent?.kind === "Parenthesized") return commentedArgument(parent);
  if (parent?.kind !== "MethodInvocation" && parent?.kind !== "ClassInstanceCreation") return undefined;
  const index = parent.arguments.indexOf(expression);
  if (index < 0) return undefined;
  return { call: parent, before: splitGap(parent, index).ofNext, after: splitGap(parent, index + 1).ofPrevious };
}

/** What lies before an argument, or after the last one. */
export function gapBefore({ arguments: list, argumentList }: ArgumentHolder, index: number): tree.Range {
  return { start: list[index - 1]?.end ?? argumentList.start + 1, end: list[index]?.start ?? argumentList.end - 1 };
}

/** A comment after a comma belongs to the argument before it if it ends that line. */
function splitGap(call: ArgumentHolder, index: number): Record<"ofPrevious" | "ofNext", readonly tree.Comment[]> {
  const file = fileOf(call);
  const gap = gapBefore(call, index);
  const comments = file.commentsIn(gap);
  if (index === 0 || comments.length === 0) return { ofPrevious: [], ofNext: comments };
  const comma = tokensOf(file.text, gap).find(({ text }) => text === ",")?.start ?? gap.end;
  const isOfPrevious = ({ start }: tree.Comment): boolean =>
    start < comma || (!hasLineEnd(file.text.slice(comma, start)) && hasLineEnd(file.text.slice(start, gap.end)));
  return { ofPrevious: comments.filter(isOfPrevious), ofNext: comments.filter((each) => !isOfPrevious(each)) };
}
