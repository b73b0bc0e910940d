import { insertLinesAfter, removeWithLine } from "../../refactor/lines.js";
import { tokensOf } from "../../syntax/tokens.js";
import type * as tree from "../../syntax/tree.js";
import type { FileChange } from "./relocation.js";

/** What becomes of a package that a module exports or opens: its classes go to `to`, all of them or only some. */
export type PackageFate = { readonly to: string; readonly isEmptied: boolean } | undefined;

export function changeDirectives(change: FileChange, fateOf: (packageName: string) => PackageFate): void {
  const { file } = change;
  const directives = file.unit.module?.directives ?? [];
  for (const directive of directives) {
    const { keyword, name } = directive;
    const fate = name !== undefined && (keyword === "exports" || keyword === "opens") ? fateOf(name) : undefined;
    if (!fate || name === undefined) continue;
    const range = rangeOfName(change, directive, name);
    const isListed = directives.some((other) => other.keyword === keyword && other.name === fate.to);
    if (fate.isEmptied && !isListed) change.write(range, fate.to, directive);
    else if (fate.isEmptied || !isListed) {
      const twin = `${keyword} ${fate.to}${file.text.slice(range.end, directive.end)}`;
      change.edits.push(isListed ? removeWithLine(directive) : insertLinesAfter(directive, twin));
      change.sites.push(directive);
    }
  }
}

function rangeOfName({ file }: FileChange, directive: tree.ModuleDirective, name: string): tree.Range {
  const tokens = tokensOf(file.text, directive).filter(({ text }) => !/^\/[/*]/.test(text));
  return { start: tokens[1]?.start ?? 0, end: tokens[name.split(".").length * 2 - 1]?.end ?? 0 };
}
