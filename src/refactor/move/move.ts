import { classesAround, declarationOf, holderOf } from "../../analysis/nesting/outer-uses.js";
import { fileScopeAt } from "../../model/names/imports.js";
import { lookUpVariable } from "../../model/names/meanings.js";
import { lookUpType } from "../../model/names/type-names.js";
import type { Program } from "../../model/program.js";
import { memberTypesOf } from "../../model/symbols/members.js";
import { type ClassSymbol, type MemberSymbol, isSameClass } from "../../model/symbols/symbol.js";
import type { TypeVariable } from "../../model/types/type.js";
import { attempt, isUnknown } from "../../model/unknown.js";
import { fileOf } from "../../syntax/files.js";
import type * as tree from "../../syntax/tree.js";
import { type Edit, type Place, claim, span } from "../edits.js";
import { withLeadingComments, withTrailingComments } from "../lines.js";
import { Patch } from "../patch.js";

/** The declaration with the comments that go along. */
export function extentOf(symbol: ClassSymbol): Place {
  const declaration = declarationOf(symbol);
  const extent = withTrailingComments(withLeadingComments(declaration));
  // Between two top-level types, a comment is about the second even with a blank line after it.
  const file = fileOf(declaration);
  const previous = symbol.outer ? undefined : file.unit.types.findLast(({ end }) => end <= declaration.start);
  const [comment] = previous ? file.commentsIn({ start: withTrailingComments(previous).end, end: extent.start }) : [];
  return comment ? span(file, comment.start, extent.end) : extent;
}

/** One class, or several that need each other, on the way to files of their own. */
export class Move {
  readonly patch = new Patch();
  readonly claims: Edit[] = [];
  /** The classes that the edits name. They have to be accessible there. */
  readonly named: { readonly symbol: ClassSymbol; readonly at: tree.Node }[] = [];
  /** The private members that become package-private, each with a use that needs that. */
  readonly widened = new Map<MemberSymbol, tree.Node>();
  /** Whether it declares type parameters, whose bounds may need any import of the old file. */
  lifts = false;
  private readonly extents: ReadonlyMap<ClassSymbol, Place>;

  constructor(
    readonly program: Program,
    readonly symbols: readonly ClassSymbol[],
  ) {
    this.extents = new Map(symbols.map((symbol) => [symbol, extentOf(symbol)]));
  }

  /** Also knows the class file of a class that moves, as another module may see it. */
  moves(symbol: ClassSymbol): boolean {
    return this.extents.has(symbol) || (!symbol.declaration && this.symbols.some((each) => isSameClass(each, symbol)));
  }

  /** The class with which the code at a place leaves its file, if it does. */
  carrierOf(place: tree.Node): ClassSymbol | undefined {
    for (const [symbol, { start, end }] of this.extents)
      if (start <= place.start && place.start < end && fileOf(place) === fileOf(declarationOf(symbol))) return symbol;
    return undefined;
  }

  /** A change that names a member class must not share a pass with one that moves it, or a class around it. */
  dependOn(symbol: ClassSymbol, at: tree.Node): void {
    for (const each of [symbol, ...classesAround(symbol)])
      if (each.nesting === "member" && each.declaration) this.claims.push(claim(at, `type:${each.key}`));
  }

  /** A name for a class at a place, once the move is made. Without `mayImport` it adds no import. */
  spell(symbol: ClassSymbol, place: tree.Node, mayImport = true): string | undefined {
    const chain = [symbol, ...classesAround(symbol)];
    const path = chain.slice(0, 1 + chain.findIndex((each) => this.moves(each) || !each.outer)).reverse();
    const [top, ...members] = path;
    if (!top || path.some(({ nesting }) => nesting === "local" || nesting === "anonymous")) return undefined;
    if (mayImport) this.named.push(...members.map((member) => ({ symbol: member, at: place })));
    this.dependOn(symbol, this.anchorOf(place));
    const head = this.spellTopLevel(top, place, mayImport);
    return head && [head, ...members.map(({ simpleName }) => simpleName)].join(".");
  }

  private anchorOf(place: tree.Node): tree.Node {
    const carrier = this.carrierOf(place);
    return carrier ? declarationOf(carrier) : place;
  }

  private spellTopLevel(top: ClassSymbol, place: tree.Node, mayImport: boolean): string | undefined {
    const { simpleName, packageName } = top;
    const qualified = packageName === "" ? undefined : `${packageName}.${simpleName}`;
    const file = fileOf(place);
    // In an expression, a variable obscures a class of its name (JLS 6.4.2).
    const isInExpression = place.kind === "Name" || place.kind === "FieldAccess" || place.kind === "MethodInvocation";
    const variable = isInExpression ? attempt(() => lookUpVariable(this.program, simpleName, place)) : undefined;
    if ((variable && !isUnknown(variable)) || file.unit.module) return qualified;

    const inClass = this.typeInClasses(simpleName, place);
    if (inClass) return inClass === top ? simpleName : qualified;
    if (this.carrierOf(place) === top) return simpleName;
    const inFile = fileScopeAt(this.program, place).type(simpleName);
    const isImported = file.unit.imports.some((each) => !each.isOnDemand && each.segments.at(-1)?.text === simpleName);
    const isOther = inFile !== undefined && !isSameClass(inFile, top);
    if (isImported && inFile) return isOther ? qualified : simpleName;
    if (file.packageName === packageName) return simpleName;
    if (isOther || !mayImport || !qualified) return qualified;
    this.patch.imports.push({ name: qualified, at: place });
    return simpleName;
  }

  /** What the classes and methods around a place will give a simple type name for a meaning. */
  private typeInClasses(name: string, place: tree.Node): ClassSymbol | TypeVariable | undefined {
    const found = lookUpType(this.program, name, place);
    if (found?.kind !== "class" || found.nesting === "local") return found;
    const holder = found.outer && holderOf(this.program, found, place);
    if (!holder?.declaration || this.carrierOf(holder.declaration) !== this.carrierOf(place)) return undefined;
    if (!this.moves(found)) return found;
    // It may have hidden an inherited class of its name.
    const hidden = [holder, found.outer ?? holder]
      .flatMap(({ superSymbols }) => superSymbols)
      .flatMap((parent) => memberTypesOf(parent, name).found)
      .find((each) => each !== found);
    return hidden ?? this.typeInClasses(name, holder.declaration);
  }
}
