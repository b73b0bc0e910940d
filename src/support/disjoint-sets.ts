/** Items that were joined, directly or through others, have the same leader. */
export class DisjointSets<Item> {
  private readonly parents = new Map<Item, Item>();

  leaderOf(item: Item): Item {
    const path: Item[] = [];
    let leader = item;
    for (let parent = this.parents.get(leader); parent !== undefined; parent = this.parents.get(leader)) {
      path.push(leader);
      leader = parent;
    }
    for (const follower of path) this.parents.set(follower, leader);
    return leader;
  }

  join(one: Item, other: Item): void {
    const [kept, joining] = [this.leaderOf(one), this.leaderOf(other)];
    if (kept !== joining) this.parents.set(joining, kept);
  }
}
