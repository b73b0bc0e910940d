/** Lines and indentation of a text, whatever its line ends. */

export const LINE_END = /\r\n|\r|\n/;

export function isLineEnd(character: string | undefined): boolean {
  return character === "\n" || character === "\r";
}

export function hasLineEnd(text: string): boolean {
  return text.includes("\n") || text.includes("\r");
}

export function isBlank(text: string): boolean {
  return /^[ \t\f\r\n]*$/.test(text);
}

export function lineStartAt(text: string, offset: number): number {
  let start = offset;
  while (start > 0 && !isLineEnd(text[start - 1])) start--;
  return start;
}

/** Where the line's terminator starts, or the end of the text. */
export function lineEndAt(text: string, offset: number): number {
  let end = offset;
  while (end < text.length && !isLineEnd(text[end])) end++;
  return end;
}

export function nextLineStartAt(text: string, offset: number): number {
  const end = lineEndAt(text, offset);
  return text.startsWith("\r\n", end) ? end + 2 : Math.min(end + 1, text.length);
}

/** The start of the line above the one that starts at `lineStart`, which must not be the first. */
export function previousLineStartAt(text: string, lineStart: number): number {
  return lineStartAt(text, text.startsWith("\r\n", lineStart - 2) ? lineStart - 2 : lineStart - 1);
}

export function lineAt(text: string, offset: number): string {
  return text.slice(lineStartAt(text, offset), lineEndAt(text, offset));
}

/** The first offset from `offset` on that holds neither a space nor a tab. */
export function skipSpaces(text: string, offset: number): number {
  let end = offset;
  while (text[end] === " " || text[end] === "\t") end++;
  return end;
}

export function indentationAt(text: string, offset: number): string {
  const start = lineStartAt(text, offset);
  return text.slice(start, skipSpaces(text, start));
}

/** How many columns one line takes. */
export function widthOf(line: string, tabWidth: number): number {
  if (!line.includes("\t")) return line.length;
  let width = 0;
  for (const character of line) width += character === "\t" ? tabWidth - (width % tabWidth) : 1;
  return width;
}
