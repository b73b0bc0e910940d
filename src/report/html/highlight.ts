import { firstEndingAfter } from "../../support/search.js";
import { looseTokensOf, type TokenKind } from "../../syntax/tokens.js";
import { printable } from "../text.js";

const MAX_LINE_LENGTH = 2000;

/** The classes that `style.ts` colours. */
const CLASSES: Readonly<Partial<Record<TokenKind, string>>> = {
  comment: "c",
  string: "s",
  char: "s",
  textBlock: "s",
  keyword: "k",
  number: "n",
};

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** Gives the HTML of a line of Java by its index. It colours any text, also one that does not parse. */
export function highlighter(lines: readonly string[]): (index: number) => string {
  const text = lines.join("");
  const starts = [0];
  for (const line of lines) starts.push((starts.at(-1) ?? 0) + line.length);
  const spans = colouredSpansOf(text);

  return (index) => {
    const length = lines[index]?.replace(/\r?\n$|\r$/, "").length ?? 0;
    let at = starts[index] ?? 0;
    const end = at + Math.min(length, MAX_LINE_LENGTH);
    let next = firstEndingAfter(spans, at);
    let html = "";
    for (let span = spans[next]; span && span.start < end; span = spans[++next]) {
      const [from, to] = [Math.max(at, span.start), Math.min(end, span.end)];
      html += code(text.slice(at, from)) + token(span.kind, text.slice(from, to));
      at = to;
    }
    return html + code(text.slice(at, end)) + (length > MAX_LINE_LENGTH ? " …" : "");
  };
}

function colouredSpansOf(text: string): { start: number; end: number; kind: string }[] {
  const spans = [];
  let previous = "";
  for (const { kind, text: word, start, end } of looseTokensOf(text)) {
    const isAnnotation = word === "@" || (previous === "@" && kind === "identifier");
    const isType = kind === "identifier" && /^\p{Lu}.*\p{Ll}/u.test(word);
    const colour = isAnnotation ? "n" : isType ? "t" : CLASSES[kind];
    if (colour !== undefined) spans.push({ start, end, kind: colour });
    previous = word;
  }
  return spans;
}

const code = (text: string): string => token(undefined, text);

function token(kind: string | undefined, text: string): string {
  const html = escapeHtml(printable(text));
  return kind === undefined || html === "" ? html : `<i class=${kind}>${html}</i>`;
}
