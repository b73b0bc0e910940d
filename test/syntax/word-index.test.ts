import { expect, it } from "vitest";
import { createSourceFile } from "../../src/syntax/files.js";

it("finds the same words once a file has been searched so often that it is indexed", () => {
  const text = `class A { /* a */ char a = 'a'; float f = 1.f; String s = "a" + \\u0061 + aa + a; }`;
  const file = createSourceFile("/A.java", text);
  const search = () => [file.offsetsOf("a"), file.offsetsOf("f"), file.offsetsOf("a", { start: 30, end: text.length })];
  const expected = [[23, 64, 78], [38], [64, 78]];
  expect(search()).toEqual(expected);
  for (let count = 0; count < 400; count++) file.offsetsOf("a");
  expect(search()).toEqual(expected);
});
