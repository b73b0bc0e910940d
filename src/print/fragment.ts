import type { Options } from "prettier";
import type { Composed } from "./edit.js";
import { hasLineEnd, lineStartAt } from "./lines.js";
import { textOf, type Word } from "./page.js";
import { formatJava } from "./prettier.js";
import { predictGaps } from "./spacing.js";
import { tokenize } from "./tokens.js";

export type FragmentKind = Composed["as"] | "header";

/** Prettier has no range formatting for Java, so a fragment is printed between these, `depth` levels deep. */
const WRAPPERS: Record<FragmentKind, { before: string; after: string; depth: number }> = {
  expression: { before: "class A { Object a = ", after: "; }", depth: 1 },
  "lambda-head": { before: "class A { Object a = ", after: " {}; }", depth: 1 },
  statements: { before: "class A { A() { ", after: " } }", depth: 2 },
  members: { before: "class A { ", after: " }", depth: 1 },
  header: { before: "class A { ", after: " a(); } }", depth: 1 },
};

const UNLIMITED_WIDTH = 100_000;

export interface Room {
  /** The columns that are left at the fragment's indentation. */
  readonly width: number;
  /** The columns of one level. */
  readonly step: number;
  readonly leadsWithOperator: boolean;
}

/**
 * The white space that Prettier puts before each word, with later lines indented by spaces from column 0.
 * Only white space is taken from it: the parentheses that it would add or drop stay as they are.
 * It is undefined where Prettier cannot print the words, or prints others.
 */
export async function printFragment(
  words: readonly Word[],
  kind: FragmentKind,
  room: Room,
): Promise<string[] | undefined> {
  const { before, after, depth } = WRAPPERS[kind];
  const options = {
    printWidth: Math.max(room.width, 20) + depth * room.step,
    tabWidth: room.step,
    trailingComma: "none",
    arrowParens: "avoid",
    experimentalOperatorPosition: room.leadsWithOperator ? "start" : "end",
  } satisfies Options;
  const source = before + textOf(words) + after;
  const printed = await formatJava(source, options).catch(() => undefined);
  const gaps = printed === undefined ? undefined : alignGaps(source, printed);
  const skipped = [...tokenize(before)].length;
  return gaps?.slice(skipped, skipped + words.length).map((gap, index) => {
    if (!hasLineEnd(gap)) return padsBraces(words, index) ? ownGapOnOneLine(words[index] as Word) : gap;
    const lineStart = lineStartAt(gap, gap.length);
    return gap.slice(0, lineStart) + gap.slice(lineStart + depth * room.step);
  });
}

/** The words on one line, spaced by Prettier. It is undefined where Prettier breaks them at any width. */
export async function printOnOneLine(words: readonly Word[], kind: FragmentKind): Promise<string[] | undefined> {
  const predicted = kind === "header" ? predictGaps(words.slice(0, -1))?.concat(" ") : predictGaps(words);
  if (predicted) return predicted;
  const gaps = await printFragment(words, kind, { width: UNLIMITED_WIDTH, step: 2, leadsWithOperator: true });
  return gaps?.slice(1).some(hasLineEnd) ? undefined : gaps;
}

/** Style checkers disagree about `{ 1, 2 }` and `{1, 2}`, so the author's choice stands. */
function padsBraces(words: readonly Word[], index: number): boolean {
  return (
    words[index - 1]?.text === "{" ||
    words[index]?.text === "}" ||
    (words[index - 1]?.text === "]" && words[index]?.text === "{")
  );
}

function ownGapOnOneLine({ gap }: Word): string {
  return gap ? " " : "";
}

/** A token with the gap before it. */
interface Spaced {
  readonly text: string;
  readonly gap: string;
}

function alignGaps(source: string, printed: string): string[] | undefined {
  const [ours, theirs] = [runsOf(source), runsOf(printed)];
  const isSame =
    ours.length === theirs.length && ours.every((run, at) => run.at(-1)?.text === theirs[at]?.at(-1)?.text);
  return isSame ? ours.flatMap((run, at) => gapsOfRun(run, theirs[at] ?? [])) : undefined;
}

/** Each token other than a parenthesis, with the parentheses before it. */
function runsOf(text: string): Spaced[][] {
  const runs: Spaced[][] = [];
  let run: Spaced[] = [];
  let end = 0;
  for (const token of tokenize(text)) {
    run.push({ text: token.text, gap: text.slice(end, token.start) });
    end = token.start + token.text.length;
    if (token.text === "(" || token.text === ")") continue;
    runs.push(run);
    run = [];
  }
  return runs;
}

/** Where the parentheses differ, ours cling to what they enclose, and Prettier's one gap goes between them. */
function gapsOfRun(ours: readonly Spaced[], theirs: readonly Spaced[]): string[] {
  const shared = ours.findIndex(({ text }, at) => text !== theirs[at]?.text);
  if (shared < 0) return theirs.map(({ gap }) => gap);
  const gap = theirs.slice(shared).find(({ text, gap }) => text !== ")" && gap !== "")?.gap ?? "";
  const slot = ours.findIndex(
    ({ text }, at) => at >= shared && text !== ")" && (ours[at - 1]?.text !== "(" || hasLineEnd(gap)),
  );
  return ours.map((_, at) => (at < shared ? (theirs[at]?.gap ?? "") : at === slot ? gap : ""));
}
