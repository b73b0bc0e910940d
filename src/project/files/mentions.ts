import type { Mention } from "../../declarations/host.js";
import { memoize, once } from "../../support/memoize.js";
import { bytesIfAny, statOf } from "../paths.js";
import { decode } from "./encoding.js";

const BINARY_NAME = /\.(png|jpe?g|gif|ico|webp|pdf|zip|gz|xz|bz2|7z|war|aar|class|so|dll|exe|ttf|otf|woff2?|mp[34])$/i;
/** A larger file is data, and not worth the time or the memory. */
const MAX_TEXT_BYTES = 128 * 1024 * 1024;
const JVM_NAME = /\.(java|kts?|groovy|gradle|gvy|scala|sc|aj|clj[cs]?|jsp[fx]?)$/i;
const CONFIG_NAME = /\.(f?xml|xsd|tld|json5?|jsonc|ya?ml|properties)$/i;

/** Our own reports and baselines name every class that they are about, and must not hold it in place. */
const OWN_OUTPUT =
  /^denest patch \d+ of |^\{\s*"(version": 1,\s*"changes"|denestBaseline")|"(engine_)?name": "denest"|<meta name="generator" content="denest/;

const IS_WORD_BYTE = Uint8Array.from({ length: 256 }, (_, byte) => Number(/\w/.test(String.fromCharCode(byte))));
const WORD_CHARACTER = /[\p{L}\p{N}_]/u;

interface IndexedFile {
  readonly path: string;
  /** A Bloom filter of its ASCII words, so that the index takes a fraction of the text's memory. */
  readonly words: Int32Array;
}

/** Finds identifiers in files that are not read as Java. Nothing is read until the first question. */
export function indexMentions(
  paths: readonly string[],
  displayPath: (path: string) => string,
): (identifier: string) => readonly Mention[] {
  const files = once(() => paths.flatMap((path) => indexFile(path) ?? []));
  const textOf = memoize((path: string) => textBytesOf(path)?.toString() ?? "");

  return memoize((identifier: string) => {
    const hashes: number[] = [];
    forEachWord(Buffer.from(identifier), (hash) => hashes.push(hash));
    return files()
      .filter(({ words }) => hashes.every((hash) => hasBit(words, hash) && hasBit(words, rehash(hash))))
      .flatMap(({ path }) => {
        const language: Mention["language"] = JVM_NAME.test(path) ? "jvm" : CONFIG_NAME.test(path) ? "config" : "text";
        return namesHolding(identifier, textOf(path)).map((found) => ({ ...found, file: displayPath(path), language }));
      });
  });
}

/** The content as UTF-8, or undefined if it is no text. */
function textBytesOf(path: string): Buffer | undefined {
  const size = BINARY_NAME.test(path) ? Infinity : (statOf(path)?.size ?? 0);
  const bytes = size > MAX_TEXT_BYTES ? undefined : bytesIfAny(path);
  if (!bytes) return undefined;
  const isUtf16 = bytes.length > 1 && [0xfffe, 0xfeff].includes(bytes.readUInt16BE(0));
  if (isUtf16) return Buffer.from(decode(bytes, undefined).text);
  return bytes.subarray(0, 8000).includes(0) || OWN_OUTPUT.test(bytes.toString("latin1", 0, 400)) ? undefined : bytes;
}

function indexFile(path: string): IndexedFile | undefined {
  const bytes = textBytesOf(path);
  if (!bytes) return undefined;
  const words = new Int32Array(2 ** Math.min(20, Math.ceil(Math.log2(bytes.length / 16 + 16))));
  forEachWord(bytes, (hash) => {
    setBit(words, hash);
    setBit(words, rehash(hash));
  });
  return { path, words };
}

function forEachWord(bytes: Buffer, visit: (hash: number) => void): void {
  let hash = 0;
  let isInWord = false;
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at] as number;
    if (IS_WORD_BYTE[byte] === 1) {
      hash = Math.imul(hash ^ byte, 0x01000193);
      isInWord = true;
    } else if (isInWord) {
      visit(hash);
      hash = 0;
      isInWord = false;
    }
  }
  if (isInWord) visit(hash);
}

const rehash = (hash: number): number => Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d) >>> 7;
const slotOf = (bits: Int32Array, hash: number): number => (hash >>> 5) & (bits.length - 1);
const hasBit = (bits: Int32Array, hash: number): boolean => ((bits[slotOf(bits, hash)] ?? 0) & (1 << hash)) !== 0;

function setBit(bits: Int32Array, hash: number): void {
  const slot = slotOf(bits, hash);
  bits[slot] = (bits[slot] ?? 0) | (1 << hash);
}

/** Each name once, at its first line: a file of data may repeat one a million times. */
function namesHolding(identifier: string, text: string): { line: number; name: string }[] {
  const isWord = (at: number): boolean => WORD_CHARACTER.test(text[at] ?? "");
  const isNamePart = (at: number): boolean => isWord(at) || text[at] === "." || text[at] === "$";
  const lines = new Map<string, number>();
  let line = 1;
  let nextBreak = text.indexOf("\n");
  for (let at = text.indexOf(identifier); at >= 0 && identifier !== "";) {
    let [start, end] = [at, at + identifier.length];
    if (!isWord(start - 1) && !isWord(end)) {
      for (; nextBreak >= 0 && nextBreak < at; line++) nextBreak = text.indexOf("\n", nextBreak + 1);
      // Kotlin, Groovy and shell scripts write the dollar of a binary name as `\$`.
      while (isNamePart(start - 1) || text.startsWith("\\$", start - 1)) start--;
      while (isNamePart(end) || text.startsWith("\\$", end)) end++;
      const name = text.slice(start, end).replace(/\\|^\.+|\.+$/g, "");
      if (!lines.has(name)) lines.set(name, line);
    }
    at = text.indexOf(identifier, end);
  }
  return Array.from(lines, ([name, first]) => ({ name, line: first }));
}
