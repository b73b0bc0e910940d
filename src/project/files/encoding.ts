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
  /** The encoding that was expected, if the bytes are not valid in it. The text then has one character for each byte. */
  readonly notValidIn?: string;
}

export const UTF_8: Encoding = { name: "utf-8", hasByteOrderMark: false };

const BYTEWISE = "latin1";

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
  return { text: content.toString("latin1"), encoding: { ...encoding, name: BYTEWISE }, notValidIn: name };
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
