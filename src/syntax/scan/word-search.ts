import { countBelow } from "../../support/search.js";
import type { Range } from "../tree.js";
import { isWordPart, withoutIgnorables } from "./characters.js";
import type { Code } from "./code.js";
import type { Scan } from "./scan.js";

/** Where a word stands outside comments and literals. A search of the text is much faster than the lexer. */
export function findWord(code: Code, scan: Scan, word: string, within: Range): number[] {
  const { characters } = code;
  const base = code.indexAt(within.start);
  const part = characters.slice(base, code.indexAt(within.end));
  const offsets: number[] = [];
  if (word === "") return offsets;
  for (let found = part.indexOf(word); found >= 0; found = part.indexOf(word, found + word.length)) {
    const start = base + found;
    const end = start + word.length;
    if (isWordPart(characters.charCodeAt(start - 1)) || isWordPart(characters.charCodeAt(end))) continue;
    if (isCode(code, scan, start, end)) offsets.push(code.offsetAt(start));
  }
  return offsets;
}

/** What `findWord` gives for the whole text, for every word at once. It also sees through ignorable characters. */
export function indexWords(code: Code, scan: Scan): Map<string, number[]> {
  const { characters } = code;
  const index = new Map<string, number[]>();
  for (let start = 0, end = 0; start < characters.length; start = ++end) {
    while (isWordPart(characters.charCodeAt(end))) end++;
    if (end === start || !isCode(code, scan, start, end)) continue;
    const word = withoutIgnorables(characters.slice(start, end));
    const offsets = index.get(word);
    if (offsets) offsets.push(code.offsetAt(start));
    else index.set(word, [code.offsetAt(start)]);
  }
  return index;
}

function isCode(code: Code, scan: Scan, start: number, end: number): boolean {
  const offset = code.offsetAt(start);
  return (
    !liesIn(scan.comments, offset) &&
    !liesIn(scan.strings, offset) &&
    !isInCharacterOrNumber(code.characters, start, end)
  );
}

/** `bounds` holds the start and the end of each range in turn. */
function liesIn(bounds: Int32Array, offset: number): boolean {
  return countBelow(bounds, offset + 1) % 2 === 1;
}

/** As in `'a'`, `'\n'` and `1.f`. */
function isInCharacterOrNumber(text: string, start: number, end: number): boolean {
  const before = text[start - 1];
  if (before === "'" || before === "\\") return text[end] === "'";
  if (before !== ".") return false;
  let wordStart = start - 1;
  while (isWordPart(text.charCodeAt(wordStart - 1))) wordStart--;
  return /\d/.test(text.charAt(wordStart));
}
