import type { SourceFile } from "../syntax/source-file.js";
import type { ImportDeclaration } from "../syntax/tree.js";
import type { Draft } from "./draft.js";
import { importLine, importOf } from "./imports.js";
import { lineEndAt, lineStartAt } from "./lines.js";
import { SimpleNames } from "./simple-names.js";

export interface OnDemandImports {
  /** Whether the import gives that simple name a meaning. */
  brings(declaration: ImportDeclaration, name: string): boolean;
  /** Whether it is of a package that has such a class, even if another import shadows that. */
  offers(declaration: ImportDeclaration, name: string): boolean;
  /** Whether one of the names may come from it all the same, from a class or member that is not in sight. */
  mayBringUnseen(declaration: ImportDeclaration, names: ReadonlySet<string>): boolean;
}

/** The imports of `file` that a change left unused. `before` is undefined for a new file. */
export function unusedImports(
  file: SourceFile,
  draft: Draft,
  before: SourceFile | undefined,
  onDemand: OnDemandImports,
): ImportDeclaration[] {
  const { imports } = file.unit;
  if (imports.length === 0) return [];
  const names = new SimpleNames(file);
  const lost = before ? [...namesOnChangedLines(before, draft, file)].filter((name) => !names.has(name)) : [];
  const old = new Set(before?.unit.imports.map((declaration) => importLine(importOf(declaration))));
  const added = imports.filter((declaration) => !old.has(importLine(importOf(declaration))));
  const takenOver = added.flatMap(({ isOnDemand, segments }) => (isOnDemand ? [] : (segments.at(-1)?.text ?? [])));

  return imports.filter((declaration) => {
    if (declaration.isModule) return false;
    const isNew = added.includes(declaration);
    if (!declaration.isOnDemand) {
      const name = declaration.segments.at(-1)?.text ?? "";
      return isNew ? !names.has(name) : lost.includes(name);
    }
    const hasLost =
      lost.some((name) => onDemand.brings(declaration, name)) ||
      takenOver.some((name) => onDemand.offers(declaration, name) && before && new SimpleNames(before).has(name));
    if (!isNew && !hasLost) return false;
    const tried = new Set<string>();
    for (const name of names.spelledIn()) {
      if (!tried.has(name) && onDemand.brings(declaration, name)) return false;
      tried.add(name);
    }
    return !onDemand.mayBringUnseen(declaration, tried);
  });
}

/** Whole lines, since a name is also lost by getting a qualifier. */
function namesOnChangedLines(before: SourceFile, draft: Draft, after: SourceFile): Set<string> {
  const { text } = before;
  const [names, found] = [new SimpleNames(before), new Set<string>()];
  let readTo = 0;
  for (const { start, end } of draft.replacedRanges(after.text.length, text.length)) {
    if (end < readTo) continue;
    const lines = { start: start < readTo ? readTo : lineStartAt(text, start), end: lineEndAt(text, end) };
    for (const name of names.spelledIn(lines)) found.add(name);
    readTo = lines.end;
  }
  return found;
}
