const NONE: readonly never[] = [];

/** For a list that is kept: one that grew by `push` has room for 17 items, and a tree holds millions of short ones. */
export function fitted<Item>(items: readonly Item[]): readonly Item[] {
  return items.length === 0 ? NONE : items.slice();
}
