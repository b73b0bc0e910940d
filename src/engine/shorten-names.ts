// Rules write names in full, since only after the last of them is it known which imports go and which names are free.
import type { AnyEdit } from "../print/edit.js";
import { importOf } from "../print/imports.js";
import { unusedImports } from "../print/unused-imports.js";
import type { LongName } from "../refactor/checking.js";
import { addImport, remove, span } from "../refactor/edits.js";
import { qualifierOf, simpleNameOf } from "../refactor/import-effects.js";
import { isClassName, spellImportedMember, spellSimply } from "../refactor/spell.js";
import { addTo } from "../support/maps.js";
import type { SourceFile } from "../syntax/source-file.js";
import type * as tree from "../syntax/tree.js";
import { applyPass } from "./apply-pass.js";
import type { ChangeEntry } from "./ledger.js";
import { onDemandImportsOf } from "./on-demand-imports.js";
import type { Proposal } from "./proposal.js";
import type { Site } from "./sites.js";
import type { Snapshot } from "./snapshot.js";

export function shortenNames(snapshot: Snapshot, changes: readonly ChangeEntry[]): Snapshot {
  const writers = new Map<string, Site[]>();
  for (const { writer, paths } of changes)
    for (const path of writer.longNames?.length ? paths : []) addTo(writers, path, writer);
  const proposals = [...writers].flatMap(([path, sites]): Proposal[] => {
    const [file, writer] = [snapshot.sources.file(path) as SourceFile, sites[0] as Site];
    const edits = editsIn(
      snapshot,
      file,
      sites.flatMap(({ longNames }) => longNames ?? []),
    );
    const placed = { site: writer, file, node: file.unit };
    return edits.length > 0
      ? [{ sites: [placed], writer, message: "", edits, notes: [], checking: undefined, isCheckedLater: false }]
      : [];
  });
  return proposals.length > 0 ? applyPass(snapshot, proposals).snapshot : snapshot;
}

/** The imports that the run's changes to a file have left unused. */
export function leftoverImports(snapshot: Snapshot, file: SourceFile): tree.ImportDeclaration[] {
  const draft = snapshot.drafts.get(file.path);
  return draft
    ? unusedImports(file, draft, snapshot.original.file(file.path), onDemandImportsOf(file, snapshot.model))
    : [];
}

function editsIn(snapshot: Snapshot, file: SourceFile, longNames: readonly LongName[]): AnyEdit[] {
  const { program } = snapshot.model;
  const unused = leftoverImports(snapshot, file);
  const isKept = (offset: number): boolean => !unused.some(({ start }) => start === offset);
  const edits: AnyEdit[] = [];
  /** What each simple name has been given to. */
  const given = new Map<string, string>();
  /** Where the names start that are done. A member or nested class comes before the class that qualifies it. */
  const shortened = new Set<number>();
  const distinct = [...new Map(longNames.map((each) => [each.name, each])).values()];
  for (const { name, sort } of distinct.sort((a, b) => b.name.length - a.name.length)) {
    const key = `${sort === "class" ? "type" : "member"} ${simpleNameOf(name)}`;
    if ((given.get(key) ?? name) !== name) continue;
    for (const offset of file.offsetsOf(simpleNameOf(name))) {
      const node = file.nodeAt(offset);
      const qualifier = file.text.slice(node.start, offset - 1);
      const isOurs = snapshot.trace(file.path, node.start).author?.longNames?.some((each) => each.name === name);
      if (
        !isOurs ||
        shortened.has(node.start) ||
        node.start === offset ||
        !`.${qualifierOf(name)}`.endsWith(`.${qualifier}`)
      )
        continue;
      const spelling =
        sort === "class"
          ? spellSimply(program, name, node, isKept)
          : spellImportedMember(program, name, sort, node, isKept);
      // `Map.Entry` reads better than an import of `Entry`.
      const isNested = sort === "class" && isClassName(program, qualifierOf(name), node);
      if (!spelling || (isNested && spelling.imports.length > 0)) continue;
      shortened.add(node.start);
      edits.push(remove(span(file, node.start, offset)));
      if (!given.has(key)) edits.push(...spelling.imports.map((each) => addImport(file, each.name, each)));
      if (spelling.imports.length > 0) given.set(key, name);
    }
  }
  const gone = unused.map((declaration): AnyEdit => ({ kind: "remove-import", file, ...importOf(declaration) }));
  return edits.length > 0 ? [...edits, ...gone] : [];
}
