// How the code of a whole module is written. Each file is counted by itself, so that the counts can be kept between runs.
import type { HostFile, Module } from "../declarations/host.js";
import { LINE_END, widthOf } from "./lines.js";

const NARROWEST = 80;
const TAB_WIDTH = 4;

export type HabitCounts = Readonly<Record<"lines" | "over80" | "over100", number>> & EmptyBlocks;

type EmptyBlocks = Readonly<Record<"paddedLambdas" | "tightLambdas" | "paddedBlocks" | "tightBlocks", number>>;

export interface Habits {
  /** The smallest of 80 and 100 that holds 99% of the lines, or 120. */
  readonly width: number;
  /** Whether an empty block is `{ }`. */
  readonly padsBlocks: boolean;
}

export function countHabits(text: string): HabitCounts {
  return { ...countWidths(text), ...countEmptyBlocks(text) };
}

export function habitsFrom(counts: readonly HabitCounts[]): Habits {
  const total = (key: keyof HabitCounts): number => counts.reduce((sum, each) => sum + each[key], 0);
  const allowed = total("lines") / 100;
  const width = total("over80") <= allowed ? 80 : total("over100") <= allowed ? 100 : 120;
  return { width, padsBlocks: padsBlocks(counts) ?? false };
}

/** Braces with at most a space between them, but not those of an array, nor a placeholder that a string ends after. */
const EMPTY_BLOCK = /\{( ?)\}(?<=(?:(->)|[^\]=(,\s])\s{0,200}\{ ?\})(?![^\n"]{0,200}"[^\n"]{0,200}\n)/g;

export function countEmptyBlocks(text: string): EmptyBlocks {
  const counts = { paddedLambdas: 0, tightLambdas: 0, paddedBlocks: 0, tightBlocks: 0 };
  for (const [, padding, arrow] of text.matchAll(EMPTY_BLOCK))
    counts[`${padding ? "padded" : "tight"}${arrow ? "Lambdas" : "Blocks"}`]++;
  return counts;
}

/** As most lambdas have it, or else most other blocks. Undefined where nothing tells. */
export function padsBlocks(counts: readonly EmptyBlocks[]): boolean | undefined {
  const lead = (kind: "Lambdas" | "Blocks"): number =>
    counts.reduce((sum, each) => sum + each[`padded${kind}`] - each[`tight${kind}`], 0);
  const margin = lead("Lambdas") || lead("Blocks");
  return margin === 0 ? undefined : margin > 0;
}

const known = new WeakMap<Module, Habits>();

export function habitsOf(module: Module, files: readonly HostFile[]): Habits {
  let habits = known.get(module);
  if (!habits) {
    const own = files.filter((file) => file.module === module && file.role !== "generated" && file.role !== "excluded");
    known.set(module, (habits = habitsFrom(own.map((file) => file.counted?.(countHabits) ?? countHabits(file.text)))));
  }
  return habits;
}

function countWidths(text: string): Pick<HabitCounts, "lines" | "over80" | "over100"> {
  const counts = { lines: 0, over80: 0, over100: 0 };
  const lines = text.includes("\r") ? text.split(LINE_END).join("\n") : text;
  // Most lines are too short to be worth measuring.
  const shortEnough = lines.includes("\t") ? NARROWEST / TAB_WIDTH : NARROWEST;
  for (let start = 0, end; start < lines.length; start = end + 1, counts.lines++) {
    end = lines.indexOf("\n", start);
    if (end < 0) end = lines.length;
    const width = end - start > shortEnough ? widthOf(lines.slice(start, end), TAB_WIDTH) : 0;
    if (width > 80) counts.over80++;
    if (width > 100) counts.over100++;
  }
  return counts;
}
