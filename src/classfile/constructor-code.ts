// Follows `this` over the operand stack of a constructor (JVMS 6.5).
import { ByteReader } from "./bytes.js";
import { ConstantPool } from "./constant-pool.js";

const Op = {
  aload: 0x19,
  aload0: 0x2a,
  dup: 0x59,
  goto: 0xa7,
  getStatic: 0xb2,
  putStatic: 0xb3,
  getField: 0xb4,
  putField: 0xb5,
  invokeSpecial: 0xb7,
  invokeStatic: 0xb8,
  invokeDynamic: 0xba,
} as const;

/** For a run of opcodes: the first, the last, the slots that each pops and pushes, and the bytes of its operands. */
type Row = readonly [first: number, last: number, pops: number, pushes: number, operands: number];

/** Instructions come for `int`, `long`, `float`, `double` and references, in that order. */
const SLOTS = [1, 2, 1, 2, 1] as const;

const byType = (first: number, count: number, row: (slots: number) => [number, number, number], each = 1): Row[] =>
  Array.from({ length: count }, (_, type) => [
    first + type * each,
    first + type * each + each - 1,
    ...row(SLOTS[type] ?? 1),
  ]);

/** Those with a fixed effect. Switches, subroutines, `wide` and the rarer shuffles are left out, and end the search. */
const ROWS: readonly Row[] = [
  [0x00, 0x00, 0, 0, 0], // nop
  [0x01, 0x08, 0, 1, 0], // aconst_null, iconst
  [0x09, 0x0a, 0, 2, 0], // lconst
  [0x0b, 0x0d, 0, 1, 0], // fconst
  [0x0e, 0x0f, 0, 2, 0], // dconst
  [0x10, 0x10, 0, 1, 1], // bipush
  [0x11, 0x11, 0, 1, 2], // sipush
  [0x12, 0x12, 0, 1, 1], // ldc
  [0x13, 0x13, 0, 1, 2], // ldc_w
  [0x14, 0x14, 0, 2, 2], // ldc2_w
  ...byType(0x15, 5, (slots) => [0, slots, 1]), // load
  ...byType(0x1a, 5, (slots) => [0, slots, 0], 4), // load_n
  ...byType(0x2e, 8, (slots) => [2, slots, 0]), // load from an array
  ...byType(0x36, 5, (slots) => [slots, 0, 1]), // store
  ...byType(0x3b, 5, (slots) => [slots, 0, 0], 4), // store_n
  ...byType(0x4f, 8, (slots) => [2 + slots, 0, 0]), // store into an array
  [0x57, 0x57, 1, 0, 0], // pop
  [0x58, 0x58, 2, 0, 0], // pop2
  ...[0x60, 0x64, 0x68, 0x6c, 0x70].flatMap((first) => byType(first, 4, (slots) => [2 * slots, slots, 0])), // add to rem
  ...byType(0x74, 4, (slots) => [slots, slots, 0]), // neg
  ...[0x78, 0x7a, 0x7c].flatMap((first) => byType(first, 2, (slots) => [slots + 1, slots, 0])), // shifts
  ...[0x7e, 0x80, 0x82].flatMap((first) => byType(first, 2, (slots) => [2 * slots, slots, 0])), // and, or, xor
  [0x84, 0x84, 0, 0, 2], // iinc
  [0x85, 0x85, 1, 2, 0], // i2l
  [0x88, 0x88, 2, 1, 0], // l2i
  [0x91, 0x93, 1, 1, 0], // i2b, i2c, i2s
  [0x94, 0x94, 4, 1, 0], // lcmp
  [0x99, 0x9e, 1, 0, 2], // if
  [0x9f, 0xa6, 2, 0, 2], // if_cmp
  [0xa7, 0xa7, 0, 0, 2], // goto
  [0xb1, 0xb1, 0, 0, 0], // return
  [0xbb, 0xbb, 0, 1, 2], // new
  [0xbc, 0xbc, 1, 1, 1], // newarray
  [0xbd, 0xbd, 1, 1, 2], // anewarray
  [0xbe, 0xbe, 1, 1, 0], // arraylength
  [0xbf, 0xbf, 1, 0, 0], // athrow
  [0xc0, 0xc1, 1, 1, 2], // checkcast, instanceof
  [0xc6, 0xc7, 1, 0, 2], // ifnull, ifnonnull
];

interface Effect {
  readonly pops: number;
  readonly pushes: number;
  readonly operands: number;
  /** Whether the deepest slot that it pops may be `this`. */
  readonly takesThis?: boolean;
}

/**
 * Whether a constructor does nothing with the new object but read and write its fields, and pass it to `this(...)` or
 * `super(...)`. No method of a subclass can then run on it. False where the code is of a kind that is not followed.
 */
export function keepsThisToItself(attribute: Buffer, pool: ConstantPool): boolean {
  const reader = new ByteReader(attribute);
  reader.take(4); // max_stack and max_locals
  const code = reader.take(reader.u4());
  /** For each slot, whether it holds `this`. What lies below its bottom, as in a handler, does not. */
  let stack: boolean[] = [];
  const atTarget = new Map<number, boolean[]>();
  for (let at = 0; at < code.length;) {
    const other = atTarget.get(at);
    if (other) stack = other.map((isThis, index) => isThis || stack[index] === true);
    const opcode = code.readUInt8(at);
    const effect = opcode === Op.dup ? { pops: 0, pushes: 1, operands: 0 } : effectAt(code, at, pool);
    if (!effect) return false;
    const popped = stack.splice(Math.max(0, stack.length - effect.pops));
    if (popped.slice(effect.takesThis && popped.length === effect.pops ? 1 : 0).includes(true)) return false;
    const isThis =
      opcode === Op.aload0 ||
      (opcode === Op.aload && code[at + 1] === 0) ||
      (opcode === Op.dup && stack.at(-1) === true);
    stack.push(...Array<boolean>(effect.pushes).fill(isThis));
    if ((opcode >= 0x99 && opcode <= Op.goto) || opcode >= 0xc6)
      atTarget.set(at + code.readInt16BE(at + 1), [...stack]);
    at += 1 + effect.operands;
  }
  return true;
}

function effectAt(code: Buffer, at: number, pool: ConstantPool): Effect | undefined {
  const opcode = code.readUInt8(at);
  const row = ROWS.find(([first, last]) => first <= opcode && opcode <= last);
  if (row) return at + row[4] < code.length ? { pops: row[2], pushes: row[3], operands: row[4] } : undefined;
  if (opcode < Op.getStatic || opcode > Op.invokeDynamic || at + 2 >= code.length) return undefined;
  const { name, descriptor } = pool.memberAt(code.readUInt16BE(at + 1));
  const [, parameters = "", result = descriptor] = /^\((.*)\)(.*)$/.exec(descriptor) ?? [];
  const [given, value] = [slotsOf(parameters), slotsOf(result)];
  switch (opcode) {
    case Op.getStatic:
      return { pops: 0, pushes: value, operands: 2 };
    case Op.putStatic:
      return { pops: value, pushes: 0, operands: 2 };
    case Op.getField:
      return { pops: 1, pushes: value, operands: 2, takesThis: true };
    case Op.putField:
      return { pops: 1 + value, pushes: 0, operands: 2, takesThis: true };
    default: {
      const receiver = opcode === Op.invokeStatic || opcode === Op.invokeDynamic ? 0 : 1;
      const takesThis = opcode === Op.invokeSpecial && name === "<init>";
      return { pops: receiver + given, pushes: value, operands: opcode > Op.invokeStatic ? 4 : 2, takesThis };
    }
  }
}

function slotsOf(descriptors: string): number {
  const types = descriptors.match(/\[*(?:L[^;]*;|[BCDFIJSZ])/g) ?? [];
  return types.reduce((sum, type) => sum + (type === "J" || type === "D" ? 2 : 1), 0);
}
