import { countBelow } from "../support/search.js";
import { descendantsIn, innermostAt, membersHolding } from "./locate.js";
import { withoutIgnorables } from "./scan/characters.js";
import { Code } from "./scan/code.js";
import { readPackageName } from "./scan/file-outline.js";
import { type Scan, scan } from "./scan/scan.js";
import { type WordFilter, hashOf } from "./scan/word-filter.js";
import { findWord, indexWords } from "./scan/word-search.js";
import type { Position, SourceFile } from "./source-file.js";
import type {
  ClassInstanceCreation,
  Comment,
  CompilationUnit,
  Node,
  NodeKind,
  NodeOfKind,
  Range,
  TypeDeclaration,
} from "./tree.js";
import { createUnit } from "./unit.js";
import { descendantsOf } from "./walk.js";

export { membersNamed } from "./class-bodies.js";

/** Listing the places of all words costs about as much as so many searches through the whole text. */
export const SEARCHES_BEFORE_INDEX = 300;

/** A key that another copy of this module knows too, such as the one that a user's package of transforms brings. */
const FILE = Symbol.for("denest.file");

/** It does no work until it is asked something. Code that `previous` has parsed already is not parsed again. */
export function createSourceFile(path: string, text: string, previous?: SourceFile): SourceFile {
  return new LazySourceFile(path, text, previous instanceof LazySourceFile ? previous : undefined);
}

/** What whoever read a text may know of it already. */
export interface Foreknown {
  readonly packageName?: string;
  /** Undefined while it is not ready. */
  readonly scanned?: (() => Scan | undefined) | undefined;
}

export function createForeknownFile(path: string, text: string, known: Foreknown): SourceFile {
  return new LazySourceFile(path, text, undefined, known);
}

/** The file of a node, or of a copy whose parents lead to a real node. */
export function fileOf(node: Node): SourceFile {
  let root = node;
  while (root.parent) root = root.parent;
  const file = (root as { [FILE]?: SourceFile })[FILE];
  if (!file) throw new Error(`This ${node.kind} is not part of a file.`);
  return file;
}

/** Undefined if the scan did not get through the file. */
export function wordsOf(file: SourceFile): WordFilter | undefined {
  return file instanceof LazySourceFile ? file.words : undefined;
}

class LazySourceFile implements SourceFile {
  #parsedParts: Map<string, Node> | undefined;
  #code: Code | undefined;
  #searched = 0;
  #hasIgnorables: boolean | undefined;
  #wordIndex: ReadonlyMap<string, readonly number[]> | undefined;
  #scan: Scan | undefined;
  readonly #scanned: Foreknown["scanned"];
  #packageName: string | undefined;
  #unit: CompilationUnit | undefined;
  #comments: readonly Comment[] | undefined;
  #stringLiterals: readonly Range[] | undefined;

  constructor(
    readonly path: string,
    readonly text: string,
    previous: LazySourceFile | undefined,
    known?: Foreknown,
  ) {
    this.#packageName = known?.packageName;
    this.#scanned = known?.scanned;
    this.#parsedParts = previous && previous.#parsedParts;
    if (previous?.text === text) [this.#code, this.#scan] = [previous.#code, previous.#scan];
  }

  get packageName(): string {
    return (this.#packageName ??= readPackageName(this.text));
  }

  get unit(): CompilationUnit {
    if (!this.#unit) {
      this.#unit = createUnit(this.code, this.checkedScan, (this.#parsedParts ??= new Map<string, Node>()));
      Object.defineProperty(this.#unit, FILE, { value: this });
    }
    return this.#unit;
  }

  get comments(): readonly Comment[] {
    return (this.#comments ??= this.commentsIn({ start: 0, end: this.text.length }));
  }

  get stringLiterals(): readonly Range[] {
    return (this.#stringLiterals ??= rangesIn(this.checkedScan.strings, { start: 0, end: this.text.length }));
  }

  textOf(range: Range): string {
    return this.text.slice(range.start, range.end);
  }

  positionOf(offset: number): Position {
    return this.code.positionOf(offset);
  }

  commentsIn(range: Range): readonly Comment[] {
    const { code } = this;
    return rangesIn(this.checkedScan.comments, range).map(({ start, end }) => {
      const index = code.indexAt(start);
      const head = code.characters.slice(index, index + "/**/".length);
      return {
        kind: head.startsWith("//") ? "line" : head.startsWith("/**") && head !== "/**/" ? "doc" : "block",
        start,
        end,
      };
    });
  }

  mayMention(name: string): boolean {
    const { words } = this;
    return words && name !== "non-sealed" ? words.mayHold(hashOf(name)) : this.code.characters.includes(name);
  }

  get words(): WordFilter | undefined {
    const { error, words } = this.scan;
    return error ? undefined : words;
  }

  offsetsOf(name: string, within: Range = { start: 0, end: this.text.length }): readonly number[] {
    if (!this.mayMention(name)) return [];
    const { code, checkedScan } = this;
    // A search for each of thousands of names must not read the whole text each time.
    this.#searched += within.end - within.start;
    this.#hasIgnorables ??= withoutIgnorables(code.characters).length < code.characters.length;
    if ((this.#searched < SEARCHES_BEFORE_INDEX * this.text.length && !this.#hasIgnorables) || name === "non-sealed")
      return findWord(code, checkedScan, name, within);
    const offsets = (this.#wordIndex ??= indexWords(code, checkedScan)).get(name) ?? [];
    return offsets.slice(countBelow(offsets, within.start), countBelow(offsets, within.end));
  }

  nodeAt(offset: number): Node {
    return innermostAt(this.unit, offset);
  }

  find<Kind extends NodeKind>(kind: Kind, options?: { readonly mentions?: readonly string[] }): NodeOfKind<Kind>[] {
    const offsets = options?.mentions?.flatMap((name) => this.offsetsOf(name)).sort((a, b) => a - b);
    if (offsets?.length === 0) return [];
    const nodes = offsets
      ? descendantsIn(this.unit, (body) => membersHolding(body, offsets))
      : descendantsOf(this.unit);
    const found: NodeOfKind<Kind>[] = [];
    for (const node of nodes) if (node.kind === kind) found.push(node as NodeOfKind<Kind>);
    return found;
  }

  anonymousClasses(): ClassInstanceCreation[] {
    const creations: ClassInstanceCreation[] = [];
    for (const brace of this.checkedScan.anonymousBraces) {
      const { kind, parent } = this.nodeAt(brace);
      if (kind === "ClassBody" && parent?.kind === "ClassInstanceCreation") creations.push(parent);
    }
    // The body of one in the arguments of another comes first, though its `new` does not.
    return creations.sort((a, b) => a.newStart - b.newStart);
  }

  typeDeclarations(): TypeDeclaration[] {
    const types = this.unit.types.filter((type) => type.isImplicit);
    for (const keyword of this.checkedScan.typeKeywords) {
      const node = this.nodeAt(keyword);
      if (node.kind === "TypeDeclaration" && node.keywordStart <= keyword && keyword < node.name.start)
        types.push(node);
    }
    return types;
  }

  private get code(): Code {
    return (this.#code ??= new Code(this.path, this.text));
  }

  private get scan(): Scan {
    return (this.#scan ??= this.#scanned?.() ?? scan(this.code));
  }

  private get checkedScan(): Scan {
    if (this.scan.error) throw this.scan.error;
    return this.scan;
  }
}

/** Those that lie wholly in `within`. `bounds` holds the start and the end of each in turn. */
function rangesIn(bounds: Int32Array, within: Range): Range[] {
  const ranges: Range[] = [];
  for (let position = (countBelow(bounds, within.start) + 1) & ~1; ; position += 2) {
    const start = bounds[position];
    const end = bounds[position + 1];
    if (start === undefined || end === undefined || end > within.end) return ranges;
    ranges.push({ start, end });
  }
}
