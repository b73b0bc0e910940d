import { expect, test } from "vitest";
import { fileOf, membersNamed } from "../../src/syntax/files.js";
import { tokensOf } from "../../src/syntax/tokens.js";
import type { MethodDeclaration } from "../../src/syntax/tree.js";
import { fileWith } from "./helpers.js";

const text = `package a.b;
/** Doc. */
class A extends {
  int x = 1, y = new B(new C() {}) { class D {} }.size(); // line
  A() { String s = "size"; char c = 'x'; /**/ }
  void broken() { size = ; }
  void alsoBroken(int) {}
  void f() { enum E {} }
  interface I {}
}`;

test("what is not read is not parsed", () => {
  const file = fileWith(text);
  const [type] = file.unit.types;
  expect(file.packageName).toBe("a.b");
  expect(type.body.memberTypes.map(({ name }) => name.text)).toEqual(["I"]);
  expect(file.typeDeclarations().map(({ name }) => name.text)).toEqual(["A", "D", "E", "I"]);
  expect(file.anonymousClasses().map((creation) => creation.type.name.text)).toEqual(["B", "C"]);
  const [broken] = membersNamed(type.body, "broken") as MethodDeclaration[];
  expect(broken.hasBody).toBe(true);
  expect(() => broken.body).toThrow("6:26");
  expect(() => type.superclass).toThrow("3:17");
  expect(() => type.body.members).toThrow("7:22");
});

test("members are found by any of their names, and stay the same objects", () => {
  const file = fileWith(text);
  const { body } = file.unit.types[0];
  expect(["x", "A", "f", "I", "size"].map((name) => membersNamed(body, name)[0]?.kind)).toEqual([
    "FieldDeclaration",
    "ConstructorDeclaration",
    "MethodDeclaration",
    "TypeDeclaration",
    undefined,
  ]);
  expect(membersNamed(body, "y")[0]).toBe(membersNamed(body, "x")[0]);
  expect(file.nodeAt(text.indexOf("new B"))).toBe(file.anonymousClasses()[0]);
});

test("a node is copied by spreading, and the copy belongs to the file", () => {
  const file = fileWith(text);
  const [method] = membersNamed(file.unit.types[0].body, "f") as MethodDeclaration[];
  const copy = { ...method };
  expect(copy.body).toBe(method.body);
  expect(copy.body?.kind).toBe("Block");
  expect(fileOf(copy)).toBe(file);
});

test("words are found outside comments and literals", () => {
  const file = fileWith(text);
  expect(file.offsetsOf("size")).toEqual([text.indexOf("size()"), text.indexOf("size =")]);
  expect(file.offsetsOf("x")).toEqual([text.indexOf("x =")]);
  expect(fileWith("class A { float f = 1.f + a1.f; }").offsetsOf("f")).toEqual([16, 29]);
  expect(file.mayMention("Doc")).toBe(false);
  expect(file.comments.map(({ kind }) => kind)).toEqual(["doc", "line", "block"]);
  expect(file.stringLiterals.map((range) => file.textOf(range))).toEqual(['"size"']);
});

test("a search with mentions enters only the members that hold one", () => {
  const file = fileWith("class A { void f() { g(); h(); } class B { int i = g(); void broken() { = } } }");
  expect(file.find("MethodInvocation", { mentions: ["g"] }).map(({ name }) => name.text)).toEqual(["g", "h", "g"]);
});

test("a file that is not Java still answers what must not throw", () => {
  const file = fileWith('package a; "open\n later');
  expect([file.packageName, file.mayMention("later"), fileWith("\0\x01").packageName]).toEqual(["a", true, ""]);
});

test.each([0, 4080, 4084, 10_000])("the package is found after a comment of %i characters", (length) => {
  expect(fileWith(`/*${"-".repeat(length)}*/package shop.cart; class A {}`).packageName).toBe("shop.cart");
});

test("lines end in LF, CRLF or CR", () => {
  const file = fileWith("a\nb\r\nc\rde");
  expect(file.positionOf(file.text.indexOf("e"))).toEqual({ line: 4, column: 2 });
});

test("the tokens of a range", () => {
  const tokens = tokensOf("# int a /* b */ >>>= 1.5e3", { start: 2, end: 26 });
  expect(tokens.map(({ kind, text, start }) => `${start} ${kind} ${text}`)).toEqual([
    "2 keyword int",
    "6 identifier a",
    "8 comment /* b */",
    "16 symbol >>>=",
    "21 number 1.5e3",
  ]);
});
