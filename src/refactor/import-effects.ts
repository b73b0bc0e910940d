// What a new single import would do to the names of a file (JLS 6.4.1, 7.5).
import { classByCanonicalName, fileScopeAt } from "../model/names/imports.js";
import { lookUpVariable } from "../model/names/meanings.js";
import { lookUpType } from "../model/names/type-names.js";
import type { Program } from "../model/program.js";
import { isAccessible } from "../model/symbols/access.js";
import type { ClassTable } from "../model/symbols/class-table.js";
import { fieldsOf, memberTypesOf, methodsOf } from "../model/symbols/members.js";
import { enclosingClassOf } from "../model/symbols/source-class.js";
import { type ClassSymbol, isStatic } from "../model/symbols/symbol.js";
import { attempt, isUnknown } from "../model/unknown.js";
import { type Import, importOf } from "../print/imports.js";
import { SimpleNames } from "../print/simple-names.js";
import type { SourceFile } from "../syntax/source-file.js";
import type * as tree from "../syntax/tree.js";

export type ImportEffect =
  /** The simple name means that already. */
  | { readonly kind: "covered" }
  /** No name changes its meaning, provided that the imports in `replaces` go, which nothing uses any more. */
  | { readonly kind: "safe"; readonly replaces: readonly tree.ImportDeclaration[] }
  /** `rival` is what the name means now. It is undefined if the name is in use and resolves to nothing. */
  | { readonly kind: "clash"; readonly rival: string | undefined };

/** Whether the code at an offset is still there after the change that brings the import. */
export type IsKept = (offset: number) => boolean;

export function simpleNameOf(qualifiedName: string): string {
  return qualifiedName.slice(qualifiedName.lastIndexOf(".") + 1);
}

export function qualifierOf(qualifiedName: string): string {
  return qualifiedName.slice(0, Math.max(0, qualifiedName.lastIndexOf(".")));
}

export function effectOfImport(
  program: Program,
  file: SourceFile,
  wanted: Import,
  isKept: IsKept = () => true,
): ImportEffect {
  const name = simpleNameOf(wanted.name);
  const table = program.tableAt(file.unit);
  const imports = file.unit.imports.filter(({ start, isModule }) => !isModule && isKept(start));
  const singles = imports.filter(
    (each) =>
      !each.isOnDemand &&
      each.segments.at(-1)?.text === name &&
      (each.isStatic === wanted.isStatic || importsType(table, each.isStatic ? importOf(each) : wanted)),
  );
  const rivals =
    singles.length > 0 && !declares(file, name)
      ? singles.map((each) => importOf(each).name)
      : wanted.isStatic
        ? membersOnDemand(table, imports, name)
        : typesWithoutImport(program, file, imports, name);
  if (rivals.length > 0 && rivals.every((rival) => rival === wanted.name)) return { kind: "covered" };

  const names = new SimpleNames(file);
  const needsFileScope = wanted.isStatic ? isImportedMember : isImportedType;
  const isInUse =
    (!wanted.isStatic && (declares(file, name) || (rivals.length > 0 && names.isInJavadoc(name)))) ||
    names.offsetsOf(name).some((offset) => isKept(offset) && needsFileScope(program, file.nodeAt(offset), name));
  if (!isInUse) return { kind: "safe", replaces: singles.filter((each) => importOf(each).name !== wanted.name) };
  const rival = rivals.find((each) => each !== wanted.name) ?? unseenSource(table, imports, wanted.isStatic);
  return { kind: "clash", rival };
}

function declares(file: SourceFile, name: string): boolean {
  return file.unit.types.some((type) => type.name.text === name);
}

function importsType(table: ClassTable, { name }: Import): boolean {
  return classByCanonicalName(table, name.split(".")) !== undefined;
}

function sourceOf(table: ClassTable, { segments }: tree.ImportDeclaration): ClassSymbol | undefined {
  return classByCanonicalName(
    table,
    segments.map(({ text }) => text),
  );
}

/** More than one make the name ambiguous. */
function typesWithoutImport(
  program: Program,
  file: SourceFile,
  imports: readonly tree.ImportDeclaration[],
  name: string,
): string[] {
  const table = program.tableAt(file.unit);
  const sibling = table.topLevel(file.packageName, name);
  if (sibling) return [sibling.qualifiedName];
  const offered = imports
    .filter(({ isOnDemand }) => isOnDemand)
    .map((declaration) => {
      const source = sourceOf(table, declaration);
      if (!source) return table.topLevel(qualifierOf(importOf(declaration).name), name);
      return memberTypesOf(source, name).found.find((type) => !declaration.isStatic || isStatic(type));
    });
  const found = [table.topLevel("java.lang", name), ...offered].flatMap((type) =>
    type && isAccessible(program, type, file.unit) ? [type.qualifiedName] : [],
  );
  const hasModuleImport = file.unit.imports.some(({ isModule }) => isModule) || file.unit.types[0]?.isImplicit;
  const ofModule = found.length === 0 && hasModuleImport ? fileScopeAt(program, file.unit).type(name) : undefined;
  return ofModule ? [ofModule.qualifiedName] : found;
}

function membersOnDemand(table: ClassTable, imports: readonly tree.ImportDeclaration[], name: string): string[] {
  return imports.flatMap((declaration) => {
    const source = declaration.isOnDemand && declaration.isStatic ? sourceOf(table, declaration) : undefined;
    const members = source ? [...fieldsOf(source, name).found, ...methodsOf(source, name).found] : [];
    return source && members.some(isStatic) ? [`${source.qualifiedName}.${name}`] : [];
  });
}

/** An import on demand that may bring any name, as what it names is missing. */
function unseenSource(
  table: ClassTable,
  imports: readonly tree.ImportDeclaration[],
  isStaticImport: boolean,
): string | undefined {
  return imports
    .filter((each) => each.isOnDemand && each.isStatic === isStaticImport && !sourceOf(table, each))
    .map((each) => importOf(each).name)
    .find((name) => !table.hasPackage(qualifierOf(name)));
}

function isImportedType(program: Program, node: tree.Node, name: string): boolean {
  if (node.kind === "Name") {
    const variable = attempt(() => lookUpVariable(program, name, node));
    if (variable && !isUnknown(variable)) return false;
  } else if (node.kind !== "ClassType") return false;
  const type = lookUpType(program, name, node);
  return !type || type === fileScopeAt(program, node).type(name);
}

function isImportedMember(program: Program, node: tree.Node, name: string): boolean {
  if (node.kind === "MethodInvocation") return !hasMethodInScope(program, name, node);
  if (node.kind !== "Name") return false;
  const variable = attempt(() => lookUpVariable(program, name, node));
  return !variable || isUnknown(variable) || (variable.kind === "field" && !variable.via);
}

/** Whether a class around the place has a method of that name, which shadows every import of it (JLS 15.12.1). */
export function hasMethodInScope(program: Program, name: string, place: tree.Node): boolean {
  for (let around = enclosingClassOf(program, place); around; around = around.outer) {
    if (methodsOf(around, name, program.tableAt(place)).found.length > 0) return true;
  }
  return false;
}
