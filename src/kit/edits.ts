import { posix } from "node:path";
import * as edits from "../refactor/edits.js";
import {
  insertLinesAfter,
  insertLinesBefore,
  insertMemberAfter,
  removeWithLine,
  withLeadingComments,
} from "../refactor/lines.js";
import { claimLocal, freshName as firstFree } from "../refactor/naming/fresh-names.js";
import type { Edit } from "../refactor/transform.js";
import { fileOf } from "../syntax/files.js";
import type { SourceFile } from "../syntax/source-file.js";
import type { Node, Range } from "../syntax/tree.js";
import { CHILD_KEYS } from "../syntax/walk.js";
import type { Code, Place } from "./code.js";
import { layoutOf } from "./unwrap.js";

/** A transform in plain JavaScript may pass anything. @internal */
export function checkPlace(caller: string, place: unknown): void {
  if (isNode(place) || (isRange(place) && "file" in place)) return;
  throw new TypeError(
    `${caller}() takes a node, or a part of a file such as { file, start, end }, but got ${describe(place, "{ file, ...node.name }")}`,
  );
}

/** @internal */
export function checkCode(caller: string, code: unknown): void {
  if (Array.isArray(code)) for (const part of code) checkCode(caller, part);
  else if (typeof code !== "string" && !isNode(code) && !isMoved(code)) {
    throw new TypeError(
      `${caller}() takes new code as a string, a node or a list of them, but got ${describe(code, "node.name.text")}`,
    );
  }
}

function isRange(value: unknown): value is Range {
  return typeof value === "object" && value !== null && "start" in value && "end" in value;
}

function isNode(value: unknown): boolean {
  return isRange(value) && "kind" in value && typeof value.kind === "string" && value.kind in CHILD_KEYS;
}

function isMoved(value: unknown): boolean {
  return typeof value === "object" && value !== null && "kind" in value && value.kind === "moved";
}

function describe(value: unknown, forName: string): string {
  if (isRange(value)) return "text" in value ? `a name, which is no node: pass ${forName}` : "a range without its file";
  if (Array.isArray(value)) return "a list: make one edit for each of its items";
  if (value === undefined || value === null) return String(value);
  return typeof value === "object" ? "another object" : `a ${typeof value}`;
}

const EXPRESSIONS =
  /^(Literal|Name|FieldAccess|This|ClassLiteral|Parenthesized|ClassInstanceCreation|ArrayCreation|ArrayAccess|MethodInvocation|MethodReference|Unary|Cast|Binary|InstanceOf|Conditional|Assignment|Lambda|SwitchExpression)$/;

function sortOf(place: Place): "expression" | "statements" | "members" | undefined {
  if ("file" in place) return undefined;
  if (place.parent?.kind === "ClassBody") return place.kind === "EnumConstant" ? undefined : "members";
  if (EXPRESSIONS.test(place.kind)) return "expression";
  const { parent } = place;
  return parent?.kind === "Block" ||
    (parent?.kind === "SwitchCase" && !parent.isRule && (parent.statements as readonly Node[]).includes(place))
    ? "statements"
    : undefined;
}

/** What takes the place of an expression, a statement or a member is printed by Prettier. */
export function replace(place: Place, code: Code): Edit {
  checkPlace("replace", place);
  checkCode("replace", code);
  const sort = sortOf(place);
  return edits.replace(place, sort ? edits.composed(sort, layoutOf(code)) : layoutOf(code));
}

/** Before a statement of a block or a member, the code gets lines of its own, above the comments that belong to it. */
export function insertBefore(place: Place, code: Code): Edit {
  checkPlace("insertBefore", place);
  checkCode("insertBefore", code);
  const sort = sortOf(place);
  if (sort !== "statements" && sort !== "members") return edits.insertBefore(place, layoutOf(code));
  return insertLinesBefore(withLeadingComments(place), [
    edits.composed(sort, layoutOf(code)),
    sort === "members" ? "\n" : "",
  ]);
}

/** After a statement of a block or a member, the code gets lines of its own. */
export function insertAfter(place: Place, code: Code): Edit {
  checkPlace("insertAfter", place);
  checkCode("insertAfter", code);
  const sort = sortOf(place);
  if (sort !== "statements" && sort !== "members") return edits.insertAfter(place, layoutOf(code));
  return (sort === "members" ? insertMemberAfter : insertLinesAfter)(place, edits.composed(sort, layoutOf(code)));
}

/** Lines that it leaves empty go too. */
export function remove(place: Place): Edit {
  checkPlace("remove", place);
  return "file" in place || sortOf(place) === "expression" ? edits.remove(place) : removeWithLine(place);
}

/**
 * Imports a name such as `java.util.List`, unless its simple name means that already. If the import would take a name
 * away from other code of the file, the site is skipped. Imports that a change leaves unused go by themselves.
 */
export function addImport(file: SourceFile, name: string, options: { readonly isStatic?: boolean } = {}): Edit {
  return edits.addImport(file, name, options);
}

/** A new file, at a path relative to the folder of `beside`, whose encoding, line ends and indentation it takes. */
export function createFile(beside: SourceFile, path: string, code: Code): Edit {
  return edits.createFile(posix.join(posix.dirname(beside.path), path), beside, layoutOf(code));
}

/**
 * A name for a new local variable at a node, which its method or initializer does not use yet: the first free
 * candidate, else one with a number. Return `reserve` among the edits, so that two sites there do not take the same one.
 */
export function freshName(place: Node, ...candidates: string[]): { readonly name: string; readonly reserve: Edit } {
  let scope = place;
  for (let around: Node | undefined = place; around; around = around.parent) {
    if (around.parent?.kind === "ClassBody" && around.kind !== "TypeDeclaration") scope = around;
  }
  const name = firstFree(candidates, (candidate) => fileOf(place).offsetsOf(candidate, scope).length > 0);
  return { name, reserve: claimLocal(place, scope, name) };
}
