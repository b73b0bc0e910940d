// The places at which a file names a class, in code and in Javadoc.
import { skip } from "../../analysis/skip.js";
import { findClass } from "../../model/names/class-search.js";
import { docNamesIn, scopeOfDoc, classesOfSegments } from "../../model/names/javadoc.js";
import { symbolAt } from "../../model/names/symbol-at.js";
import type { Program } from "../../model/program.js";
import { attempt, isUnknown, type Unknown } from "../../model/unknown.js";
import type { AnySymbol } from "../../model/views.js";
import { importOf } from "../../print/imports.js";
import { qualifierOf, simpleNameOf } from "../../refactor/import-effects.js";
import type { SourceFile } from "../../syntax/source-file.js";
import type * as tree from "../../syntax/tree.js";
import { dottedName } from "../snippet.js";
import { FileChange } from "./relocation.js";

/** A name of the class, from its first qualifier on. */
export interface Reference extends tree.Range {
  readonly site: tree.Node;
  /** The node whose scope it has. */
  readonly place: tree.Node;
  readonly isInFull: boolean;
}

/** Refuses the change if a name may mean the class, and cannot be resolved. */
export function referencesTo(program: Program, name: string, change: FileChange): Reference[] {
  return [...referencesInCode(program, name, change), ...referencesInJavadoc(program, name, change.file)];
}

function referencesInCode(program: Program, from: string, change: FileChange): Reference[] {
  const { file } = change;
  const old = findClass(program, from);
  const word = simpleNameOf(from);
  return file.offsetsOf(word).flatMap((offset) => {
    const node = file.nodeAt(offset);
    if (node.kind !== "ClassType" && node.kind !== "Name" && node.kind !== "FieldAccess") return [];
    const symbol = attempt(() => symbolAt(program, node));
    const written = dottedName(node)?.join(".");
    const isUnresolved = isUnknown(symbol) || !symbol || (symbol.kind === "class" && symbol.isMissing);
    const isMeant = symbol?.kind === "class" && symbol.qualifiedName === from;
    if (
      !isMeant &&
      !(isUnresolved && (written === from || (written === word && !old && mayComeOnDemand(from, file, symbol))))
    ) {
      // A class that is missing may inherit a nested one.
      const missing = isUnknown(symbol)
        ? symbol.missing
        : symbol?.kind === "class" && symbol.isMissing
          ? symbol.qualifiedName
          : undefined;
      if (missing !== undefined && old?.outer)
        change.refusal ??= skip("unresolved-use", { values: { name: missing }, at: node, missing });
      return [];
    }
    // Annotations may stand within a name, and before a simple one.
    const start = written === word ? node.name.start : node.start;
    return [{ start, end: node.name.end, site: node, place: node, isInFull: written === from && written !== word }];
  });
}

function mayComeOnDemand(from: string, file: SourceFile, symbol: AnySymbol | Unknown | undefined): boolean {
  const isImportedAsOther = symbol?.kind === "class" && symbol.qualifiedName !== symbol.simpleName;
  return !isImportedAsOther && file.unit.imports.some((each) => importOf(each).name === `${qualifierOf(from)}.*`);
}

function referencesInJavadoc(program: Program, from: string, file: SourceFile): Reference[] {
  const word = simpleNameOf(from);
  return docNamesIn(file, { start: 0, end: file.text.length }).flatMap((name) => {
    const { segments, comment, isMember } = name;
    const index = isMember ? -1 : segments.findIndex(({ text }) => text === word);
    const [first, last] = [segments[0], segments[index]];
    if (!first || !last) return [];
    const place = scopeOfDoc(name);
    const isInFull = index > 0 && file.text.slice(first.start, last.end) === from;
    const isMeant = isInFull || classesOfSegments(program, segments, place)[index]?.qualifiedName === from;
    return isMeant ? [{ start: first.start, end: last.end, site: file.nodeAt(comment.start), place, isInFull }] : [];
  });
}
