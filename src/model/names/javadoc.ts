import { getOrCreate } from "../../support/maps.js";
import { perFile } from "../../syntax/files.js";
import type { SourceFile } from "../../syntax/source-file.js";
import { textFrom } from "../../syntax/text-near.js";
import type * as tree from "../../syntax/tree.js";
import { remembered } from "../memory.js";
import type { Program } from "../program.js";
import type { Sources } from "../sources.js";
import { memberTypesOf } from "../symbols/members.js";
import type { ClassSymbol } from "../symbols/symbol.js";
import { lookUpType } from "./type-names.js";

/** A dotted name in a reference of Javadoc, or the `#member` of a reference that names no class. */
export interface DocName {
  readonly file: SourceFile;
  readonly comment: tree.Comment;
  readonly segments: readonly tree.Identifier[];
  readonly isMember: boolean;
}

const WORDS = String.raw`[\p{ID_Continue}$.#/]+(?:<[^>\n]*>)?(?:#[\p{ID_Continue}$]+)?(?:\([^)]*\))?`;
const TAGGED = new RegExp(String.raw`@(?:link|linkplain|value|see|throws|exception)\s[\s*/]*(${WORDS})`, "dgu");
const BRACKETED = new RegExp(String.raw`\[(${WORDS})\](?![(\[])`, "dgu");
const DOTTED = /(#*)([\p{ID_Start}$_][\p{ID_Continue}$]*(?:\.[\p{ID_Start}$_][\p{ID_Continue}$]*)*)/gu;

export function docNamesIn(file: SourceFile, range: tree.Range): DocName[] {
  return file.commentsIn(range).flatMap((comment) => namesInComment(file, comment));
}

const docNamesByWord = remembered((_program, file: SourceFile): ReadonlyMap<string, readonly DocName[]> => {
  const index = new Map<string, DocName[]>();
  for (const name of docNamesIn(file, { start: 0, end: file.text.length }))
    for (const word of new Set(name.isMember ? [] : name.segments.map(({ text }) => text)))
      getOrCreate(index, word, () => []).push(name);
  return index;
});

function namesInComment(file: SourceFile, comment: tree.Comment): DocName[] {
  const isMarkdown = textFrom(file, comment.start, "///".length) === "///";
  const text = comment.kind === "doc" || isMarkdown ? file.textOf(comment) : "";
  return [...text.matchAll(TAGGED), ...(isMarkdown ? text.matchAll(BRACKETED) : [])].flatMap((reference) =>
    [...(reference[1] ?? "").matchAll(DOTTED)].flatMap(({ 1: hash = "", 2: dotted = "", index }) => {
      if (hash !== "" && (index > 0 || hash !== "#")) return [];
      let start = comment.start + (reference.indices?.[1]?.[0] ?? 0) + index + hash.length;
      const segments = dotted.split(".").map((word) => {
        const segment = { text: word, start, end: start + word.length };
        start = segment.end + 1;
        return segment;
      });
      return [{ file, comment, segments, isMember: hash !== "" }];
    }),
  );
}

/** Found without a scan, so that a file with a syntax error stops only the classes that it links to. */
const linkedWordsOf = perFile(({ text }): ReadonlySet<string> => {
  const references = [...text.matchAll(TAGGED), ...(text.includes("/// ") ? text.matchAll(BRACKETED) : [])];
  return new Set(references.flatMap(([reference]) => reference.split(/[^\p{ID_Continue}$]+/u)));
});

const filesByLinkedWord = remembered((_program, sources: Sources): ReadonlyMap<string, readonly SourceFile[]> => {
  const index = new Map<string, SourceFile[]>();
  for (const file of sources.files)
    for (const word of linkedWordsOf(file)) getOrCreate(index, word, () => []).push(file);
  return index;
});

/** The names in the project's Javadoc that have this word as a segment. */
export function docNamesHolding(program: Program, word: string): DocName[] {
  return (filesByLinkedWord(program, program.sources).get(word) ?? []).flatMap(
    (file) => docNamesByWord(program, file).get(word) ?? [],
  );
}

/** A node that stands for the comment in questions of scope. That of a class sees the class's members. */
export function scopeOfDoc({ file, comment }: DocName): tree.Node {
  const around = file.nodeAt(comment.start);
  const types =
    around.kind === "ClassBody" ? around.memberTypes : around.kind === "CompilationUnit" ? around.types : [];
  const next = types.find(({ start }) => start >= comment.end);
  const between = next && file.text.slice(comment.end, next.start).replace(/\/\/.*|\/\*[^]*?\*\//g, "");
  const parent = next && between?.trim() === "" ? next.body : around;
  return { kind: "EmptyStatement", start: comment.start, end: comment.end, parent };
}

/** For each segment, the class that the name means up to there. */
export function classesOfSegments(
  program: Program,
  segments: readonly tree.Identifier[],
  place: tree.Node,
  isCanonical = false,
): (ClassSymbol | undefined)[] {
  let symbol: ClassSymbol | undefined;
  return segments.map(({ text }, index) => {
    const packageName = segments.slice(0, index).map((segment) => segment.text);
    const first = index === 0 && !isCanonical ? lookUpType(program, text, place) : undefined;
    if (symbol) symbol = memberTypesOf(symbol, text).found[0];
    else if (index > 0) symbol = program.tableAt(place).topLevel(packageName.join("."), text);
    else symbol = first?.kind === "class" ? first : undefined;
    return symbol;
  });
}
