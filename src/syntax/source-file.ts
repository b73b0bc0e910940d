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

/** Both count from 1. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** One immutable text of a Java file. It is scanned when first asked, and parsed one member at a time. */
export interface SourceFile {
  /** Absolute, with `/`. */
  readonly path: string;
  /** Decoded, with its own line ends, and without a byte order mark. */
  readonly text: string;
  /** Empty for the unnamed package. It reads only the head of the file, and never throws. */
  readonly packageName: string;
  readonly unit: CompilationUnit;
  /** In source order. */
  readonly comments: readonly Comment[];
  /** String literals and text blocks, with their quotes, in source order. @internal */
  readonly stringLiterals: readonly Range[];

  textOf(range: Range): string;
  positionOf(offset: number): Position;
  /** The comments that lie wholly in the range. */
  commentsIn(range: Range): readonly Comment[];

  /** Fast, and never throws. False means that no identifier or keyword of the file is `name`. @internal */
  mayMention(name: string): boolean;
  /** Where `name` stands as an identifier or keyword, outside comments and literals. */
  offsetsOf(name: string, within?: Range): readonly number[];
  /** The matches of a pattern with the flag `g` in all of the text. @internal */
  matchesOf(pattern: RegExp): readonly RegExpExecArray[];
  /** The innermost node that holds the offset. It parses only the member that holds it. */
  nodeAt(offset: number): Node;

  /** The nodes of a kind, in source order. With `mentions`, only members that hold one of those names are parsed. */
  find<Kind extends NodeKind>(kind: Kind, options?: { readonly mentions?: readonly string[] }): NodeOfKind<Kind>[];
  /** Every creation with a class body, in source order. It parses only the members that hold one. */
  anonymousClasses(): ClassInstanceCreation[];
  /** Every named type, in source order. It parses only the members that hold a local or anonymous class with a type in it. */
  typeDeclarations(): TypeDeclaration[];
  /** Those of them that are not top-level. Most files have none, and are not even read. */
  nestedTypes(): TypeDeclaration[];
}
