// The words of a file without its text: a hash of 32 bits for each, sorted. Two words hardly ever share one.

export type WordSet = Int32Array;

export function extendHash(hash: number, code: number): number {
  return (Math.imul(hash, 131) + code) | 0;
}

/** One word is mostly asked of every file in turn. */
let last = { word: "", hash: 0 };

export function hashOf(word: string): number {
  if (word === last.word) return last.hash;
  let hash = 0;
  for (let index = 0; index < word.length; index++) hash = extendHash(hash, word.charCodeAt(index));
  last = { word, hash };
  return hash;
}

/** A word between a type's keyword and its body is listed a second time, with a character that no word can have. */
export const asHeading = (hash: number): number => extendHash(hash, "{".charCodeAt(0));

/** Listed for a file that has a `$` in a string literal, and so may spell the binary name of a nested class. */
export const QUOTED_DOLLAR = hashOf('"$"');

/** Listed for a file that may hold more than its one top-level type. */
export const NESTING = hashOf("{{}}");

/** Counts as a word wherever it stands, so that a file need not be read to see that no comment speaks to denest. */
export const DIRECTIVE_START = "denest-";

export function holds(words: WordSet, hash: number): boolean {
  let low = 0;
  let high = words.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((words[middle] as number) < hash) low = middle + 1;
    else high = middle;
  }
  return words[low] === hash;
}

const RECENT = 1024;
const recent = new Int32Array(RECENT);

/** Gathers the words of one file at a time. */
export class WordCollector {
  private readonly hashes: number[] = [];

  constructor() {
    // Each slot starts with a hash that belongs in another.
    recent.fill(0)[0] = 1;
  }

  /** Most words come again and again, and are dropped here. */
  add(hash: number): void {
    if (recent[hash & (RECENT - 1)] === hash) return;
    recent[hash & (RECENT - 1)] = hash;
    this.hashes.push(hash);
  }

  finish(): WordSet {
    const sorted = new Int32Array(this.hashes).sort();
    let length = 0;
    for (const hash of sorted) if (length === 0 || sorted[length - 1] !== hash) sorted[length++] = hash;
    return sorted.subarray(0, length);
  }
}
