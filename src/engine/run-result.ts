import type { Remark } from "../print/edit.js";
import type { SiteId } from "./run-settings.js";

/** Line and column are those of the file as it was. */
export interface SiteOutcome extends SiteId {
  readonly line: number;
  readonly column: number;
  readonly message: string;
}

export interface Change extends SiteOutcome {
  /** Sites that one change rewrote together share this number. */
  readonly group: number;
  /** Every file that the change edits or creates. They are written all or not at all. */
  readonly paths: readonly string[];
  /** Where its edits fell in the files as they were. An edit of code that another change wrote is left out. */
  readonly edits: readonly EditedRange[];
  readonly remarks: readonly Remark[];
  /** It was decided after other changes, or in an atomic group, so it may need another one. */
  readonly followsOthers: boolean;
}

export interface EditedRange {
  readonly path: string;
  readonly start: number;
  readonly end: number;
}

export interface SkippedSite extends SiteOutcome {
  readonly reason: string;
  /** The flag that would unlock it, such as `--allow api`. */
  readonly unlock: string | undefined;
  /** The type or member that could not be found. */
  readonly missing: string | undefined;
}

/** A range of a file as it was. */
export type Place = Omit<SiteOutcome, "transform" | "message">;

export interface FoundBug extends Place {
  readonly id: string;
  readonly message: string;
  readonly related: (Place & { readonly message: string }) | undefined;
  /** The bug is gone if one of the transforms in `curedBy` rewrites this class. */
  readonly cause: Place | undefined;
  readonly curedBy: readonly string[];
}

export interface FileError {
  readonly path: string;
  readonly line: number | undefined;
  readonly column: number | undefined;
  readonly message: string;
}

export interface ResultFile {
  readonly path: string;
  /** Undefined for a new file. */
  readonly before: string | undefined;
  readonly after: string;
  /** For a new file, the one whose encoding it takes. */
  readonly like: string | undefined;
  /** Where it is written, if the file moves. */
  readonly movedTo?: string | undefined;
}

/** Each list is sorted by path and place. */
export interface RunResult {
  readonly changes: readonly Change[];
  readonly skips: readonly SkippedSite[];
  /** Also those that a change cures, since the change may yet be dropped. */
  readonly findings: readonly FoundBug[];
  readonly errors: readonly FileError[];
  readonly warnings: readonly string[];
  readonly files: readonly ResultFile[];
}

interface Placed {
  readonly path: string;
  readonly line?: number | undefined;
  readonly column?: number | undefined;
}

export function sortedByPlace<Item extends Placed>(items: readonly Item[]): Item[] {
  return items.toSorted(
    (a, b) =>
      (a.path < b.path ? -1 : Number(a.path > b.path)) ||
      (a.line ?? 0) - (b.line ?? 0) ||
      (a.column ?? 0) - (b.column ?? 0),
  );
}
