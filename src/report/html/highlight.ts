import { firstEndingAfter } from "../../support/search.js";
import { RESERVED_WORDS } from "../../syntax/scan/words.js";
import { printable } from "../text.js";

const MAX_LINE_LENGTH = 2000;

/** What may span lines, and what may hide the start of it. */
const COMMENT_OR_LITERAL =
  /\/\/.*|\/\*[^]*?(?:\*\/|$)|"""[^]*?(?:(?<!\\)"""|$)|"(?:\\.|[^"\\\n]){0,5000}"|'(?:\\.|[^'\\\n]){1,8}'/g;
const WORD = /(@?[\p{L}_$][\p{L}\p{N}_$]*|\b\d[\w.]*)/u;

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** Gives the HTML of a line of Java by its index. It colours any text, also one that does not parse. */
export function highlighter(lines: readonly string[]): (index: number) => string {
  const text = lines.join("");
  const starts = [0];
  for (const line of lines) starts.push((starts.at(-1) ?? 0) + line.length);
  const spans = Array.from(text.matchAll(COMMENT_OR_LITERAL), ({ 0: match, index }) => {
    return { start: index, end: index + match.length, kind: match.startsWith("/") ? "c" : "s" };
  });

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

function code(text: string): string {
  return text
    .split(WORD)
    .map((part, index) => token(index % 2 === 0 ? undefined : kindOf(part), part))
    .join("");
}

function kindOf(word: string): string | undefined {
  if (RESERVED_WORDS.has(word)) return "k";
  return /^[@\d]/.test(word) ? "n" : /^\p{Lu}.*\p{Ll}/u.test(word) ? "t" : undefined;
}

function token(kind: string | undefined, text: string): string {
  const html = escapeHtml(printable(text));
  return kind === undefined || html === "" ? html : `<i class=${kind}>${html}</i>`;
}
