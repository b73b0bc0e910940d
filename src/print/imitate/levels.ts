// A statement as nested levels of text and possible breaks, which is how google-java-format and its forks see it.
import { type Word, startsLine } from "../page.js";

export interface Text {
  readonly kind: "text";
  readonly width: number;
}

/** A place before a word where the line may break. */
export interface Break {
  readonly kind: "break";
  readonly word: Word;
  /** The gap if it does not. */
  readonly flat: "" | " ";
  /** It is taken only if what follows does not fit. The others of a level are taken all together. */
  readonly fills: boolean;
}

/** The lines between two braces. They keep their own layout, and follow the indentation of their level. */
export interface Block {
  readonly kind: "block";
  readonly open: Word;
  readonly close: Word;
}

export interface Level {
  readonly kind: "level";
  /** palantir-java-format treats these apart. */
  readonly role: "assignment" | "arguments" | "chain" | "body" | "group" | "operation";
  /** Whether its lines continue those around it. With a list, only if one of those breaks was taken. */
  readonly isIndented: boolean | readonly Break[];
  readonly items: Item[];
}

export type Item = Text | Break | Block | Level;

/** Something that is not imitated, such as a comment of several lines. The statement then keeps its layout. */
export class Unsupported extends Error {}

/** Takes the words of one statement in order, and sorts them into levels. */
export class LevelWriter {
  readonly root: Level = { kind: "level", role: "group", isIndented: false, items: [] };
  private readonly open: Level[] = [this.root];
  /** Text joins the level of the last break, so that a `);` has to fit with the last argument. */
  private latest = this.root;
  private followsBreak = true;

  constructor(public next: Word | undefined) {}

  /** Writes the words that start before the offset, as they are spaced. */
  upTo(offset: number): void {
    while (this.next && this.next.start < offset) this.word();
  }

  word(): void {
    const word = this.next;
    if (!word || /^\/\/|[\r\n]/.test(word.text) || (!this.followsBreak && /[\r\n]/.test(word.gap)))
      throw new Unsupported();
    this.latest.items.push({ kind: "text", width: word.text.length + (this.followsBreak ? 0 : word.gap.length) });
    [this.next, this.followsBreak] = [word.next, false];
  }

  /** Before the next word. */
  break(flat: Break["flat"], fills = false): Break {
    // A line comment is as good as endless, so that its level breaks.
    for (; this.next?.text.startsWith("//"); this.next = this.next.next) {
      if (startsLine(this.next)) this.add({ kind: "break", word: this.next, flat, fills });
      else this.latest.items.push({ kind: "text", width: this.next.gap.length + this.next.text.length });
      this.top.items.push({ kind: "text", width: Infinity });
    }
    if (!this.next) throw new Unsupported();
    const item: Break = { kind: "break", word: this.next, flat, fills };
    this.add(item);
    this.followsBreak = true;
    return item;
  }

  /** From the opening brace, which is the next word. */
  block(): void {
    const [open, close] = [this.next, this.next?.partner];
    if (!open || !close) throw new Unsupported();
    this.word();
    if (open.next === close && !close.gap) this.word();
    else {
      if (!/[\r\n]/.test(close.gap)) throw new Unsupported();
      this.level("group", false, () => this.add({ kind: "block", open, close }));
      this.next = close.next;
    }
  }

  level(role: Level["role"], isIndented: Level["isIndented"], write: () => void): void {
    const level: Level = { kind: "level", role, isIndented, items: [] };
    this.open.push(level);
    write();
    this.open.pop();
    if (level.items.length > 0) this.top.items.push(level);
  }

  private add(item: Break | Block): void {
    this.latest = this.top;
    this.latest.items.push(item);
  }

  private get top(): Level {
    return this.open.at(-1) ?? this.root;
  }
}
