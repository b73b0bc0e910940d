import type { Range } from "../syntax/tree.js";

/** The first index at which `isPast` holds, in a list where it then holds to the end. */
export function firstIndexWhere<Item>(items: readonly Item[], isPast: (item: Item) => boolean): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (isPast(items[middle] as Item)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Of sorted ranges that do not overlap, the one that holds the offset. */
export function rangeAt<Item extends Range>(ranges: readonly Item[], offset: number): Item | undefined {
  const range = ranges[firstIndexWhere(ranges, ({ end }) => end > offset)];
  return range && range.start <= offset ? range : undefined;
}

export function addTo<Key, Item>(groups: Map<Key, Item[]>, key: Key, item: Item): void {
  const group = groups.get(key);
  if (group) group.push(item);
  else groups.set(key, [item]);
}
