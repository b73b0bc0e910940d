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
  /** A check of its own. */
  readonly verify?: ((result: Result) => Skip | undefined) | undefined;
}

/** The code after a change. */
export interface Result {
  readonly program: Program;
  /** The outermost nodes that its edits made. */
  readonly nodes: readonly Node[];
  isWritten(node: Node): boolean;
  /** What a node of the old code is now, if it was kept or moved whole. */
  successorOf(node: Node): Node | undefined;
}

/** A name that a change wrote in full, to be shortened once all rules have run and the unused imports are known. */
export interface LongName {
  /** The canonical name of a class, or that and the name of a static member. */
  readonly name: string;
  readonly sort: "class" | "method" | "field";
}

export interface CheckedRewrite<Plan> extends Rewrite<Plan> {
  readonly checking?: Checking;
  readonly longNames?: readonly LongName[];
  /** Warnings that hold if the change is made. */
  readonly notes?: readonly string[];
}
