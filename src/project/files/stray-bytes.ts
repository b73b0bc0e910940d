import { countBelow } from "../../support/search.js";
import { Code } from "../../syntax/scan/code.js";
import { scan } from "../../syntax/scan/scan.js";
import type { Decoded } from "./encoding.js";

/** Why the text of a Java file may be wrong, if it holds bytes that are not valid. Such a file is never rewritten. */
export function doubtAbout({ text, notValidIn }: Pick<Decoded, "text" | "notValidIn">): string | undefined {
  if (notValidIn === undefined) return undefined;
  if (!/^(utf-?(16|32)|ucs)/i.test(notValidIn) && tokensAreCertain(text)) return undefined;
  return `it is not valid ${notValidIn.toUpperCase()}, and its encoding cannot be told safely: name it with --encoding`;
}

/**
 * In Shift_JIS, GBK and Big5 the second byte of a character may be that of a backslash, a brace or a letter.
 * So other bytes than ASCII may stand only in comments and literals, and never before what looks like an escape.
 */
function tokensAreCertain(text: string): boolean {
  const { comments, strings } = scan(new Code("", text));
  const liesIn = (bounds: Int32Array, at: number): boolean => countBelow(bounds, at + 1) % 2 === 1;
  for (const { index } of text.matchAll(/[\x80-\xff]/g)) {
    const isInLiteral = liesIn(strings, index) || (text[index - 1] === "'" && text[index + 1] === "'");
    if (!isInLiteral && !liesIn(comments, index)) return false;
    if (text.startsWith(liesIn(comments, index) ? "\\u" : "\\", index + 1)) return false;
  }
  return true;
}
