import { once } from "../support/memoize.js";
import { createSourceFile } from "../syntax/files.js";
import type { SourceFile } from "../syntax/source-file.js";
import { type Format, closeEmptyBlocks, collapseLambdas } from "./collapse.js";
import { commentsOf, findLostComment } from "./comments.js";
import { printExpressions, printStatements } from "./compose.js";
import type { Draft, Region } from "./draft.js";
import type { FormatterStyle } from "./formatter-style.js";
import { padsBlocks, countEmptyBlocks } from "./habits.js";
import { imitateFormatter, type History } from "./imitate/statements.js";
import { hasLineEnd, lineAt, indentationAt } from "./lines.js";
import { Page, type Word } from "./page.js";
import { formatJava } from "./prettier.js";
import { rejoinLambda, joinCallAround } from "./rejoin.js";
import { meaningOf, shapeOf } from "./shape.js";
import { tokenize } from "./tokens.js";
import { windowsAround } from "./windows.js";
import { wrapWideLines } from "./wrap.js";

export interface Layout {
  readonly format: Format;
  readonly width: number;
  /** That of the formatter which the build enforces, if it is one that is imitated. */
  readonly formatter?: FormatterStyle | undefined;
  /** Whether the module writes an empty block as `{ }`. Asked only where the file shows no habit of its own. */
  readonly modulePadsBlocks?: () => boolean;
  /** The text of a file as it was before the run. */
  originalText(path: string): string;
}

/** Printing gave other code than it was given. */
export class PrintError extends Error {}

/** Fits what the passes composed to its place. It changes white space, and takes the braces off collapsible lambdas. */
export async function layOut(file: SourceFile, draft: Draft, layout: Layout): Promise<string> {
  const { text } = file;
  const paddingOf = once((): string => {
    const pads = padsBlocks([countEmptyBlocks(layout.originalText(draft.like))]) ?? layout.modulePadsBlocks?.();
    return pads === true && !layout.formatter ? " " : "";
  });
  const parts: string[] = [];
  let copiedTo = 0;
  for (const { start, end } of windowsAround(file, draft.changedRanges(text.length))) {
    const page = new Page(text.slice(start, end), draft.style, layout.width, start);
    parts.push(text.slice(copiedTo, start), await layOutPage(page, file, draft, layout, paddingOf));
    copiedTo = end;
  }
  return parts.join("") + text.slice(copiedTo);
}

async function layOutPage(
  page: Page,
  file: SourceFile,
  draft: Draft,
  layout: Layout,
  paddingOf: () => string,
): Promise<string> {
  const regions = new Map<Word, Region>();
  const [collapsibleArrows, newArrows, newReferences]: [Word[], Word[], Word[]] = [[], [], []];
  for (const word of layout.format === "file" ? page.words() : Array.from(page.lines()).flat()) {
    const { origin, region, isCollapsible } = draft.trace(word.start);
    if (region) regions.set(word, region);
    if (isCollapsible) collapsibleArrows.push(word);
    if (isCollapsible || (!origin && region?.as === "lambda-head" && word.text === "->")) newArrows.push(word);
    if (!origin && word.text === "::") newReferences.push(word);
  }

  const meanings = new Map<Word, string>();
  for (const word of page.words()) if (word.text.startsWith('"""')) meanings.set(word, meaningOf(word.text));
  if (layout.format === "changed") await printExpressions(regions);
  if (layout.format !== "file") closeEmptyBlocks(page, newArrows, paddingOf);
  await collapseLambdas(page, file, collapsibleArrows, layout.format, layout.formatter?.engine !== "google");
  if (layout.format === "changed") {
    const placed = layout.formatter && imitateFormatter(page, file, layout.formatter, historyOf(draft, layout));
    const isFree = (word: Word): boolean => !placed?.has(word);
    for (const arrow of newArrows.filter(isFree)) rejoinLambda(page, arrow);
    for (const word of [...newArrows, ...newReferences].filter(isFree)) joinCallAround(page, word);
    await printStatements(page, regions, draft);
    wrapWideLines(page, (line, width) => !wasTooWide(line, width, page, draft, layout));
  }

  const text = page.toString();
  checkTokens(page, meanings, text);
  return text;
}

function historyOf(draft: Draft, layout: Layout): History {
  return {
    indentationBefore({ start }) {
      const { origin } = draft.trace(start);
      return origin && indentationAt(layout.originalText(origin.path), origin.offset);
    },
  };
}

/** A line that its author let run past the width is not ours to break, unless we made it wider still. */
function wasTooWide(line: readonly Word[], width: number, page: Page, draft: Draft, layout: Layout): boolean {
  return line.some((word) => {
    const { origin } = draft.trace(word.start);
    return origin !== undefined && page.widthOf(lineAt(layout.originalText(origin.path), origin.offset)) >= width;
  });
}

/** Without its white space, a token could run into the next, or a line comment swallow it. */
function checkTokens(page: Page, textBlocks: ReadonlyMap<Word, string>, text: string): void {
  let word = page.first;
  for (const token of tokenize(text)) {
    const isSame =
      token.text === word?.text &&
      (!hasLineEnd(token.text) || token.kind === "comment" || textBlocks.get(word) === meaningOf(token.text));
    if (!isSame) throw new PrintError(`printing would change the code at \`${lineAt(text, token.start).trim()}\``);
    word = word?.next;
  }
  if (word) throw new PrintError("printing would drop the end of the file");
}

/** Prints a whole file with Prettier, and checks that it is still the same program with the same comments. */
export async function printWhole(
  file: SourceFile,
  lineEnd: string,
  options: Readonly<Record<string, unknown>>,
): Promise<string> {
  const expected = shapeOf(file);
  const endOfLine = lineEnd === "\r\n" ? "crlf" : lineEnd === "\r" ? "cr" : "lf";
  const text = await formatJava(file.text, { endOfLine, ...options }).catch((cause: unknown) => {
    throw new PrintError("Prettier cannot print the file", { cause });
  });

  const printed = createSourceFile(file.path, text);
  const lost = findLostComment(commentsOf(file), commentsOf(printed));
  if (lost !== undefined) throw new PrintError("Prettier would lose a comment");
  const actual = shapeOfPrinted(printed);
  if (actual.length !== expected.length || actual.some((item, index) => item !== expected[index])) {
    throw new PrintError("Prettier would change its meaning");
  }
  return text;
}

function shapeOfPrinted(printed: SourceFile): string[] {
  try {
    return shapeOf(printed);
  } catch (cause) {
    throw new PrintError("Prettier would make invalid Java of it", { cause });
  }
}
