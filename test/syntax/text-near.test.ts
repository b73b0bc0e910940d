import { expect, test } from "vitest";
import { createSourceFile } from "../../src/syntax/files.js";
import { textFrom, textUpTo } from "../../src/syntax/text-near.js";

test.each([
  ["int a; void m() {} use(1); more();", "; ", "use(1);"],
  ["void m() { return // so;\n use(1); }", "m() { return // so;\n ", "use(1);"],
  ['void m() { f("}", use); }', 'void m() { f("}", ', "use);"],
])(
  "the text near a word in %j stops at the end of a statement, but not in a comment or literal",
  (code, before, after) => {
    const file = createSourceFile("/A.java", `class A {${" ".repeat(30)}${code}}`);
    const [offset] = file.offsetsOf("use");
    expect([textUpTo(file, offset, 21).trimStart(), textFrom(file, offset, 21)]).toEqual([before, after]);
  },
);
