/** Random choices that depend only on the seed. */
export class Dice {
  constructor(private state: number) {
    this.state = Math.imul(state + 1, 0x9e3779b1) || 1;
  }

  below(limit: number): number {
    this.state ^= this.state << 13;
    this.state ^= this.state >>> 17;
    this.state ^= this.state << 5;
    return Math.floor(((this.state >>> 0) / 2 ** 32) * limit);
  }

  chance(share: number): boolean {
    return this.below(100) < share * 100;
  }

  pick<Item>(items: readonly Item[]): Item | undefined {
    return items[this.below(items.length)];
  }

  one<Item>(first: Item, ...others: Item[]): Item {
    return this.pick([first, ...others]) ?? first;
  }

  some<Item>(items: readonly Item[], share: number): Item[] {
    return items.filter(() => this.chance(share));
  }

  /** Draws among the makers until one has something to give. */
  make(makers: readonly (() => string | undefined | false)[], fallback: () => string): string {
    for (let tries = 0; tries < 6; tries++) {
      const made = this.pick(makers)?.();
      if (made) return made;
    }
    return fallback();
  }
}
