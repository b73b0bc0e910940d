import { commentsOf, findLostComment } from "../print/comments.js";
import type { Code, AnyEdit, Replacement } from "../print/edit.js";
import { addTo } from "../support/maps.js";
import { rangeAt } from "../support/search.js";
import { JavaSyntaxError } from "../syntax/errors.js";
import { checkSyntax } from "../syntax/fragments.js";
import type { SourceFile } from "../syntax/source-file.js";
import type { Comment, Node } from "../syntax/tree.js";

/** Parses the members at these ascending offsets, and gives the first error. */
export function syntaxErrorAt(file: SourceFile, offsets: readonly number[]): JavaSyntaxError | undefined {
  try {
    // This reads the head of the file and matches all its brackets.
    file.nodeAt(0);
    let parsedTo = -1;
    for (const offset of offsets) {
      if (offset < parsedTo) continue;
      checkSyntax(file, { start: offset, end: offset });
      parsedTo = endOfMemberAt(file, offset);
    }
    return undefined;
  } catch (error) {
    if (error instanceof JavaSyntaxError) return error;
    throw error;
  }
}

/** Where the method, field or initializer of a named top-level or member type ends that holds the offset. */
function endOfMemberAt(file: SourceFile, offset: number): number {
  let end = offset + 1;
  for (let node: Node | undefined = file.nodeAt(offset); node; node = node.parent) {
    if (node.parent?.kind === "ClassBody" && node.kind !== "TypeDeclaration") end = node.end;
  }
  return end;
}

/** A comment that the edits lose on the way from some files to others. One that they edit inside is theirs to reword. */
export function lostComment(
  before: readonly SourceFile[],
  after: readonly SourceFile[],
  edits: readonly AnyEdit[],
): string | undefined {
  const byFile = new Map<SourceFile, Replacement[]>();
  for (const edit of edits)
    for (const replacement of replacementsIn(edit)) addTo(byFile, replacement.file, replacement);
  const expected = before.flatMap((file) => {
    const reworded = new Set((byFile.get(file) ?? []).map((edit) => commentAround(edit)));
    return commentsOf(file, (comment) => !reworded.has(comment));
  });
  return findLostComment(
    expected,
    after.flatMap((file) => commentsOf(file)),
  );
}

function commentAround({ file, range }: Replacement): Comment | undefined {
  const comment = rangeAt(file.comments, range.start);
  return comment && comment.start < range.start && range.end <= comment.end ? comment : undefined;
}

/** An edit's replacements, with those inside the code that it moves. */
function* replacementsIn(item: AnyEdit | Code): Generator<Replacement, void> {
  if (typeof item === "string") return;
  if (!("kind" in item)) for (const part of item) yield* replacementsIn(part);
  else if (item.kind === "moved") for (const edit of item.edits) yield* replacementsIn(edit);
  else if ("code" in item) {
    if (item.kind === "replace") yield item;
    yield* replacementsIn(item.code);
  }
}
