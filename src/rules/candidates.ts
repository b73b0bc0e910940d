// A pattern's names say which files and members can match, so that no others are parsed.
import type { Program } from "../model/program.js";
import type { ClassTable } from "../model/symbols/class-table.js";
import { isStatic } from "../model/symbols/symbol.js";
import { withoutIgnorables } from "../syntax/scan/characters.js";
import type { SourceFile } from "../syntax/source-file.js";
import type * as tree from "../syntax/tree.js";
import { descendantsOf } from "../syntax/walk.js";
import { type Pattern, mayMatch } from "./matcher.js";
import { holeAt, identifierOf, isLocal } from "./snippet.js";

/** A match holds one word of each of these lists. */
type Needs = readonly (readonly string[])[];

const needsByTable = new WeakMap<Pattern, WeakMap<ClassTable, Needs>>();
const spellsPlainly = new WeakMap<SourceFile, boolean>();

/** The expressions of a file that have the pattern's form, outermost first. */
export function candidatesIn(program: Program, pattern: Pattern, file: SourceFile): tree.Expression[] {
  const table = program.tableOf(program.sources.moduleOf(file));
  const byTable = needsByTable.get(pattern) ?? new WeakMap<ClassTable, Needs>();
  const needs = byTable.get(table) ?? needsOf(table, pattern);
  needsByTable.set(pattern, byTable.set(table, needs));
  if (!needs.every((words) => words.some((word) => mayHold(file, word)))) return [];

  const { root } = pattern;
  const [mentions] = needs;
  const kinds = root.kind === "Name" || root.kind === "FieldAccess" ? (["FieldAccess", "Name"] as const) : [root.kind];
  return kinds
    .flatMap((kind) => file.find(kind, mentions && { mentions }))
    .filter((node) => mayMatch(program, pattern, node))
    .sort((a, b) => a.start - b.start || b.end - a.end);
}

/** A search of the text spares most files their scan. */
export function mayHold(file: SourceFile, word: string): boolean {
  if (file.text.includes(word)) return file.mayMention(word);
  let isPlain = spellsPlainly.get(file);
  if (isPlain === undefined) {
    isPlain = !file.text.includes("\\u") && withoutIgnorables(file.text).length === file.text.length;
    spellsPlainly.set(file, isPlain);
  }
  return !isPlain && file.mayMention(word);
}

/** The list that is likely to be the rarest comes first. */
function needsOf(table: ClassTable, pattern: Pattern): Needs {
  const { root, scope } = pattern;
  const nodes = [...descendantsOf(root, (node) => !scope.classAt(table, node))];
  const needs = nodes.map((node) => wordsOf(table, pattern, node)).filter((words) => words !== undefined);
  const rarity = (words: readonly string[]): number => Math.min(...words.map(({ length }) => length)) / words.length;
  return needs.sort((a, b) => rarity(b) - rarity(a));
}

function wordsOf(table: ClassTable, { scope, constraints }: Pattern, node: tree.Node): readonly string[] | undefined {
  const hole = holeAt(node);
  const symbol = scope.classAt(table, node);
  // The class of a member may be spelt as a subclass, or not at all.
  if (symbol) return node.kind === "ClassType" ? [symbol.simpleName] : undefined;
  if (hole?.sort === "type") {
    const bounds = constraints.boundsOf(table, hole.name);
    const names = bounds?.flatMap(({ type, isExact }) =>
      type.kind === "class" && (isExact || type.symbol.isFinal) ? type.symbol.simpleName : [],
    );
    return names?.length === bounds?.length ? names : undefined;
  }
  if (hole?.sort === "name" && !isLocal(node)) {
    const owner = scope.staticAt(table, node)?.owner;
    if (!owner || constraints.namesOf(hole.name)) return constraints.namesOf(hole.name);
    if (owner.ancestry.missing) return [owner.simpleName];
    const members = [...owner.ancestry.classes.values()].flatMap((each) =>
      node.kind === "MethodInvocation"
        ? each
            .declaredMethods()
            .filter(isStatic)
            .map(({ name }) => name)
        : each
            .declaredFields()
            .filter(isStatic)
            .map(({ name }) => name),
    );
    return [...new Set(members)];
  }
  if (hole ?? isLocal(node)) return undefined;
  if (node.kind === "InstanceOf") return ["instanceof"];
  if (node.kind === "ClassInstanceCreation" || node.kind === "ArrayCreation") return ["new"];
  if (node.kind === "Literal") return node.form === "null" || node.form === "boolean" ? [node.text] : undefined;
  const name = identifierOf(node)?.text;
  return name === undefined ? undefined : [name];
}
