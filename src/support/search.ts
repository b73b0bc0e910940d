interface Interval {
  readonly start: number;
  readonly end: number;
}

/** The first index at which `isPast` holds, in a list where it then holds to the end. Its length if there is none. */
export function firstIndexWhere<Item>(items: ArrayLike<Item>, isPast: (item: Item) => boolean): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (isPast(items[middle] as Item)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** How many of the sorted numbers are less than `value`. */
export function countBelow(sorted: ArrayLike<number>, value: number): number {
  return firstIndexWhere(sorted, (number) => number >= value);
}

/** The index of the first of the ordered ranges that ends after the offset, or their number if none does. */
export function firstEndingAfter(ranges: readonly Pick<Interval, "end">[], offset: number): number {
  return firstIndexWhere(ranges, ({ end }) => end > offset);
}

/** Of sorted ranges that do not overlap, the one that holds the offset. */
export function rangeAt<Item extends Interval>(ranges: readonly Item[], offset: number): Item | undefined {
  const range = ranges[firstEndingAfter(ranges, offset)];
  return range && range.start <= offset ? range : undefined;
}

/**
 * The first index below `count` for which a costly test holds, or `count`. It holds for all later ones too.
 * Small indices are tried first, in steps that double.
 */
export async function firstIndexWhereAsync(count: number, holds: (index: number) => Promise<boolean>): Promise<number> {
  let [low, high] = [0, Math.max(0, count)];
  while (low < high) {
    const index = Math.min(2 * low, (low + high) >>> 1);
    if (await holds(index)) high = index;
    else low = index + 1;
  }
  return low;
}
