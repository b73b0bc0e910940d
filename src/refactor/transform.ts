import type { Model } from "../model/model.js";
import type { Claim } from "../print/edit.js";
import type { SourceFile } from "../syntax/source-file.js";
import type { Node } from "../syntax/tree.js";

/** One step of a change, as `replace` and the functions beside it make it. */
export interface Edit {
  readonly kind: "replace" | "add-import" | "create-file" | "claim";
}

/** @internal */
export type Risk = "api" | "serialization" | "visibility";

/** What would unlock a site: a risk for `--allow`, or a flag of its own. @internal */
export type Unlock = Risk | "lift-type-params";

/** @internal */
export interface TransformOptions {
  readonly allow: readonly Risk[];
  readonly methodRefs: boolean;
  readonly liftTypeParams: boolean;
  /** The globs of `--class`. */
  readonly classes: readonly string[];
}

export interface Context {
  readonly model: Model;
  /** The file of the site, or the file that is being searched. */
  readonly file: SourceFile;
  /** @internal */
  readonly options: TransformOptions;
  /** False for a site of this transform that is suppressed, outside the paths, or not picked in this run. @internal */
  isChosen(site: Node): boolean;
  /**
   * Whether a change that was decided earlier in this pass has made a claim that overlaps this one. A transform that
   * then picks another name is not held back a pass for each site that wants the same one.
   * @internal
   */
  isClaimed(claim: Claim): boolean;
}

export interface Skip<Reason extends string = string> {
  readonly kind: "skip";
  readonly reason: Reason;
  /** Fills the `{placeholders}` of the reason's message. @internal */
  readonly values: Readonly<Record<string, string>>;
  /** The code that causes it. The message then ends with its place in the file as it was. @internal */
  readonly at: Node | undefined;
  /** The risks that would have to be allowed, where nothing else stands in the way. @internal */
  readonly unlock: readonly Unlock[];
  /** The type or member that could not be found, where that is the cause. @internal */
  readonly missing: string | undefined;
}

export interface Rewrite<Plan> {
  readonly kind: "rewrite";
  readonly plan: Plan;
  /** What the report says of the change. */
  readonly message: string;
  /** Other sites of the transform that this one change rewrites too. @internal */
  readonly together: readonly Node[];
}

export type Decision<Plan, Reason extends string = string> =
  Rewrite<Plan> | Skip<Reason> | { readonly kind: "not-a-candidate" };

export interface Transform<Site extends Node = Node, Plan = unknown, Reason extends string = string> {
  readonly name: string;
  /** One sentence, for `denest explain` and reports. */
  readonly description: string;
  /** The message for each reason to leave a site alone. */
  readonly reasons: Readonly<Record<Reason, string>>;
  find(file: SourceFile, context: Context): readonly Site[];
  /** Touches no text. */
  decide(site: Site, context: Context): Decision<Plan, NoInfer<Reason>>;
  /** Decides nothing. */
  edit(plan: Plan, context: Context): readonly Edit[];
}

export function defineTransform<Site extends Node, Plan, Reason extends string>(
  transform: Transform<Site, Plan, Reason>,
): Transform<Site, Plan, Reason> {
  return transform;
}
