import { RESERVED_WORDS } from "../../syntax/scan/words.js";

/** Not reserved, but not allowed everywhere either (JLS 3.9). */
const RESTRICTED = new Set(["_", "var", "yield"]);

/** Whether a variable or method may have this name (JLS 3.8). */
export function isUsableName(name: string): boolean {
  return /^[\p{L}$_][\p{L}\p{Nd}$_]*$/u.test(name) && !RESERVED_WORDS.has(name) && !RESTRICTED.has(name);
}

/** The words of a name or phrase in lower case: `HTTP_CODES`, `httpCodes` and `"http codes"` give the same two. */
export function wordsOf(text: string): string[] {
  const words =
    text.match(/\p{Lu}{2,}s(?!\p{Ll})|\p{Lu}+(?!\p{Ll})\p{Nd}*|\p{Lu}?[\p{Ll}\p{Lo}]+\p{Nd}*|\p{Nd}+/gu) ?? [];
  return words.map((word) => word.toLowerCase());
}

/** `camelCase("create", "HTTP_CODES")` is `createHttpCodes`. */
export function camelCase(...parts: readonly string[]): string {
  const words = parts.flatMap(wordsOf);
  return words.map((word, index) => (index === 0 ? word : word.charAt(0).toUpperCase() + word.slice(1))).join("");
}

/** Names for a variable of a type, shortest first: `LinkedHashMap` gives `map`, `hashMap` and `linkedHashMap`. */
export function namesForType(simpleName: string): string[] {
  const words = wordsOf(simpleName);
  return words.map((_, index) => camelCase(...words.slice(-index - 1))).filter(isUsableName);
}

/** `entry` gives `entries`, by the regular rules of English. */
export function pluralOf(name: string): string {
  if (/[^aeiou]y$/.test(name)) return `${name.slice(0, -1)}ies`;
  return /(s|x|z|ch|sh)$/.test(name) ? `${name}es` : `${name}s`;
}
