// Lays the statements that a change has touched out as the project's formatter would. Only white space changes.
import type { SourceFile } from "../../syntax/source-file.js";
import type * as tree from "../../syntax/tree.js";
import type { FormatterStyle } from "../formatter-style.js";
import { hasLineEnd } from "../lines.js";
import { type Page, type Word, endsLine, firstOnLine, indentationOf, startsLine, wordsBetween } from "../page.js";
import { ExpressionWriter } from "./expressions.js";
import { chooseBreaks } from "./fit.js";
import { type Block, type Break, type Item, LevelWriter, Unsupported } from "./levels.js";

/** Longer ones are tables of data, which the formatters lay out by other rules. */
const MAX_STATEMENT_WORDS = 600;

export interface History {
  /** How far the word's line was indented before the run. Undefined for a word that a change wrote. */
  indentationBefore(word: Word): string | undefined;
}

/** Gives the words that it has placed, which later steps leave alone. */
export function imitateFormatter(page: Page, file: SourceFile, style: FormatterStyle, history: History): Set<Word> {
  const placed = new Set<Word>();
  for (const word of page.words()) {
    const isStart = word.kind !== "comment" && !placed.has(word) && (startsLine(word) || word.text === "if");
    const leaves = isStart ? layOutStatement(page, file, word, style, history) : undefined;
    for (const each of leaves ?? []) placed.add(each);
  }
  return placed;
}

function layOutStatement(
  page: Page,
  file: SourceFile,
  word: Word,
  style: FormatterStyle,
  history: History,
): Word[] | undefined {
  const first = firstOnLine(word);
  const out = new LevelWriter(first);
  try {
    if (!writeStatement(new ExpressionWriter(out, 2 * style.indent), statementAt(file, word), word)) return undefined;
  } catch (error) {
    if (error instanceof Unsupported) return undefined;
    throw error;
  }
  const items = placesIn(out.root);
  const words = ownWords(first, out.next, items);
  if (words.length > MAX_STATEMENT_WORDS) return undefined;

  const indentation = indentationOf(first);
  const before = history.indentationBefore(first);
  if (before !== undefined && words.every((each) => history.indentationBefore(each) !== undefined)) {
    // Code that only moved is laid out anew if the imitation gets its old layout right.
    if (before === indentation) return undefined;
    const old = chooseBreaks(out.root, before.length, style);
    if (items.some((item) => item.kind === "break" && old.has(item) !== hasLineEnd(item.word.gap))) return undefined;
  }
  apply(page, items, chooseBreaks(out.root, indentation.length, style), page.lineEndNear(first));
  return words;
}

function statementAt(file: SourceFile, { start }: Word): tree.Node {
  let node = file.nodeAt(start);
  const isInList = ({ parent }: tree.Node): boolean => !parent || /^(Block|ClassBody|SwitchCase)$/.test(parent.kind);
  while (node.kind !== "IfStatement" && !isInList(node)) node = node.parent as tree.Node;
  return node;
}

/** False if no statement of a kind that is imitated starts at the word. */
function writeStatement(writer: ExpressionWriter, node: tree.Node, word: Word): boolean {
  const { out } = writer;
  if (node.kind === "FieldDeclaration" || node.kind === "LocalVariableDeclaration") {
    const [declarator, second] = node.declarators;
    const { initializer } = declarator ?? {};
    const isAfterAnnotations = word.start >= (node.annotations.at(-1)?.end ?? 0);
    if (!initializer || second || !isAfterAnnotations || word.start > (node.type ?? node).start) return false;
    if (initializer.kind === "ArrayInitializer") return false;
    while (out.next?.previous?.text !== "=") out.word();
    writer.assigned(initializer);
    out.upTo(node.end);
    return true;
  }
  if (node.start !== word.start) return false;
  if (node.kind === "IfStatement" || node.kind === "WhileStatement") {
    out.upTo(node.condition.start);
    writer.write(node.condition);
    const body = node.kind === "IfStatement" ? node.consequence : node.body;
    out.upTo(body.start + 1);
    return body.kind === "Block";
  }
  const isSimple =
    node.kind === "ExpressionStatement" || node.kind === "ReturnStatement" || node.kind === "ThrowStatement";
  if (!isSimple || !node.expression) return false;
  out.upTo(node.expression.start);
  writer.write(node.expression);
  out.upTo(node.end);
  return true;
}

function placesIn(item: Item): (Break | Block)[] {
  return item.kind === "level" ? item.items.flatMap(placesIn) : item.kind === "text" ? [] : [item];
}

/** Without those in its blocks. */
function ownWords(first: Word, end: Word | undefined, items: readonly (Break | Block)[]): Word[] {
  const opens = new Set(items.flatMap((item) => (item.kind === "block" ? item.open : [])));
  const words: Word[] = [];
  for (let word: Word | undefined = first; word && word !== end; word = opens.has(word) ? word.partner : word.next)
    words.push(word);
  return words;
}

function apply(
  page: Page,
  items: readonly (Break | Block)[],
  chosen: ReadonlyMap<Item, number>,
  lineEnd: string,
): void {
  for (const item of items) {
    const indent = chosen.get(item);
    const indentation = " ".repeat(indent ?? 0);
    if (item.kind === "break") item.word.gap = indent === undefined ? item.flat : lineEnd + indentation;
    else {
      const first = item.open.next as Word;
      page.shift(wordsBetween(first, item.close), { from: indentationOf(item.close), to: indentation });
      // A method may start with an empty line, and a lambda may not.
      if (item.open.previous?.text !== "->" || first === item.close) continue;
      if (startsLine(first)) first.gap = lineEnd + indentationOf(first);
      else if (!first.text.startsWith("//") && endsLine(first)) first.gap = lineEnd + indentation + page.style.unit;
    }
  }
}
