import { expect, test } from "vitest";
import { parseFragment } from "../../src/syntax/fragments.js";
import { literalValue } from "../../src/syntax/literals.js";
import type { Literal } from "../../src/syntax/tree.js";

test.each([
  ["0", "int", 0],
  ["0_17", "int", 15],
  ["0b1_01", "int", 5],
  ["0xFFFF_FFFE", "int", -2],
  ["0xdef", "int", 3567],
  ["0x8000000000000000L", "long", -(2n ** 63n)],
  ["0l", "long", 0n],
  [".5", "double", 0.5],
  ["1_0e-1d", "double", 1],
  ["0x1.8p1", "double", 3],
  ["0x.1p-1070", "double", Number.MIN_VALUE],
  ["0x1.fffffffffffffp1023", "double", Number.MAX_VALUE],
  ["0f", "float", 0],
  ["0.1f", "float", Math.fround(0.1)],
  ["1.4e-45f", "float", 2 ** -149],
  // Just above the middle between two floats. As a double it is exactly the middle, and would round down.
  ["1.00000005960464477539062500001f", "float", 1 + 2 ** -23],
  ["true", "boolean", true],
  ["null", "null", null],
  [String.raw`'\''`, "char", 39],
  [String.raw`'\u005cn'`, "char", 10],
  [String.raw`"\0\400\s\\u0041\u0041"`, "string", "\0 0 \\u0041A"],
  ['"""\r\n    a \r\n\r\n      b\\\n    c\\s\n  """', "textBlock", "  a\n\n    b  c \n"],
  ['"""\n  "a\\""""', "textBlock", '"a"'],
])("%s", (text, form, value) => {
  const literal = parseFragment(text, "expression").nodes[0] as Literal;
  expect([literal.form, literalValue(literal)]).toEqual([form, value]);
});
