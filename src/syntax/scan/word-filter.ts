/** A Bloom filter over the hashes of a file's words. It takes a byte for every 32 to 64 characters of the file. */
export class WordFilter {
  readonly shift: number;

  /** The number of bits is a power of two. */
  constructor(readonly bits: Int32Array) {
    this.shift = Math.clz32(bits.length) - 4;
  }

  static forText(length: number): WordFilter {
    const order = Math.max(9, 32 - Math.clz32(length >>> 3));
    return new WordFilter(new Int32Array(1 << (order - 5)));
  }

  add(hash: number): void {
    const { bits } = this;
    const first = firstBit(hash, this.shift);
    const second = secondBit(hash, this.shift);
    bits[first >>> 5] = (bits[first >>> 5] ?? 0) | (1 << first);
    bits[second >>> 5] = (bits[second >>> 5] ?? 0) | (1 << second);
  }

  mayHold(hash: number): boolean {
    return this.has(firstBit(hash, this.shift)) && this.has(secondBit(hash, this.shift));
  }

  private has(bit: number): boolean {
    return ((this.bits[bit >>> 5] ?? 0) & (1 << bit)) !== 0;
  }
}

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
