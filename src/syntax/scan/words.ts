import type { ModifierKeyword } from "../tree.js";
import { hashOf } from "./word-set.js";

const setOf = (words: string): ReadonlySet<string> => new Set(words.split(" "));

/** JLS 3.9, with the three literals that are spelled as words. `_` is left out, since it is a name in Java 8. */
export const RESERVED_WORDS = setOf(
  "abstract assert boolean break byte case catch char class const continue default do double else enum extends " +
    "false final finally float for goto if implements import instanceof int interface long native new null package " +
    "private protected public return short static strictfp super switch synchronized this throw throws transient " +
    "true try void volatile while",
);

const HASH_MASK = 0x3ff;
const NONE: readonly string[] = [];
const RESERVED_BY_HASH = Array.from({ length: HASH_MASK + 1 }, (): readonly string[] => NONE);
for (const word of RESERVED_WORDS) {
  const slot = hashOf(word) & HASH_MASK;
  RESERVED_BY_HASH[slot] = [...(RESERVED_BY_HASH[slot] ?? NONE), word];
}

/** The one shared string of a reserved word, which is quick to compare. `hash` is the word's `hashOf`. */
export function reservedWord(word: string, hash: number): string | undefined {
  for (const reserved of RESERVED_BY_HASH[hash & HASH_MASK] ?? NONE) if (reserved === word) return reserved;
  return undefined;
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
