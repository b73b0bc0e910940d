import type { ReportedError, ReportedPlace } from "../report.js";

export const KINDS = [
  "static-member",
  "inner-member",
  "local",
  "anonymous",
  "double-brace",
  "enum-constant-body",
  "interface",
  "enum",
  "record",
] as const;

interface Verdict {
  readonly transform: string;
  readonly rewrites: boolean;
  readonly message: string;
  readonly reason?: string;
  readonly unlock?: string;
}

export interface SurveyedType extends ReportedPlace {
  readonly package: string;
  /** Empty for an anonymous class. */
  readonly name: string;
  readonly kind: (typeof KINDS)[number];
  /** The superclass or, if that is `Object`, the first interface. */
  readonly supertype: string;
  readonly visibility: "public" | "protected" | "package" | "private" | "local";
  /** 1 for a type directly in a top-level one. */
  readonly depth: number;
  readonly lines: number;
  readonly outerInstance: "none" | "unused" | "needed" | "unknown";
  /** The first use that needs the outer instance. */
  readonly neededBy?: { readonly line: number; readonly column: number; readonly code: string };
  readonly captured: readonly string[];
  /** Absent where no transform that ran has the type for a site. */
  readonly verdict?: Verdict;
  /** Where the run leaves it: the verdict of a rewrite that is off by default. */
  readonly further?: Verdict;
  readonly javac: {
    readonly classFile: string;
    /** The name holds a number, which is likely but not promised. */
    readonly isLikely: boolean;
    /** `this$N` and `val$name`. */
    readonly fields: readonly string[];
    /** A missing class may make the fields others. */
    readonly isComplete: boolean;
    readonly accessors: number;
    readonly constructorTwins: number;
  };
}

export type Counts = Readonly<Record<string, number>>;

export interface Totals {
  readonly types: number;
  readonly kinds: Counts;
  /** Sites that each transform would rewrite. */
  readonly rewrites: Counts;
  /** Sites that each rewrite would take on top of those, if it were turned on. */
  readonly further: Counts;
  readonly classFilesThatGo: number;
  readonly outerReferencesThatGo: number;
  readonly skips: Counts;
  /** Sites that each flag would unlock. */
  readonly unlocks: Counts;
  readonly findings: Counts;
}

/** What `denest survey --reporter json` prints. Packages and files come in the order of what there is to gain. */
export interface Survey {
  readonly version: 1;
  readonly total: Totals;
  readonly packages: readonly (Totals & { readonly package: string })[];
  readonly files: readonly (Totals & { readonly file: string })[];
  readonly types: readonly SurveyedType[];
  readonly lists: {
    readonly deeplyNested: readonly ReportedPlace[];
    readonly longAnonymous: readonly ReportedPlace[];
    readonly repeatedLocalNames: readonly ReportedPlace[];
    readonly severalTopLevelTypes: readonly string[];
  };
  readonly notes: readonly string[];
  readonly errors: readonly ReportedError[];
}
