import { memoize } from "../../support/memoize.js";
import { JavaSyntaxError } from "../../syntax/errors.js";
import { perFile } from "../../syntax/files.js";
import type { SourceFile } from "../../syntax/source-file.js";
import type * as tree from "../../syntax/tree.js";
import { remembered } from "../memory.js";
import type { Sources } from "../sources.js";
import { overrides } from "../symbols/members.js";
import type { ClassSymbol, MethodSymbol } from "../symbols/symbol.js";

/** A top-level or member type, and one of the words after its name. */
type Heading = readonly [word: string, type: tree.TypeDeclaration];

const headingsIn = perFile((file): readonly Heading[] => {
  const of = (type: tree.TypeDeclaration): Heading[] => {
    const header = file.textOf({ start: type.name.end, end: type.body.start }).replace(/<[^<>]*>/g, "");
    const words = header.match(/[\w$\u0080-\uffff]+/g) ?? [];
    return [...words.map((word) => [word, type] as const), ...type.body.memberTypes.flatMap(of)];
  };
  try {
    return file.unit.types.flatMap(of);
  } catch (error) {
    if (!(error instanceof JavaSyntaxError)) throw error;
    return [];
  }
});

const headingSearchIn = remembered((_program, sources: Sources) =>
  memoize((word: string) =>
    sources
      .filesWithHeading(word)
      .flatMap(headingsIn)
      .flatMap(([each, type]) => (each === word ? [type] : [])),
  ),
);

/** The top-level and member types of the project that may be subtypes of a class. It goes by simple names, and parses nothing. */
export const possibleSubtypesOf = remembered((program, symbol: ClassSymbol): ReadonlySet<tree.TypeDeclaration> => {
  const typesWith = headingSearchIn(program, program.sources);
  const types = new Set(typesWith(symbol.simpleName));
  for (const type of types) for (const subtype of typesWith(type.name.text)) types.add(subtype);
  return types;
});

/** The files that name the class, or what may be a subtype of it. */
export const filesNamingSubtypesOf = remembered((program, symbol: ClassSymbol): ReadonlySet<SourceFile> => {
  const subtypes = symbol.isFinal ? [] : possibleSubtypesOf(program, symbol);
  const files = new Set(program.sources.filesMentioning(symbol.simpleName));
  for (const { name } of subtypes) for (const file of program.sources.filesMentioning(name.text)) files.add(file);
  return files;
});

/** The methods, in any supertype, that this one overrides. */
export function overriddenBy(method: MethodSymbol): MethodSymbol[] {
  const ancestors = [...method.owner.ancestry.classes.values()].slice(1);
  return ancestors
    .flatMap((ancestor) => ancestor.declaredMethods(method.name))
    .filter((other) => other.arity === method.arity && overrides(method, other));
}
