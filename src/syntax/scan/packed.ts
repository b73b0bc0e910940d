// A scan as one run of numbers, which another thread or the cache can hand over without a copy.
import type { Scan } from "./scan.js";

export interface PackedScans {
  /** Each list of each scan stands after its length. A scan that failed takes no room. */
  readonly numbers: Int32Array<ArrayBuffer>;
  /** Where each scan starts, and where the last one ends. */
  readonly bounds: Int32Array;
}

export function packScans(scans: readonly Scan[]): PackedScans {
  const lists = scans.map((scan) => (scan.error ? [] : listsOf(scan)));
  const numbers = new Int32Array(lists.flat().reduce((sum, list) => sum + 1 + list.length, 0));
  const bounds = new Int32Array(scans.length + 1);
  let end = 0;
  for (const [index, ofScan] of lists.entries()) {
    for (const list of ofScan) {
      numbers[end] = list.length;
      numbers.set(list, end + 1);
      end += 1 + list.length;
    }
    bounds[index + 1] = end;
  }
  return { numbers, bounds };
}

function listsOf(scan: Scan): ArrayLike<number>[] {
  const { comments, strings, braceStarts, braceEnds, anonymousBraces, typeKeywords, words } = scan;
  return [comments, strings, braceStarts, braceEnds, anonymousBraces, typeKeywords, words];
}

/** Undefined for one that failed. */
export function unpackScan({ numbers, bounds }: PackedScans, index: number): Scan | undefined {
  let end = bounds[index] ?? 0;
  if (end === bounds[index + 1]) return undefined;
  const next = (): Int32Array => {
    const start = end + 1;
    end = start + (numbers[end] ?? 0);
    return numbers.subarray(start, end);
  };
  return {
    error: undefined,
    comments: next(),
    strings: next(),
    braceStarts: next(),
    braceEnds: next(),
    anonymousBraces: next(),
    typeKeywords: next(),
    words: next(),
  };
}
