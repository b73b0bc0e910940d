// Chooses the breaks of a statement as google-java-format does, or palantir-java-format.
import { getOrCreate } from "../../support/maps.js";
import type { FormatterStyle } from "../formatter-style.js";
import type { Block, Break, Item, Level } from "./levels.js";

/** palantir-java-format keeps a chain on one line only if its last dot stands before this column. */
const LAST_DOT_COLUMN = 80;
/** Each try at keeping a level on its line doubles the work. */
const MAX_TRIES = 10;

/** A break that is taken, or a block, with its indentation. */
export interface Choice {
  readonly item: Break | Block;
  readonly indent: number;
  readonly earlier: Choice | undefined;
}

interface State {
  readonly column: number;
  readonly lines: number;
  readonly choices: Choice | undefined;
}

interface Frame {
  readonly indent: number;
  readonly tries: number;
}

export function chooseBreaks(root: Level, indent: number, style: FormatterStyle): Map<Break | Block, number> {
  const chosen = new Map<Break | Block, number>();
  const { choices } = new Fitter(style).place(
    root,
    { column: indent, lines: 0, choices: undefined },
    { indent, tries: 0 },
  );
  for (let choice = choices; choice; choice = choice.earlier) chosen.set(choice.item, choice.indent);
  return chosen;
}

class Fitter {
  private readonly widths = new Map<Level, number>();

  constructor(private readonly style: FormatterStyle) {}

  place(item: Item, state: State, frame: Frame): State {
    if (item.kind === "block") return { ...this.take(item, state, frame.indent), column: frame.indent + 1 };
    if (item.kind !== "level" || this.fits([item], state.column))
      return { ...state, column: state.column + this.widthOf(item) };
    return this.overLines(item, state, frame);
  }

  private overLines(level: Level, state: State, frame: Frame): State {
    const broken = this.broken(level, state, frame);
    if (this.style.engine === "google" || frame.tries >= MAX_TRIES) return broken;

    if (level.role === "assignment") {
      const inLine = broken.lines === state.lines + 1 ? undefined : this.inLine(level, state, frame);
      return inLine && (inLine.lines < broken.lines || !hasBlock(level)) ? inLine : broken;
    }
    const inLine = level.role === "operation" || level.role === "group" ? undefined : this.inLine(level, state, frame);
    return inLine && inLine.lines < broken.lines + (hasBreak(level.items) ? 0 : 1) ? inLine : broken;
  }

  private broken(level: Level, start: State, outer: Frame): State {
    const { isIndented } = level;
    const isDeeper = typeof isIndented === "boolean" ? isIndented : isIndented.some((item) => isTaken(item, start));
    const frame = { ...outer, indent: outer.indent + (isDeeper ? 2 * this.style.indent : 0) };
    let state = start;
    let lastOverflowed = false;
    for (const { before, items } of splitsOf(level)) {
      if (before) {
        const stays = before.fills && !lastOverflowed && this.fits([before, ...items], state.column);
        state = stays ? this.place(before, state, frame) : this.take(before, state, frame.indent);
      }
      lastOverflowed = !this.fits(items, state.column);
      for (const item of items) state = this.place(item, state, frame);
    }
    return state;
  }

  /** palantir-java-format's other way: all stays on the line up to the last inner level, which alone breaks. */
  private inLine(level: Level, start: State, outer: Frame): State | undefined {
    const index = level.items.findLastIndex(({ kind }) => kind === "level" || kind === "block");
    const [head, inner, rest] = [level.items.slice(0, index), level.items[index], level.items.slice(index + 1)];
    if (!inner || hasBreak(rest) || !this.fits(head, start.column) || !this.keepsDots(level, start.column, false))
      return undefined;
    const frame = { ...outer, tries: outer.tries + 1 };
    const before = { ...start, column: start.column + this.widthOfAll(head) };
    if (before.column + this.widthBeforeBreak(inner) > this.style.width) return undefined;
    const isFree = inner.kind !== "level" || level.role === "assignment";
    // After other arguments or calls, only a block may go on below.
    const isLate = level.role !== "body" && level.role !== "arguments" && hasBreak(head);
    let state = isFree ? this.place(inner, before, frame) : this.tail(inner, before, frame, isLate);
    for (const item of rest) state &&= this.place(item, state, frame);
    return state && state.column <= this.style.width ? state : undefined;
  }

  private tail(level: Level, state: State, frame: Frame, needsBlock: boolean): State | undefined {
    if (level.role === "operation" || this.fits([level], state.column) || (needsBlock && !hasBlock(level)))
      return undefined;
    const inLine = this.inLine(level, state, frame);
    if (needsBlock || level.role === "group" || level.role === "body") return inLine;
    const broken = this.broken(level.role === "arguments" ? { ...level, isIndented: true } : level, state, frame);
    return inLine && inLine.lines < broken.lines + (hasBreak(level.items) ? 0 : 1) ? inLine : broken;
  }

  private take(item: Break | Block, { lines, choices }: State, indent: number): State {
    return { column: indent, lines: lines + 1, choices: { item, indent, earlier: choices } };
  }

  private fits(items: readonly Item[], column: number): boolean {
    if (column + this.widthOfAll(items) > this.style.width) return false;
    return this.keepsDots({ kind: "level", role: "group", isIndented: false, items: [...items] }, column, true);
  }

  private keepsDots({ role, items }: Level, start: number, withInner: boolean): boolean {
    if (this.style.engine === "google") return true;
    let column = start;
    for (const item of items) {
      if (item.kind === "break" && role === "chain" && column > LAST_DOT_COLUMN) return false;
      if (item.kind === "level" && withInner && !this.keepsDots(item, column, true)) return false;
      column += this.widthOf(item);
    }
    return true;
  }

  private widthBeforeBreak(item: Item): number {
    const flat = (one: Item): Item[] => (one.kind === "level" ? one.items.flatMap(flat) : [one]);
    const leaves = flat(item);
    const end = leaves.findIndex((leaf) => leaf.kind === "block" || (leaf.kind === "break" && !leaf.fills));
    return this.widthOfAll(end < 0 ? leaves : leaves.slice(0, end));
  }

  private widthOfAll(items: readonly Item[]): number {
    return items.reduce((sum, item) => sum + this.widthOf(item), 0);
  }

  private widthOf(item: Item): number {
    if (item.kind === "text") return item.width;
    if (item.kind === "break") return item.flat.length;
    if (item.kind === "block") return Infinity;
    return getOrCreate(this.widths, item, () => this.widthOfAll(item.items));
  }
}

function splitsOf({ items }: Level): { before: Break | undefined; items: Item[] }[] {
  const splits = [{ before: undefined as Break | undefined, items: [] as Item[] }];
  for (const item of items) {
    if (item.kind === "break") splits.push({ before: item, items: [] });
    else splits.at(-1)?.items.push(item);
  }
  return splits;
}

function isTaken(item: Break, { choices }: State): boolean {
  let choice = choices;
  while (choice && choice.item !== item) choice = choice.earlier;
  return choice !== undefined;
}

const hasBreak = (items: readonly Item[]): boolean => items.some(({ kind }) => kind === "break");

const hasBlock = (item: Item): boolean => item.kind === "block" || (item.kind === "level" && item.items.some(hasBlock));
