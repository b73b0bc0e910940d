// What a run read of the Java files, in a form that tells later whether an edit touches it.
import type { Sources } from "../../model/sources.js";
import { digestOf } from "../../project/cache/store.js";
import type { ProjectFile } from "../../project/project.js";
import { getOrCreate } from "../../support/maps.js";
import { JavaSyntaxError } from "../../syntax/errors.js";
import { createForeknownFile } from "../../syntax/files.js";
import type { FileReads, Reads } from "../../syntax/reads.js";
import type { WordSet } from "../../syntax/scan/word-set.js";
import { seenOf } from "../../syntax/seen.js";
import type { SourceFile } from "../../syntax/source-file.js";

/** Past this, a whole run is hardly slower, and renews the entry. */
const MAX_EDITED_FILES = 100;

/** Each list but `words` and `patterns` has an item for each file. */
export interface SourceReads {
  readonly digests: readonly string[];
  /** The hashes of the words that were looked up in any file. */
  readonly words: Int32Array;
  /** A checksum of those of them that the file holds. */
  readonly heldWords: Int32Array;
  readonly patterns: readonly RegExp[];
  /** A `View` as JSON, which only an edit needs; empty for a file that was not read. */
  readonly views: readonly string[];
}

type View =
  | "whole"
  | {
      readonly seen: string;
      readonly parts: [string, number][];
      readonly words: string[];
      readonly patterns: number[];
    };

export function keepReads(files: readonly ProjectFile[], reads: Reads, sources: Sources): SourceReads {
  const patterns = new Map<RegExp, number>();
  const viewOf = (path: string, log: FileReads): View => {
    const seen = log.isWhole ? undefined : digestOfSeen(sources.file(path) as SourceFile, log);
    if (seen === undefined) return "whole";
    const numbers = Array.from(log.patterns, (pattern) => getOrCreate(patterns, pattern, () => patterns.size));
    return { seen, parts: [...log.parts], words: [...log.words], patterns: numbers };
  };
  const views = files.map(({ path, scan }) => {
    if (scan.error) return JSON.stringify("whole" satisfies View);
    const log = reads.files.get(path);
    return log ? JSON.stringify(viewOf(path, log)) : "";
  });
  return {
    digests: files.map(({ facts }) => facts.digest),
    words: Int32Array.from(reads.words),
    heldWords: Int32Array.from(files, ({ scan }) => checksumOfHeld(scan.words, reads.words)),
    patterns: [...patterns.keys()],
    views,
  };
}

/** The files whose content differs. Undefined if the run would have seen that. */
export function editedFiles(files: readonly ProjectFile[], kept: SourceReads): ProjectFile[] | undefined {
  const edited = [...files.keys()].filter((at) => files[at]?.facts.digest !== kept.digests[at]);
  if (edited.length > MAX_EDITED_FILES) return undefined;
  const words = new Set(edited.length > 0 ? kept.words : []);
  const looksAlike = (at: number): boolean => {
    const file = files[at] as ProjectFile;
    if (file.scan.error || checksumOfHeld(file.scan.words, words) !== kept.heldWords[at]) return false;
    const json = kept.views[at];
    const view = json ? (JSON.parse(json) as View) : undefined;
    if (view === undefined || view === "whole") return view === undefined;
    const patterns = new Set(view.patterns.map((number) => kept.patterns[number] as RegExp));
    const log = { parts: new Map(view.parts), words: new Set(view.words), patterns };
    return digestOfSeen(createForeknownFile(file.path, file), log) === view.seen;
  };
  return edited.every(looksAlike) ? edited.map((at) => files[at] as ProjectFile) : undefined;
}

function digestOfSeen(file: SourceFile, log: Omit<FileReads, "isWhole">): string | undefined {
  try {
    return digestOf(seenOf(file, log));
  } catch (error) {
    if (error instanceof JavaSyntaxError) return undefined;
    throw error;
  }
}

function checksumOfHeld(held: WordSet, asked: ReadonlySet<number>): number {
  let sum = 0;
  for (let index = 0; index < held.length; index++) {
    const hash = held[index] as number;
    if (asked.has(hash)) sum = Math.imul(sum ^ hash, 0x01000193) + 1;
  }
  return sum | 0;
}
