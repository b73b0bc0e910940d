// Every place in the project that names the class follows it: code, imports and Javadoc.
import {
  type ClassName,
  classMeantBy,
  isDeclaredAs,
  namesOfClass,
  qualifierOf,
} from "../../analysis/nesting/class-uses.js";
import { skip } from "../../analysis/skip.js";
import { classesOfSegments, docNamesHolding, scopeOfDoc } from "../../model/names/javadoc.js";
import { fieldsOf, methodsOf } from "../../model/symbols/members.js";
import { Access, type ClassSymbol, has } from "../../model/symbols/symbol.js";
import { fileOf } from "../../syntax/files.js";
import type { SourceFile } from "../../syntax/source-file.js";
import type * as tree from "../../syntax/tree.js";
import { replaceKeepingComments } from "../comments.js";
import { claim, replace, span } from "../edits.js";
import { removeWithLine } from "../lines.js";
import type { Move } from "./move.js";
import type { MoveObstacle } from "./reasons.js";

export function followReferences(move: Move, symbol: ClassSymbol): MoveObstacle {
  const { program } = move;
  for (const name of namesOfClass(program, symbol))
    if (!respell(move, symbol, name)) return skip("unwritable-name", { values: { name: symbol.simpleName }, at: name });
  for (const file of program.sources.filesMentioning(symbol.simpleName)) {
    if (file.offsetsOf(symbol.simpleName).length === 0) continue;
    move.claims.push(claim(span(file, 0, file.text.length), `type:${symbol.key}`));
    for (const declaration of file.unit.imports) followImport(move, symbol, file, declaration);
  }
  followJavadoc(move, symbol);
  return undefined;
}

export function newNameOf({ packageName, simpleName }: ClassSymbol): string {
  return packageName === "" ? simpleName : `${packageName}.${simpleName}`;
}

function firstSegmentOf(name: ClassName): ClassName {
  const qualifier = qualifierOf(name);
  return qualifier ? firstSegmentOf(qualifier) : name;
}

/** Where its own segment starts: `Outer.@A Inner` keeps the annotation. */
export function startOfSegment(name: ClassName): number {
  return (name.kind === "ClassType" ? name.annotations[0]?.start : undefined) ?? name.name.start;
}

function respell(move: Move, symbol: ClassSymbol, name: ClassName): boolean {
  const first = firstSegmentOf(name);
  // Who wrote the package had a reason.
  const text = classMeantBy(move.program, first) ? move.spell(symbol, name) : newNameOf(symbol);
  if (text === undefined) return false;
  const prefix = text.slice(0, -symbol.simpleName.length);
  const file = fileOf(name);
  if (first !== name)
    move.patch.add(replaceKeepingComments(span(file, first.name.start, startOfSegment(name)), prefix));
  else if (prefix !== "") move.patch.add(prefixed(name, prefix));
  return true;
}

/** It replaces the simple name, so that it goes along with code that starts there. */
export function prefixed(node: tree.Node & { name: tree.Identifier }, prefix: string): ReturnType<typeof replace> {
  const start = node.kind === "ClassType" ? startOfSegment(node) : node.name.start;
  const place = span(fileOf(node), start, node.name.end);
  return replace(place, prefix + fileOf(node).textOf(place));
}

/** The import as it has to be after the move: the same text, another, or none. */
export function importAfter(move: Move, declaration: tree.ImportDeclaration): string | undefined {
  const { segments, isStatic, isOnDemand } = declaration;
  const file = fileOf(declaration);
  const isConcerned = move.symbols.some(({ simpleName }) => segments.some(({ text }) => text === simpleName));
  const classes = isConcerned ? classesOfSegments(move.program, segments, declaration, true) : [];
  const index = classes.findLastIndex((each) => each && move.moves(each));
  const symbol = classes[index];
  if (!symbol) return file.textOf(declaration);
  const rest = [...segments.slice(index + 1).map(({ text }) => text), ...(isOnDemand ? ["*"] : [])];
  const kept = rest.length === 0 && importsValue(move, declaration) ? file.textOf(declaration) : undefined;
  if (rest.length === 0 && symbol.packageName === file.packageName) return kept;
  const line = `import ${isStatic && rest.length > 0 ? "static " : ""}${[newNameOf(symbol), ...rest].join(".")};`;
  return kept ? `${kept}\n${line}` : line;
}

/** A static import brings in all the static members of its name, not only a class (JLS 7.5.3). */
export function importsValue({ program }: Move, declaration: tree.ImportDeclaration): boolean {
  const { segments, isStatic, isOnDemand } = declaration;
  const host = isStatic && !isOnDemand ? classesOfSegments(program, segments, declaration, true).at(-2) : undefined;
  const name = segments.at(-1)?.text ?? "";
  return (host ? [...fieldsOf(host, name).found, ...methodsOf(host, name).found] : []).some(
    (member) => has(member, Access.static) && !has(member, Access.private),
  );
}

function followImport(move: Move, symbol: ClassSymbol, file: SourceFile, declaration: tree.ImportDeclaration): void {
  if (!declaration.segments.some(({ text }) => text === symbol.simpleName)) return;
  const text = importAfter(move, declaration);
  if (text === undefined) move.patch.add(removeWithLine(declaration));
  else if (text !== file.textOf(declaration)) move.patch.add(replaceKeepingComments(declaration, text));
}

function followJavadoc(move: Move, symbol: ClassSymbol): void {
  for (const name of docNamesHolding(move.program, symbol.simpleName)) {
    const place = scopeOfDoc(name);
    const classes = classesOfSegments(move.program, name.segments, place);
    const [first, own] = [
      name.segments[0],
      name.segments[classes.findIndex((each) => each && isDeclaredAs(each, symbol))],
    ];
    if (!first || !own) continue;
    const text = (classes[0] && move.spell(symbol, place, false)) ?? newNameOf(symbol);
    const written = span(name.file, first.start, own.end);
    if (text !== name.file.textOf(written)) move.patch.add(replace(written, text));
  }
}
