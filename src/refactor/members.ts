// Where a new member goes, and what it takes along from the place that its code leaves.
import { suppressedWarningsOf } from "../analysis/suppressed-warnings.js";
import type { Code, Replacement } from "../print/edit.js";
import { fileOf } from "../syntax/files.js";
import { tokensOf } from "../syntax/tokens.js";
import type * as tree from "../syntax/tree.js";
import { replace, span } from "./edits.js";
import { insertMemberAfter, withTrailingComments } from "./lines.js";

/** After `previous`, with a blank line between them. After an enum constant means after the last one. */
export function insertMember(previous: tree.Member, code: Code): Replacement[] {
  if (previous.kind !== "EnumConstant") return [insertMemberAfter(previous, code)];

  // The constants have to end with a semicolon before another member can follow (JLS 8.9).
  const file = fileOf(previous);
  const body = previous.parent as tree.ClassBody;
  const last = body.members.findLast(({ kind }) => kind === "EnumConstant") ?? previous;
  const next = body.members.find(({ start }) => start > last.start);
  const marks = tokensOf(file.text, { start: last.end, end: next?.start ?? body.end }).filter(
    ({ text }) => text === "," || text === ";",
  );
  const end = marks.at(-1)?.end ?? last.end;
  const place = withTrailingComments(span(file, end));
  return [
    ...(marks.some(({ text }) => text === ";") ? [] : [replace(span(file, marks[0]?.start ?? end, end), ";")]),
    replace(span(file, place.end), ["\n\n", code], { indentedLike: previous.start }),
  ];
}

/** A line with the suppressions of the declarations from `code` out to `member`, or nothing. */
export function suppressionLeftBehind(code: tree.Node, member: tree.Member, kept: readonly string[] = []): string {
  const warnings = new Set<string>();
  for (let around = code.parent; around && around !== member.parent; around = around.parent) {
    for (const warning of suppressedWarningsOf(around, kept)) warnings.add(warning);
  }
  const values = [...warnings].join(", ");
  return warnings.size === 0 ? "" : `@SuppressWarnings(${warnings.size > 1 ? `{${values}}` : values})\n`;
}
