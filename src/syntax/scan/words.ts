import type { ModifierKeyword } from "../tree.js";

const setOf = (words: string): ReadonlySet<string> => new Set(words.split(" "));

/** JLS 3.9, with the three literals that are spelled as words. `_` is left out, since it is a name in Java 8. */
export const RESERVED_WORDS = setOf(
  "abstract assert boolean break byte case catch char class const continue default do double else enum extends " +
    "false final finally float for goto if implements import instanceof int interface long native new null package " +
    "private protected public return short static strictfp super switch synchronized this throw throws transient " +
    "true try void volatile while",
);

export interface Word {
  readonly text: string;
  readonly isReserved: boolean;
}

const SHARED_RESERVED = new Map([...RESERVED_WORDS].map((word) => [word, word]));
const HASH_MASK = 0x3fff;
const recent = new Array<Word | undefined>(HASH_MASK + 1).fill(undefined);

/** Most words were met a moment ago. One string for all their places saves memory, and is quick to compare and to look up. */
export function wordAt(characters: string, start: number, end: number, hash: number): Word {
  const known = recent[hash & HASH_MASK];
  if (known?.text.length === end - start && characters.startsWith(known.text, start)) return known;
  const text = characters.slice(start, end);
  const reserved = SHARED_RESERVED.get(text);
  return (recent[hash & HASH_MASK] = { text: reserved ?? text, isReserved: reserved !== undefined });
}

export const PRIMITIVE_WORDS = setOf("boolean byte short char int long float double");

const MODIFIERS = setOf(
  "public protected private static abstract final native synchronized transient volatile strictfp default " +
    "sealed non-sealed",
);

export function isModifierKeyword(word: string): word is ModifierKeyword {
  return MODIFIERS.has(word);
}

/** Whether `sealed` or `non-sealed` is a modifier before this token, and not a name or a subtraction. */
export function canFollowSealed(token: string): boolean {
  return token === "class" || token === "interface" || token === "@" || MODIFIERS.has(token);
}
