/** Bits are kept 32 to a cell, so `bit >>> CELL_SHIFT` is a bit's cell. `1 << bit` counts within that cell by itself. */
export const CELL_SHIFT = 5;
export const CELL_BITS = 32;

const MIN_BITS = 512;
const MAX_CHARACTERS_PER_BIT = 8;

/**
 * Tells whether a word may stand in a file, without keeping the words (a Bloom filter). Each word sets two bits, which
 * its hash picks. If one of a word's bits is clear, the word is surely absent. If both are set, it is probably there.
 */
export class WordFilter {
  /** How far to shift a hash of 32 bits, so that what is left is the number of a bit. */
  readonly shift: number;

  /** The number of bits is a power of two. */
  constructor(readonly bits: Int32Array) {
    this.shift = Math.clz32(bits.length * CELL_BITS - 1);
  }

  static forText(length: number): WordFilter {
    let bits = MIN_BITS;
    while (bits * MAX_CHARACTERS_PER_BIT <= length) bits *= 2;
    return new WordFilter(new Int32Array(bits / CELL_BITS));
  }

  add(hash: number): void {
    const { bits } = this;
    const first = firstBit(hash, this.shift);
    const second = secondBit(hash, this.shift);
    bits[first >>> CELL_SHIFT] = (bits[first >>> CELL_SHIFT] ?? 0) | (1 << first);
    bits[second >>> CELL_SHIFT] = (bits[second >>> CELL_SHIFT] ?? 0) | (1 << second);
  }

  mayHold(hash: number): boolean {
    return this.has(firstBit(hash, this.shift)) && this.has(secondBit(hash, this.shift));
  }

  private has(bit: number): boolean {
    return ((this.bits[bit >>> CELL_SHIFT] ?? 0) & (1 << bit)) !== 0;
  }
}

/** Each multiplies by another large odd number, which stirs all of the hash into the top bits. */
export function firstBit(hash: number, shift: number): number {
  return Math.imul(hash, 0x9e3779b1) >>> shift;
}

export function secondBit(hash: number, shift: number): number {
  return Math.imul(hash, 0x85ebca6b) >>> shift;
}

export function extendHash(hash: number, code: number): number {
  return (Math.imul(hash, 131) + code) | 0;
}

/** One word is mostly asked of every file in turn. */
let last = { word: "", hash: 0 };

export function hashOf(word: string): number {
  if (word === last.word) return last.hash;
  let hash = 0;
  for (let index = 0; index < word.length; index++) hash = extendHash(hash, word.charCodeAt(index));
  last = { word, hash };
  return hash;
}
