import { expect, it, vi } from "vitest";
import { createSourceFile, SEARCHES_BEFORE_INDEX } from "../../src/syntax/files.js";
import { findWord, indexWords } from "../../src/syntax/scan/word-search.js";

vi.mock("../../src/syntax/scan/word-search.js", { spy: true });

it("finds the same words once a file has been searched so often that it is indexed", () => {
  const text = `class A { /* a */ char a = 'a'; float f = 1.f; String s = "a" + \\u0061 + aa + a; }`;
  const file = createSourceFile("/A.java", text);
  const from = (start) => ({ start, end: text.length });
  const search = () => [file.offsetsOf("a", from(0)), file.offsetsOf("f", from(0)), file.offsetsOf("a", from(30))];
  const expected = [[23, 64, 78], [38], [64, 78]];
  expect(search()).toEqual(expected);
  expect(indexWords).not.toHaveBeenCalled();

  for (let count = 0; count < SEARCHES_BEFORE_INDEX; count++) file.offsetsOf("a", { start: 0, end: text.length });
  expect(indexWords).toHaveBeenCalledOnce();
  vi.mocked(findWord).mockClear();
  expect(search()).toEqual(expected);
  expect(findWord).not.toHaveBeenCalled();
});
