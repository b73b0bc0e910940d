import { expect, it } from "vitest";
import { printWhole } from "../../src/print/print.js";
import { shapeOf } from "../../src/print/shape.js";
import { createSourceFile } from "../../src/syntax/files.js";

const shape = (members: string) => shapeOf(createSourceFile("/A.java", `class A { ${members} }`));

it.each([
  ["int a = (b % c) * (d);", "int a = b % c * d;"],
  ["final static int a[] = {1,};", "static final int[] a = {1};"],
  ["boolean a = b && (c && d);", "boolean a = b && c && d;"],
  ["void m(int b[]) { ; }", "void m(int[] b) {}"],
  ['String a = """\n  b\n  """;', 'String a = """\n    b\n    """;'],
])("%j has the shape of %j", (one, other) => {
  expect(shape(one)).toEqual(shape(other));
});

it.each([
  ["int a = (b + c) * d;", "int a = b + c * d;"],
  ["boolean a = b && (c || d);", "boolean a = b && c || d;"],
  ["int a[], b;", "int[] a, b;"],
  ["static int a;", "int a;"],
  ["{ for (a(); ; ) {} }", "{ for (; ; a()) {} }"],
  ["{ if (a); b(); }", "{ if (a) b(); }"],
  ['String a = """\n   b\n  """;', 'String a = """\n  b\n  """;'],
])("%j has another shape than %j", (one, other) => {
  expect(shape(one)).not.toEqual(shape(other));
});

it("prints a whole file with its own line ends", async () => {
  const file = createSourceFile("/A.java", "import b.B;import a.C;class A{int a[];}");
  expect(await printWhole(file, "\r\n", {})).toBe(
    "import a.C;\r\nimport b.B;\r\n\r\nclass A {\r\n\r\n  int a[];\r\n}\r\n",
  );
});
