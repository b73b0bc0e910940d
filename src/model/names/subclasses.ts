import { getOrCreate } from "../../support/maps.js";
import { JavaSyntaxError } from "../../syntax/errors.js";
import type { SourceFile } from "../../syntax/source-file.js";
import type * as tree from "../../syntax/tree.js";
import { remembered } from "../memory.js";
import type { Sources } from "../sources.js";
import { overrides } from "../symbols/members.js";
import type { ClassSymbol, MethodSymbol } from "../symbols/symbol.js";

/** A top-level or member type, and one of the words after its name. */
type Heading = readonly [word: string, type: tree.TypeDeclaration];

const headingMemory = new WeakMap<SourceFile, readonly Heading[]>();

function headingsIn(file: SourceFile): readonly Heading[] {
  let headings = headingMemory.get(file);
  if (headings) return headings;
  const of = (type: tree.TypeDeclaration): Heading[] => {
    const header = file.text.slice(type.name.end, type.body.start).replace(/<[^<>]*>/g, "");
    const words = header.match(/[\w$\u0080-\uffff]+/g) ?? [];
    return [...words.map((word) => [word, type] as const), ...type.body.memberTypes.flatMap(of)];
  };
  try {
    headings = file.unit.types.flatMap(of);
  } catch (error) {
    if (!(error instanceof JavaSyntaxError)) throw error;
    headings = [];
  }
  headingMemory.set(file, headings);
  return headings;
}

/** Finds types by a word of their headings. It reads the files that have the word, until reading all would be cheaper. */
class HeadingSearch {
  private readonly types = new Map<string, tree.TypeDeclaration[]>();
  private filesRead = 0;
  private isComplete = false;

  constructor(private readonly sources: Sources) {}

  typesWith(word: string): readonly tree.TypeDeclaration[] {
    if (!this.isComplete && this.filesRead > this.sources.files.length) this.readAll();
    if (this.isComplete) return this.types.get(word) ?? [];
    return getOrCreate(this.types, word, () => {
      const files = this.sources.filesMentioning(word);
      this.filesRead += files.length;
      return files.flatMap(headingsIn).flatMap(([each, type]) => (each === word ? [type] : []));
    });
  }

  private readAll(): void {
    this.types.clear();
    for (const file of this.sources.files)
      for (const [word, type] of headingsIn(file)) getOrCreate(this.types, word, () => []).push(type);
    this.isComplete = true;
  }
}

const headingSearchIn = remembered((_program, sources: Sources) => new HeadingSearch(sources));

/** The top-level and member types of the project that may be subtypes of a class. It goes by simple names, and parses nothing. */
export const possibleSubtypesOf = remembered((program, symbol: ClassSymbol): ReadonlySet<tree.TypeDeclaration> => {
  const search = headingSearchIn(program, program.sources);
  const types = new Set(search.typesWith(symbol.simpleName));
  for (const type of types) for (const subtype of search.typesWith(type.name.text)) types.add(subtype);
  return types;
});

/** The methods, in any supertype, that this one overrides. */
export function overriddenBy(method: MethodSymbol): MethodSymbol[] {
  const ancestors = [...method.owner.ancestry.classes.values()].slice(1);
  return ancestors
    .flatMap((ancestor) => ancestor.declaredMethods(method.name))
    .filter((other) => other.arity === method.arity && overrides(method, other));
}
