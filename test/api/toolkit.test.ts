import { describe, expect, test } from "vitest";
import * as denest from "../../src/api/index.js";

const {
  addImport,
  createFile,
  defineTransform,
  freshName,
  insertAfter,
  insertBefore,
  known,
  remove,
  replace,
  rewrite,
  runInMemory,
} = denest;

/** Applies `edit` to each call of `old`. */
const onCalls = (edit, decide = (call) => rewrite(call, "changes a call")) =>
  defineTransform({
    name: "trial",
    description: "",
    reasons: {},
    find: (file) => file.find("MethodInvocation", { mentions: ["old"] }).filter(({ name }) => name.text === "old"),
    decide,
    edit,
  });

const inMethod = (...lines) => `class A {\n  void m(int n) {\n${lines.map((line) => `    ${line}\n`).join("")}  }\n}\n`;

async function resultOf(transform, source) {
  const { sources, errors } = await runInMemory({ "A.java": source }, { transform: [transform] });
  expect(errors).toEqual([]);
  return sources;
}

describe("edits", () => {
  test("a new expression is printed by Prettier, and a moved node keeps its comments", async () => {
    const transform = onCalls((call) => [replace(call, ["modern( 1,", call.arguments[0], " )"])]);
    expect((await resultOf(transform, inMethod("old(n);")))["A.java"]).toBe(inMethod("modern(1, n);"));
    expect((await resultOf(transform, inMethod("old(n /* why */ + 1);")))["A.java"]).toContain("n /* why */ + 1");
  });

  test("two sites of one method get different fresh names, on lines of their own", async () => {
    const transform = onCalls((call) => {
      const { name, reserve } = freshName(call, "n", "value");
      return [
        reserve,
        insertBefore(call.parent, ["int ", name, " = ", call.arguments[0], ";"]),
        replace(call, `use(${name})`),
      ];
    });
    expect((await resultOf(transform, inMethod("// First.", "old(1);", "old(2);")))["A.java"]).toBe(
      inMethod("int value = 1;", "// First.", "use(value);", "int n2 = 2;", "use(n2);"),
    );
  });

  test("a statement goes with its line, and a member, an import and a file come", async () => {
    const transform = onCalls((call, { file }) => [
      remove(call.parent),
      insertAfter(denest.enclosing(call, "MethodDeclaration"), "List<B> all;"),
      addImport(file, "java.util.List"),
      createFile(file, "B.java", "class B {}\n"),
    ]);
    expect(await resultOf(transform, inMethod("old();", "n++;"))).toEqual({
      "A.java": "import java.util.List;\n\nclass A {\n  void m(int n) {\n    n++;\n  }\n\n  List<B> all;\n}\n",
      "B.java": "class B {}\n",
    });
  });
});

describe("a faulty transform is named with the site, and the other files go on", () => {
  test.each([
    ["throws", () => null.length, /trial failed here: Cannot read/],
    ["overlaps", (call) => [replace(call, "a()"), replace(call.arguments[0], "b")], /trial failed here: .*overlap/],
    ["breaks the syntax", (call) => [replace(call, "a(")], /trial failed here/],
    ["returns no list", (call) => replace(call, "a()"), /trial failed here: edit\(\) has to return a list/],
  ])("when it %s", async (_fault, faulty, message) => {
    const transform = onCalls((call, { file }) =>
      file.path.endsWith("A.java") ? faulty(call) : [replace(call, "fine()")],
    );
    const before = { "A.java": inMethod("old(1);"), "B.java": "class B { int x = old(); }" };
    const { sources, errors } = await runInMemory(before, { transform: [transform] });
    expect(errors).toEqual([{ file: "A.java", line: 3, column: 5, message: expect.stringMatching(message) }]);
    expect(sources).toEqual({ ...before, "B.java": "class B { int x = fine(); }" });
  });
});

test("an unknown answer skips the site and names what is missing", async () => {
  const transform = onCalls(
    () => [],
    (call, { model }) => rewrite(known(model.symbolOf(call)), ""),
  );
  const { skips } = await runInMemory(
    { "A.java": "class A extends gone.Base { int x = old(); }" },
    { transform: [transform] },
  );
  expect(skips).toMatchObject([{ reason: "unknown-type", line: 1, message: expect.stringContaining("gone.Base") }]);
});

test("the model tells types, symbols and uses across files", async () => {
  const answers = {};
  const ask = (call, { model }) => {
    const method = known(model.symbolOf(call));
    const type = known(model.typeOf(call));
    Object.assign(answers, {
      method: [
        method.owner.name,
        method.parameterTypes.map(({ name }) => name),
        model.symbolOf(method.declaration) === method,
      ],
      type: [type.name, type.typeArguments.map(({ name }) => name)],
      subtype: [
        model.isSubtype(type, "java.lang.Iterable"),
        model.isSubtype(type, "java.util.Map.Entry"),
        model.isSubtype(type, method.owner.type),
      ],
      uses: known(model.usesOf(method)).map(({ kind }) => kind),
      overloads: known(model.methodsOf(method.owner.type, "old")).length,
    });
    return denest.notACandidate;
  };
  const sources = {
    "A.java": "class A { int x = p.B.old(1).size(); java.util.function.IntConsumer f = p.B::old; }",
    "p/B.java":
      "package p; public class B { public static java.util.List<int[]> old(long n) { return null; } static void old() {} }",
  };
  await runInMemory(sources, { transform: [onCalls(() => [], ask)] });
  expect(answers).toEqual({
    method: ["p.B", ["long"], true],
    type: ["java.util.List", ["int[]"]],
    subtype: ["yes", "no", "no"],
    uses: ["MethodInvocation", "MethodReference"],
    overloads: 2,
  });
});

test.each([
  [{ ...onCalls(() => []), name: "anonymous-to-lambda" }, "two transforms named anonymous-to-lambda"],
  [{ ...onCalls(() => []), decide: undefined }, "the transform trial needs `decide`"],
  ["anonymous-to-lamda", "anonymous-to-lambda"],
])("a transform that cannot run is wrong usage", async (transform, message) => {
  await expect(runInMemory({}, { transform: [transform] })).rejects.toThrow(message);
});
