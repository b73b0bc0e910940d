import { describe, expect, test } from "vitest";
import { canCompleteNormally } from "../../src/model/flow/completion.js";
import { isEffectivelyFinal } from "../../src/model/flow/effectively-final.js";
import { checkedExceptionsOf } from "../../src/model/flow/exceptions.js";
import { Model } from "../../src/model/model.js";
import { localSymbolOf } from "../../src/model/names/meanings.js";
import { writeType } from "../../src/refactor/write-type.js";
import { Sources } from "../../src/model/sources.js";
import { describeType } from "../../src/model/types/describe.js";
import { constantValueOf } from "../../src/model/typing/constants.js";
import { typeOf } from "../../src/model/typing/expressions.js";
import { attempt } from "../../src/model/unknown.js";
import { memoryHost } from "../../src/run/memory-host.js";

function load(source) {
  const model = new Model(Sources.of(memoryHost({ "A.java": source }, { release: 21 })));
  const [file] = model.sources.files;
  const declarator = (name) => file.find("VariableDeclarator").find((each) => each.name.text === name);
  return { model, program: model.program, file, declarator, x: () => declarator("x").initializer };
}

const inMethod = (statements, members = "") =>
  load(`import java.io.*; class A { void m(boolean b, int n) { ${statements} } ${members} }`);

function typeOfX(source) {
  const { program, x } = load(source);
  const type = attempt(() => typeOf(program, x()));
  return type.kind === "unknown" ? `unknown ${type.missing}` : describeType(type);
}

describe("a missing type", () => {
  test.each([
    ["java.util.List<Gone> list; Object x = list.get(0);", "Gone"],
    ["java.util.List<Gone> list; Object x = list.size();", "int"],
    ["Gone gone; Object x = gone.size();", "unknown v.Gone"],
    ['Object x = "" + Gone.value();', "String"],
    ["long only(int n) { return n; } Object x = only(Gone.value());", "long"],
    ["int f(int n) { return n; } long f(long n) { return n; } Object x = f(Gone.value());", "unknown v.Gone"],
    ["class B extends Gone { int own; Object x = own; }", "int"],
    ["int outer; class B extends Gone { Object x = outer; }", "unknown v.Gone"],
    ["class B extends Gone { long f(int n) { return n; } Object x = f(1); }", "long"],
    ["class B extends Gone { long f(long n) { return n; } Object x = f(1); }", "unknown v.Gone"],
    ["class B extends Gone { Object x = Math.abs(1L); }", "long"],
  ])("%s gives %s", (members, expected) => {
    expect(typeOfX(`import v.Gone; class A { ${members} }`)).toBe(expected);
  });

  test("what Lombok may generate is unknown, and the rest is not", () => {
    const source = (call) =>
      `import lombok.Data; class A { int getName() { return 0; } long count() { return 0; } @Data class B { String name; void f() { Object x = ${call}; } } }`;
    expect(typeOfX(source("getName()"))).toMatch(/^unknown B.getName/);
    expect(typeOfX(source("count()"))).toBe("long");
  });

  test.each([
    "class B extends C {} class C extends B { Object x = y; }",
    "<T extends U, U extends T> void f(T t) { Object x = t.foo(); }",
  ])("a cycle is unknown and no hang: %s", (members) => expect(typeOfX(`class A { ${members} }`)).toMatch(/^unknown/));
});

test("a question from inside a lambda's body gets the answer that one from outside gets", () => {
  const { model, file } = inMethod(
    'java.util.Optional.of("a").map(s -> java.util.Optional.of(s.trim()).map(t -> t.length()));',
  );
  const call = file.find("MethodInvocation").find(({ name }) => name.text === "length");
  expect(model.symbolOf(call).owner.name).toBe("java.lang.String");
});

test.each([
  ["1 << 33", 2],
  ["1L << 33", 8589934592n],
  ["-7 / 2 + -7 % 2", -4],
  ["Integer.MAX_VALUE + 1", -2147483648],
  ["-1 >>> 28", 15],
  ["(byte) 200", -56],
  ["(int) 1e20", 2147483647],
  ["'a' + 1 + \"\" + 'a' + 1.0", "98a1.0"],
  ["K > 1 && !false", true],
  ["1 / 0", undefined],
  ["n + 1", undefined],
  ["P", undefined],
])("the constant value of %s is %s", (expression, value) => {
  const { program, x } = inMethod(
    `Object x = ${expression};`,
    "static final long K = 2; static final int P = A.Q, Q = A.P;",
  );
  expect(constantValueOf(program, x())).toBe(value);
});

test.each([
  ["while (true) {}", false],
  ["while (1 < 2) { if (b) break; }", true],
  ["out: for (;;) { for (;;) break out; }", true],
  ["for (;;) { try { break; } finally { return; } }", false],
  ["if (b) return; else throw new Error();", false],
  ["switch (n) { case 1: return; }", true],
  ["switch (n) { case 1: default: return; }", false],
  ["do { continue; } while (b);", true],
])("%s can complete normally: %s", (statement, expected) => {
  const { program, file } = inMethod(statement);
  expect(canCompleteNormally(program, file.find("MethodDeclaration")[0].body)).toBe(expected);
});

test.each([
  ["int x = 1;", true],
  ["int x = 1; (x)++;", false],
  ["int x; if (b) x = 1; else x = 2;", true],
  ["int x; if (b) x = 1; x = 2;", false],
  ["int x; while (b) x = 1;", false],
  ["while (b) { int x; x = 1; }", true],
  ["int x; while (true) { if (b) { x = 1; break; } }", true],
  ["int x; try { x = 1; } catch (Error e) { x = 2; }", false],
  ["int x; switch (n) { case 1: x = 1; default: x = 2; }", false],
  ["int x; switch (n) { case 1 -> x = 1; default -> x = 2; }", true],
])("in %s the variable is effectively final: %s", (statements, expected) => {
  const { program, declarator } = inMethod(statements);
  expect(isEffectivelyFinal(program, localSymbolOf(program, declarator("x")))).toBe(expected);
});

test.each([
  ['new FileReader("").read();', ["IOException"]],
  ["try { Thread.sleep(1); } catch (InterruptedException e) { throw new Error(); }", []],
  ["try { Thread.sleep(1); } catch (Exception e) { throw e; }", ["InterruptedException"]],
  ["try (Reader reader = null) {}", ["IOException"]],
  ["java.util.concurrent.Callable<Object> c = () -> { throw new Exception(); };", []],
  ["java.util.Optional.empty().orElseThrow(() -> new EOFException());", ["EOFException"]],
])("%s can throw %j", (statements, expected) => {
  const { program, file } = inMethod(statements);
  expect(
    checkedExceptionsOf(program, file.find("MethodDeclaration")[0].body).map((type) => describeType(type)),
  ).toEqual(expected);
});

test.each([
  [
    "new java.util.HashMap<String, int[]>().entrySet()",
    "",
    { text: "Set<Map.Entry<String, int[]>>", imports: ["java.util.Set", "java.util.Map"] },
  ],
  ['java.util.List.of("")', "class List {}", { text: "java.util.List<String>", imports: [] }],
  ["new Object() {}", "", undefined],
  ["getClass()", "", undefined],
])("the type of %s is written as it can be read there", (expression, members, expected) => {
  const { program, x } = inMethod(`Object x = ${expression};`, members);
  const written = writeType(program, typeOf(program, x()), x());
  expect(written && { ...written, imports: written.imports.toSorted() }).toEqual(
    expected && { ...expected, imports: expected.imports.toSorted() },
  );
});
