import type { SourceFile } from "../syntax/source-file.js";
import type { Node, Range } from "../syntax/tree.js";

/** @internal What makes a change deserve a reviewer's look. */
export type Remark = "cast" | "rename" | "hoist";

/**
 * New text. In a string, `\n` starts a line with the file's own line end and the edit's indentation, and
 * each `\t` right after it adds one level of the file's own indentation.
 */
export type Code = string | Moved | Composed | CollapsibleLambda | readonly Code[];

/**
 * Text of the snapshot that lands elsewhere. It keeps its tokens, comments and line breaks, and the sites in
 * it keep their identity. Its later lines shift from its old indentation to that of the line where it lands,
 * without changing the value of a text block. On an edit's first line, that is the edit's indentation.
 */
export interface Moved {
  readonly kind: "moved";
  readonly file: SourceFile;
  readonly range: Range;
  /** Edits inside the range, such as renames. */
  readonly edits: readonly Replacement[];
  /** An offset in the line that gives its old indentation; else its first line does. */
  readonly indentedLike: number | undefined;
}

/**
 * Code that we wrote, for Prettier to fit to its place once all passes are done. What was moved into it keeps
 * its line breaks if it has any.
 */
export interface Composed {
  readonly kind: "composed";
  readonly as: "expression" | "statements" | "members" | "lambda-head";
  readonly code: Code;
}

/**
 * A lambda whose block holds one expression statement or one `return`, and that means the same with that
 * expression as its body. Once all passes are done it takes that form if it has no comment to lose and fits its line.
 */
export interface CollapsibleLambda {
  readonly kind: "collapsible-lambda";
  readonly code: Code;
}

/** With an empty range it inserts, and with empty code it removes. */
export interface Replacement {
  readonly kind: "replace";
  readonly file: SourceFile;
  readonly range: Range;
  readonly code: Code;
  /** An offset in the line that gives the indentation of its later lines; else its first line does. */
  readonly indentedLike: number | undefined;
  /** @internal */
  readonly remarks?: readonly Remark[];
}

/** Nothing is added if the file has the import already. */
export interface ImportAddition {
  readonly kind: "add-import";
  readonly file: SourceFile;
  /** Such as `java.util.List`, `java.util.*` or `java.lang.Math.max`. */
  readonly name: string;
  readonly isStatic: boolean;
}

/** The import goes once those of the pass have come, so that they find their place beside it. */
export interface ImportRemoval extends Omit<ImportAddition, "kind"> {
  readonly kind: "remove-import";
}

export interface FileCreation {
  readonly kind: "create-file";
  readonly path: string;
  /** The file whose module, encoding, line ends and indentation it takes. */
  readonly like: SourceFile;
  readonly code: Code;
}

/** The file is written at another path. Until then it keeps its own, as the model goes by what a file declares. */
export interface FileMove {
  readonly kind: "move-file";
  readonly file: SourceFile;
  readonly to: string;
}

/** Edits nothing. Of the changes whose claims of one topic overlap, a pass applies one and decides the rest again. */
export interface Claim {
  readonly kind: "claim";
  readonly file: SourceFile;
  readonly range: Range;
  /** What is claimed there, such as `name:list` for a new variable. */
  readonly topic: string;
  /** @internal */
  readonly shared?: { readonly party: Party; readonly member: Node };
}

/** @internal Changes that were worked out together, so that their claims do not collide. */
export interface Party {
  /** Whether just these of them can be made. If not, it works them out anew, and they have to be decided again. */
  admits(members: readonly Node[]): boolean;
}

/** The topic of claims that never collide with each other, but give way to a change of the site that they cover. */
export const PREMISE = "premise";

export type Edit = Replacement | ImportAddition | FileCreation | Claim;

/** With those that only the engine and rules make. */
export type AnyEdit = Edit | ImportRemoval | FileMove;
