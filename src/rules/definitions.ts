// Rules as data. A rule file holds the same, and docs/rules.md explains each key.

/** A type that a hole has to have or, for a hole that stands for a member's name, that name. */
export type Constraint = string | { readonly exact: string } | { readonly parameter: string };

export interface PatternDefinition {
  /** One Java expression, in which `$x` stands for an expression, type or member name, and `$xs...` for arguments. */
  readonly match: string;
  /** By hole. Of a list, any one has to hold. */
  readonly where?: Readonly<Record<string, Constraint | readonly Constraint[]>>;
}

export type Allowance = "reorder" | "unresolved-target";

interface Common {
  /** For reports and `denest-ignore`. */
  readonly name?: string;
  /** The rule is off in a module below this Java release. */
  readonly minRelease?: number;
  readonly allow?: readonly Allowance[];
}

export type SingleRule = Common &
  (
    | (PatternDefinition & { readonly replace?: string })
    | { readonly changeType: { readonly from: string; readonly to: string } }
    | { readonly changePackage: { readonly from: string; readonly to: string } }
    | { readonly renameMethod: { readonly method: string; readonly to: string } }
  );

export interface AtomicRules extends Common {
  readonly atomic: "file";
  /** Classes, `package.*` or `Class#member` that must not be left in a file. */
  readonly forbid?: readonly string[];
  readonly rules: readonly SingleRule[];
}

export interface RuleSet {
  /** What the names in the rules mean, as in Java: `java.util.List`, `java.util.*`, `static java.lang.Math.max`. */
  readonly imports?: readonly string[];
  readonly rules: readonly (SingleRule | AtomicRules)[];
}
