// Where a node stands.
import { memberOf as memberAround } from "../analysis/runtime/class-initialization.js";
import type { Model } from "../model/model.js";
import { hasModifier as says } from "../model/symbols/modifiers.js";
import type { Edit } from "../refactor/transform.js";
import { withoutParentheses as unwrapped } from "../syntax/expressions.js";
import { fileOf as fileAround } from "../syntax/files.js";
import type { SourceFile } from "../syntax/source-file.js";
import type * as tree from "../syntax/tree.js";
import { isWithin as liesWithin } from "../syntax/walk.js";
import { replacementsAmong } from "./unwrap.js";

/** The file that holds a node, such as a use that `model.usesOf` found. */
export const fileOf: (node: tree.Node) => SourceFile = fileAround;

/** The method, constructor, field, initializer or enum constant of the nearest class that holds a node. */
export const memberOf: (node: tree.Node) => tree.Member | undefined = memberAround;

/** Whether a node is another, or lies below it. */
export const isWithin: (node: tree.Node, ancestor: tree.Node) => boolean = liesWithin;

/** The expression inside any number of parentheses. */
export const withoutParentheses: (expression: tree.Expression) => tree.Expression = unwrapped;

/** Whether a modifier is written. The model's symbols also know the implicit ones. */
export const hasModifier: (declaration: tree.Modified, keyword: tree.ModifierKeyword) => boolean = says;

/** The Java level of the module that holds a node, such as 8 or 21. */
export function releaseOf(model: Model, node: tree.Node): number {
  return model.sources.moduleOf(fileOf(node)).release;
}

/** The project's files whose code holds an identifier, tests and files outside the given paths too. */
export function filesMentioning(model: Model, name: string): SourceFile[] {
  return model.sources.filesMentioning(name).filter((file) => file.offsetsOf(name).length > 0);
}

/** Whether this run may write every file that the edits change. If not, denest skips the site and says why. */
export function areWritable(model: Model, edits: readonly Edit[]): boolean {
  return replacementsAmong(edits).every(({ file }) => model.sources.roleOf(file) === "target");
}
