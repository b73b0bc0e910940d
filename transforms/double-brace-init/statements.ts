// The text of the set-up.
import { classOfThis } from "../../src/model/typing/expressions.js";
import { replaceKeepingComments } from "../../src/refactor/comments.js";
import { type Code, type Replacement, moved, replace, span } from "../../src/refactor/edits.js";
import { countBelow, firstEndingAfter } from "../../src/support/search.js";
import { descendantsOf } from "../../src/syntax/walk.js";
import type { Locals } from "./locals.js";
import type { ObjectUse, SetUp } from "./set-up.js";
import type { Site } from "./site.js";
import type { NewVariable } from "./variable.js";

/** The creation without its body. */
export function plainCreation({ file, creation }: Site, takesDiamond = false): Code {
  const { type } = creation;
  const edits = takesDiamond ? [replace(span(file, type.name.end, type.end), "<>")] : [];
  return moved(span(file, creation.start, creation.argumentList.end), { edits });
}

/** The statements and comments of the body, each on a line of its own that starts with `lineStart`. */
export function setUpLines(setUp: SetUp, name: string, locals: Locals, isInMethod: boolean, lineStart: string): Code[] {
  const { file, creation, statements } = setUp;
  const edits = [
    ...setUp.objectUses.flatMap((use) => editsForUse(setUp, use, name)),
    ...setUp.qualifications.map((each) => replace(span(file, each.name.start), `${each.qualifier.text}.`)),
    ...locals.renames.flatMap((rename) =>
      rename.places.map(({ start, end }) => replace(span(file, start, end), rename.name)),
    ),
    ...needlessQualifiers(setUp, isInMethod),
  ].sort((a, b) => a.range.start - b.range.start);
  const starts = edits.map(({ range }) => range.start);

  const comments = file
    .commentsIn({ start: creation.argumentList.end, end: creation.end })
    .filter((comment) => (statements[firstEndingAfter(statements, comment.start)]?.start ?? Infinity) > comment.start);
  const items = [...statements, ...comments].sort((a, b) => a.start - b.start);
  return items.map((item, index) => {
    const previous = items[index - 1];
    const gap = previous ? file.text.slice(previous.end, item.start) : "\n";
    const isComment = !("parent" in item);
    const staysBeside = isComment && /^[ \t;]*$/.test(gap);
    const own = edits.slice(countBelow(starts, item.start), countBelow(starts, item.end));
    const separator = staysBeside ? gap.replaceAll(";", "") || " " : /\n\s*\n/.test(gap) ? `\n${lineStart}` : lineStart;
    // Javadoc has nothing to document among statements.
    if (item.kind === "doc") own.push(replace(span(file, item.start, item.start + "/**".length), "/*"));
    return [separator, moved(span(file, item.start, item.end), { edits: own })];
  });
}

function editsForUse({ file }: Site, { kind, node }: ObjectUse, name: string): Replacement[] {
  if (kind === "this") return [replace(node, name)];
  if (node.kind !== "ClassInstanceCreation") return [replace(span(file, node.start), `${name}.`)];
  // After a qualifier, `new` takes only a simple name (JLS 15.9.1).
  const { type } = node;
  const qualifier = type.qualifier ? [replaceKeepingComments(span(file, type.start, type.name.start))] : [];
  return [replace(span(file, node.start), `${name}.`), ...qualifier];
}

/** `Outer.this` becomes `this`. A constructor may not read a final field that way before it is set, so there it stays. */
function needlessQualifiers({ program, file, blocks, anonymous, member }: Site, isInMethod: boolean): Replacement[] {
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

/** The declaration of the new variable, then the set-up. */
export function buildingLines(setUp: SetUp, variable: NewVariable, creation: Code, lines: Code): Code {
  const modifier = setUp.release < 8 && setUp.isCaptured ? "final " : "";
  return [`${modifier}${variable.written.text} ${variable.name} = `, creation, ";", lines];
}
