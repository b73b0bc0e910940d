import type { Claim, Party } from "../print/edit.js";
import { firstIndexWhere } from "../support/search.js";
import type { Range } from "../syntax/tree.js";

/** Ranges under a key each, such as a path. An empty range collides only with one that reaches past it on both sides. */
export class Territory {
  /** Sorted and disjoint. */
  private readonly taken = new Map<string, Omit<Stake, "key">[]>();

  isFree({ key, start, end, party }: Stake): boolean {
    const ranges = this.taken.get(key) ?? [];
    const first = firstIndexWhere(ranges, (range) => range.end > start);
    // The stakes of a party overlap, and so have become one range.
    const next = ranges[party && ranges[first]?.party === party ? first + 1 : first];
    return !next || next.start >= end;
  }

  take({ key, start, end, party }: Stake): void {
    const ranges = this.taken.get(key) ?? [];
    this.taken.set(key, ranges);
    const from = firstIndexWhere(ranges, (range) => range.end > start);
    const to = Math.max(
      from,
      firstIndexWhere(ranges, (range) => range.start >= end),
    );
    const merged = [{ start, end }, ...ranges.slice(from, to)];
    ranges.splice(from, to - from, {
      start: merged.reduce((least, range) => Math.min(least, range.start), start),
      end: merged.reduce((most, range) => Math.max(most, range.end), end),
      party,
    });
  }
}

export interface Stake extends Range {
  readonly key: string;
  readonly party?: Party | undefined;
}

export function stakeOfClaim({ file, range: { start, end }, topic, shared }: Claim): Stake {
  return { key: `claim\0${topic}\0${file.path}`, start, end: Math.max(end, start + 1), party: shared?.party };
}
