import type { Remark } from "../print/edit.js";
import type { About } from "../refactor/about.js";
import type { ReportedChange, ReportedError, ReportedFinding, ReportedSkip } from "./report.js";

/** Offsets in the file as it was. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface OutcomeChange extends ReportedChange, Span {
  /** Sites that one change rewrote together share this number. */
  readonly group: number;
  /** Every file that the change edits or creates. */
  readonly files: readonly string[];
  /** Where its edits fell. */
  readonly edits: readonly (Span & { readonly file: string })[];
  readonly remarks: readonly Remark[];
  /** Why it would stay without `--allow`, as a sentence. It is worked out only for the HTML report. */
  readonly risk: string | undefined;
}

/** Changes that can be applied without any other, but not apart. */
export interface OutcomePart {
  /** The folder of its first change's module, from the root. */
  readonly module: string;
  readonly files: readonly string[];
  /** That of each site. */
  readonly transforms: readonly string[];
}

export interface OutcomeSkip extends ReportedSkip, Span {
  /** The type or member that could not be found. */
  readonly missing: string | undefined;
}

export interface FileVersion {
  readonly text: string;
  readonly bytes: Buffer;
}

export interface OutcomeFile {
  readonly file: string;
  /** Where it is written, if it moves. */
  readonly movedTo?: string | undefined;
  /** Undefined for a new file. */
  readonly before: FileVersion | undefined;
  readonly after: FileVersion;
  readonly encoding: { readonly name: string; readonly hasByteOrderMark: boolean };
}

/** A transform or a kind of finding. */
export type Rule = Pick<About, "name" | "description" | "otherTools">;

/** Declared dependencies that were not found, for the modules in which a missing type cost a site. */
export interface MissingDependencies {
  readonly tool: "maven" | "gradle" | "ant" | "none";
  readonly wasAsked: boolean;
  readonly names: readonly string[];
}

export interface Verification {
  readonly javac: string;
  /** Changed files in modules that compile before and after, and the others. */
  readonly verifiedFiles: number;
  readonly unverifiedFiles: number;
  /** Why not the others. Each is one of the warnings too. */
  readonly doubts: readonly string[];
  readonly droppedSites: number;
}

/** All that the reporters know of a run. The public `Report` is a part of it. Files are spelled as in reports. */
export interface Outcome {
  readonly toolVersion: string;
  readonly rules: readonly Rule[];
  readonly isWritten: boolean;
  /** How many files were searched for sites. */
  readonly searchedFiles: number;
  readonly changes: readonly OutcomeChange[];
  readonly skips: readonly OutcomeSkip[];
  readonly findings: readonly ReportedFinding[];
  readonly errors: readonly ReportedError[];
  readonly warnings: readonly string[];
  readonly files: readonly OutcomeFile[];
  /** They are worked out only for the patches. */
  readonly parts: readonly OutcomePart[] | undefined;
  /** Those that the builds of the changed files enforce, unless `--formatter` has done their work. */
  readonly formatters: readonly { readonly name: string; readonly command: string }[];
  readonly missingDependencies: readonly MissingDependencies[];
  /** The release that stood in for those modules whose release nothing states. */
  readonly assumedRelease: { readonly release: number; readonly modules: readonly string[] | "all" } | undefined;
  /** Releases that were taken as the lowest that may apply, each with the cause as a clause. */
  readonly doubtedReleases: readonly {
    readonly release: number;
    readonly modules: readonly string[];
    readonly doubt: string;
  }[];
  /** Releases that the class files in these folders have lowered. */
  readonly cappedReleases: readonly { readonly release: number; readonly folder: string }[];
  /** Whether `--ask-build` could tell more. */
  readonly canAskBuild: boolean;
  readonly baseline: { readonly file: string; readonly sites: number; readonly isUpdated: boolean } | undefined;
  readonly verification: Verification | undefined;
  /** A Java file of the project as it was. */
  textOf(file: string): string | undefined;
}
