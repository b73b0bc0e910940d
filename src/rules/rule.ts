// What the engine knows of a rule, beyond its being a transform.
import type { Program } from "../model/program.js";
import type { LongName } from "../refactor/checking.js";
import type { Context, Transform } from "../refactor/transform.js";
import type { SourceFile } from "../syntax/source-file.js";
import type { Node } from "../syntax/tree.js";
import type { Allowance } from "./definitions.js";

/** A mistake in a rule. Its message says where. */
export class RuleError extends Error {
  override readonly name = "RuleError";
}

export interface AtomicGroup {
  /** Classes, `package.*` and `Class#member`, by their canonical names. */
  readonly forbid: readonly string[];
}

/** What rules of all kinds have. */
export interface RuleSettings {
  readonly name: string;
  readonly source: string | undefined;
  readonly group: AtomicGroup | undefined;
  readonly minRelease: number;
  readonly allow: readonly Allowance[];
}

/** Unlike other transforms, each rule runs by itself and to its end, on the result of those before it. */
export interface Rule extends Transform {
  readonly step: {
    /** The absolute path of its rule file. */
    readonly source: string | undefined;
    readonly group: AtomicGroup | undefined;
    /** It changes nothing: its sites are reported as they are. */
    readonly isSearch: boolean;
    /** It was asked for as a whole, so its refusal is a warning too. */
    readonly isOperation?: boolean;
    /** Throws a `RuleError` for a class that it names and that exists nowhere. */
    validate?(program: Program): void;
    whyIdle?(program: Program): Idleness | undefined;
  };
}

/** Why a rule found no site: in a sentence, or because the class or package that it renames is not there. */
export type Idleness = string | { readonly absent: string };

export function isRule(transform: Transform): transform is Rule {
  return "step" in transform;
}

/** The change that wrote a piece of code, earlier in this run. */
export interface Writer {
  readonly transform: string;
  readonly longNames: readonly LongName[];
}

/** The engine gives this to every transform, but it is not public. */
export interface RuleContext extends Context {
  /** The name of the transform that is asked. */
  readonly transform: string;
  writerOf(node: Node): Writer | undefined;
  /** Where the file will be written, which an earlier change may have moved it to. */
  pathOf(file: SourceFile): string;
}

/** The pattern matches, but only because of what the rule's own template wrote. */
export const OWN_RESULT = { kind: "not-a-candidate", isOwnResult: true } as const;

export const PATTERN_REASONS = {
  "effect-dropped": "{code} would no longer be evaluated, or less often",
  "effect-repeated": "{code} would be evaluated more often",
  "crosses-branch": "{code} would move into or out of a conditional branch",
  "crosses-lambda": "{code} would move into or out of a lambda",
  reordered: "{code} would change places with {other}; `allow: [reorder]` takes that risk",
  "illegal-statement": "the result cannot stand as a statement",
  "calls-itself": "it lies in {method}, which the result would call",
  "read-too-early": "it runs before {field}, which the result would read, has its value",
  "varargs-array": "{code} would {how} be passed as all the varargs",
  "new-exception": "the result throws {type}, and the code does not",
  "constant-needed": "the result is {is} constant where that matters",
  "unresolved-target":
    "{name} is not in the sources or on the class path; `allow: [unresolved-target]` goes ahead unchecked",
  "no-name": "{name} has no name that could be written here",
} as const;

export const OPERATION_REASONS = {
  "unresolved-target": PATTERN_REASONS["unresolved-target"],
  "unresolved-use": "a possible use cannot be resolved, as {name} is unknown",
  "cannot-move": "{name} cannot be moved: {why}",
  "below-release": "it needs an edit in {file}, whose module is below its minRelease",
  "library-method": "{method} belongs to its family, and is not declared in the project",
  "unknown-supertype": "{type} belongs to its family, and has the unknown supertype {name}",
  "fixed-name": "{method} is {what}, so its name is not only its own",
  "name-clash": "{type} has {method} already",
} as const;

export const GROUP_REASONS = {
  "held-back": "its atomic group is not applied to {file}: {cause}",
} as const;
