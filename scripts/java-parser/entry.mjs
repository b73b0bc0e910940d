// What src/syntax/parser/java-parser.ts expects. The package exports only a ready-made parser, so this reaches inside.
import { Alternation, EOF, NonTerminal, Option, Repetition } from "chevrotain";

export { default as JavaParser } from "java-parser/src/parser.js";
export { tokens } from "java-parser/src/tokens.js";
export { EOF };
export const productions = { Alternation, NonTerminal, Option, Repetition };
