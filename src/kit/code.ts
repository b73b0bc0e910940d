import type { SourceFile } from "../syntax/source-file.js";
import type * as tree from "../syntax/tree.js";

/** Old text on its way to another place, as `moved` and `movedStatements` give it. */
export interface MovedCode {
  readonly kind: "moved";
}

/**
 * New code: text, nodes of the old code, or a list of them. A node keeps its comments and line breaks.
 * In text, `\n` starts a line at the edit's indentation, and each `\t` after it adds a level.
 */
export type Code = string | tree.Node | MovedCode | readonly Code[];

/** A node, or any part of a file, such as `{ file, ...call.name }`. */
export type Place = tree.Node | (tree.Range & { readonly file: SourceFile });
