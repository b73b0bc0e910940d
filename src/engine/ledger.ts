import type { Draft } from "../print/draft.js";
import type { Remark } from "../print/edit.js";
import { remarksOf } from "../print/remarks.js";
import { memoize } from "../support/memoize.js";
import { type Proposal, authorOf, pathsOf, replacementsOf } from "./proposal.js";
import type { Change, EditedRange, FoundBug, SkippedSite } from "./run-result.js";
import type { Site } from "./sites.js";
import type { Snapshot } from "./snapshot.js";

interface Group {
  readonly number: number;
  readonly paths: Set<string>;
  readonly edits: EditedRange[];
  readonly remarks: Set<Remark>;
  followsOthers: boolean;
}

export interface SkipEntry {
  readonly report: SkippedSite;
  /** The file of the code that causes it, with the version that it had then. */
  readonly cause: { readonly path: string; readonly draft: Draft<Site> | undefined } | undefined;
}

/** A change that was made. It holds no tree. */
export interface ChangeEntry
  extends Pick<Proposal, "writer" | "message" | "notes">, Pick<Change, "remarks" | "followsOthers"> {
  readonly author: Site;
  readonly sites: readonly Site[];
  readonly paths: readonly string[];
  readonly edits: readonly EditedRange[];
}

/** The outcome of each site, in one stage of a run or in several. */
export interface Ledger {
  readonly changes: readonly ChangeEntry[];
  readonly skips: readonly (readonly [Site, SkipEntry])[];
  /** What rules without a template found. */
  readonly matches: readonly FoundBug[];
}

export function joinLedgers(ledgers: readonly Ledger[]): Ledger {
  return {
    changes: ledgers.flatMap(({ changes }) => changes),
    skips: ledgers.flatMap(({ skips }) => skips),
    matches: ledgers.flatMap(({ matches }) => matches),
  };
}

/** `snapshot` is the one on which the change was decided. */
export function entryOfChange(proposal: Proposal, snapshot: Snapshot): ChangeEntry {
  const { writer, message, notes, sites } = proposal;
  const edits = replacementsOf(proposal).flatMap(({ file, range }) => {
    const first = snapshot.trace(file.path, range.start).origin;
    const last = range.end > range.start ? snapshot.trace(file.path, range.end - 1).origin : undefined;
    if (!first) return [];
    const end = last?.path === first.path ? Math.max(first.offset, last.offset + 1) : first.offset;
    return [{ path: first.path, start: first.offset, end }];
  });
  const [author, paths] = [authorOf(proposal), pathsOf(proposal)];
  const remarks = remarksOf(replacementsOf(proposal));
  const followsOthers = proposal.isCheckedLater || snapshot.drafts.size + snapshot.moves.size > 0;
  return { writer, message, notes, author, sites: sites.map(({ site }) => site), paths, edits, remarks, followsOthers };
}

export function changesOf({ changes }: Ledger): Change[] {
  const rewritten = new Map<Site, { message: string; group: Group }>();
  let groups = 0;
  for (const { author, sites, message, paths, edits, remarks, followsOthers } of changes) {
    const group: Group = rewritten.get(author)?.group ?? {
      number: groups++,
      paths: new Set(),
      edits: [],
      remarks: new Set(),
      followsOthers,
    };
    for (const site of sites) if (!site.maker && !rewritten.has(site)) rewritten.set(site, { message, group });
    for (const path of paths) group.paths.add(path);
    for (const edit of edits) group.edits.push(edit);
    for (const remark of remarks) group.remarks.add(remark);
    group.followsOthers ||= followsOthers;
  }
  const sortedPathsOf = memoize((group: Group) => [...group.paths].sort());
  return Array.from(rewritten, ([{ id, position }, { message, group }]) => ({
    ...id,
    ...position,
    message,
    group: group.number,
    paths: sortedPathsOf(group),
    edits: group.edits,
    remarks: [...group.remarks],
    followsOthers: group.followsOthers,
  }));
}

export function skipsOf({ changes, skips }: Ledger): SkippedSite[] {
  const rewritten = new Set(changes.flatMap(({ sites }) => sites));
  return [...new Map(skips)].filter(([site]) => !site.maker && !rewritten.has(site)).map(([, { report }]) => report);
}
