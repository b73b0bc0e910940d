// Edits that decide their own line breaks, for code that is mostly moved.
import type { JavaType } from "../model/answers.js";
import { typeBehind } from "../model/views.js";
import * as edits from "../refactor/edits.js";
import * as lines from "../refactor/lines.js";
import * as modifiers from "../refactor/modifiers.js";
import { reliesOnTypes } from "../refactor/premises.js";
import { movedStatements as onLines } from "../refactor/statements.js";
import type { Edit } from "../refactor/transform.js";
import type * as tree from "../syntax/tree.js";
import type { Code, MovedCode, Place } from "./code.js";
import { layoutOf, replacementsAmong } from "./unwrap.js";

/**
 * Like `replace`, but Prettier leaves the code as it is given. Its later lines are indented like the line that holds
 * the offset `indentedLike`, or else like the first line of the place.
 */
export function splice(place: Place, code: Code, layout: { readonly indentedLike?: number } = {}): Edit {
  return edits.replace(place, layoutOf(code), layout);
}

/** Any part of a file as code for another place, with edits inside it. It keeps its comments and line breaks. */
export function moved(place: Place, inside: readonly Edit[] = []): MovedCode {
  return edits.moved(place, { edits: replacementsAmong(inside) });
}

/** Statements, and the comments between them in `place`, each on a line that starts with `lineStart`, such as `"\n\t"`. */
export function movedStatements(
  place: Place,
  statements: readonly tree.Statement[],
  inside: readonly Edit[],
  lineStart: string,
): Code {
  return onLines(place, statements, replacementsAmong(inside), lineStart) as Code;
}

/** A place with the comments after it on its last line, and whether those end that line. */
export function withTrailingComments(place: Place): Place & { readonly endsLine: boolean } {
  const whole = lines.withTrailingComments(place);
  return { ...whole, endsLine: lines.endsLine(whole) };
}

/** Puts a member after another and the comment beside it, with a blank line between them. Prettier leaves it as it is. */
export function addMember(after: tree.Member, code: Code): Edit {
  return lines.insertMemberAfter(after, layoutOf(code));
}

/** Adds a modifier in the customary order, after the annotations. */
export function addModifier(declaration: tree.Node & tree.Modified, keyword: tree.ModifierKeyword): Edit {
  return modifiers.addModifier(declaration, keyword);
}

/** No edit if the declaration lacks the modifier. */
export function removeModifier(declaration: tree.Node & tree.Modified, keyword: tree.ModifierKeyword): Edit[] {
  return modifiers.removeModifier(declaration, keyword);
}

/** Keeps the change out of a pass in which an inner class in the type changes, as `Outer<T>.Inner` may then be wrong. */
export function reliesOn(type: JavaType): Edit[] {
  return reliesOnTypes([typeBehind(type)]);
}
