import fc from "fast-check";
import { expect, test } from "vitest";
import { JavaSyntaxError } from "../../src/syntax/errors.js";
import { escapesShapeTokens, translateEscapes } from "../../src/syntax/scan/escapes.js";
import { tokensOf } from "../../src/syntax/tokens.js";

test.each([
  [String.raw`a = "\u00e9" + '\u0041'; // \u4e2d`, false],
  [String.raw`/* " \u00e9 */ a = """${"\n"}\u00e9 // """;`, false],
  [String.raw`a = "\\u";`, false],
  [String.raw`a = "'"; \u0062 = 1;`, true],
  [String.raw`a = "\u0022;`, true],
  [String.raw`// \u000A a = 1;`, true],
  [String.raw`/* \uu002a/ a = 1;`, true],
  [String.raw`a = "\u00e9`, true],
])("whether the escapes of %s shape its tokens", (text, expected) => {
  expect(escapesShapeTokens(text)).toBe(expected);
});

test("a text has the tokens of its translation", () => {
  const plain = ['"', "'", '"""\n', "//", "/*", "*/", "*", "/", "\n", " ", "a", "1", "\\\\", "\\n", ";"];
  const escapes = ["0022", "0027", "002a", "002F", "000a", "0061", "00e9", "0020", "007B", "u4e2d"];
  const piece = fc.constantFrom(...plain, ...escapes.map((digits) => `\\u${digits}`));
  const read = (text) => {
    try {
      return tokensOf(text).map((token) => [token.kind, token.text]);
    } catch (error) {
      if (error instanceof JavaSyntaxError) return error.cause;
      throw error;
    }
  };
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 8 }), (pieces) => {
      const text = pieces.join("");
      expect(read(text)).toEqual(read(translateEscapes(text)));
    }),
    { seed: 33, numRuns: 5000 },
  );
});
