import { directSubclassesOf } from "../../analysis/nesting/class-uses.js";
import { classesWithin, declarationOf } from "../../analysis/nesting/outer-uses.js";
import { skip } from "../../analysis/skip.js";
import { Access, type ClassSymbol, has } from "../../model/symbols/symbol.js";
import { fileOf } from "../../syntax/files.js";
import type * as tree from "../../syntax/tree.js";
import { claim, replace, span } from "../edits.js";
import type { Move } from "./move.js";
import type { MoveObstacle } from "./reasons.js";

/** A sealed type without a `permits` clause permits only the subtypes in its own file (JLS 8.1.6). */
export function addPermits(move: Move): MoveObstacle {
  const { program } = move;
  const moving = move.symbols.flatMap((symbol) => [symbol, ...classesWithin(program, declarationOf(symbol))]);
  const concerned = new Set(moving.flatMap((symbol) => [symbol, ...symbol.superSymbols]));
  for (const sealed of [...concerned].filter((each) => each.declaration && each.isSealed)) {
    const declaration = declarationOf(sealed);
    const subtypes = declaration.permits.length > 0 ? [] : directSubclassesOf(program, sealed);
    if (subtypes.every((each) => move.carrierOf(declarationOf(each)) === move.carrierOf(declaration))) continue;
    const names = subtypes.map((subtype) => nameInHeader(move, subtype, declaration));
    if (names.includes(undefined)) return skip("unwritable-name", { values: { name: sealed.simpleName } });
    move.patch.add(replace(span(fileOf(declaration), endOfHeader(declaration)), ` permits ${names.join(", ")}`));
    move.claims.push(claim(declaration, `permits:${sealed.key}`));
  }
  return undefined;
}

function nameInHeader(move: Move, subtype: ClassSymbol, sealed: tree.TypeDeclaration): string | undefined {
  // The header of a top-level class is outside its body, where its private members are open.
  const isTopLevel = sealed.parent?.kind === "CompilationUnit" || move.carrierOf(sealed)?.declaration === sealed;
  for (let each = subtype; isTopLevel && each.outer && !move.moves(each); each = each.outer)
    if (has(each, Access.private)) move.widened.set(each, sealed);
  return move.spell(subtype, sealed);
}

function endOfHeader(declaration: tree.TypeDeclaration): number {
  const last = declaration.interfaces.at(-1) ?? declaration.superclass;
  const parameter = declaration.typeParameters.at(-1);
  return last?.end ?? (parameter ? fileOf(declaration).text.indexOf(">", parameter.end) + 1 : declaration.name.end);
}
