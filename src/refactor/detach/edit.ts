import type { AnonymousClass } from "../../analysis/nesting/anonymous-class.js";
import { classOfThis } from "../../model/typing/expressions.js";
import type { Replacement } from "../../print/edit.js";
import { descendantsOf } from "../../syntax/walk.js";
import { replaceKeepingComments } from "../comments.js";
import { claim, importEdits, replace, span } from "../edits.js";
import { reliesOnClasses } from "../premises.js";
import type { Edit } from "../transform.js";
import type { ObjectUse, SetUp } from "./set-up.js";

/** The edits inside the body that make it reach the object through a variable. */
export function editsInBody(setUp: SetUp, name: string, isInMethod: boolean): Replacement[] {
  return [
    ...setUp.objectUses.flatMap((use) => editsForUse(setUp, use, name)),
    ...setUp.qualifications.map((each) => replace(span(setUp.file, each.name.start), `${each.qualifier.text}.`)),
    ...needlessQualifiers(setUp, isInMethod),
  ];
}

/** The imports that those edits need, and the inner classes that they would be wrong for if those became static. */
export function editsBesideBody({ creation, objectUses, qualifications }: SetUp): Edit[] {
  const symbols = [
    ...objectUses.flatMap((use) => (use.kind === "creation" ? [use.inner] : [])),
    ...qualifications.flatMap(({ type }) => type ?? []),
  ];
  return [
    ...qualifications.flatMap(({ qualifier }) => qualifier.imports.flatMap((name) => importEdits(name, creation))),
    ...reliesOnClasses(symbols),
    // A lambda beside it was tried out with the class as it is.
    claim(creation, "inference"),
  ];
}

function editsForUse({ file }: AnonymousClass, { kind, node }: ObjectUse, name: string): Replacement[] {
  if (kind === "this") return [replace(node, name)];
  if (node.kind !== "ClassInstanceCreation") return [replace(span(file, node.start), `${name}.`)];
  // After a qualifier, `new` takes only a simple name (JLS 15.9.1).
  const { type } = node;
  const qualifier = type.qualifier ? [replaceKeepingComments(span(file, type.start, type.name.start))] : [];
  return [replace(span(file, node.start), `${name}.`), ...qualifier];
}

/** `Outer.this` becomes `this`. A constructor may not read a final field that way before it is set, so there it stays. */
function needlessQualifiers(
  { program, file, blocks, anonymous, member }: AnonymousClass,
  isInMethod: boolean,
): Replacement[] {
  return blocks
    .flatMap((block) => [...descendantsOf(block, ({ kind }) => kind !== "ClassBody")])
    .filter(
      (node) =>
        node.kind === "This" &&
        node.qualifier &&
        file.commentsIn(node).length === 0 &&
        classOfThis(program, node) === anonymous.outer,
    )
    .filter((node) => isInMethod || member.kind === "MethodDeclaration" || node.parent?.kind !== "FieldAccess")
    .map((node) => replace(node, "this"));
}
