import { firstIndexWhere } from "../support/search.js";
import type { Range } from "../syntax/tree.js";
import type { Composed } from "./edit.js";
import { type Style, detectStyle } from "./style.js";

/** How the last stage may lay out a stretch of text. `moved` is code of several lines inside composed code. */
export interface Region {
  readonly as: Composed["as"] | "moved";
}

/** A place in a file as it was before the run. */
export interface Origin {
  readonly path: string;
  readonly offset: number;
}

/** A stretch of a draft, up to the next piece. It is either copied from `source` or written by `author`. */
export interface Piece<Author> {
  readonly start: number;
  readonly source: Draft<Author> | undefined;
  readonly sourceStart: number;
  readonly author: Author | undefined;
  readonly region: Region | undefined;
}

/** A stretch of a text, and where it started in an earlier one. */
export interface Copy extends Range, Origin {}

export interface Trace<Author> {
  /** Undefined for text that a change wrote. */
  readonly origin: Origin | undefined;
  readonly author: Author | undefined;
  readonly region: Region | undefined;
  /** Whether the arrow of a collapsible lambda starts here. */
  readonly isCollapsible: boolean;
}

/** The history of one version of a file: where each of its characters came from. It holds no text of its own. */
export class Draft<Author = unknown> {
  private constructor(
    readonly path: string,
    /** The file of the project as it was that gives the style: the file itself, unless it is new. */
    readonly like: string,
    readonly style: Style,
    /** Undefined for a file as it was. */
    private readonly pieces: readonly Piece<Author>[] | undefined,
    private readonly arrows: ReadonlySet<number>,
  ) {}

  static original<Author>(path: string, text: string): Draft<Author> {
    return new Draft<Author>(path, path, detectStyle(text), undefined, new Set());
  }

  /** The next version of this file, or at another path a new file like it. */
  derive(path: string, pieces: readonly Piece<Author>[], arrows: ReadonlySet<number>): Draft<Author> {
    return new Draft(path, this.like, this.style, pieces, arrows);
  }

  /** The stretches that differ from the file as it was, in order. Where text was only removed, one is empty. */
  changedRanges(length: number): Range[] {
    const bySource = new Map<Draft<Author>, readonly Range[]>();
    return (this.pieces ?? []).flatMap(({ start, source, sourceStart, region }, index, pieces): Range[] => {
      const end = pieces[index + 1]?.start ?? length;
      if (!source || region || source.path !== this.path) return [{ start, end }];
      let earlier = bySource.get(source);
      if (!earlier) bySource.set(source, (earlier = source.changedRanges(Infinity)));
      const sourceEnd = sourceStart + end - start;
      const copied = earlier.slice(
        firstIndexWhere(earlier, (range) => range.end >= sourceStart),
        firstIndexWhere(earlier, (range) => range.start > sourceEnd),
      );
      const here = (offset: number): number => start + Math.min(Math.max(offset, sourceStart), sourceEnd) - sourceStart;
      const seam = index > 0 ? [{ start, end: start }] : [];
      return [...seam, ...copied.map((range) => ({ start: here(range.start), end: here(range.end) }))];
    });
  }

  /** The stretches of the file as it was that do not stand here as they did, in order. Where text was only added, one is empty. */
  replacedRanges(length: number, originalLength: number): Range[] {
    const replaced: Range[] = [];
    let [here, there] = [0, 0];
    for (const { start, end } of [...this.changedRanges(length), { start: length, end: length }]) {
      const origin = start > here ? this.trace(here).origin : undefined;
      // Text that now stands out of order counts as replaced.
      if (origin?.path === this.path && origin.offset >= there) {
        if (here > 0 || origin.offset > 0) replaced.push({ start: there, end: origin.offset });
        there = origin.offset + start - here;
      }
      here = Math.max(here, end);
    }
    return [...replaced, { start: there, end: originalLength }];
  }

  /** The stretches of this text that were copied, through any number of passes, from a draft that `isEarlier`. In order. */
  copiesFrom(isEarlier: (draft: Draft<Author>) => boolean, range: Range): Copy[] {
    const { pieces = [] } = this;
    if (isEarlier(this)) return [{ ...range, path: this.path, offset: range.start }];
    const copies: Copy[] = [];
    const first = Math.max(0, firstIndexWhere(pieces, ({ start }) => start > range.start) - 1);
    for (let index = first, piece; (piece = pieces[index]) && piece.start < range.end; index++) {
      const shift = piece.start - piece.sourceStart;
      const [start, end] = [
        Math.max(piece.start, range.start),
        Math.min(pieces[index + 1]?.start ?? Infinity, range.end),
      ];
      for (const copy of piece.source?.copiesFrom(isEarlier, { start: start - shift, end: end - shift }) ?? []) {
        copies.push({ ...copy, start: copy.start + shift, end: copy.end + shift });
      }
    }
    return copies;
  }

  /** Follows one character back through every pass. The newest region around it is the one that counts. */
  trace(offset: number): Trace<Author> {
    let region: Region | undefined;
    let isCollapsible = false;
    let [draft, at]: [Draft<Author>, number] = [this, offset];
    while (draft.pieces) {
      const wanted = at;
      const piece = draft.pieces[firstIndexWhere(draft.pieces, ({ start }) => start > wanted) - 1];
      isCollapsible ||= draft.arrows.has(at);
      region ??= piece?.region;
      if (!piece?.source) return { origin: undefined, author: piece?.author, region, isCollapsible };
      [draft, at] = [piece.source, piece.sourceStart + at - piece.start];
    }
    return { origin: { path: draft.path, offset: at }, author: undefined, region, isCollapsible };
  }
}
