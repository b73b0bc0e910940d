import type { Range } from "./tree.js";

/** It ends past the longest string. One `Infinity` here would make V8 keep the offsets of all ranges and nodes as boxed floats. */
export const WHOLE_TEXT: Range = { start: 0, end: 0x3fff_ffff };
