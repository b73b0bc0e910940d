// What a change can tell the check of its result.
import type { Standard } from "../analysis/result/check.js";
import type { Skip } from "../analysis/skip.js";
import type { Program } from "../model/program.js";
import type { Node } from "../syntax/tree.js";
import type { Rewrite } from "./transform.js";

/** The topic of claims that collide with nothing, and only speak to the check. */
export const REBINDING = "rebinding";

/** The way in which rules have their results checked. */
export interface Checking extends Standard {
  /** Files, by path, that are checked from end to end. */
  readonly wholeFiles?: readonly string[];
  /** Names that are checked wherever the project has them. */
  readonly names?: readonly string[];
  /** A check of its own, of the outermost nodes that the change's edits made. */
  readonly verify?: (program: Program, nodes: readonly Node[]) => Skip | undefined;
}

export interface CheckedRewrite<Plan> extends Rewrite<Plan> {
  readonly checking?: Checking;
}
