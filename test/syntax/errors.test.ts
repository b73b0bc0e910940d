import { describe, expect, test } from "vitest";
import { checkSyntax, parseFragment } from "../../src/syntax/fragments.js";
import { errorIn, fileWith } from "./helpers.js";

const inMethod = (code: string) => `class A { void f() {\n${code}\n} }`;

test.each([
  ["int a = ;", "2:9 expected an expression, but found ';'"],
  ["f()\r\ng();", "3:1 expected ';', but found 'g'"],
  ["a + b;", "2:1 this expression is not a statement"],
  ["f(a];", "2:4 this ']' does not match the '(' on line 2"],
  ['f("a);', "2:3 this string literal is not closed on its line"],
  ['f("\\q");', "2:3 this literal holds an escape that Java does not have"],
  ["f(09);", "2:3 this number is malformed"],
  ["f(#);", "2:3 the character '#' is not Java"],
  ["f(int);", "2:3 expected an expression, but found a type"],
  ["/* f();", "2:1 this comment is never closed"],
  ["<<<<<<< HEAD\nif (a) {\n=======\n>>>>>>> topic", "2:1 this line is a merge conflict marker"],
  ["new B() { int a = 1 private int b; };", "2:21 expected ';', but found 'private'"],
])("%j", (code, error) => expect(errorIn(inMethod(code))).toBe(error));

test("only the members that touch a range are checked", () => {
  const file = fileWith("class A { void good() { f(); }  void bad() { f(,); } }");
  const around = (word: string) => ({ start: file.text.indexOf(word), end: file.text.indexOf(word) + 1 });
  expect(() => checkSyntax(file, around("good"))).not.toThrow();
  expect(() => checkSyntax(file, around("bad"))).toThrow("/project/A.java:1:48: expected ')', but found ','");
});

test("a fragment cannot break out of its form", () => {
  expect(() => parseFragment("a; int b", "expression")).toThrow("expected nothing but an expression");
  expect(() => parseFragment("} {", "statements")).toThrow("expected nothing but statements");
  expect(() => parseFragment("f();\n  g(;)", "statements")).toThrow(":2:5: ");
});

describe("limits", () => {
  const nest = (open: string, close: string, depth: number, core = "1") =>
    `a = ${open.repeat(depth)}${core}${close.repeat(depth)};`;

  test("brackets nested over 250 deep are refused", () => {
    expect(errorIn(inMethod(nest("(", ")", 249)))).toMatch(/limit of 250/);
    expect(errorIn(inMethod(nest("(", ")", 200_000)))).toMatch(/limit of 250/);
  });

  test.each([
    ["parentheses", nest("(", ")", 248)],
    ["casts", nest("(A) (", ")", 247)],
    ["calls with lambdas", nest("f(b -> ", ")", 248)],
    ["creations", nest("new A(", ")", 248)],
    ["lambda blocks", nest("() -> { return ", "; }", 247)],
    ["anonymous classes", nest("new A() { A a = ", "; }", 247)],
    ["operators", nest("1 + ", "", 20_000)],
    ["conditionals", nest("b ? 1 : ", "", 20_000)],
    ["chained calls", nest("", ".f()", 20_000, "b")],
    ["else if", `${"if (a) f(); else ".repeat(20_000)};`],
  ])("%s below the limit need no extra stack", (_, code) => expect(errorIn(inMethod(code))).toBeUndefined());

  test("an error deep in brackets is found", () => {
    expect(errorIn(inMethod(nest("f(", ")", 200, "1 1")))).toMatch(/^2:407 /);
  });

  test("a chain that no stack can hold is an error, not a crash", () => {
    expect(errorIn(inMethod(nest("b = ", "", 100_000)))).toMatch(/nested too deeply/);
  });
});
