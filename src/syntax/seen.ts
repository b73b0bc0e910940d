import { piecesOf } from "./files.js";
import { type Pieces, bodyOf, declaredNames } from "./pieces.js";
import { type FileReads, Part } from "./reads.js";
import type { MemberOutline } from "./scan/outline.js";
import type { SourceFile } from "./source-file.js";

/** Stands for whatever lies between two parts that were read. */
const UNSEEN = "\0";

/**
 * All that a run with these reads can know of the file: the parts that it read, the headers of the file and its types,
 * and the members in which it found what it searched for. Two texts that give the same look alike to that run.
 */
export function seenOf(file: SourceFile, { parts, words, patterns }: Omit<FileReads, "isWhole">): string {
  const pieces = piecesOf(file);
  const { code, scan, file: outline } = pieces;
  const seen = [...outline.imports, outline.package ?? [], outline.module ?? []]
    .flat()
    .map(({ start, end }) => code.text.slice(start, end));
  let reached = 0;

  function show(start: number, end: number, flags: number): void {
    if (start > reached) seen.push(UNSEEN);
    if (flags & Part.place) seen.push(JSON.stringify([start, code.positionOf(start)]));
    seen.push(code.text.slice(start, (reached = end)));
  }

  function showAll(members: readonly MemberOutline[], owner: string, from: number, to: number): void {
    const ofOwner = parts.get(owner) ?? 0;
    let start = from;
    for (const member of members) {
      const paths = (member.kind === "initializer" ? [""] : declaredNames(member)).map((name) => `${owner}/${name}`);
      const flags = paths.reduce((all, path) => all | (parts.get(path) ?? 0), 0);
      const body = bodyOf(member);
      if (flags & Part.lead) show(start, member.start, flags);
      // Beside the types of a file, any other member makes it a compact source file.
      if (flags & (Part.head | Part.body) || ofOwner & Part.members || member.kind === "type" || owner === "")
        show(member.start, body.start, flags);
      if (member.kind !== "type") {
        if (flags & Part.body) show(body.start, body.end, flags);
      } else if (flags & (Part.members | Part.inside) || pieces.mayHoldTypes(body)) {
        seen.push("{");
        showAll(pieces.inside(member), paths[0] ?? "", body.start, body.end);
        seen.push("}");
      }
      start = member.end;
    }
    if (ofOwner & Part.body) show(start, to, ofOwner);
  }

  showAll(outline.members, "", 0, code.text.length);
  const searches = [scan.anonymousBraces, scan.typeKeywords, ...Array.from(words, (word) => file.offsetsOf(word))];
  for (const offsets of searches) seen.push(Array.from(offsets, (offset) => partAt(pieces, offset)).join());
  for (const pattern of patterns)
    seen.push(
      file
        .matchesOf(pattern)
        .map((match) => partAt(pieces, match.index) + match[0])
        .join(),
    );
  return seen.join("\n");
}

function partAt(pieces: Pieces, offset: number): string {
  let innermost = "";
  pieces.visit({ start: offset, end: offset + 1 }, (path, part) => (innermost = path + String(part)));
  return innermost;
}
