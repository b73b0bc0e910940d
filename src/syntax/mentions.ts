import { wordsOf } from "./files.js";
import { hashOf } from "./scan/word-filter.js";
import { WordMatrix } from "./scan/word-matrix.js";
import type { SourceFile } from "./source-file.js";

/** Asking each file in turn is cheaper for so many names. */
const SEARCHES_BEFORE_MATRIX = 40;

/** Gives a function that finds, in their order, those of the files that `mayMention` a name. */
export function mentionSearchIn(files: readonly SourceFile[]): (name: string) => SourceFile[] {
  let searches = 0;
  let search: ((name: string) => SourceFile[]) | undefined;
  return (name) =>
    ++searches <= SEARCHES_BEFORE_MATRIX || name === "non-sealed"
      ? files.filter((file) => file.mayMention(name))
      : (search ??= matrixSearchIn(files))(name);
}

function matrixSearchIn(files: readonly SourceFile[]): (name: string) => SourceFile[] {
  const filters = files.map(wordsOf);
  const matrix = new WordMatrix(filters);
  const unscanned = [...filters.keys()].filter((position) => !filters[position]);
  return (name) => {
    const positions = matrix.holdersOf(hashOf(name));
    for (const position of unscanned) if (files[position]?.mayMention(name)) positions.push(position);
    return Array.from(Int32Array.from(positions).sort(), (position) => files[position] as SourceFile);
  };
}
