import { expect, test } from "vitest";
import { addImport, defineTransform, insertBefore, replace, rewrite, runInMemory } from "../../src/api/index.js";
import { addModifier, rebinds } from "../../src/api/kit.js";

const onCalls = (edit, checksResult = true) =>
  defineTransform({
    name: "trial",
    description: "",
    reasons: {},
    checksResult,
    find: (file) => file.find("MethodInvocation").filter(({ name }) => name.text === "old"),
    decide: (call) => rewrite(call, "changes a call"),
    edit,
  });

const OTHER =
  "package q; public class B { static int hidden; public int own; public static void io() throws Exception {} }";
const inClass = (members) => `class A {\n  int size;\n  static int old(int... n) { return 0; }\n  ${members}\n}\n`;
const run = (transform, members) =>
  runInMemory({ "A.java": inClass(members), "q/B.java": OTHER }, { transform: [transform] });
const to = (code) => (call) => [replace(call, code)];

test.each([
  ["nowhere()", "int m() { return old(); }", "no accessible nowhere(...)"],
  ["nowhere", "int m() { return old(); }", "nowhere cannot be found"],
  ["new Nowhere().n", "int m() { return old(); }", "Nowhere cannot be found"],
  ['"a".repeat(2).length()', "int m() { return old(); }", "no accessible repeat(...)"],
  ["q.B.hidden", "int m() { return old(); }", "hidden is not accessible"],
  ["q.B.own", "int m() { return old(); }", "own is not static"],
  ["size", "static int m() { return old(); }", "size needs an instance"],
  ['"text"', "int m() { return old(); }", "does not fit int"],
  ["true", "int m() { return 1 + old(); }", "would not compile"],
  ["1 + 1", "Runnable r = () -> old();", "does not fit Runnable"],
  ["q.B.io()", "void m() { old(); }", "Exception is neither caught nor declared"],
  ["n", "void m(int n) { n++; Runnable r = () -> Math.abs(old()); }", "n is not effectively final"],
  ["new Runnable()", "Object m() { return old(); }", "would not compile"],
])("%s in %s does not resolve", async (code, members, problem) => {
  const { sources, skips } = await run(onCalls(to(code)), members);
  expect(sources["A.java"]).toBe(inClass(members));
  expect(skips).toMatchObject([{ reason: "result-unresolved", message: expect.stringContaining(problem) }]);
});

const BY_LAMBDA = "java.util.Optional.of(1).map(one -> n).get()";
const BY_CLASS = "new Object() { int get() { return n; } }.get()";
const SWITCH = "switch (size) { default -> { int n = size; yield old(); } }";
const PATTERN = "(Object) size instanceof Integer n ? old() : 0";

test.each([
  [BY_LAMBDA, `int field = ${SWITCH};`, 25, false],
  [BY_CLASS, `int field = ${SWITCH};`, 25, false],
  [BY_LAMBDA, `int m() { return ${SWITCH}; }`, 25, true],
  [BY_LAMBDA, `java.util.function.IntSupplier field = () -> ${SWITCH};`, 25, true],
  [BY_LAMBDA, `int field = ${PATTERN};`, 21, true],
  [BY_CLASS, `int field = ${PATTERN};`, 21, false],
  [BY_CLASS, `int field = ${PATTERN};`, 25, true],
])("javac can compile the capture %s in %s at release %i: %s", async (code, members, release, compiles) => {
  const { changes, skips } = await runInMemory(
    { "A.java": inClass(members) },
    { transform: [onCalls(to(code))], release },
  );
  expect(changes).toHaveLength(compiles ? 1 : 0);
  expect(skips).toMatchObject(compiles ? [] : [{ message: expect.stringContaining("javac fails on capturing n") }]);
});

const shadow = (call) => [insertBefore(call.parent, "int size = 1;"), replace(call, "Math.abs(0)")];

test.each([
  [to("1L"), "Object m() { return Math.abs(old()); }", "Math.abs(int) would become Math.abs(long)"],
  [to("1.0"), "double m() { return 1 / old(); }", "on double, not on int"],
  [shadow, "int m() {\n    old();\n    return size;\n  }", "A.size would become the variable size"],
])("a change of meaning is a skip (%#)", async (edit, members, problem) => {
  const { skips } = await run(onCalls(edit), members);
  expect(skips).toMatchObject([{ reason: "result-differs", message: expect.stringContaining(problem) }]);
});

test("a class that becomes static is checked throughout", async () => {
  const edit = (call) => [replace(call, "0"), addModifier(call.parent.parent.parent.parent, "static")];
  const { skips } = await run(onCalls(edit), "class Inner { int a = old(); int b() { return size; } }");
  expect(skips).toMatchObject([{ message: expect.stringContaining("size needs an instance") }]);
});

test("a name may change its meaning where the change says so", async () => {
  const edit = (call, { file }) => [...shadow(call), rebinds(file.unit.types[0].body.members[0])];
  const { changes } = await run(onCalls(edit), "int m() {\n    old();\n    return size;\n  }");
  expect(changes).toHaveLength(1);
});

test("a transform that does not ask is not checked", async () => {
  expect((await run(onCalls(to("nowhere()"), false), "int m() { return old(); }")).changes).toHaveLength(1);
});

test("only the change that fails is skipped, and its import stays out", async () => {
  const edit = (call, { file }) =>
    call.arguments.length > 0
      ? [replace(call, "List.none()"), addImport(file, "java.util.List")]
      : [replace(call, "2")];
  const { sources, skips } = await run(onCalls(edit), "int m() { return Math.max(old(), old(1)) + old(); }");
  expect(sources["A.java"]).toBe(inClass("int m() { return Math.max(2, old(1)) + 2; }"));
  expect(skips).toHaveLength(1);
});

test("of two changes that fail only together, the first is made", async () => {
  const members = "void f(long a, int b) {} void f(int a, long b) {}\n  void m() { f(old(), 1L); g(old(), old()); }";
  const overloads = "void g(Object a, Object b) {} void g(String a, String b) {}";
  const { sources } = await run(onCalls(to('""')), `${members} ${overloads}`);
  expect(sources["A.java"]).toContain('f(old(), 1L); g("", old());');
});

test("what was missing before is no fault", async () => {
  const { changes } = await run(onCalls(to("new Lost().n")), "void m(Lost lost) { lost.use(old()); }");
  expect(changes).toHaveLength(1);
});
