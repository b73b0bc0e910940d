import { countBelow } from "../../support/search.js";
import type { JavaSyntaxError } from "../errors.js";
import {
  CONFLICT_MARKER,
  Char,
  endOfBlockComment,
  endOfLineComment,
  endOfQuoted,
  isConflictMarker,
  isWordPart,
  neverClosed,
  withoutIgnorables,
} from "./characters.js";
import type { Code } from "./code.js";
import {
  extendHash,
  hashOf,
  type WordSet,
  QUOTED_DOLLAR,
  WordCollector,
  asHeading,
  DIRECTIVE_START,
  NESTING,
} from "./word-set.js";

export const MAX_BRACKET_DEPTH = 250;

/** What one pass over the characters of a file finds. All numbers are offsets, in source order. */
export interface Scan {
  /** If there is one, the scan stopped there. */
  readonly error: JavaSyntaxError | undefined;
  /** The start and the end of each, in turn. */
  readonly comments: Int32Array;
  readonly strings: Int32Array;
  readonly braceStarts: Int32Array;
  /** For each of `braceStarts`, the offset after its partner. */
  readonly braceEnds: Int32Array;
  /** The opening brace of every anonymous class, and a few others. */
  readonly anonymousBraces: Int32Array;
  /** The keyword of every type declaration, and a few other words. */
  readonly typeKeywords: Int32Array;
  /** If the scan stopped, also all that looks like a word in comments, literals and the rest. */
  readonly words: WordSet;
}

/** The offset after the partner of the brace at `start`. */
export function endOfBraces(scan: Scan, start: number): number {
  const end = scan.braceEnds[countBelow(scan.braceStarts, start)];
  if (end === undefined) throw new RangeError(`No brace opens at offset ${start}.`);
  return end;
}

/** A second pair of braces at the top could be a method, beside which the type would be a member (JLS 7.3). */
function hasOneType({ typeKeywords, braceStarts, braceEnds }: Scanner): boolean {
  const [keyword = Infinity, start = 0, end = 0] = [typeKeywords[0], braceStarts[0], braceEnds[0]];
  return typeKeywords.length === 1 && keyword < start && (braceStarts.at(-1) ?? end) < end;
}

/** It never throws, and checks only that comments, literals and brackets are closed. */
export function scan(code: Code): Scan {
  const scanner = new Scanner(code);
  const error = scanner.run();
  if (error) addAllWords(code.characters, scanner.words);
  if (hasDollarIn(code.characters, scanner.strings)) scanner.words.add(QUOTED_DOLLAR);
  if (code.text.includes(DIRECTIVE_START)) scanner.words.add(hashOf(DIRECTIVE_START));
  if (scanner.anonymousBraces.length > 0 || !hasOneType(scanner)) scanner.words.add(NESTING);
  const toOffsets = (indexes: number[]): number[] =>
    code.characters === code.text ? indexes : indexes.map((index) => code.offsetAt(index));
  return {
    error,
    comments: new Int32Array(toOffsets(scanner.comments)),
    strings: new Int32Array(toOffsets(scanner.strings)),
    braceStarts: new Int32Array(toOffsets(scanner.braceStarts)),
    braceEnds: new Int32Array(toOffsets(scanner.braceEnds)),
    anonymousBraces: new Int32Array(toOffsets(scanner.anonymousBraces)),
    typeKeywords: new Int32Array(toOffsets(scanner.typeKeywords)),
    words: scanner.words.finish(),
  };
}

function addAllWords(text: string, words: WordCollector): void {
  words.add(QUOTED_DOLLAR);
  for (const [word] of text.matchAll(/[\w$\u0080-\uffff]+/g)) {
    const hash = hashOf(withoutIgnorables(word));
    words.add(hash);
    words.add(asHeading(hash));
  }
}

function hasDollarIn(text: string, strings: readonly number[]): boolean {
  for (let at = text.indexOf("$"); at >= 0; at = text.indexOf("$", at + 1))
    if (countBelow(strings, at + 1) % 2 === 1) return true;
  return false;
}

const NEW = hashOf("new");
const CLASS = hashOf("class");
const INTERFACE = hashOf("interface");
const ENUM = hashOf("enum");
const RECORD = hashOf("record");
/** What follows `record` where it is plainly a variable. */
const AFTER_VARIABLE = /\s*[.,;()=[:]/y;

const NO_HEADING = -1;

class Scanner {
  readonly comments: number[] = [];
  readonly strings: number[] = [];
  readonly braceStarts: number[] = [];
  readonly braceEnds: number[] = [];
  readonly anonymousBraces: number[] = [];
  readonly typeKeywords: number[] = [];
  readonly words = new WordCollector();
  /** From a type's keyword to its body, the depth at which it stands. */
  private headingDepth = NO_HEADING;
  private readonly openBrackets: number[] = [];
  /** For each open brace, its place in `braceStarts`. */
  private readonly openBraces: number[] = [];
  /** For each depth, whether `new` has stood there since the last semicolon or brace. */
  private readonly hasNew = new Uint8Array(MAX_BRACKET_DEPTH + 1);

  constructor(private readonly code: Code) {}

  run(): JavaSyntaxError | undefined {
    const text = this.code.characters;
    let previous = 0;
    for (let index = 0; index < text.length;) {
      const code = text.charCodeAt(index);
      if (code <= Char.Space) {
        index++;
        continue;
      }
      let end = index + 1;
      if (isWordPart(code)) end = this.readWord(text, index, previous);
      else if (code === Char.Slash && (text.charCodeAt(end) === Char.Slash || text.charCodeAt(end) === Char.Star)) {
        end = text.charCodeAt(end) === Char.Slash ? endOfLineComment(text, index) : endOfBlockComment(text, index);
        if (end < 0) return this.errorAt(index, neverClosed(text, index));
        this.comments.push(index, end);
        index = end;
        continue;
      } else if (code === Char.Quote || code === Char.Apostrophe) {
        end = endOfQuoted(text, index);
        if (end < 0) return this.errorAt(index, neverClosed(text, index));
        if (code === Char.Quote) this.strings.push(index, end);
      } else {
        const cause = this.readSymbol(text, index, code, previous);
        if (cause !== undefined) return this.errorAt(index, cause);
      }
      previous = code;
      index = end;
    }
    const open = this.openBrackets.pop();
    return open === undefined ? undefined : this.errorAt(open, `this '${text.charAt(open)}' is never closed`);
  }

  private readWord(text: string, start: number, previous: number): number {
    let end = start;
    let hash = 0;
    let allBits = 0;
    for (; end < text.length; end++) {
      const code = text.charCodeAt(end);
      if (!isWordPart(code)) break;
      hash = extendHash(hash, code);
      allBits |= code;
    }
    if (allBits >= Char.FirstBeyondAscii) hash = hashOf(withoutIgnorables(text.slice(start, end)));
    this.words.add(hash);
    if (this.headingDepth !== NO_HEADING) this.words.add(asHeading(hash));
    if (hash === NEW) this.hasNew[this.openBrackets.length] = 1;
    else if (hash === CLASS || hash === INTERFACE || hash === ENUM || hash === RECORD) {
      AFTER_VARIABLE.lastIndex = end;
      if (previous === Char.Dot || AFTER_VARIABLE.test(text)) return end;
      this.typeKeywords.push(start);
      if (this.headingDepth === NO_HEADING) this.headingDepth = this.openBrackets.length;
    }
    return end;
  }

  /** Gives the cause of an error, if there is one. */
  private readSymbol(text: string, index: number, code: number, previous: number): string | undefined {
    const depth = this.openBrackets.length;
    switch (code) {
      case Char.Semicolon:
        this.headingDepth = NO_HEADING;
        this.hasNew[depth] = 0;
        return undefined;
      case Char.LeftBrace:
        if (depth <= this.headingDepth) this.headingDepth = NO_HEADING;
        if (previous === Char.RightParenthesis && this.hasNew[depth] === 1) this.anonymousBraces.push(index);
        this.hasNew[depth] = 0;
        this.openBraces.push(this.braceStarts.length);
        this.braceStarts.push(index);
        this.braceEnds.push(index);
        return this.open(index);
      case Char.LeftParenthesis:
      case Char.LeftBracket:
        return this.open(index);
      case Char.RightBrace:
        this.braceEnds[this.openBraces.pop() ?? 0] = index + 1;
        return this.close(text, index, Char.LeftBrace);
      case Char.RightParenthesis:
        return this.close(text, index, Char.LeftParenthesis);
      case Char.RightBracket:
        return this.close(text, index, Char.LeftBracket);
      case Char.Less:
      case Char.Equals:
        return isConflictMarker(text, index) ? CONFLICT_MARKER : undefined;
      default:
        return undefined;
    }
  }

  private open(index: number): string | undefined {
    const depth = this.openBrackets.push(index);
    if (depth > MAX_BRACKET_DEPTH) return `brackets are nested deeper than the limit of ${MAX_BRACKET_DEPTH}`;
    this.hasNew[depth] = 0;
    return undefined;
  }

  private close(text: string, index: number, partner: number): string | undefined {
    const open = this.openBrackets.pop();
    if (open === undefined) return `this '${text.charAt(index)}' closes nothing`;
    if (text.charCodeAt(open) === partner) return undefined;
    const { line } = this.code.positionOf(this.code.offsetAt(open));
    return `this '${text.charAt(index)}' does not match the '${text.charAt(open)}' on line ${line}`;
  }

  private errorAt(index: number, cause: string): JavaSyntaxError {
    return this.code.errorAt(this.code.offsetAt(index), cause);
  }
}
