import { remembered } from "../model/memory.js";
import type { Program } from "../model/program.js";
import { classSymbolOf } from "../model/symbols/source-class.js";
import type { ClassSymbol } from "../model/symbols/symbol.js";
import { JavaSyntaxError } from "../syntax/errors.js";
import { fileOf } from "../syntax/files.js";
import type { SourceFile } from "../syntax/source-file.js";

/** The named classes of the project, local ones too, that extend or implement a class directly. */
export const directSubclassesOf = remembered((program, symbol: ClassSymbol): readonly ClassSymbol[] =>
  program.sources
    .filesMentioning(symbol.simpleName)
    .flatMap((file) => classesIn(program, file))
    .filter(
      (each) => mentionsInHeader(each, symbol.simpleName) && each.superSymbols.some(({ key }) => key === symbol.key),
    ),
);

/** The classes themselves, and all named classes of the project below them. */
export function withSubclasses(program: Program, symbols: Iterable<ClassSymbol>): Set<ClassSymbol> {
  const all = new Set(symbols);
  for (const symbol of all) for (const subclass of directSubclassesOf(program, symbol)) all.add(subclass);
  return all;
}

/** Each of the files with all that are linked to it by inheritance, however far. By path. */
export function filesLinkedByInheritance(program: Program, paths: Iterable<string>): string[][] {
  const seen = new Set<string>();
  return [...paths].flatMap((first) => {
    if (seen.has(first)) return [];
    const family = new Set([first]);
    for (const path of family) {
      seen.add(path);
      const file = program.sources.file(path);
      for (const symbol of file ? classesIn(program, file) : []) {
        for (const { declaration } of [...symbol.superSymbols, ...directSubclassesOf(program, symbol)])
          if (declaration) family.add(fileOf(declaration).path);
      }
    }
    return [[...family]];
  });
}

/** A file that does not parse is reported when a rule comes to it. */
export function classesIn(program: Program, file: SourceFile): ClassSymbol[] {
  try {
    return file.typeDeclarations().map((declaration) => classSymbolOf(program, declaration));
  } catch (error) {
    if (error instanceof JavaSyntaxError) return [];
    throw error;
  }
}

/** It spares most classes the parsing of their header. */
function mentionsInHeader({ declaration }: ClassSymbol, name: string): boolean {
  return (
    declaration?.kind === "TypeDeclaration" &&
    fileOf(declaration).offsetsOf(name, { start: declaration.name.end, end: declaration.body.start }).length > 0
  );
}
