import type { SourceFile } from "../syntax/source-file.js";
import type { ImportDeclaration, Range } from "../syntax/tree.js";
import type { ImportAddition, Replacement } from "./edit.js";
import { isBlank, lineAt, lineEndAt, lineStartAt, nextLineStartAt, previousLineStartAt, skipSpaces } from "./lines.js";

export type Import = Pick<ImportAddition, "name" | "isStatic">;

export function importOf(declaration: ImportDeclaration): Import {
  const name = declaration.segments.map(({ text }) => text).join(".");
  return { name: declaration.isOnDemand ? `${name}.*` : name, isStatic: declaration.isStatic };
}

export function importLine({ name, isStatic }: Import): string {
  return `import ${isStatic ? "static " : ""}${name};`;
}

function edit(file: SourceFile, start: number, end: number, code: string): Replacement {
  return { kind: "replace", file, range: { start, end }, code, indentedLike: undefined };
}

/** An import of the file, or one that is about to join it at `offset`. */
interface Entry extends Import {
  /** Imports of one group have no blank line between them. */
  readonly group: number;
  readonly declaration: ImportDeclaration;
}

/** The edits that add the imports which the file lacks, each beside its nearest kin. */
export function addImports(file: SourceFile, wanted: readonly Import[]): Replacement[] {
  const entries = entriesOf(file);
  const present = new Set(entries.map(importLine));
  const missing = [...new Map(wanted.map((item) => [importLine(item), item])).values()]
    .filter((item) => !present.has(importLine(item)))
    .sort((a, b) => compareNames(a.name, b.name));

  const [statics, types] = [missing.filter((item) => item.isStatic), missing.filter((item) => !item.isStatic)];
  const [first, last] = [entries[0], entries.at(-1)];
  const block = (items: readonly Import[]): string => items.map(importLine).join("\n");
  if (!first || !last) {
    const text = [statics, types].map(block).filter(Boolean).join("\n\n");
    return text ? [firstImports(file, text)] : [];
  }
  return [statics, types].flatMap((items) => {
    const peers = entries.filter(({ isStatic }) => isStatic === items[0]?.isStatic);
    if (peers.length > 0) return placeAmong(file, items, peers);
    if (items.length === 0) return [];
    return items === statics ? before(file, first, `${block(items)}\n\n`) : after(file, last, `\n\n${block(items)}`);
  });
}

function entriesOf(file: SourceFile): Entry[] {
  let group = 0;
  return file.unit.imports.map((declaration, index, all) => {
    const between = file.text.slice(all[index - 1]?.end ?? declaration.start, declaration.start);
    if (/\n[ \t\r]*\n|\r[ \t]*\r/.test(between)) group++;
    return { ...importOf(declaration), group, declaration };
  });
}

function placeAmong(file: SourceFile, items: readonly Import[], peers: readonly Entry[]): Replacement[] {
  return items.map((item) => {
    const group = groupFor(item, peers);
    const next = group.find(({ name }) => compareNames(name, item.name) > 0);
    const line = importLine(item);
    return next ? before(file, next, `${line}\n`) : after(file, group.at(-1) as Entry, `\n${line}`);
  });
}

/** The group of the import that shares the most leading segments; else the one where it sorts, apart from the JDK's. */
function groupFor({ name }: Import, peers: readonly Entry[]): Entry[] {
  const segments = name.split(".");
  const kinship = (peer: Entry): number => {
    const shared = peer.name.split(".").findIndex((segment, index) => segment !== segments[index]);
    return (shared < 0 ? segments.length : shared) + (isJdk(peer.name) === isJdk(name) ? 0.5 : 0);
  };
  const closest = Math.max(...peers.map(kinship));
  const kin = peers.filter((peer) => kinship(peer) === closest);
  const neighbour = kin.findLast((peer) => compareNames(peer.name, name) < 0) ?? kin[0];
  return peers.filter(({ group }) => group === neighbour?.group);
}

function isJdk(name: string): boolean {
  return /^javax?\./.test(name);
}

/** ASCII order, as Checkstyle and the IDEs have it. */
function compareNames(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}

function before(file: SourceFile, { declaration }: Entry, code: string): Replacement {
  return edit(file, declaration.start, declaration.start, code);
}

function after(file: SourceFile, { declaration }: Entry, code: string): Replacement {
  const end = endWithComment(file, declaration.end);
  return edit(file, end, end, code);
}

/** The end of the line, if no more than a line comment follows `offset` on it. */
function endWithComment({ text }: SourceFile, offset: number): number {
  const end = lineEndAt(text, offset);
  return /^[ \t]*(\/\/|$)/.test(text.slice(offset, end)) ? end : offset;
}

function firstImports(file: SourceFile, imports: string): Replacement {
  const { text, unit } = file;
  if (unit.package) {
    const end = endWithComment(file, unit.package.end);
    const isSetOff = isBlank(lineAt(text, nextLineStartAt(text, end)));
    return edit(file, end, end, `\n\n${imports}${isSetOff ? "" : "\n"}`);
  }
  // The comments that touch the first declaration are its own. Those above them are the file's header.
  let start = (unit.types[0] ?? unit.module)?.start ?? text.length;
  for (const comment of file.commentsIn({ start: 0, end: start }).toReversed()) {
    const isAttached = comment.start > 0 && nextLineStartAt(text, comment.end) >= lineStartAt(text, start);
    if (comment.kind !== "doc" && !isAttached) break;
    start = comment.start;
  }
  return edit(file, start, start, `${imports}\n\n`);
}

/** The text without these imports. */
export function withoutImports(file: SourceFile, unused: readonly ImportDeclaration[]): string {
  return removeImports(file, unused).reduceRight(
    (text, { range }) => text.slice(0, range.start) + text.slice(range.end),
    file.text,
  );
}

/** The edits that take imports out, in order. A comment beside one stays, and a group that goes takes one blank line along. */
export function removeImports(file: SourceFile, unused: readonly ImportDeclaration[]): Replacement[] {
  const headEnd = nextLineStartAt(file.text, nextLineStartAt(file.text, unused.at(-1)?.end ?? 0));
  let head = file.text.slice(0, headEnd);
  const removed: Range[] = [];
  for (const declaration of unused.toReversed()) {
    let [start, end] = [declaration.start, skipSpaces(head, declaration.end)];
    const lineStart = lineStartAt(head, start);
    if (end === lineEndAt(head, end)) {
      if (isBlank(head.slice(lineStart, start))) [start, end] = [lineStart, nextLineStartAt(head, end)];
      else start = head.slice(0, start).trimEnd().length;
    }
    const isBlankAbove =
      start === 0 || (start === lineStart && isBlank(lineAt(head, previousLineStartAt(head, start))));
    if (isBlankAbove && end === lineStartAt(head, end) && isBlank(lineAt(head, end))) end = nextLineStartAt(head, end);
    head = head.slice(0, start) + head.slice(end);
    // What it reaches over has gone already, and counts again in the file's own offsets.
    for (let next = removed[0]; next && next.start <= end; next = removed[0]) {
      end += next.end - next.start;
      removed.shift();
    }
    removed.unshift({ start, end });
  }
  return removed.map(({ start, end }) => edit(file, start, end, ""));
}
