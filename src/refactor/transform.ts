import type { Risk } from "../analysis/risks.js";
import type { Skip } from "../analysis/skip.js";
import type { Model } from "../model/model.js";
import type { Claim } from "../print/edit.js";
import type { SourceFile } from "../syntax/source-file.js";
import type { Node } from "../syntax/tree.js";
import type { About, OptionDeclarations, OptionValues } from "./about.js";

/** One step of a change, as `replace` and the functions beside it make it. */
export interface Edit {
  readonly kind: "replace" | "add-import" | "create-file" | "claim";
}

export interface Context<Options = unknown> {
  readonly model: Model;
  /** The file of the site, or the file that is being searched. */
  readonly file: SourceFile;
  /** The values of the options that the transform declares. It is the same object for a whole run. */
  readonly options: Options;
  /** Whether the user takes that risk for the site. It has to be one of the transform's `gates`. */
  allows(risk: Risk, site: Node): boolean;
  /** False for a site of this transform that is suppressed, outside the paths, or not picked in this run. */
  isChosen(site: Node): boolean;
  /**
   * Whether a change that was decided earlier in this pass has made a claim that overlaps this one. A transform that
   * then picks another name is not held back a pass for each site that wants the same one.
   * @internal
   */
  isClaimed(claim: Claim): boolean;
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
  /**
   * Has the engine resolve each change before it keeps it: what was written resolves and is accessible, and each name
   * and call that was kept or moved means what it did. A change that fails is skipped.
   */
  readonly checksResult?: boolean;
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
