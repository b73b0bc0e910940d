import { skipSpaces } from "../print/lines.js";
import { tokenize } from "../print/tokens.js";
import { fileOf } from "../syntax/files.js";
import type { Modified, ModifierKeyword, Node } from "../syntax/tree.js";
import { remove, replace, span, type Replacement } from "./edits.js";
import { removeWithLine, startsLine } from "./lines.js";

type Declaration = Node & Modified;

/** The customary order (JLS 8.1.1, 8.3.1, 8.4.3, 9.4). */
const ORDER: readonly ModifierKeyword[] = [
  "public",
  "protected",
  "private",
  "abstract",
  "default",
  "static",
  "final",
  "sealed",
  "non-sealed",
  "transient",
  "volatile",
  "synchronized",
  "native",
  "strictfp",
];

/** Inserts a modifier in the customary order, after the annotations. */
export function addModifier(declaration: Declaration, keyword: ModifierKeyword): Replacement {
  const file = fileOf(declaration);
  const { modifiers } = declaration;
  const earlier = modifiers.findLast((modifier) => ORDER.indexOf(modifier.keyword) < ORDER.indexOf(keyword));
  if (earlier) return replace(span(file, earlier.end), ` ${keyword}`);
  return replace(span(file, modifiers[0]?.start ?? startAfterAnnotations(declaration)), `${keyword} `);
}

/** No edit if the declaration lacks the modifier. */
export function removeModifier(declaration: Declaration, keyword: ModifierKeyword): Replacement[] {
  const file = fileOf(declaration);
  const modifier = declaration.modifiers.find((candidate) => candidate.keyword === keyword);
  if (!modifier) return [];
  const place = span(file, modifier.start, modifier.end);
  return [
    startsLine(place) ? removeWithLine(place) : remove(span(file, modifier.start, skipSpaces(file.text, modifier.end))),
  ];
}

function startAfterAnnotations(declaration: Declaration): number {
  if (declaration.kind === "TypeDeclaration") return declaration.keywordStart;
  const from = declaration.annotations.at(-1)?.end ?? declaration.start;
  for (const { kind, start } of tokenize(fileOf(declaration).text.slice(from, declaration.end))) {
    if (kind !== "comment") return from + start;
  }
  return from;
}
