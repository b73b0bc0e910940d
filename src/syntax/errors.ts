import type { Position } from "./source-file.js";

/** Text that is not Java, or that is over a limit. The message reads `path:line:column: cause`. */
export class JavaSyntaxError extends Error {
  override readonly name = "JavaSyntaxError";
  readonly line: number;
  readonly column: number;

  constructor(
    readonly path: string,
    position: Position,
    readonly offset: number,
    /** In plain words, without the place. */
    override readonly cause: string,
  ) {
    super(`${path}:${position.line}:${position.column}: ${cause}`);
    this.line = position.line;
    this.column = position.column;
  }
}

/** A token as a message shows it: short, and on one line. */
export function quoteToken(text: string): string {
  if (text === "") return "the end of the code";
  const shown = /^[^\p{C}]{0,30}/u.exec(text)?.[0] ?? "";
  return `'${shown}${shown.length < text.length ? "..." : ""}'`;
}
