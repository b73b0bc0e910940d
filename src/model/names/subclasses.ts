import { Access } from "../../declarations/compiled-class.js";
import { JavaSyntaxError } from "../../syntax/errors.js";
import { membersNamed } from "../../syntax/files.js";
import type { SourceFile } from "../../syntax/source-file.js";
import type * as tree from "../../syntax/tree.js";
import { getOrCreate, remembered } from "../memory.js";
import type { Program } from "../program.js";
import type { Sources } from "../sources.js";
import { overrides } from "../symbols/members.js";
import { classSymbolOf } from "../symbols/source-class.js";
import { CONSTRUCTOR, type ClassSymbol, type MethodSymbol, has, isStatic } from "../symbols/symbol.js";
import { attempt, isUnknown } from "../unknown.js";

/** Top-level and member types, by each of the words after their names. */
type Headings = ReadonlyMap<string, readonly tree.TypeDeclaration[]>;

const headingMemory = new WeakMap<SourceFile, Headings>();

function headingsIn(file: SourceFile): Headings {
  const known = headingMemory.get(file);
  if (known) return known;
  const headings = new Map<string, tree.TypeDeclaration[]>();
  const add = (type: tree.TypeDeclaration): void => {
    const header = file.text.slice(type.name.end, type.body.start).replace(/<[^<>]*>/g, "");
    for (const word of header.match(/[\w$\u0080-\uffff]+/g) ?? []) getOrCreate(headings, word, () => []).push(type);
    type.body.memberTypes.forEach(add);
  };
  try {
    file.unit.types.forEach(add);
  } catch (error) {
    if (!(error instanceof JavaSyntaxError)) throw error;
    headings.clear();
  }
  headingMemory.set(file, headings);
  return headings;
}

const headedMemory = remembered((_program, _sources: Sources) => new Map<string, readonly tree.TypeDeclaration[]>());

function typesHeadedBy(program: Program, name: string): readonly tree.TypeDeclaration[] {
  const { sources } = program;
  return getOrCreate(headedMemory(program, sources), name, () =>
    sources.filesMentioning(name).flatMap((file) => headingsIn(file).get(name) ?? []),
  );
}

/** The top-level and member types of the project that may be subtypes of a class. It goes by simple names, and parses nothing. */
export const possibleSubtypesOf = remembered((program, symbol: ClassSymbol): ReadonlySet<tree.TypeDeclaration> => {
  const types = new Set(typesHeadedBy(program, symbol.simpleName));
  for (const type of types) for (const subtype of typesHeadedBy(program, type.name.text)) types.add(subtype);
  return types;
});

const overriderMemory = remembered(
  (_program, _method: MethodSymbol) => new Map<ClassSymbol, readonly MethodSymbol[]>(),
);

/** The methods that override this one in the project's subtypes of `receiver`, and in anonymous classes of `receiver` itself. */
export function overridersOf(
  program: Program,
  method: MethodSymbol,
  receiver: ClassSymbol = method.owner,
): readonly MethodSymbol[] {
  const { name } = method;
  if (isStatic(method) || has(method, Access.private | Access.final) || name === CONSTRUCTOR || receiver.isFinal)
    return [];
  return getOrCreate(overriderMemory(program, method), receiver, () => {
    const creation = new RegExp(
      `new\\s+(?:\\w+\\.)*${receiver.simpleName.replaceAll("$", "\\$")}\\s*(?:<[^(]*>\\s*)?\\([^;{]*\\)\\s*\\{`,
    );
    const creating = program.sources
      .filesMentioning(receiver.simpleName)
      .filter((file) => file.mayMention(name) && creation.test(file.text));
    return [...possibleSubtypesOf(program, receiver), ...creating.flatMap((file) => file.anonymousClasses())]
      .filter(({ body }) => body && membersNamed(body, name).length > 0)
      .flatMap((declaration) => {
        const symbol = classSymbolOf(program, declaration);
        const isOverrider = (each: MethodSymbol): boolean =>
          each !== method &&
          each.arity === method.arity &&
          symbol.ancestry.classes.has(receiver.key) &&
          overrides(each, method);
        const found = attempt(() => symbol.declaredMethods(name).filter(isOverrider));
        return isUnknown(found) ? [] : found;
      });
  });
}

/** The methods, in any supertype, that this one overrides. */
export function overriddenBy(method: MethodSymbol): MethodSymbol[] {
  const ancestors = [...method.owner.ancestry.classes.values()].slice(1);
  return ancestors
    .flatMap((ancestor) => ancestor.declaredMethods(method.name))
    .filter((other) => other.arity === method.arity && overrides(method, other));
}
