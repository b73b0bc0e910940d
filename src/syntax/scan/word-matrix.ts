import { CELL_BITS, CELL_SHIFT, firstBit, secondBit, type WordFilter } from "./word-filter.js";

/** Filters of one size. Row `n` has one bit for each of them: whether its own bit `n` is set. */
interface Group {
  readonly shift: number;
  readonly positions: readonly number[];
  readonly rowLength: number;
  readonly rows: Int32Array;
}

/**
 * The filters of many files as one table, with a column for each file and a row for each bit. The files that may hold a
 * word are those in which the rows of its two bits are both set, and one `&` compares 32 of them.
 */
export class WordMatrix {
  private readonly groups: Group[];

  /** A missing filter holds no word. */
  constructor(filters: readonly (WordFilter | undefined)[]) {
    const byShift = new Map<number, number[]>();
    for (const [position, filter] of filters.entries()) {
      if (!filter) continue;
      const positions = byShift.get(filter.shift);
      if (positions) positions.push(position);
      else byShift.set(filter.shift, [position]);
    }
    this.groups = Array.from(byShift, ([shift, positions]) => {
      const rowLength = Math.ceil(positions.length / CELL_BITS);
      const group = { shift, positions, rowLength, rows: new Int32Array(2 ** (32 - shift) * rowLength) };
      positions.forEach((position, column) => fillColumn(group, column, filters[position] as WordFilter));
      return group;
    });
  }

  /** The positions of the filters that may hold the word, in no order. */
  holdersOf(hash: number): number[] {
    const holders: number[] = [];
    for (const { shift, positions, rowLength, rows } of this.groups) {
      const first = firstBit(hash, shift) * rowLength;
      const second = secondBit(hash, shift) * rowLength;
      for (let cell = 0; cell < rowLength; cell++) {
        for (let both = (rows[first + cell] ?? 0) & (rows[second + cell] ?? 0); both !== 0; both &= both - 1)
          holders.push(positions[cell * CELL_BITS + lowestBit(both)] ?? 0);
      }
    }
    return holders;
  }
}

function fillColumn({ rows, rowLength }: Group, column: number, { bits }: WordFilter): void {
  for (let cell = 0; cell < bits.length; cell++) {
    for (let left = bits[cell] ?? 0; left !== 0; left &= left - 1) {
      const place = (cell * CELL_BITS + lowestBit(left)) * rowLength + (column >>> CELL_SHIFT);
      rows[place] = (rows[place] ?? 0) | (1 << column);
    }
  }
}

function lowestBit(bits: number): number {
  return 31 - Math.clz32(bits & -bits);
}
