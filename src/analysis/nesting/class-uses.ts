import { Access } from "../../declarations/compiled-class.js";
import { remembered } from "../../model/memory.js";
import { meaningOf } from "../../model/names/meanings.js";
import { meaningOfTypeName } from "../../model/names/type-names.js";
import { filesThatMayUse } from "../../model/names/uses.js";
import type { Program } from "../../model/program.js";
import { classSymbolOf } from "../../model/symbols/source-class.js";
import { type ClassSymbol, has } from "../../model/symbols/symbol.js";
import { attempt, isUnknown, undecided } from "../../model/unknown.js";
import { getOrCreate } from "../../support/maps.js";
import type { SourceFile } from "../../syntax/source-file.js";
import type * as tree from "../../syntax/tree.js";
import { constructorsIn, invocationIn } from "./outer-uses.js";

/** The last segment of a name that means a class. */
export type ClassName = tree.ClassType | tree.Name | tree.FieldAccess;

export interface Naming {
  readonly node: ClassName;
  readonly symbol: ClassSymbol;
}

const namingsByName = remembered((_program, _file: SourceFile) => new Map<string, readonly Naming[]>());

export function isClassName(node: tree.Node): node is ClassName {
  return node.kind === "ClassType" || node.kind === "Name" || node.kind === "FieldAccess";
}

/** The class that the node names, if it names one. */
export function classMeantBy(program: Program, node: ClassName): ClassSymbol | undefined {
  const meaning = node.kind === "ClassType" ? meaningOfTypeName(program, node) : meaningOf(program, node);
  const symbol = meaning.kind === "type" ? meaning.symbol : meaning;
  return symbol.kind === "class" ? symbol : undefined;
}

/** The places in a file where a simple name means some class. Undecided where `unknown.new Name()` may mean any. */
export function namingsIn(program: Program, file: SourceFile, name: string): readonly Naming[] {
  return getOrCreate(namingsByName(program, file), name, () =>
    file.offsetsOf(name).flatMap((offset) => {
      const node = file.nodeAt(offset);
      if (!isClassName(node) || node.name.start !== offset) return [];
      const symbol = attempt(() => classMeantBy(program, node));
      if (isUnknown(symbol)) return node.kind === "ClassType" ? undecided(symbol.missing) : [];
      const isSelected = node.parent?.kind === "ClassInstanceCreation" && node.parent.qualifier;
      if (symbol?.isMissing && isSelected && node.parent.type === node) undecided(symbol.qualifiedName);
      return symbol ? [{ node, symbol }] : [];
    }),
  );
}

/** Two modules may each declare a class of one name, and a third may see one of them as a class file. */
export function isDeclaredAs(found: ClassSymbol, symbol: ClassSymbol): boolean {
  return found.declaration ? found.declaration === symbol.declaration : found.key === symbol.key;
}

/** Where the project's code names a class. Imports and Javadoc are not included. */
export const namesOfClass = remembered((program, symbol: ClassSymbol): readonly ClassName[] =>
  filesThatMayUse(program, symbol, symbol.simpleName).flatMap((file) =>
    namingsIn(program, file, symbol.simpleName).flatMap((each) => (isDeclaredAs(each.symbol, symbol) ? each.node : [])),
  ),
);

/** The named and anonymous classes of the project that extend or implement it directly. */
export const directSubclassesOf = remembered((program, symbol: ClassSymbol): readonly ClassSymbol[] =>
  namesOfClass(program, symbol).flatMap((node) => {
    const { parent } = node;
    const isSupertype =
      parent?.kind === "TypeDeclaration"
        ? parent.superclass === node || parent.interfaces.some((type) => type === node)
        : parent?.kind === "ClassInstanceCreation" && parent.type === node && parent.body !== undefined;
    return isSupertype ? [classSymbolOf(program, parent as tree.TypeDeclaration)] : [];
  }),
);

/** At any depth, with the bodies of an enum's constants. */
export const subclassesOf = remembered((program, symbol: ClassSymbol): readonly ClassSymbol[] => {
  const constants = symbol.isEnum ? (symbol.declaration?.body?.members ?? []) : [];
  const found = new Set([
    ...(symbol.isFinal || symbol.isEnum ? [] : directSubclassesOf(program, symbol)),
    ...constants.flatMap((each) => (each.kind === "EnumConstant" && each.body ? classSymbolOf(program, each) : [])),
  ]);
  for (const each of found)
    if (each.nesting !== "anonymous") for (const next of directSubclassesOf(program, each)) found.add(next);
  return [...found];
});

/** Whether code outside the project can name the class, be it as a member that a public subclass of its host inherits. */
export function isReachableFromOutside(program: Program, symbol: ClassSymbol, seen = new Set<ClassSymbol>()): boolean {
  const isMemberOrTopLevel = symbol.nesting === "member" || symbol.nesting === "top-level";
  if (!isMemberOrTopLevel || !has(symbol, Access.public | Access.protected) || seen.has(symbol)) return false;
  seen.add(symbol);
  const { outer } = symbol;
  if (!outer || isReachableFromOutside(program, outer, seen)) return true;
  return (
    outer.nesting !== "anonymous" &&
    subclassesOf(program, outer).some((heir) => isReachableFromOutside(program, heir, seen))
  );
}

/** The creations of the class itself, with or without a body. */
export function creationsOf(program: Program, symbol: ClassSymbol): tree.ClassInstanceCreation[] {
  return namesOfClass(program, symbol).flatMap((node) =>
    node.parent?.kind === "ClassInstanceCreation" && node.parent.type === node ? [node.parent] : [],
  );
}

/** The part of a name before its last dot. */
export function qualifierOf(name: ClassName): ClassName | undefined {
  if (name.kind === "ClassType") return name.qualifier;
  return name.kind === "FieldAccess" && isClassName(name.target) ? name.target : undefined;
}

/** The `super(...)` and `outer.super(...)` of the named classes that extend it. */
export function superCallsOf(program: Program, symbol: ClassSymbol): tree.ConstructorInvocation[] {
  return directSubclassesOf(program, symbol)
    .flatMap(({ declaration }) => (declaration?.kind === "TypeDeclaration" ? constructorsIn(declaration) : []))
    .flatMap((constructor) => invocationIn(constructor) ?? [])
    .filter(({ keyword }) => keyword.text === "super");
}
