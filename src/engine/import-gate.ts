import { type Skip, skip } from "../analysis/skip.js";
import type { Program } from "../model/program.js";
import type { AnyEdit, Code, ImportAddition } from "../print/edit.js";
import { importOf } from "../print/imports.js";
import { type IsKept, effectOfImport, simpleNameOf } from "../refactor/import-effects.js";
import type { SourceFile } from "../syntax/source-file.js";
import type { Range } from "../syntax/tree.js";
import type { EngineReason } from "./reasons.js";

/**
 * The edits without the imports that are covered already, and without an old import that is in the way of a new one
 * and that nothing else uses. A skip if an import would change what another name means.
 */
export function settleImports(program: Program, edits: readonly AnyEdit[]): AnyEdit[] | Skip<EngineReason> {
  const settled: AnyEdit[] = [];
  const singles = edits.filter(isSingleImport);
  for (const edit of edits) {
    if (!isSingleImport(edit)) {
      settled.push(edit);
      continue;
    }
    const twin = singles.find((other) => conflicts(edit, other));
    const effect = effectOfImport(program, edit.file, edit, keptIn(edit.file, edits));
    const rival = twin?.name ?? (effect.kind === "clash" ? effect.rival : undefined);
    if (rival !== undefined) {
      return skip("import-clash", { values: { name: edit.name, simpleName: simpleNameOf(edit.name), rival } });
    }
    if (effect.kind !== "covered") settled.push(edit);
    for (const old of effect.kind === "safe" ? effect.replaces : []) {
      settled.push({ kind: "remove-import", file: edit.file, ...importOf(old) });
    }
  }
  return settled;
}

export function isSingleImport(edit: AnyEdit): edit is ImportAddition {
  return edit.kind === "add-import" && !edit.name.endsWith(".*");
}

/** Whether two imports give one simple name two meanings in one file. */
export function conflicts(one: ImportAddition, other: ImportAddition): boolean {
  return (
    one.file === other.file &&
    one.isStatic === other.isStatic &&
    one.name !== other.name &&
    simpleNameOf(one.name) === simpleNameOf(other.name)
  );
}

function keptIn(file: SourceFile, edits: readonly AnyEdit[]): IsKept {
  const replacements = edits.flatMap((edit) => (edit.kind === "replace" && edit.file === file ? [edit] : []));
  const holds = ({ start, end }: Range, offset: number): boolean => start <= offset && offset < end;
  const carries = (code: Code, offset: number): boolean => {
    if (typeof code === "string") return false;
    if (!("kind" in code)) return code.some((part) => carries(part, offset));
    return code.kind === "moved" ? code.file === file && holds(code.range, offset) : carries(code.code, offset);
  };
  const editedImports = file.unit.imports.filter(({ start, end }) =>
    replacements.some(({ range }) => range.start < end && start < range.end),
  );
  return (offset) =>
    ![...editedImports, ...replacements.map(({ range }) => range)].some((range) => holds(range, offset)) ||
    replacements.some(({ code }) => carries(code, offset));
}
