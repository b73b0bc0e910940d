// Reads a zip archive's directory once, and inflates one entry at a time.
import zlib from "node:zlib";
import { asBuffer, DamageError } from "./bytes.js";

const END = Buffer.from("PK\x05\x06", "latin1");
const END_64 = Buffer.from("PK\x06\x06", "latin1");
const LOCATOR_64 = 0x07064b50;
const DIRECTORY_ENTRY = 0x02014b50;
const LOCAL_ENTRY = 0x04034b50;
const IN_EXTRA_FIELD = 0xffffffff;
const STORED = 0;
const DEFLATED = 8;
const MAX_ENTRY_SIZE = 64 * 1024 * 1024;

/** The constructor and `read` throw a `DamageError`. */
export class ZipArchive {
  private readonly bytes: Buffer;
  /** Where each entry stands in the directory. */
  private readonly entries = new Map<string, number>();
  /** The length of what stands before the archive, such as the script of an executable jar. */
  private readonly prefix: number;

  constructor(bytes: Uint8Array) {
    this.bytes = asBuffer(bytes);
    const { start, end, statedStart } = this.findDirectory();
    this.prefix = start - statedStart;
    for (let at = start; at < end;) {
      if (this.u32(at) !== DIRECTORY_ENTRY) throw new DamageError("its directory is malformed");
      const nameEnd = at + 46 + this.u16(at + 28);
      this.entries.set(this.bytes.toString("utf8", at + 46, nameEnd), at);
      at = nameEnd + this.u16(at + 30) + this.u16(at + 32);
    }
  }

  names(): Iterable<string> {
    return this.entries.keys();
  }

  read(name: string): Uint8Array | undefined {
    const entry = this.entries.get(name);
    if (entry === undefined) return undefined;
    const { size, storedSize, offset } = this.extentOf(entry);
    const local = this.prefix + offset;
    if (this.u32(local) !== LOCAL_ENTRY) throw new DamageError("it is not where the directory says");
    if (size > MAX_ENTRY_SIZE) throw new DamageError("it is over 64 MiB");
    const start = local + 30 + this.u16(local + 26) + this.u16(local + 28);
    const content = expand(this.bytes.subarray(start, start + storedSize), this.u16(entry + 10), size);
    if (content.length !== size || crc32(content) !== this.u32(entry + 16))
      throw new DamageError("its checksum is wrong");
    return content;
  }

  private findDirectory(): { start: number; end: number; statedStart: number } {
    const end = this.bytes.lastIndexOf(END);
    if (end < 0) throw new DamageError("it is not a zip archive, or its end is missing");
    if (end < 20 || this.u32(end - 20) !== LOCATOR_64) {
      return { start: end - this.u32(end + 12), end, statedStart: this.u32(end + 16) };
    }
    const end64 = this.bytes.lastIndexOf(END_64, end - 20);
    if (end64 < 0) throw new DamageError("its directory is malformed");
    return { start: end64 - this.u64(end64 + 40), end: end64, statedStart: this.u64(end64 + 48) };
  }

  /** Numbers too large for their place stand in the zip64 extra field, in this order. */
  private extentOf(entry: number): { size: number; storedSize: number; offset: number } {
    let extra = entry + 46 + this.u16(entry + 28);
    const extraEnd = extra + this.u16(entry + 30);
    while (extra + 4 <= extraEnd && this.u16(extra) !== 1) extra += 4 + this.u16(extra + 2);
    let wide = extra - 4;
    const numberAt = (at: number): number => (this.u32(at) === IN_EXTRA_FIELD ? this.u64((wide += 8)) : this.u32(at));
    return { size: numberAt(entry + 24), storedSize: numberAt(entry + 20), offset: numberAt(entry + 42) };
  }

  private u16(at: number): number {
    if (at < 0 || at + 2 > this.bytes.length) throw new DamageError("it ends too early");
    return this.bytes.readUInt16LE(at);
  }

  private u32(at: number): number {
    return this.u16(at) + this.u16(at + 2) * 2 ** 16;
  }

  private u64(at: number): number {
    return this.u32(at) + this.u32(at + 4) * 2 ** 32;
  }
}

/** Node 21, 22.0 and 22.1 lack `crc32`. A gzip stream ends with the same checksum, and then the length (RFC 1952). */
function crc32(content: Buffer): number {
  return (
    (zlib as Partial<typeof zlib>).crc32?.(content) ?? zlib.gzipSync(content, { level: 0 }).subarray(-8).readUInt32LE(0)
  );
}

function expand(stored: Buffer, method: number, size: number): Buffer {
  if (method === STORED) return stored;
  if (method !== DEFLATED) throw new DamageError(`it is compressed by the unknown method ${method}`);
  try {
    return zlib.inflateRawSync(stored, { maxOutputLength: size + 1 });
  } catch {
    throw new DamageError("it cannot be inflated");
  }
}
