import type { Code, Replacement } from "../print/edit.js";
import { countBelow, firstEndingAfter } from "../support/search.js";
import type * as tree from "../syntax/tree.js";
import { type Place, locate, moved, replace, span } from "./edits.js";

/**
 * The statements, and the comments that stand between them in `place`, each on a line of its own that starts with
 * `lineStart`. Blank lines stay, and so does a comment at the end of a line.
 */
export function movedStatements(
  place: Place,
  statements: readonly tree.Node[],
  inside: readonly Replacement[],
  lineStart: string,
): Code[] {
  const { file, range } = locate(place);
  const edits = inside.toSorted((a, b) => a.range.start - b.range.start);
  const starts = edits.map((edit) => edit.range.start);
  const comments = file
    .commentsIn(range)
    .filter((comment) => (statements[firstEndingAfter(statements, comment.start)]?.start ?? Infinity) > comment.start);
  const items = [...statements, ...comments].sort((a, b) => a.start - b.start);
  return items.map((item, index) => {
    const previous = items[index - 1];
    const gap = previous ? file.text.slice(previous.end, item.start) : "\n";
    const isComment = !("parent" in item);
    const staysBeside = isComment && /^[ \t;]*$/.test(gap);
    const own = edits.slice(countBelow(starts, item.start), countBelow(starts, item.end));
    const separator = staysBeside ? gap.replaceAll(";", "") || " " : /\n\s*\n/.test(gap) ? `\n${lineStart}` : lineStart;
    // Javadoc has nothing to document among statements.
    if (item.kind === "doc") own.push(replace(span(file, item.start, item.start + "/**".length), "/*"));
    return [separator, moved(span(file, item.start, item.end), { edits: own })];
  });
}
