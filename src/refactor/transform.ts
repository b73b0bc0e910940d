import type { Model } from "../model/model.js";
import type { Claim } from "../print/edit.js";
import type { SourceFile } from "../syntax/source-file.js";
import type { Node } from "../syntax/tree.js";
import type { About, OptionDeclarations, OptionValues } from "./about.js";
import type { Risk } from "./risks.js";

/** One step of a change, as `replace` and the functions beside it make it. */
export interface Edit {
  readonly kind: "replace" | "add-import" | "create-file" | "claim";
}

/** @internal */
export type { Risk };

/** What would unlock a site: a risk for `--allow`, or the key of a flag that the transform declares. @internal */
export type Unlock = string;

/** What transforms read that do not declare their options yet. */
export interface TransformOptions {
  /** @internal */
  readonly allow: readonly Risk[];
  /** @internal */
  readonly methodRefs: boolean;
  /** @internal */
  readonly liftTypeParams: boolean;
  /** The globs of `--class`. @internal */
  readonly classes: readonly string[];
}

export interface Context<Options = unknown> {
  readonly model: Model;
  /** The file of the site, or the file that is being searched. */
  readonly file: SourceFile;
  /** The values of the options that the transform declares. It is the same object for a whole run. */
  readonly options: Options & TransformOptions;
  /** Whether the user takes that risk for the site. It has to be one of the transform's `gates`. */
  allows(risk: Risk, site: Node): boolean;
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

export interface Transform<
  Site extends Node = Node,
  Plan = unknown,
  Reason extends string = string,
  Options extends OptionDeclarations = OptionDeclarations,
> extends About<Options> {
  /** The message for each reason to leave a site alone. */
  readonly reasons: Readonly<Record<Reason, string>>;
  find(file: SourceFile, context: Context<OptionValues<NoInfer<Options>>>): readonly Site[];
  /** Touches no text. */
  decide(site: Site, context: Context<OptionValues<NoInfer<Options>>>): Decision<Plan, NoInfer<Reason>>;
  /** Decides nothing. */
  edit(plan: Plan, context: Context<OptionValues<NoInfer<Options>>>): readonly Edit[];
}

export function defineTransform<
  Site extends Node,
  Plan,
  Reason extends string,
  Options extends OptionDeclarations = OptionDeclarations,
>(transform: Transform<Site, Plan, Reason, Options>): Transform<Site, Plan, Reason, Options> {
  return transform;
}
