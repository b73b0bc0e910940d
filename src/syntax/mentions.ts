import { wordsOf } from "./files.js";
import { WordIndex } from "./scan/word-index.js";
import { holds } from "./scan/word-set.js";
import type { SourceFile } from "./source-file.js";

/** Asking each file in turn is cheaper for so many words. */
const SEARCHES_BEFORE_INDEX = 30;

/** Gives a function that finds, in their order, those of the files that hold the word with a hash. */
export function wordSearchIn(files: readonly SourceFile[]): (hash: number) => SourceFile[] {
  const sets = files.map(wordsOf);
  let searches = 0;
  let index: WordIndex | undefined;
  return (hash) => {
    if (++searches <= SEARCHES_BEFORE_INDEX) return files.filter((_, at) => holds(sets[at] as Int32Array, hash));
    return (index ??= new WordIndex(sets)).holdersOf(hash).map((at) => files[at] as SourceFile);
  };
}
