/** Bytes that are not what they claim to be. The message completes "X is damaged: ". */
export class DamageError extends Error {
  override readonly name = "DamageError";
}

/** Reads big-endian numbers in turn, as a class file holds them. */
export class ByteReader {
  private position = 0;

  constructor(private readonly bytes: Buffer) {}

  u1(): number {
    return this.bytes.readUInt8(this.advance(1));
  }

  u2(): number {
    return this.bytes.readUInt16BE(this.advance(2));
  }

  u4(): number {
    return this.bytes.readUInt32BE(this.advance(4));
  }

  take(length: number): Buffer {
    const start = this.advance(length);
    return this.bytes.subarray(start, start + length);
  }

  /** A count of two bytes, then that many items. */
  list<Item>(readItem: () => Item): Item[] {
    const items: Item[] = [];
    for (let count = this.u2(); count > 0; count--) items.push(readItem());
    return items;
  }

  private advance(length: number): number {
    const start = this.position;
    this.position += length;
    if (this.position > this.bytes.length) throw new DamageError("it ends too early");
    return start;
  }
}

export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}
