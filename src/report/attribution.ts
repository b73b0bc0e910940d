import { groupBy } from "../support/maps.js";
import { firstIndexWhere } from "../support/search.js";
import { type Block, type LineDiff, diffLines } from "./line-diff.js";
import type { Outcome, OutcomeChange, OutcomeFile, Span } from "./outcome.js";
import { SourceLines } from "./source-lines.js";

/** Sites that one change rewrote together. */
export type ChangeGroup = readonly OutcomeChange[];

export interface AttributedFile {
  readonly file: OutcomeFile;
  readonly diff: LineDiff;
  /** Every group that edits or creates the file. */
  readonly groups: readonly ChangeGroup[];
  /** The groups whose edits fell on a block. None for imports that went, and for what only Prettier changed. */
  readonly groupsOf: (block: Block) => readonly ChangeGroup[];
  /** Whether a block that no group accounts for does more than remove imports. */
  readonly hasStrayEdits: boolean;
}

/** Tells, for each block of each file's diff, which changes it comes from. */
export function attribute({ changes, files }: Pick<Outcome, "changes" | "files">): AttributedFile[] {
  const spansByFile = new Map(files.map(({ file }) => [file, new Map<ChangeGroup, Span[]>()]));
  for (const group of groupBy(changes, (change) => String(change.group)).values()) {
    const edits = groupBy(group[0]?.edits ?? [], ({ file }) => file);
    for (const file of group[0]?.files ?? []) {
      const sites = group.filter((site) => site.file === file);
      spansByFile.get(file)?.set(group, edits.get(file) ?? sites);
    }
  }

  return files.map((file) => {
    const before = file.before?.text ?? "";
    const diff = diffLines(before, file.after.text);
    const lines = new SourceLines(before.replaceAll("\r", " "));
    const spans = spansByFile.get(file.file) ?? new Map<ChangeGroup, Span[]>();
    const owners = new Map(diff.blocks.map((block) => [block, new Set(file.before ? [] : spans.keys())]));
    for (const [group, ofGroup] of spans) {
      for (const { start, end } of ofGroup) {
        const [first, last] = [lines.positionOf(start).line - 1, lines.positionOf(Math.max(start, end - 1)).line - 1];
        for (const block of blocksTouching(diff.blocks, first, last, start === end)) owners.get(block)?.add(group);
      }
    }
    const hasStrayEdits = diff.blocks.some(
      (block) => owners.get(block)?.size === 0 && !onlyRemovesImports(diff, block),
    );
    return {
      file,
      diff,
      hasStrayEdits,
      groups: [...spans.keys()],
      groupsOf: (block) => [...(owners.get(block) ?? [])],
    };
  });
}

/** The file's text with just one group's blocks applied. Undefined where they cannot be told from those of others. */
export function textWithOnly(
  { file, diff, groups, groupsOf, hasStrayEdits }: AttributedFile,
  group: number,
): string | undefined {
  if (groups.length === 1) return file.after.text;
  const own = diff.blocks.filter((block) => groupsOf(block).some(([site]) => site?.group === group));
  if (hasStrayEdits || own.length === 0 || own.some((block) => groupsOf(block).length > 1)) return undefined;
  const parts = own.flatMap(({ oldStart, newStart, newEnd }, index) => [
    ...diff.oldLines.slice(own[index - 1]?.oldEnd, oldStart),
    ...diff.newLines.slice(newStart, newEnd),
  ]);
  return [...parts, ...diff.oldLines.slice(own.at(-1)?.oldEnd)].join("");
}

function onlyRemovesImports({ oldLines }: LineDiff, { oldStart, oldEnd, newStart, newEnd }: Block): boolean {
  return newStart === newEnd && oldLines.slice(oldStart, oldEnd).every((line) => /^\s*(import\s.*\s*)?$/.test(line));
}

function blocksTouching(blocks: readonly Block[], first: number, last: number, isInsertion: boolean): Block[] {
  const low = firstIndexWhere(blocks, ({ oldEnd }) => oldEnd >= first);
  let high = low;
  while ((blocks[high]?.oldStart ?? Infinity) <= last + 1) high++;
  const adjacent = blocks.slice(low, high);
  const overlapping = adjacent.filter(
    ({ oldStart, oldEnd }) => oldStart === oldEnd || (oldStart <= last && oldEnd > first),
  );
  // Lines that were put in between two others may have become part of the block beside them.
  return overlapping.length > 0 || !isInsertion ? overlapping : adjacent;
}
