// What a run has looked at in each file. An edit that leaves all of that alone cannot change what the run decided.
import { getOrCreate } from "../support/maps.js";

/** The pieces into which a member is cut, and the questions about it. */
export const Part = {
  /** The comments and white space before it. */
  lead: 1,
  /** All but the body of a method, constructor, initializer or type. */
  head: 2,
  /** Of a type, only what follows its last member. */
  body: 4,
  /** Its line and offset. */
  place: 8,
  /** Of a type: which members it has. */
  members: 16,
  /** Of a type: one of its members has a part of its own. */
  inside: 32,
} as const;

/** It names members by their path, such as `/Outer/Inner/run`, so all versions of a file share one. Overloads count as one member. */
export interface FileReads {
  /** Its raw text was read, so any edit may matter. */
  isWhole: boolean;
  readonly parts: Map<string, number>;
  /** Those that were looked for in all of it. */
  readonly words: Set<string>;
  readonly patterns: Set<RegExp>;
}

export class Reads {
  /** Hashes that were looked up in the words of any file. */
  readonly words = new Set<number>();
  readonly files = new Map<string, FileReads>();
  /**
   * The files whose own sites are being decided, applied or printed. Their raw text and places are not noted, since a
   * file that was edited is searched again by itself.
   */
  owners: ReadonlySet<string> | undefined;
  /** Once all is decided, nothing at all that is read of the owners is noted. */
  isPrinting = false;

  of(path: string): FileReads {
    return getOrCreate(this.files, path, () => ({
      isWhole: false,
      parts: new Map(),
      words: new Set(),
      patterns: new Set(),
    }));
  }

  isOwn(path: string): boolean {
    return this.owners?.has(path) === true;
  }
}

/** For an answer that is kept: the sites of any file may get it later. */
export function forAllFiles<Value>(reads: Reads | undefined, compute: () => Value): Value {
  if (!reads?.owners) return compute();
  const { owners } = reads;
  reads.owners = undefined;
  try {
    return compute();
  } finally {
    reads.owners = owners;
  }
}
