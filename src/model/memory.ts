import { forAllFiles } from "../syntax/reads.js";
import type { Program } from "./program.js";
import { Undecided, undecided } from "./unknown.js";

let memoryCount = 0;

/** Gives each program its own map, which goes with it. Weak maps would cost much time in the garbage collector. */
export function createMemory<Key extends object, Value>(): (program: Program) => Map<Key, Value> {
  const slot = memoryCount++;
  return (program) => (program.memories[slot] ??= new Map()) as Map<Key, Value>;
}

const IN_PROGRESS = Symbol("in progress");

/** Stands for `undefined`, so that one look-up tells a missing answer from that one. */
const NOTHING = Symbol("nothing");

const CYCLE = "a declaration that depends on itself";

/**
 * Works an answer out once for each program, be it unknown. A question that depends on itself is unknown.
 * `prepare` runs first, and may ask the same question on its way.
 */
export function remembered<Key extends object, Value>(
  compute: (program: Program, key: Key) => Value,
  prepare?: (program: Program, key: Key) => void,
): (program: Program, key: Key) => Value {
  const memoryOf = createMemory<Key, Value | Undecided | typeof IN_PROGRESS | typeof NOTHING>();
  return (program, key) => {
    const memory = memoryOf(program);
    let stored = memory.get(key);
    if (prepare && stored === undefined) {
      prepare(program, key);
      stored = memory.get(key);
    }
    if (stored === NOTHING) return undefined as Value;
    if (stored === IN_PROGRESS) return undecided(CYCLE);
    if (stored instanceof Undecided) throw stored;
    if (stored !== undefined) return stored;
    memory.set(key, IN_PROGRESS);
    try {
      const { reads } = program.sources;
      const value = reads?.owners ? forAllFiles(reads, () => compute(program, key)) : compute(program, key);
      memory.set(key, value === undefined ? NOTHING : value);
      return value;
    } catch (error) {
      if (error instanceof Undecided && error.missing !== CYCLE) memory.set(key, error);
      else memory.delete(key);
      throw error;
    }
  };
}

/** For two lists that the language makes equally long. Code that does not compile may break that. */
export function itemAt<Item>(items: readonly Item[], index: number): Item {
  return items[index] ?? undecided("code that does not compile");
}
