import { membersTouching } from "./class-bodies.js";
import { JavaSyntaxError } from "./errors.js";
import { createSourceFile } from "./files.js";
import { descendantsIn } from "./locate.js";
import type { SourceFile } from "./source-file.js";
import type { Node, Range } from "./tree.js";

export type FragmentForm = "expression" | "statements" | "members";

export interface Fragment {
  /** One expression, or the statements or members, parsed in full. */
  readonly nodes: readonly Node[];
  /** The made-up file that holds them. */
  readonly file: SourceFile;
  /** Where the fragment's text starts in that file. */
  readonly offset: number;
}

const WRAPPERS: Readonly<Record<FragmentForm, readonly [before: string, after: string]>> = {
  expression: ["class Fragment { Object value =\n", "\n; }"],
  statements: ["class Fragment { {\n", "\n} }"],
  members: ["class Fragment {\n", "\n}"],
};

/** Throws a `JavaSyntaxError` whose place counts in `text`. */
export function parseFragment(text: string, as: FragmentForm): Fragment {
  const [before, after] = WRAPPERS[as];
  const file = createSourceFile("Fragment.java", before + text + after);
  try {
    checkSyntax(file);
    return { nodes: contentOf(file, as), file, offset: before.length };
  } catch (error) {
    if (!(error instanceof JavaSyntaxError)) throw error;
    const offset = Math.min(Math.max(error.offset - before.length, 0), text.length);
    throw new JavaSyntaxError(file.path, createSourceFile(file.path, text).positionOf(offset), offset, error.cause);
  }
}

/** Parses in full every member that touches the range, or the whole file. Throws a `JavaSyntaxError` if one fails. */
export function checkSyntax(file: SourceFile, range: Range = file.unit): void {
  const widened = { start: range.start - 1, end: range.end + 1 };
  const nodes = descendantsIn(file.unit, (body) => membersTouching(body, widened));
  while (!nodes.next().done);
}

function contentOf(file: SourceFile, as: FragmentForm): readonly Node[] {
  const [type, ...otherTypes] = file.unit.types;
  const members = type && !type.isImplicit && otherTypes.length === 0 ? type.body.members : undefined;
  if (as === "members" && members) return members;
  const only = members?.length === 1 ? members[0] : undefined;
  if (only?.kind === "Initializer") return only.body.statements;
  const value = only?.kind === "FieldDeclaration" && only.declarators.length === 1 && only.declarators[0]?.initializer;
  if (value) return [value];
  throw new JavaSyntaxError(
    file.path,
    { line: 1, column: 1 },
    0,
    `expected nothing but ${as === "expression" ? "an expression" : as}`,
  );
}
