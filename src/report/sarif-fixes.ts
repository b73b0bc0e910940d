import { attribute, type AttributedFile, type ChangeGroup } from "./attribution.js";
import type { Block, LineDiff } from "./line-diff.js";
import type { Outcome, OutcomeChange } from "./outcome.js";

export interface Replacement {
  readonly deletedRegion: { startLine: number; startColumn: number; endLine: number; endColumn: number };
  readonly insertedContent: { readonly text: string };
}

export interface Fix {
  /** In the order of the report. */
  readonly changes: OutcomeChange[];
  readonly replacements: Map<string, Replacement[]>;
  createsFile: boolean;
}

/**
 * Splits the diffs into fixes whose edits do not overlap. Changes that touch the same lines
 * share one. An import that went is left out where several fixes edit its file, since each of them may need it.
 */
export function fixesOf(outcome: Outcome): Map<OutcomeChange, Fix> {
  const files = attribute(outcome);
  const leaders = new Map<ChangeGroup, ChangeGroup>();
  const leaderOf = (group: ChangeGroup): ChangeGroup => {
    let leader = group;
    for (let next = leaders.get(leader); next; next = leaders.get(leader)) leader = next;
    if (leader !== group) leaders.set(group, leader);
    return leader;
  };
  const join = ([first, ...others]: readonly ChangeGroup[]): void => {
    for (const other of others)
      if (first && leaderOf(other) !== leaderOf(first)) leaders.set(leaderOf(other), leaderOf(first));
  };
  for (const { diff, groups, groupsOf, hasStrayEdits } of files) {
    for (const block of diff.blocks) join(groupsOf(block));
    if (hasStrayEdits) join(groups);
  }

  const byLeader = new Map<ChangeGroup, Fix>();
  const fixOf = (group: ChangeGroup): Fix => {
    const fix: Fix = byLeader.get(leaderOf(group)) ?? { changes: [], replacements: new Map(), createsFile: false };
    byLeader.set(leaderOf(group), fix);
    return fix;
  };
  for (const file of files) addReplacements(file, fixOf);

  const fixes = new Map(
    files.flatMap(({ groups }) => groups.flatMap((group) => group.map((change) => [change, fixOf(group)] as const))),
  );
  for (const change of outcome.changes) fixes.get(change)?.changes.push(change);
  return fixes;
}

function addReplacements({ file, diff, groups, groupsOf }: AttributedFile, fixOf: (group: ChangeGroup) => Fix): void {
  const [onlyFix, ...otherFixes] = new Set(groups.map(fixOf));
  for (const block of diff.blocks) {
    const fix = groupsOf(block).map(fixOf)[0] ?? (otherFixes.length === 0 ? onlyFix : undefined);
    if (!fix) continue;
    fix.createsFile ||= !file.before || file.movedTo !== undefined;
    if (!fix.replacements.has(file.file)) fix.replacements.set(file.file, []);
    fix.replacements.get(file.file)?.push(replacementFor(diff, block));
  }
}

function replacementFor({ oldLines, newLines }: LineDiff, { oldStart, oldEnd, newStart, newEnd }: Block): Replacement {
  let text = newLines.slice(newStart, newEnd).join("");
  let end = { endLine: oldEnd + 1, endColumn: 1 };
  const last = oldLines[oldEnd - 1];
  // After the last line there is no other to end at.
  if (oldEnd === oldLines.length && oldEnd > oldStart && last !== undefined) {
    const lineEnd = /\r?\n$/.exec(last)?.[0] ?? "";
    if (text.endsWith(lineEnd)) {
      text = text.slice(0, text.length - lineEnd.length);
      end = { endLine: oldEnd, endColumn: last.length - lineEnd.length + 1 };
    }
  }
  return { deletedRegion: { startLine: oldStart + 1, startColumn: 1, ...end }, insertedContent: { text } };
}
