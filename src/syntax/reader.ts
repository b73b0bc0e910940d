import { JavaSyntaxError } from "./errors.js";
import type { Pieces } from "./pieces.js";
import { type FileReads, Part, type Reads } from "./reads.js";
import type { Range } from "./tree.js";

/** Notes what is read of one version of a file. */
export class Reader {
  private readonly log: FileReads;
  /** Most ranges lie in one that was noted just before. */
  private last: Range = { start: 0, end: 0 };

  constructor(
    private readonly reads: Reads,
    private readonly path: string,
    private readonly pieces: () => Pieces,
  ) {
    this.log = reads.of(path);
  }

  rawText(): void {
    if (!this.reads.isOwn(this.path)) this.log.isWhole = true;
  }

  range(range: Range): void {
    if ((this.last.start <= range.start && range.end <= this.last.end) || this.isPrinted) return;
    this.last = range;
    this.noting((pieces) => pieces.visit(range, (path, part) => this.add(path, part)));
  }

  place(offset: number): void {
    if (this.reads.isOwn(this.path)) return;
    this.noting((pieces) =>
      pieces.visit({ start: offset, end: offset + 1 }, (path, part) =>
        this.add(path, part === Part.inside ? part : part | Part.place),
      ),
    );
  }

  /** The members of that name in a class body, or all of them. */
  members(body: Range, name?: string): void {
    this.noting((pieces) => {
      const path = pieces.pathOf(body);
      // A local class, or that of a compact source file, has no path.
      if (path === undefined) this.range(body);
      else if (name === undefined) this.add(path, Part.members);
      else {
        this.add(path, Part.inside);
        this.add(`${path}/${name}`, Part.head);
      }
    });
  }

  word(word: string): void {
    if (!this.isPrinted) this.log.words.add(word);
  }

  pattern(pattern: RegExp): void {
    this.log.patterns.add(pattern);
  }

  private get isPrinted(): boolean {
    return this.reads.isPrinting && this.reads.isOwn(this.path);
  }

  private add(path: string, part: number): void {
    this.log.parts.set(path, (this.log.parts.get(path) ?? 0) | part);
  }

  private noting(note: (pieces: Pieces) => void): void {
    if (this.log.isWhole) return;
    try {
      note(this.pieces());
    } catch (error) {
      if (!(error instanceof JavaSyntaxError)) throw error;
      this.log.isWhole = true;
    }
  }
}
