import type { WordSet } from "./word-set.js";

const BUCKET_BITS = 14;

/** The multiplier stirs all of the hash into the top bits. */
const bucketOf = (hash: number): number => Math.imul(hash, 0x9e3779b1) >>> (32 - BUCKET_BITS);

/** For each word, the files that hold it: one long list of pairs of a word and a file, grouped by the word's bucket. */
export class WordIndex {
  private readonly starts = new Int32Array(2 ** BUCKET_BITS + 1);
  private readonly pairs: Int32Array;

  constructor(sets: readonly WordSet[]) {
    const { starts } = this;
    for (const words of sets) countWords(words, starts);
    for (let bucket = 1; bucket < starts.length; bucket++)
      starts[bucket] = (starts[bucket] as number) + (starts[bucket - 1] as number);
    this.pairs = new Int32Array(starts.at(-1) ?? 0);
    const ends = starts.slice();
    sets.forEach((words, position) => fillIn(words, position, this.pairs, ends));
  }

  /** The positions of the sets that hold the word, in order. */
  holdersOf(hash: number): number[] {
    const { starts, pairs } = this;
    const bucket = bucketOf(hash);
    const holders: number[] = [];
    for (let at = starts[bucket] as number, end = starts[bucket + 1] as number; at < end; at += 2)
      if (pairs[at] === hash) holders.push(pairs[at + 1] as number);
    return holders;
  }
}

function countWords(words: WordSet, sizes: Int32Array): void {
  for (let index = 0; index < words.length; index++) {
    const next = bucketOf(words[index] as number) + 1;
    sizes[next] = (sizes[next] as number) + 2;
  }
}

function fillIn(words: WordSet, position: number, pairs: Int32Array, ends: Int32Array): void {
  for (let index = 0; index < words.length; index++) {
    const hash = words[index] as number;
    const bucket = bucketOf(hash);
    const at = ends[bucket] as number;
    pairs[at] = hash;
    pairs[at + 1] = position;
    ends[bucket] = at + 2;
  }
}
