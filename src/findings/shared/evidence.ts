// What outlines and text tell about a class. Findings run by default, so they ask this before they parse anything.
import { remembered } from "../../model/memory.js";
import type { Program } from "../../model/program.js";
import { classSymbolOf } from "../../model/symbols/source-class.js";
import type { ClassSymbol } from "../../model/symbols/symbol.js";
import { getOrCreate } from "../../support/maps.js";
import { outlinesOf } from "../../syntax/class-bodies.js";
import { fileOf } from "../../syntax/files.js";
import type { MemberOutline } from "../../syntax/scan/outline.js";
import type { SourceFile } from "../../syntax/source-file.js";
import type * as tree from "../../syntax/tree.js";

export type Sort = "field" | "method";

export interface Nested {
  readonly symbol: ClassSymbol;
  readonly declaration: tree.TypeDeclaration | tree.ClassInstanceCreation | tree.EnumConstant;
  readonly body: tree.ClassBody;
}

/** The member, local and anonymous classes of a file, and the bodies of its enum constants. */
export const nestedClassesIn = remembered((program, file: SourceFile): readonly Nested[] => {
  const constants = (file.mayMention("enum") ? file.typeDeclarations() : [])
    .flatMap(({ form, body }) => (form === "enum" ? outlinesOf(body) : []))
    .flatMap((member) => (member.kind === "enumConstant" && member.body ? file.nodeAt(member.name.start) : []))
    .filter((node) => node.kind === "EnumConstant");
  return [...file.nestedTypes(), ...file.anonymousClasses(), ...constants].flatMap((declaration) => {
    const { body } = declaration;
    return body ? { symbol: classSymbolOf(program, declaration), declaration, body } : [];
  });
});

export function namesSupertype({ declaration, body }: Nested): boolean {
  if (declaration.kind !== "TypeDeclaration") return true;
  return /\b(extends|implements)\b/.test(fileOf(body).textOf({ start: declaration.name.end, end: body.start }));
}

export function membersOf({ declaration }: ClassSymbol): readonly MemberOutline[] {
  return declaration?.body ? outlinesOf(declaration.body) : [];
}

const declaredNames = remembered((_program, symbol: ClassSymbol): Record<Sort, ReadonlySet<string>> => {
  const names = { field: new Set(symbol.recordComponents), method: new Set(symbol.recordComponents) };
  for (const member of membersOf(symbol)) {
    if (member.kind === "field") for (const { name } of member.declarators) names.field.add(name.text);
    else if (member.kind === "method") names.method.add(member.name.text);
    else if (member.kind === "enumConstant") names.field.add(member.name.text);
  }
  return names;
});

export function declares(program: Program, symbol: ClassSymbol, sort: Sort, name: string): boolean {
  if (symbol.declaration) return declaredNames(program, symbol)[sort].has(name);
  return (sort === "field" ? symbol.declaredFields(name) : symbol.declaredMethods(name)).length > 0;
}

/** Whether a supertype declares the name, inherited or not. */
export function isDeclaredAbove(program: Program, symbol: ClassSymbol, sort: Sort, name: string): boolean {
  for (const ancestor of symbol.ancestry.classes.values())
    if (ancestor !== symbol && declares(program, ancestor, sort, name)) return true;
  return false;
}

/** A comment, a literal, a word after a dot, or else a word and the parenthesis after it. */
const WORDS =
  /\/\*[^]*?\*\/|\/\/.*|"""[^]*?"""|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|\.\s*[\w$]+|([A-Za-z_$\u0080-\uffff][\w$\u0080-\uffff]*)(\s*\()?/g;

/** The offsets of the words that may be the simple name of a variable, or of a method. */
export function simpleNamesIn(file: SourceFile, range: tree.Range): Record<Sort, Map<string, number[]>> {
  const names = { field: new Map<string, number[]>(), method: new Map<string, number[]>() };
  const text = file.textOf(range);
  WORDS.lastIndex = 0;
  for (let match = WORDS.exec(text); match; match = WORDS.exec(text)) {
    const word = match[1];
    if (word !== undefined)
      getOrCreate(match[2] ? names.method : names.field, word, () => []).push(range.start + match.index);
  }
  return names;
}
