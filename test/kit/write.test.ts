import { describe, expect, test } from "vitest";
import { addImport, defineTransform, known, remove, replace, rewrite, runInMemory } from "../../src/api/index.js";
import { replaceExpression, spellStatic, spellType } from "../../src/kit/write.js";
import { transformSources } from "../../src/run/transform-sources.js";

const onCalls = (edit) =>
  defineTransform({
    name: "trial",
    description: "",
    reasons: {},
    find: (file) => file.find("MethodInvocation").filter(({ name }) => name.text === "old"),
    decide: (call) => rewrite(call, "changes a call"),
    edit,
  });

const run = (edit, text, others = {}) => runInMemory({ "p/A.java": text, ...others }, { transform: [onCalls(edit)] });
const inClass = (head, members) => `package p;\n\n${head}class A {\n  ${members}\n}\n`;

describe("replaceExpression", () => {
  const swap = (operator) => (call) => [replaceExpression(call, [call.arguments[1], operator, call.arguments[0]])];
  test.each([
    ["old(a - b, c)", " - ", "c - (a - b)"],
    ["old(c, (a - b))", " - ", "a - b - c"],
    ["old(a, b) * 2", " + ", "(b + a) * 2"],
    ["c && old(a, b)", " && ", "c && b && a"],
    ["old(c ? a : b, x = 1)", " == ", "(x = 1) == (c ? a : b)"],
    ["old(/* one */ a, b /* two */)", " + ", "b /* two */ + /* one */ a"],
  ])("%s with%sgives its parentheses", async (before, operator, after) => {
    const { sources } = await run(swap(operator), inClass("", `Object o = ${before};`));
    expect(sources["p/A.java"]).toBe(inClass("", `Object o = ${after};`));
  });

  test("a sign runs into no other, and a cast does not become a subtraction", async () => {
    const negate = (call) => [replaceExpression(call, ["-", call.arguments[0]])];
    const { sources } = await run(negate, inClass("", "Object o = f(old(-a), b-old(a), (Integer) old(1));"));
    expect(sources["p/A.java"]).toContain("f(-(-a), b-(-a), (Integer) (-1))");
  });

  test("comments and line breaks go with the arguments, and other comments go first", async () => {
    const edit = (call) => [replaceExpression(call, ["young(", call.arguments[1], ", ", call.arguments[0], ")"])];
    const { sources } = await run(
      edit,
      inClass("", "Object o = x /* it */.old(\n      a, // one\n      b // two\n  );"),
    );
    expect(sources["p/A.java"]).toContain("o = /* it */ young(\n      b, // two\n      a // one\n  );");
  });
});

describe("spelling", () => {
  const list = (call, { model }) => {
    const { code, imports } = known(spellType(model, "java.util.List", call));
    return [replace(call, `${code}.class`), ...imports];
  };
  test.each([
    ["", "", "import java.util.List;\n\n", "List"],
    ["import java.util.*;\n\n", "", "import java.util.*;\n\n", "List"],
    ["import java.awt.*;\n\n", "List l; ", "import java.awt.*;\n\n", "java.util.List"],
    ["", "int List; ", "", "java.util.List"],
  ])("a type after %j and %j", async (head, other, newHead, name) => {
    const { sources } = await run(list, inClass(head, `${other}Object o = old();`));
    expect(sources["p/A.java"]).toBe(inClass(newHead, `${other}Object o = ${name}.class;`));
  });

  test("a static member is imported unless a method of the class shadows it", async () => {
    const hash = (call, { model }) => {
      const { code, imports } = known(spellStatic(model, "java.util.Objects", "hash", call, { isImported: true }));
      return [replace(call, `${code}()`), ...imports];
    };
    expect((await run(hash, inClass("", "int h = old();"))).sources["p/A.java"]).toBe(
      inClass("import static java.util.Objects.hash;\n\n", "int h = hash();"),
    );
    expect((await run(hash, inClass("", "int hash(int n) { return old(); }"))).sources["p/A.java"]).toBe(
      inClass("import java.util.Objects;\n\n", "int hash(int n) { return Objects.hash(); }"),
    );
  });
});

describe("addImport", () => {
  const list = (call, { file }) => [replace(call, "List.class"), addImport(file, "java.util.List")];
  test.each([
    ["a class of the package", "", { "p/List.java": "package p; class List {}" }, "p.List"],
    ["another import", "import java.awt.List;\n\n", {}, "java.awt.List"],
    ["a missing package", "import com.acme.*;\n\n", {}, "com.acme.*"],
  ])("that would take a name from %s is a skip", async (_, head, others, rival) => {
    const source = inClass(head, "List l; Object o = old();");
    const { sources, skips } = await run(list, source, others);
    expect(sources["p/A.java"]).toBe(source);
    expect(skips).toMatchObject([{ reason: "import-clash", message: expect.stringContaining(rival) }]);
  });

  test("replaces an import that only the site used", async () => {
    const { sources } = await run(list, inClass("import java.awt.List;\n\n", "Object o = List.old();"));
    expect(sources["p/A.java"]).toBe(inClass("import java.util.List;\n\n", "Object o = List.class;"));
  });

  test("of two sites that want one name for two classes, the second is skipped", async () => {
    const edit = (call, { file }) => [
      replace(call, "List.class"),
      addImport(file, call.arguments[0].text.slice(1, -1)),
    ];
    const { skips } = await run(edit, inClass("", 'Object a = old("java.util.List"), b = old("java.awt.List");'));
    expect(skips).toMatchObject([{ reason: "import-clash" }]);
  });
});

test("an import stays for a name that is spelt with an ignorable character, and goes with it", async () => {
  const head = "import java.util.List;\n\n";
  const drop = (call) => [replace(call, "null")];
  const kept = await run(drop, inClass(head, "Li\u200Bst l; Object o = old(List.class);"));
  expect(kept.sources["p/A.java"]).toContain(head);
  const gone = await run(drop, inClass(head, "Object o = old(Li\\u200Bst.class);"));
  expect(gone.sources["p/A.java"]).toBe(inClass("", "Object o = null;"));
});

test("two statements go that both take the blank line between them", async () => {
  const edit = (call) => call.parent.parent.statements.map((statement) => remove(statement));
  const { sources } = await run(edit, inClass("", "void m() {\n    old();\n\n    other();\n  }"));
  expect(sources["p/A.java"]).toBe(inClass("", "void m() {\n  }"));
});

test.each([
  [(call) => [replace(call.name, "young")], "pass { file, ...node.name }"],
  [(call) => [replace(call, [call.name, "()"])], "pass node.name.text"],
  [(call) => [replace(call, [call.target, ".f()"])], "but got undefined"],
])("a wrong argument to replace says what to pass", async (edit, hint) => {
  expect((await run(edit, inClass("", "Object o = old();"))).errors[0].message).toContain(hint);
});

test("isSubtype with a class that exists nowhere says no, and warns once with the nearest name", async () => {
  const answers = [];
  const ask = onCalls((call, { model }) => {
    const type = known(model.typeOf(call.arguments[0]));
    answers.push(model.isSubtype(type, "java.util.Colection"), model.isSubtype(type, "java.lang.Record"));
    return [];
  });
  const { warnings } = await transformSources(ask, { "A.java": 'class A { Object a = old(""), b = old(""); }' });
  expect(answers).toEqual(["no", "no", "no", "no"]);
  expect(warnings).toEqual([expect.stringContaining('Did you mean "java.util.Collection"?')]);
});
