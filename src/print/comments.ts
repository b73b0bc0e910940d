import type { SourceFile } from "../syntax/source-file.js";
import type { Comment } from "../syntax/tree.js";

/** What a comment says, line by line, whatever its delimiters and indentation. Two line comments may share a line. */
function linesOfComment(text: string): string[] {
  const inside = text.startsWith("//") ? text : text.slice(2, -2);
  return inside
    .split(/[\r\n]|\s\/\//)
    .map((line) =>
      line
        .replace(/^[\s*/]+/, "")
        .replace(/[\s*]+/g, " ")
        .trimEnd(),
    )
    .filter((line) => line !== "");
}

export function commentsOf(file: SourceFile, isWanted: (comment: Comment) => boolean = () => true): string[] {
  return file.comments.filter(isWanted).map((comment) => file.textOf(comment));
}

/** A line of one of the comments `before` that is not among those `after`. Copies count. */
export function findLostComment(before: readonly string[], after: readonly string[]): string | undefined {
  // Most comments are untouched, and need not be taken apart.
  const [gone, come] = [without(before, after), without(after, before)];
  return without(gone.flatMap(linesOfComment), come.flatMap(linesOfComment))[0];
}

function without(items: readonly string[], others: readonly string[]): string[] {
  const counts = new Map<string, number>();
  for (const other of others) counts.set(other, (counts.get(other) ?? 0) + 1);
  return items.filter((item) => {
    const count = counts.get(item) ?? 0;
    counts.set(item, count - 1);
    return count <= 0;
  });
}
