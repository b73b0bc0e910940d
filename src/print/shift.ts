import { isBlank, skipSpaces, widthOf } from "./lines.js";
import { indentationOfWidth, type Style } from "./style.js";

/** A change of indentation: lines that were as deep as `from` become as deep as `to`. */
export interface Shift {
  readonly from: string;
  readonly to: string;
}

export const NO_SHIFT: Shift = { from: "", to: "" };

export function shiftIndentation(indentation: string, { from, to }: Shift, style: Style): string {
  if (from === to) return indentation;
  if (indentation.startsWith(from)) {
    const shifted = to + indentation.slice(from.length);
    const isClean = !shifted.includes(" \t") && (style.unit === "\t" || !shifted.includes("\t"));
    if (isClean) return shifted;
  }
  const width = (text: string): number => widthOf(text, style.tabWidth);
  return indentationOfWidth(Math.max(0, width(indentation) - width(from) + width(to)), style);
}

/** The incidental white space of a text block (JLS 3.10.6). Replacing it on every line keeps the value. */
export function marginOf(textBlock: string): string {
  const lines = textBlock.split(/\r\n|\r|\n/).slice(1);
  let margin: string | undefined;
  for (const line of lines) {
    const length = skipSpaces(line, 0);
    if (!isBlank(line) && (margin === undefined || length < margin.length)) margin = line.slice(0, length);
  }
  return margin ?? "";
}

/** A Unicode escape for white space or a line end is part of a text block's layout (JLS 3.3), so such a block is not indented anew. */
export function hasEscapedLayout(token: string): boolean {
  return token.startsWith('"""') && /\\u+00(?:0[9acd]|20)/i.test(token);
}

/** Shifts the later lines of a block comment or text block. */
export function shiftToken(text: string, shift: Shift, style: Style): string {
  if (hasEscapedLayout(text)) return text;
  const margin = text.startsWith('"""') ? marginOf(text) : undefined;
  return text.replace(/(?<=[\r\n])[ \t]*(?=[^ \t\r\n])/g, (indentation) =>
    margin === undefined
      ? shiftIndentation(indentation, shift, style)
      : shiftIndentation(margin, shift, style) + indentation.slice(margin.length),
  );
}
