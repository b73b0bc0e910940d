import { isAscii, isUtf8 } from "node:buffer";
import type * as Iconv from "iconv-lite";
import { library } from "../library.js";

const iconv = library<typeof Iconv>("iconv-lite");

/** How a file's text is stored. */
export interface Encoding {
  readonly name: string;
  readonly hasByteOrderMark: boolean;
}

export interface Decoded {
  readonly text: string;
  readonly encoding: Encoding;
  /** Why the text may be wrong. Such a file is never rewritten. */
  readonly doubt?: string;
}

export const UTF_8: Encoding = { name: "utf-8", hasByteOrderMark: false };

const BYTE_ORDER_MARKS = [
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
] as const;

/** Takes Java's names too. Undefined for an encoding that is not supported. */
export function encodingNamed(name: string): string | undefined {
  if (/^utf-?8(-bom)?$/i.test(name)) return UTF_8.name;
  const spellings = [name, name.replace(/^x-/i, ""), name.replace(/^(x-)?(ms|ibm)-?/i, "cp")];
  // The library also knows ways to write bytes as text, which are no character sets.
  return spellings.find((one) => !/^(hex|base64)$/i.test(one) && iconv().encodingExists(one));
}

/** Decodes so that `encode` gives the same bytes again. `declared` comes from `encodingNamed`. */
export function decode(bytes: Buffer, declared: string | undefined): Decoded {
  const marked = BYTE_ORDER_MARKS.find(([, mark]) => mark.every((byte, index) => bytes[index] === byte));
  const name = marked?.[0] ?? declared ?? UTF_8.name;
  const encoding = marked ? { name, hasByteOrderMark: true } : name === UTF_8.name ? UTF_8 : { ...UTF_8, name };
  const content = marked ? bytes.subarray(marked[1].length) : bytes;

  if (name === UTF_8.name) {
    if (isAscii(content)) return { text: content.toString("latin1"), encoding };
    if (isUtf8(content)) return { text: content.toString("utf8"), encoding };
  } else {
    const decoded = decodeExactly(content, encoding);
    if (decoded) return decoded;
  }
  return decodeBytewise(content, encoding);
}

/** Undefined if the encoding lacks one of the characters. */
export function encode(text: string, { name, hasByteOrderMark }: Encoding): Buffer | undefined {
  const bytes = name === UTF_8.name ? Buffer.from(text) : iconv().encode(text, name, { addBOM: false });
  const readBack = name === UTF_8.name ? bytes.toString() : iconv().decode(bytes, name, { stripBOM: false });
  if (readBack !== text) return undefined;
  if (!hasByteOrderMark) return bytes;
  const [, mark] = BYTE_ORDER_MARKS.find(([one]) => one === name) ?? BYTE_ORDER_MARKS[0];
  return Buffer.concat([Buffer.from(mark), bytes]);
}

function decodeExactly(content: Buffer, encoding: Encoding): Decoded | undefined {
  const text = iconv().decode(content, encoding.name, { stripBOM: false });
  return iconv().encode(text, encoding.name, { addBOM: false }).equals(content) ? { text, encoding } : undefined;
}

/** Reads one character for each byte. That keeps every byte, and is right wherever Java's tokens stay the same. */
function decodeBytewise(content: Buffer, expected: Encoding): Decoded {
  const decoded = decodeExactly(content, { ...expected, name: "windows-1252" }) ?? {
    text: content.toString("latin1"),
    encoding: { ...expected, name: "latin1" },
  };
  const isSafe = !/^(utf-?(16|32)|ucs)/i.test(expected.name) && tokensAreCertain(decoded.text);
  if (isSafe) return decoded;
  const doubt = `it is not valid ${expected.name.toUpperCase()}, and its encoding cannot be told safely: name it with --encoding`;
  return { ...decoded, doubt };
}

/**
 * In Shift_JIS, GBK and Big5 the second byte of a character may be that of a backslash, a brace or a letter.
 * So other characters than ASCII may stand only in comments and literals, and never start what looks like an escape.
 */
function tokensAreCertain(text: string): boolean {
  let closer: string | undefined;
  for (let at = 0; at < text.length; at++) {
    const isForeign = text.charCodeAt(at) > 0x7f;
    if (closer === undefined) {
      if (isForeign) return false;
      const opener = OPENERS.find(([one]) => text.startsWith(one, at));
      closer = opener?.[1];
      at += (opener?.[0].length ?? 1) - 1;
      continue;
    }
    const isComment = closer === "\n" || closer === "*/";
    if (isForeign && text.startsWith(isComment ? "\\u" : "\\", at + 1)) return false;
    if (text[at] === "\\" && !isComment) at++;
    else if (text.startsWith(closer, at) || (closer === "\n" && text[at] === "\r")) {
      at += closer.length - 1;
      closer = undefined;
    }
  }
  return true;
}

const OPENERS = [
  ["//", "\n"],
  ["/*", "*/"],
  ['"""', '"""'],
  ['"', '"'],
  ["'", "'"],
] as const;
