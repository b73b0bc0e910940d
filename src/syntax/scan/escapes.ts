// Unicode escapes (JLS 3.3).
import { endOfBlockComment, endOfLineComment, endOfQuoted } from "./characters.js";

/** A pair of backslashes is matched too, since its second one cannot start an escape. */
const ESCAPE = /\\(?:\\|u+([\da-fA-F]{4}))/g;
/** Those of a line end, a quote, a backslash, a star and a slash: each can end a literal or a comment, or keep it open. */
const DELIMITER_ESCAPE = /\\u+00(?:0[aAdD]|2[27aAfF]|5[cC])/;
const LANDMARK = /["'\\]|\/[/*]/g;

/** `onEscape` gets the offset and the length of each. */
export function translateEscapes(text: string, onEscape?: (offset: number, length: number) => void): string {
  if (!text.includes("\\u")) return text;
  return text.replace(ESCAPE, (escape, digits: string | undefined, offset: number) => {
    if (digits === undefined) return escape;
    onEscape?.(offset, escape.length);
    return String.fromCharCode(parseInt(digits, 16));
  });
}

/** False if every escape is plain content of a literal or a comment, so that the tokens can be found without translating. */
export function escapesShapeTokens(text: string): boolean {
  if (!text.includes("\\u")) return false;
  if (DELIMITER_ESCAPE.test(text)) return true;
  LANDMARK.lastIndex = 0;
  for (let match = LANDMARK.exec(text); match; match = LANDMARK.exec(text)) {
    const { 0: landmark, index } = match;
    if (landmark === "\\") return true;
    const endOf = landmark === "//" ? endOfLineComment : landmark === "/*" ? endOfBlockComment : endOfQuoted;
    const end = endOf(text, index);
    if (end < 0) return true;
    LANDMARK.lastIndex = end;
  }
  return false;
}
