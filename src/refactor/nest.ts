import type { Code, Moved, Replacement } from "../print/edit.js";
import { addTo } from "../support/maps.js";
import type { SourceFile } from "../syntax/source-file.js";
import type { Range } from "../syntax/tree.js";

/**
 * Lets edits be planned without regard to each other. One that lies in code which another moves goes along with that
 * code, and one that lies in code which another replaces is dropped. An insertion at either end lies outside.
 */
export function nestEdits(replacements: readonly Replacement[]): Replacement[] {
  const carriers = new Map<SourceFile, { moved: Moved; by: Replacement }[]>();
  for (const by of replacements) for (const moved of movedIn(by.code)) addTo(carriers, moved.file, { moved, by });

  const carried = new Map<Moved | SourceFile, Replacement[]>();
  for (const edit of replacements) {
    const [nearest] = (carriers.get(edit.file) ?? [])
      .filter(({ moved, by }) => by !== edit && carries(moved, edit))
      .sort((a, b) => lengthOf(a.moved.range) - lengthOf(b.moved.range));
    addTo(carried, nearest?.moved ?? edit.file, edit);
  }
  const editsOf = (carrier: Moved | SourceFile): Replacement[] =>
    outermostOf(carried.get(carrier) ?? []).map((edit) => ({ ...edit, code: filled(edit.code) }));
  const filled = (code: Code): Code => {
    if (typeof code === "string") return code;
    if (!("kind" in code)) return code.map(filled);
    return code.kind === "moved"
      ? { ...code, edits: [...code.edits, ...editsOf(code)] }
      : { ...code, code: filled(code.code) };
  };
  return [...new Set(replacements.map(({ file }) => file))].flatMap(editsOf);
}

function movedIn(code: Code): Moved[] {
  if (typeof code === "string") return [];
  if (!("kind" in code)) return code.flatMap(movedIn);
  return code.kind === "moved" ? [code] : movedIn(code.code);
}

const lengthOf = ({ start, end }: Range): number => end - start;

function holds(outer: Range, inner: Range): boolean {
  return lengthOf(inner) === 0
    ? outer.start < inner.start && inner.end < outer.end
    : outer.start <= inner.start && inner.end <= outer.end;
}

/** The removal of just the code that is moved stays where it is. */
function carries({ range }: Moved, edit: Replacement): boolean {
  return holds(range, edit.range) && !(edit.code === "" && lengthOf(edit.range) === lengthOf(range));
}

function outermostOf(edits: readonly Replacement[]): Replacement[] {
  const rank = ({ range }: Replacement): number => (lengthOf(range) === 0 ? Number.MAX_SAFE_INTEGER : range.end);
  let last: Range | undefined;
  return edits
    .toSorted((a, b) => a.range.start - b.range.start || rank(b) - rank(a))
    .filter(({ range }) => {
      if (last && holds(last, range)) return false;
      last = range;
      return true;
    });
}
