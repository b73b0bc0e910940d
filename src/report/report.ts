/** Paths are relative to the top of the git work tree, or else to the current folder. Lines and columns count from 1. */
export interface ReportedPlace {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

export interface ReportedChange extends ReportedPlace {
  readonly transform: string;
  readonly message: string;
}

export interface ReportedSkip extends ReportedChange {
  readonly reason: string;
  /** The flag that would unlock the site, such as `--allow api`. */
  readonly unlock?: string;
}

export interface ReportedFinding extends ReportedPlace {
  readonly id: string;
  readonly message: string;
  /** A second place that helps to see the bug, such as the hidden declaration. */
  readonly related?: ReportedPlace & { readonly message: string };
}

/** It has no line or column where it concerns the whole file. */
export interface ReportedError extends Partial<ReportedPlace> {
  readonly file: string;
  readonly message: string;
}

export interface ReportedFile {
  readonly file: string;
  readonly status: "modified" | "added";
  /** The new path of a file that moves. */
  readonly movedTo?: string;
  readonly diff: string;
}

/** What a run did, or would do. `schemas/report.schema.json` describes the same. */
export interface Report {
  readonly version: 1;
  readonly changes: readonly ReportedChange[];
  readonly skips: readonly ReportedSkip[];
  readonly findings: readonly ReportedFinding[];
  readonly errors: readonly ReportedError[];
  readonly warnings: readonly string[];
  readonly files: readonly ReportedFile[];
}
