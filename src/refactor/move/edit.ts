import { isReachableFromOutside, namesOfClass } from "../../analysis/nesting/class-uses.js";
import { classesAround, declarationOf } from "../../analysis/nesting/outer-uses.js";
import { classesOfSegments } from "../../model/names/javadoc.js";
import type { Program } from "../../model/program.js";
import { hasModifier } from "../../model/symbols/modifiers.js";
import { Access, type ClassSymbol, has } from "../../model/symbols/symbol.js";
import { groupBy } from "../../support/maps.js";
import { fileOf } from "../../syntax/files.js";
import type { SourceFile } from "../../syntax/source-file.js";
import type * as tree from "../../syntax/tree.js";
import { enclosing } from "../../syntax/walk.js";
import {
  type Code,
  type Edit,
  type Replacement,
  createFile,
  importEdits,
  moved,
  remove,
  replace,
  span,
} from "../edits.js";
import { removeAllWithLines } from "../lines.js";
import { removeModifier } from "../modifiers.js";
import { nestEdits } from "../nest.js";
import { newPathOf } from "./destination.js";
import { type Move, extentOf } from "./move.js";
import { importAfter, importsValue } from "./references.js";
import { privateConstructorsOfRecord } from "./widen.js";

export function editsOfMove(move: Move): Edit[] {
  const { symbols, patch } = move;
  const files = new Map(symbols.map((symbol) => [symbol, topOfNewFile(move, symbol)]));
  // Each class is carried by an edit that is never made, so that the edits in the class go along with it.
  const carriers = symbols.map((symbol) => {
    const declaration = declarationOf(symbol);
    return replace(
      span(fileOf(declaration), 0),
      moved(extentOf(symbol), { edits: modifierEdits(move.program, symbol), indentedLike: declaration.start }),
    );
  });
  const nested = nestEdits([...carriers, ...patch.replacements, ...removeAllWithLines(symbols.map(extentOf))]);
  const carriedBy = ({ file, range, code }: Replacement): string | undefined => {
    const isClass = range.end === 0 && typeof code === "object" && "kind" in code && code.kind === "moved";
    return isClass ? `${code.range.start} ${file.path}` : undefined;
  };
  const keyOf = (symbol: ClassSymbol): string => `${extentOf(symbol).start} ${fileOf(declarationOf(symbol)).path}`;
  const [byClass, keys] = [groupBy(nested, carriedBy), new Set<string | undefined>(symbols.map(keyOf))];
  return [
    ...[...files].map(([symbol, top]) =>
      createFile(newPathOf(symbol), fileOf(declarationOf(symbol)), [
        top,
        (byClass.get(keyOf(symbol)) ?? []).map(({ code }) => code),
        "\n",
      ]),
    ),
    ...nested.filter((edit) => !keys.has(carriedBy(edit))),
    ...patch.imports.flatMap(({ name, at }) => (move.carrierOf(at) ? [] : importEdits(name, at))),
    ...move.claims,
  ];
}

/** A top-level class is public or package-private, and not static (JLS 7.6). */
function modifierEdits(program: Program, symbol: ClassSymbol): Replacement[] {
  const declaration = declarationOf(symbol);
  const file = fileOf(declaration);
  const says = (keyword: string, { modifiers }: tree.Modified = declaration): boolean =>
    modifiers.some((each) => each.keyword === keyword);
  const toPublic = ({ modifiers }: tree.Modified): Replacement[] =>
    modifiers.flatMap(({ keyword, start, end }) =>
      keyword === "protected" ? [replace(span(file, start, end), "public")] : [],
    );
  const addFirst = (keyword: string): Replacement =>
    replace(span(file, declaration.modifiers[0]?.start ?? declaration.keywordStart), `${keyword} `);
  const isStrict = classesAround(symbol).some((each) => says("strictfp", declarationOf(each)));
  const constructors =
    declaration.form === "record"
      ? declaration.body.members.filter((each) => each.kind === "ConstructorDeclaration")
      : [];
  return [
    ...(has(symbol, Access.public) && !says("public") && mayLeavePackage(program, symbol) ? [addFirst("public")] : []),
    ...(isStrict && !says("strictfp") && declaration.form !== "annotation"
      ? [replace(span(file, declaration.keywordStart), "strictfp ")]
      : []),
    ...[declaration, ...(says("protected") ? constructors : [])].flatMap(toPublic),
    ...privateConstructorsOfRecord(declaration).flatMap((each) => removeModifier(each, "private")),
    // Up to the next word, as the start of the line is not part of what moves.
    ...declaration.modifiers
      .filter(({ keyword }) => keyword === "private" || keyword === "static")
      .map(({ start, end }) =>
        remove(span(file, start, end + file.text.slice(end, declaration.name.start).search(/\S/))),
      ),
  ];
}

/** Whether another package can name the class, or get at one of its objects through a member, be it an inherited one. */
function mayLeavePackage(program: Program, symbol: ClassSymbol): boolean {
  const isInSignature = (name: tree.Node): boolean => {
    const member = enclosing(name, "Block", "MethodDeclaration", "FieldDeclaration", "TypeDeclaration");
    if (member?.kind === "TypeDeclaration" && member.permits.some((each) => each === name)) return false;
    return member !== undefined && member.kind !== "Block" && !hasModifier(member, "private");
  };
  return isReachableFromOutside(program, symbol) || namesOfClass(program, symbol).some(isInSignature);
}

/** The licence header, the package and the imports. Those on demand that turn out unused are dropped later. */
function topOfNewFile(move: Move, symbol: ClassSymbol): Code {
  const file = fileOf(declarationOf(symbol));
  const header = span(file, 0, file.unit.package?.end ?? endOfHeaderComments(file));
  const groups = importGroupsOf(move, symbol, file);
  return [
    header.end > 0 ? [file.textOf(header).trimStart(), "\n\n"] : [],
    groups.map((lines) => `${lines.join("\n")}\n\n`),
  ];
}

function endOfHeaderComments(file: SourceFile): number {
  const { imports, types } = file.unit;
  const comments = file.commentsIn({ start: 0, end: (imports[0] ?? types[0])?.start ?? 0 });
  const endsInJavadoc = imports.length === 0 && comments.at(-1)?.kind === "doc";
  return comments.at(endsInJavadoc ? -2 : -1)?.end ?? 0;
}

function importGroupsOf(move: Move, symbol: ClassSymbol, file: SourceFile): string[][] {
  const words = new Set(file.textOf(extentOf(symbol)).split(/[^\p{ID_Continue}$]+/u));
  const hasEscapes = file.textOf(extentOf(symbol)).includes("\\u");
  const groups: string[][] = [[]];
  for (const [index, declaration] of file.unit.imports.entries()) {
    const between = file.text.slice(file.unit.imports[index - 1]?.end ?? declaration.start, declaration.start);
    if (/\n\s*\n/.test(between)) groups.push([]);
    const name = declaration.isOnDemand || declaration.isModule ? undefined : declaration.segments.at(-1)?.text;
    // A file may not import a class under the name of one that it declares (JLS 7.5.1).
    if (name === symbol.simpleName && !importsValue(move, declaration)) continue;
    const line =
      name === undefined || words.has(name) || hasEscapes || move.lifts ? importAfter(move, declaration) : undefined;
    if (line === undefined) continue;
    groups.at(-1)?.push(line);
    const last = classesOfSegments(move.program, declaration.segments, declaration, true).findLast(Boolean);
    if (last) move.dependOn(last, declarationOf(symbol));
  }
  for (const { name, at } of move.patch.imports) {
    const line = `import ${name};`;
    if (move.carrierOf(at) !== symbol || groups.flat().includes(line)) continue;
    const kin =
      groups.find((lines) => lines.some((each) => each.startsWith(`import ${name.split(".")[0] ?? ""}.`))) ??
      groups.at(-1) ??
      [];
    kin.splice(kin.findLastIndex((each) => each < line) + 1, 0, line);
  }
  return groups.filter((lines) => lines.length > 0);
}
