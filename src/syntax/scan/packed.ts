// A scan as one run of numbers, which another thread can hand over without a copy.
import type { Scan } from "./scan.js";
import { WordFilter } from "./word-filter.js";

/** Each list stands after its length. A scan that failed has no packed form. */
export function packScans(scans: readonly Scan[]): (Int32Array<ArrayBuffer> | undefined)[] {
  const lists = scans.map((scan) => (scan.error ? [] : listsOf(scan)));
  const numbers = new Int32Array(lists.flat().reduce((sum, list) => sum + 1 + list.length, 0));
  let end = 0;
  return lists.map((ofScan) => {
    const start = end;
    for (const list of ofScan) {
      numbers[end] = list.length;
      numbers.set(list, end + 1);
      end += 1 + list.length;
    }
    return end > start ? numbers.subarray(start, end) : undefined;
  });
}

function listsOf(scan: Scan): ArrayLike<number>[] {
  const { comments, strings, braceStarts, braceEnds, anonymousBraces, typeKeywords, words } = scan;
  return [comments, strings, braceStarts, braceEnds, anonymousBraces, typeKeywords, words.bits];
}

export function unpackScan(numbers: Int32Array): Scan {
  let end = 0;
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
    anonymousBraces: Array.from(next()),
    typeKeywords: Array.from(next()),
    words: new WordFilter(next()),
  };
}
