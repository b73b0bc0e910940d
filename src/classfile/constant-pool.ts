import type { ConstantValue } from "../declarations/compiled-class.js";
import { type ByteReader, DamageError } from "./bytes.js";

const Tag = {
  utf8: 1,
  integer: 3,
  float: 4,
  long: 5,
  double: 6,
  class: 7,
  string: 8,
  field: 9,
  method: 10,
  interfaceMethod: 11,
  nameAndType: 12,
  invokeDynamic: 18,
  module: 19,
  package: 20,
};

/** The size of an entry by its tag (JVMS 4.4). Zero where there is no such tag. */
const SIZES = [0, 0, 0, 4, 4, 8, 8, 2, 2, 4, 4, 4, 4, 0, 0, 3, 2, 4, 4, 2, 2];

export class ConstantPool {
  private readonly tags: number[] = [];
  private readonly contents: Buffer[] = [];

  constructor(reader: ByteReader) {
    const count = reader.u2();
    for (let index = 1; index < count; index++) {
      const tag = reader.u1();
      const size = tag === Tag.utf8 ? reader.u2() : SIZES[tag];
      if (size === undefined || (size === 0 && tag !== Tag.utf8))
        throw new DamageError(`it has a constant of the unknown kind ${tag}`);
      this.tags[index] = tag;
      this.contents[index] = reader.take(size);
      if (tag === Tag.long || tag === Tag.double) index++;
    }
  }

  text(index: number): string {
    return decodeModifiedUtf8(this.entry(index, Tag.utf8));
  }

  /** Of a class, a module or a package, with slashes. */
  name(index: number): string {
    return this.text(this.entry(index, Tag.class, Tag.module, Tag.package).readUInt16BE());
  }

  /** The indexes of the references to methods of a name, which must be ASCII. */
  methodsNamed(name: string): number[] {
    return this.tags.flatMap((tag, index) => {
      if (tag !== Tag.method && tag !== Tag.interfaceMethod) return [];
      const nameAndType = this.entry(this.entry(index, tag).readUInt16BE(2), Tag.nameAndType);
      const bytes = this.entry(nameAndType.readUInt16BE(), Tag.utf8);
      return bytes.length === name.length && bytes.toString("latin1") === name ? [index] : [];
    });
  }

  /** Of a field, a method or a dynamic call site. Each has its name and type in its last two bytes. */
  memberAt(index: number): { name: string; descriptor: string } {
    const reference = this.entry(index, Tag.field, Tag.method, Tag.interfaceMethod, Tag.invokeDynamic);
    const nameAndType = this.entry(reference.readUInt16BE(2), Tag.nameAndType);
    return { name: this.text(nameAndType.readUInt16BE()), descriptor: this.text(nameAndType.readUInt16BE(2)) };
  }

  constant(index: number): ConstantValue {
    const bytes = this.entry(index, Tag.integer, Tag.float, Tag.long, Tag.double, Tag.string);
    switch (this.tags[index]) {
      case Tag.integer:
        return bytes.readInt32BE();
      case Tag.float:
        return bytes.readFloatBE();
      case Tag.long:
        return bytes.readBigInt64BE();
      case Tag.double:
        return bytes.readDoubleBE();
      default:
        return this.text(bytes.readUInt16BE());
    }
  }

  private entry(index: number, ...tags: number[]): Buffer {
    const bytes = this.contents[index];
    if (!bytes || !tags.includes(this.tags[index] ?? 0))
      throw new DamageError("it refers to a constant that it does not have");
    return bytes;
  }
}

/** JVMS 4.4.7: each UTF-16 unit is encoded alone, and zero takes two bytes. */
function decodeModifiedUtf8(bytes: Buffer): string {
  const sixBits = (sequence: string, position: number): number => sequence.charCodeAt(position) & 0x3f;
  return bytes
    .toString("latin1")
    .replace(/[\xc0-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}/g, (sequence) =>
      String.fromCharCode(
        sequence.length === 2
          ? ((sequence.charCodeAt(0) & 0x1f) << 6) | sixBits(sequence, 1)
          : ((sequence.charCodeAt(0) & 0x0f) << 12) | (sixBits(sequence, 1) << 6) | sixBits(sequence, 2),
      ),
    );
}
