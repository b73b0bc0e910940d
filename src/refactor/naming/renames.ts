// Renames locals and labels, above all those that clash once their code shares a method with other code (JLS 6.4, 14.7).
import { memberOf } from "../../analysis/runtime/class-initialization.js";
import { labelsAround, placesOfLabel } from "../../model/names/labels.js";
import { localSymbolOf } from "../../model/names/meanings.js";
import { localsInScope } from "../../model/names/scopes.js";
import { usesOfLocal } from "../../model/names/uses.js";
import { isLocalDeclaration, isLocalInScope, mentionsVariable } from "../../model/names/variable-names.js";
import type { Program } from "../../model/program.js";
import { fieldsOf } from "../../model/symbols/members.js";
import { classOfBody } from "../../model/symbols/source-class.js";
import type { LocalDeclaration } from "../../model/symbols/symbol.js";
import type { Claim, Replacement } from "../../print/edit.js";
import { remarked } from "../../print/remarks.js";
import { fileOf } from "../../syntax/files.js";
import type { SourceFile } from "../../syntax/source-file.js";
import type * as tree from "../../syntax/tree.js";
import { descendantsOf } from "../../syntax/walk.js";
import { replace, span } from "../edits.js";
import type { Context } from "../transform.js";
import { claimLocal, freshName, numbersIn } from "./fresh-names.js";
import { otherNamesFor } from "./local-names.js";
import { camelCase } from "./words.js";

export interface Rename {
  /** The declaration and each use. */
  readonly places: readonly tree.Identifier[];
  readonly name: string;
}

/** Code that leaves its class for another place. */
export interface Arrival {
  /** Parameters and blocks, in order. */
  readonly code: readonly tree.Node[];
  /** The expression that it is to replace. */
  readonly place: tree.Node;
  /** A lambda there, a method of its own, or the statements there, in which its locals then live to the end of this range. */
  readonly into: "lambda" | "method" | tree.Range;
  /** The names that the change itself declares around it. */
  readonly declared?: readonly string[];
  /** For a lambda, what its interface calls each parameter. @internal */
  readonly usualNames?: readonly string[];
}

export interface Renames {
  readonly kind: "renames";
  readonly renames: readonly Rename[];
  /** Claims the new names, and those that stay in scope after the code. */
  readonly claims: readonly Claim[];
}

/** Gives the local class that would clash, if there is one: classes are not renamed. */
export function planRenames(context: Context, arrival: Arrival): Renames | tree.TypeDeclaration {
  const { program } = context.model;
  const { code, place, into } = arrival;
  const renamer = new Renamer(context, arrival);
  const exposed: string[] = [];
  for (const root of code) {
    for (const node of descendantsOf(root, ({ kind }) => kind !== "ClassBody" && kind !== "TypeDeclaration")) {
      if (node.kind === "TypeDeclaration" && isClassNameShared(program, arrival, node, root)) return node;
      if (node.kind === "LabeledStatement" && renamer.labels.has(node.label.text))
        renamer.rename(placesOfLabel(node), [camelCase("inner", node.label.text)], false);
      if (!isLocalDeclaration(node)) continue;
      const name = node.name.text;
      // Java 8 allows `_` for all but a lambda's parameter. From 9 on it is no name, and so clashes with nothing.
      if (name === "_" && program.sources.moduleOf(fileOf(place)).release > 8) continue;
      const outlivesCode = into !== "lambda" && (node.kind === "TypePattern" || node.parent?.parent === root);
      const isExposed = outlivesCode && node.kind !== "Parameter";
      const mustChange =
        renamer.isDeclared(name) ||
        (name === "_" && into === "lambda" && node === root) ||
        (isExposed && renamer.isWantedAfter(root, name));
      const given = mustChange ? renamer.renameLocal(node, undefined, isExposed) : name;
      if (isExposed) exposed.push(given);
    }
  }
  const { renames } = renamer;
  const names = new Set([...exposed, ...renames.map(({ name }) => name)]);
  const scope = into === "lambda" ? place : into;
  const claims = scope === "method" ? [] : Array.from(names, (name) => claimLocal(place, scope, name));
  return { kind: "renames", renames, claims };
}

/** Gives a local the first of the names that means nothing else in its member. */
export function planRename(context: Context, local: LocalDeclaration, candidates: readonly string[]): Renames {
  const member = memberOf(local) ?? local;
  const renamer = new Renamer(context, { code: [member], place: local, into: member });
  const name = renamer.renameLocal(local, candidates, true);
  return { kind: "renames", renames: renamer.renames, claims: [claimLocal(local, member, name)] };
}

export function editsOfRenames(file: SourceFile, renames: readonly Rename[]): Replacement[] {
  return renames.flatMap(({ places, name }) =>
    places.map(({ start, end }) => remarked(replace(span(file, start, end), name), "rename")),
  );
}

class Renamer {
  readonly renames: Rename[] = [];
  readonly labels: ReadonlySet<string>;
  private readonly program: Program;
  private readonly member: tree.Node;
  /** Two like declarations of one name have scopes apart, and so may share their new name too. */
  private readonly shared = new Map<string, string>();

  constructor(
    private readonly context: Context,
    private readonly arrival: Arrival,
  ) {
    this.program = context.model.program;
    this.member = memberOf(arrival.place) ?? arrival.place;
    this.labels = arrival.into === "method" ? new Set() : labelsAround(arrival.place);
  }

  /** Whether a local of this name is in scope where the code arrives. */
  isDeclared(name: string): boolean {
    const { declared = [], into, place } = this.arrival;
    return declared.includes(name) || (into !== "method" && isLocalInScope(this.program, name, place));
  }

  /** Whether a local that outlives its block would hide a variable from the code after it, or clash with one there. */
  isWantedAfter(block: tree.Node, name: string): boolean {
    const { place, into } = this.arrival;
    const isIn = (start: number, end: number): boolean =>
      mentionsVariable(this.program, this.member, name, { start, end });
    if (typeof into === "string") return isIn(block.end, place.end);
    return isIn(block.end, Math.max(place.end, into.end)) || isIn(into.start, place.start) || this.isClaimed(name);
  }

  renameLocal(local: LocalDeclaration, candidates: readonly string[] | undefined, isExposed: boolean): string {
    const uses = usesOfLocal(this.program, localSymbolOf(this.program, local)).map(({ name }) => name);
    const { code, into, usualNames = [] } = this.arrival;
    const position = into === "lambda" && !candidates ? code.indexOf(local) : -1;
    if (position >= 0 && uses.length === 0) return this.renameUnused(local);
    const forUnderscore = uses.length === 0 ? "ignored" : "value";
    const usual = position < 0 ? [] : usualNames.slice(position, position + 1).filter(({ length }) => length > 1);
    const wanted = candidates ?? [...usual, ...(local.name.text === "_" ? [forUnderscore] : otherNamesFor(local))];
    return this.rename([local.name, ...uses], wanted, isExposed);
  }

  /** From Java 22 on, a lambda's parameter can be unnamed (JLS 6.1). */
  private renameUnused({ name: place }: LocalDeclaration): string {
    const { release } = this.program.sources.moduleOf(fileOf(this.arrival.place));
    const candidates = ["ignored", camelCase("ignored", place.text)];
    const name = release >= 22 ? "_" : freshName(candidates, (each) => this.isTaken(each));
    this.renames.push({ places: [place], name });
    return name;
  }

  rename(places: readonly tree.Identifier[], candidates: readonly string[], isExposed: boolean): string {
    const wish = [places[0]?.text, candidates[0]].join();
    const numbers = this.arrival.into === "lambda" ? undefined : numbersIn(this.program, this.member);
    const name =
      (isExposed ? undefined : this.shared.get(wish)) ?? freshName(candidates, (each) => this.isTaken(each), numbers);
    if (!isExposed) this.shared.set(wish, name);
    this.renames.push({ places, name });
    return name;
  }

  /** A name that the whole member lacks can neither hide nor be hidden, but by a field that a class in the code inherits. */
  private isTaken(name: string): boolean {
    const { code } = this.arrival;
    const inherits = (node: tree.Node): boolean =>
      node.kind === "ClassBody" && fieldsOf(classOfBody(this.program, node), name).found.length > 0;
    return (
      this.renames.some((rename) => rename.name === name) ||
      this.isDeclared(name) ||
      this.isClaimed(name) ||
      [this.member, ...code].some((part) => fileOf(part).offsetsOf(name, part).length > 0) ||
      code.some((part) => [...descendantsOf(part)].some(inherits))
    );
  }

  private isClaimed(name: string): boolean {
    const { place, into } = this.arrival;
    return typeof into !== "string" && this.context.isClaimed(claimLocal(place, into, name));
  }
}

function isClassNameShared(
  program: Program,
  { place, into }: Arrival,
  { name }: tree.TypeDeclaration,
  block: tree.Node,
): boolean {
  if (into === "lambda")
    return localsInScope(program, place).some(
      (each) => each.kind === "TypeDeclaration" && each.name.text === name.text,
    );
  const offsets = fileOf(place).offsetsOf(name.text, into === "method" ? place : memberOf(place));
  return offsets.some((offset) => offset < block.start || offset >= block.end);
}
