import { getOrCreate } from "../support/maps.js";
import { countBelow } from "../support/search.js";
import { descendantsIn, innermostAt, membersHolding } from "./locate.js";
import { Pieces } from "./pieces.js";
import { Reader } from "./reader.js";
import { Reads, forAllFiles } from "./reads.js";
import { withoutIgnorables } from "./scan/characters.js";
import { Code } from "./scan/code.js";
import { readPackageName } from "./scan/file-outline.js";
import { type Scan, scan } from "./scan/scan.js";
import { hashOf, type WordSet, holds, NESTING } from "./scan/word-set.js";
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
import { WHOLE_TEXT } from "./whole-text.js";

export { membersNamed } from "./class-bodies.js";

/** Listing the places of all words costs about as much as so many searches through the whole text. */
export const SEARCHES_BEFORE_INDEX = 300;

/** A key that another copy of this module knows too, such as the one that a user's package of transforms brings. */
const FILE = Symbol.for("denest.file");

/** It does no work until it is asked something. Code that `previous` has parsed already is not parsed again. */
export function createSourceFile(path: string, text: string, previous?: SourceFile): SourceFile {
  return new LazySourceFile(path, { text }, previous instanceof LazySourceFile ? previous : undefined);
}

/** A text, with what whoever read it may know of it already. */
export interface Foreknown {
  /** Asked only when it is needed, as it may have to be read from the disk. */
  readonly text: string;
  readonly packageName?: string;
  readonly scan?: Scan;
}

export function createForeknownFile(path: string, known: Foreknown, reads?: Reads): SourceFile {
  return new LazySourceFile(path, known, undefined, reads);
}

/** The file of a node, or of a copy whose parents lead to a real node. */
export function fileOf(node: Node): SourceFile {
  let root = node;
  while (root.parent) root = root.parent;
  const file = (root as { [FILE]?: SourceFile })[FILE];
  if (!file) throw new Error(`This ${node.kind} is not part of a file.`);
  return file;
}

/** What every file has, though its interface does not show it. */
const own = (file: SourceFile): Inside => file as SourceFile & Inside;

type Inside = Pick<LazySourceFile, "words" | "pieces" | "reads">;

export const wordsOf = (file: SourceFile): WordSet => own(file).words;

export const piecesOf = (file: SourceFile): Pieces => own(file).pieces;

/** Works out once what depends on nothing but one version of a file. */
export function perFile<Value>(compute: (file: SourceFile) => Value): (file: SourceFile) => Value {
  const values = new WeakMap<SourceFile, { readonly value: Value }>();
  return (file) => {
    let known = values.get(file);
    if (!known) values.set(file, (known = { value: forAllFiles(own(file).reads, () => compute(file)) }));
    return known.value;
  };
}

class LazySourceFile implements SourceFile {
  readonly #known: Foreknown;
  readonly #reads: Reads | undefined;
  #reader: Reader | undefined;
  #parsedParts: Map<string, Node> | undefined;
  #code: Code | undefined;
  #scan: Scan | undefined;
  #pieces: Pieces | undefined;
  #searched = 0;
  #hasIgnorables: boolean | undefined;
  #wordIndex: ReadonlyMap<string, readonly number[]> | undefined;
  #found: Map<string | RegExp, readonly (number | RegExpExecArray)[]> | undefined;
  #packageName: string | undefined;
  #unit: CompilationUnit | undefined;
  #comments: readonly Comment[] | undefined;
  #stringLiterals: readonly Range[] | undefined;

  constructor(
    readonly path: string,
    known: Foreknown,
    previous: LazySourceFile | undefined,
    reads?: Reads,
  ) {
    this.#known = known;
    this.#packageName = known.packageName;
    this.#reads = reads ?? (previous && previous.#reads);
    this.#parsedParts = previous && previous.#parsedParts;
    if (previous && previous.#known.text === known.text)
      [this.#code, this.#scan, this.#pieces, this.#found] = [
        previous.#code,
        previous.#scan,
        previous.#pieces,
        previous.#found,
      ];
  }

  get text(): string {
    this.reader?.rawText();
    return this.#known.text;
  }

  get packageName(): string {
    return (this.#packageName ??= readPackageName(this.#known.text));
  }

  get unit(): CompilationUnit {
    if (!this.#unit) {
      const { reader } = this;
      this.#unit = createUnit(this.pieces, (this.#parsedParts ??= new Map<string, Node>()), reader);
      Object.defineProperty(this.#unit, FILE, { value: this });
    }
    return this.#unit;
  }

  get comments(): readonly Comment[] {
    this.reader?.rawText();
    return (this.#comments ??= this.#commentsIn(WHOLE_TEXT));
  }

  get stringLiterals(): readonly Range[] {
    this.reader?.rawText();
    return (this.#stringLiterals ??= rangesIn(this.checkedScan.strings, WHOLE_TEXT));
  }

  textOf({ start, end }: Range): string {
    this.reader?.range({ start, end });
    return this.#known.text.slice(start, end);
  }

  positionOf(offset: number): Position {
    this.reader?.place(offset);
    return this.code.positionOf(offset);
  }

  commentsIn({ start, end }: Range): readonly Comment[] {
    this.reader?.range({ start, end });
    return this.#commentsIn({ start, end });
  }

  #commentsIn(range: Range): readonly Comment[] {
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
    const hash = hashOf(name === "non-sealed" ? "sealed" : name);
    this.#reads?.words.add(hash);
    return holds(this.words, hash);
  }

  get words(): WordSet {
    return this.scan.words;
  }

  get reads(): Reads | undefined {
    return this.#reads;
  }

  get pieces(): Pieces {
    return (this.#pieces ??= new Pieces(this.code, this.checkedScan));
  }

  matchesOf(pattern: RegExp): readonly RegExpExecArray[] {
    this.reader?.pattern(pattern);
    return this.#search(pattern, () => [...this.#known.text.matchAll(pattern)]);
  }

  offsetsOf(name: string, within?: Range): readonly number[] {
    if (!this.mayMention(name)) return [];
    if (within) {
      this.reader?.range({ start: within.start, end: within.end });
      return this.#findWord(name, within);
    }
    this.reader?.word(name);
    return this.#search(name, () => this.#findWord(name, { start: 0, end: this.#known.text.length }));
  }

  #search<Hit extends number | RegExpExecArray>(key: string | RegExp, search: () => readonly Hit[]): readonly Hit[] {
    return getOrCreate((this.#found ??= new Map<string | RegExp, readonly Hit[]>()), key, search) as readonly Hit[];
  }

  #findWord(name: string, within: Range): readonly number[] {
    const { code, checkedScan } = this;
    // A search for each of thousands of names must not read the whole text each time.
    this.#searched += within.end - within.start;
    this.#hasIgnorables ??= withoutIgnorables(code.characters).length < code.characters.length;
    if ((this.#searched < SEARCHES_BEFORE_INDEX * code.text.length && !this.#hasIgnorables) || name === "non-sealed")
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
    if (this.#hasNothingNested) return [];
    this.#reads?.of(this.path);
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

  nestedTypes(): TypeDeclaration[] {
    if (this.#hasNothingNested) return [];
    return this.typeDeclarations().filter(({ parent }) => parent?.kind !== "CompilationUnit");
  }

  get #hasNothingNested(): boolean {
    this.#reads?.words.add(NESTING);
    return !holds(this.checkedScan.words, NESTING);
  }

  private get reader(): Reader | undefined {
    return (this.#reader ??= this.#reads && new Reader(this.#reads, this.path, () => this.pieces));
  }

  private get code(): Code {
    return (this.#code ??= new Code(this.path, this.#known.text));
  }

  private get scan(): Scan {
    return (this.#scan ??= this.#known.scan ?? scan(this.code));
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
