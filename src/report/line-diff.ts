import type * as Diff from "diff";
import { library } from "../project/library.js";
import { firstIndexWhere } from "../support/search.js";

const diffLibrary = library<typeof Diff>("diff");

/** Myers's algorithm takes time by the square of this, so a gap that needs more edits is split. */
const MAX_EDITS = 600;

/** Lines `[oldStart, oldEnd)` become lines `[newStart, newEnd)`. They count from 0. */
export interface Block {
  readonly oldStart: number;
  readonly oldEnd: number;
  readonly newStart: number;
  readonly newEnd: number;
}

export interface LineDiff {
  readonly oldLines: readonly string[];
  readonly newLines: readonly string[];
  /** In order, with at least one equal line between any two. */
  readonly blocks: readonly Block[];
}

/** Lines as git sees them, each with its line feed. */
export function splitLines(text: string): string[] {
  return text.match(/[^\n]*\n|[^\n]+/g) ?? [];
}

/** Lines that stand once in each text are matched first, which leaves small gaps however many changes there are. */
export function diffLines(before: string, after: string): LineDiff {
  const [oldLines, newLines] = [splitLines(before), splitLines(after)];
  const blocks: Block[] = [];

  function add(block: Block): void {
    const last = blocks.at(-1);
    if (last?.oldEnd !== block.oldStart) blocks.push(block);
    else blocks[blocks.length - 1] = { ...last, oldEnd: block.oldEnd, newEnd: block.newEnd };
  }

  function diffGap({ oldStart, oldEnd, newStart, newEnd }: Block): void {
    while (oldStart < oldEnd && newStart < newEnd && oldLines[oldStart] === newLines[newStart]) {
      [oldStart, newStart] = [oldStart + 1, newStart + 1];
    }
    while (oldStart < oldEnd && newStart < newEnd && oldLines[oldEnd - 1] === newLines[newEnd - 1]) {
      [oldEnd, newEnd] = [oldEnd - 1, newEnd - 1];
    }
    if (oldStart === oldEnd && newStart === newEnd) return;
    const [removed, added] = [oldLines.slice(oldStart, oldEnd), newLines.slice(newStart, newEnd)];
    const isRemoved = new Set(removed);
    if (!added.some((line) => isRemoved.has(line))) {
      add({ oldStart, oldEnd, newStart, newEnd });
      return;
    }

    const parts = diffLibrary().diffArrays(removed, added, { maxEditLength: MAX_EDITS });
    if (!parts) {
      const [oldMiddle, newMiddle] = [(oldStart + oldEnd) >>> 1, (newStart + newEnd) >>> 1];
      diffGap({ oldStart, oldEnd: oldMiddle, newStart, newEnd: newMiddle });
      diffGap({ oldStart: oldMiddle, oldEnd, newStart: newMiddle, newEnd });
      return;
    }
    for (const part of parts) {
      const [oldNext, newNext] = [oldStart + (part.added ? 0 : part.count), newStart + (part.removed ? 0 : part.count)];
      if (part.added || part.removed) add({ oldStart, oldEnd: oldNext, newStart, newEnd: newNext });
      [oldStart, newStart] = [oldNext, newNext];
    }
  }

  let [oldStart, newStart] = [0, 0];
  for (const [oldEnd, newEnd] of anchorsOf(oldLines, newLines)) {
    if (oldEnd > oldStart || newEnd > newStart) diffGap({ oldStart, oldEnd, newStart, newEnd });
    [oldStart, newStart] = [oldEnd + 1, newEnd + 1];
  }
  diffGap({ oldStart, oldEnd: oldLines.length, newStart, newEnd: newLines.length });
  return { oldLines, newLines, blocks };
}

/** Groups blocks that are so near that their lines of context would meet. */
export function hunksOf(blocks: readonly Block[], context: number): Block[][] {
  const hunks: Block[][] = [];
  for (const block of blocks) {
    const hunk = hunks.at(-1);
    if (hunk && block.oldStart - (hunk.at(-1)?.oldEnd ?? 0) <= 2 * context) hunk.push(block);
    else hunks.push([block]);
  }
  return hunks;
}

/** The lines that a hunk shows, with its context. */
export function extentOf(hunk: readonly Block[], oldLength: number, context: number): Block {
  const [first, last] = [hunk[0], hunk.at(-1)];
  if (!first || !last) throw new Error("a hunk has at least one block");
  const [above, below] = [Math.min(context, first.oldStart), Math.min(context, oldLength - last.oldEnd)];
  return {
    oldStart: first.oldStart - above,
    oldEnd: last.oldEnd + below,
    newStart: first.newStart - above,
    newEnd: last.newEnd + below,
  };
}

interface Chain {
  readonly oldIndex: number;
  readonly newIndex: number;
  readonly previous: Chain | undefined;
}

/** The longest run of unique lines that stand in the same order in both texts, by patience sorting. */
function anchorsOf(oldLines: readonly string[], newLines: readonly string[]): [number, number][] {
  const [inOld, inNew] = [uniquePlaces(oldLines), uniquePlaces(newLines)];
  const piles: Chain[] = [];
  for (const [line, oldIndex] of inOld) {
    const newIndex = inNew.get(line) ?? -1;
    if (oldIndex < 0 || newIndex < 0) continue;
    const pile = firstIndexWhere(piles, (top) => top.newIndex >= newIndex);
    piles[pile] = { oldIndex, newIndex, previous: piles[pile - 1] };
  }
  const anchors: [number, number][] = [];
  for (let link = piles.at(-1); link; link = link.previous) anchors.push([link.oldIndex, link.newIndex]);
  return anchors.reverse();
}

/** The index of each line, or -1 if it stands more than once. */
function uniquePlaces(lines: readonly string[]): Map<string, number> {
  const places = new Map<string, number>();
  lines.forEach((line, index) => places.set(line, places.has(line) ? -1 : index));
  return places;
}
