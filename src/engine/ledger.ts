import type { Draft } from "../print/draft.js";
import { authorOf, pathsOf, replacementsOf, type Proposal } from "./proposal.js";
import type { Change, EditedRange, SkippedSite } from "./run-result.js";
import type { Site } from "./sites.js";
import type { Snapshot } from "./snapshot.js";

interface Group {
  readonly number: number;
  readonly paths: Set<string>;
  readonly edits: EditedRange[];
}

export interface SkipEntry {
  readonly report: SkippedSite;
  /** The file of the code that causes it, with the version that it had then. */
  readonly cause: { readonly path: string; readonly draft: Draft<Site> | undefined } | undefined;
}

/** The outcome of each site so far. */
export class Ledger {
  private readonly rewritten = new Map<Site, { message: string; group: Group }>();
  /** By the file in which the sites now stand. */
  private readonly skipped = new Map<string, ReadonlyMap<Site, SkipEntry>>();
  private groups = 0;

  /** `snapshot` is the one on which the change was decided. */
  addChange(proposal: Proposal, snapshot: Snapshot): void {
    const group = this.rewritten.get(authorOf(proposal))?.group ?? {
      number: this.groups++,
      paths: new Set(),
      edits: [],
    };
    for (const { site } of proposal.sites) {
      if (!site.maker && !this.rewritten.has(site)) this.rewritten.set(site, { message: proposal.message, group });
    }
    for (const path of pathsOf(proposal)) group.paths.add(path);
    for (const { file, range } of replacementsOf(proposal)) {
      const first = snapshot.trace(file.path, range.start).origin;
      const last = range.end > range.start ? snapshot.trace(file.path, range.end - 1).origin : undefined;
      if (!first) continue;
      const end = last?.path === first.path ? Math.max(first.offset, last.offset + 1) : first.offset;
      group.edits.push({ path: first.path, start: first.offset, end });
    }
  }

  /** A later decision replaces an earlier one, and a site that is gone takes its skip along. */
  setSkips(path: string, skips: ReadonlyMap<Site, SkipEntry>): void {
    if (skips.size > 0) this.skipped.set(path, skips);
    else this.skipped.delete(path);
  }

  skipsIn(path: string): ReadonlyMap<Site, SkipEntry> {
    return this.skipped.get(path) ?? new Map();
  }

  get pathsWithSkips(): string[] {
    return [...this.skipped.keys()];
  }

  changes(): Change[] {
    return Array.from(this.rewritten, ([{ id, position }, { message, group }]) => ({
      ...id,
      ...position,
      message,
      group: group.number,
      paths: [...group.paths].sort(),
      edits: group.edits,
    }));
  }

  skips(): SkippedSite[] {
    const all = new Map([...this.skipped.values()].flatMap((skips) => [...skips]));
    return [...all].filter(([site]) => !site.maker && !this.rewritten.has(site)).map(([, { report }]) => report);
  }
}
