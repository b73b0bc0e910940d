import { readFileSync } from "node:fs";
import { defineTransform, isUnknown, known, notACandidate, rewrite, runInMemory } from "denest-java";
import * as kit from "denest-java/kit";
import { expect, test } from "vitest";

/** The answers to a question about each node of a kind in A.java. */
async function ask(sources, kind, question, options = {}) {
  const answers = [];
  const asker = defineTransform({
    name: "asker",
    description: "Asks.",
    reasons: {},
    find: (file) => (file.path.endsWith("/A.java") ? file.find(kind) : []),
    decide(node, context) {
      answers.push(question(node, context));
      return notACandidate;
    },
    edit: () => [],
  });
  const { errors } = await runInMemory(sources, { transform: [asker], ...options });
  expect(errors).toEqual([]);
  return answers;
}

const nameOf = (file) => file.path.split("/").at(-1);

test("the kit is small, and each of its values has a doc comment", () => {
  expect(Object.keys(kit).length).toBeLessThanOrEqual(80);
  const entry = readFileSync("src/api/kit.ts", "utf8");
  const text = Array.from(entry.matchAll(/from "\.\.(.*)\.js"/g), ([, path]) =>
    readFileSync(`src${path}.ts`, "utf8"),
  ).join("");
  const isDocumented = (name) => new RegExp(`\\*/\\nexport (?:function|const) ${name}\\b`).test(text);
  expect(Object.keys(kit).filter((name) => !isDocumented(name))).toEqual([]);
});

test("tells the release, the file of a use and the files that mention a name", async () => {
  const sources = {
    "A.java": "class A { static void go() {} }",
    "B.java": "class B { { A.go(); } }",
    "C.java": "class C { /* go */ }",
  };
  const [answer] = await ask(
    sources,
    "MethodDeclaration",
    (method, { model }) => ({
      release: kit.releaseOf(model, method),
      uses: known(model.usesOf(known(model.symbolOf(method)))).map((use) => nameOf(kit.fileOf(use))),
      mentions: kit.filesMentioning(model, "go").map(nameOf),
    }),
    { release: 17 },
  );
  expect(answer).toEqual({ release: 17, uses: ["B.java"], mentions: ["A.java", "B.java"] });
});

test("finds overriders at any depth, and does not guess behind a missing class", async () => {
  const overriders = (method, { model }) => {
    const found = kit.overridersOf(model, known(model.symbolOf(method)));
    return isUnknown(found) ? found : found.map(({ owner }) => owner.simpleName || owner.nesting);
  };
  const sources = {
    "A.java": "class A { void go(int x) {} }",
    "B.java": "class B extends A { void go(long x) {} }",
    "C.java": "class C extends B { void go(int x) {} Object o = new B() { void go(int x) {} }; }",
    "D.java": "class D { void go(int x) {} }",
  };
  expect(await ask(sources, "MethodDeclaration", overriders)).toEqual([["C", "anonymous"]]);
  const unsure = { ...sources, "E.java": "class E extends lib.Base { void go(int x) {} }" };
  expect(await ask(unsure, "MethodDeclaration", overriders)).toEqual([{ kind: "unknown", missing: "lib.Base" }]);
});

test("finds the locals that a class captures, but no constant", async () => {
  const source = `class A { Object f(int n, String s) { final int k = 1; int unused = 2;
    return new Object() { public String toString() { int own = 3; return s + k + own + n; } }; } }`;
  const captured = await ask({ "A.java": source }, "ClassInstanceCreation", (creation, { model }) =>
    known(kit.capturedLocalsOf(model, kit.classOf(model, creation))).map(({ name }) => name),
  );
  expect(captured).toEqual([["s", "n"]]);
});

test("finds the links of Javadoc to a class, and not those to a namesake", async () => {
  const sources = {
    "p/A.java": "package p; public class A {}",
    "p/B.java": "package p; /** See {@link A} and {@link q.A}. */ class B {}",
    "q/A.java": "package q; /** Not {@link B}. */ public class A {}",
  };
  const links = await ask(sources, "TypeDeclaration", (type, { model }) =>
    kit.docLinksTo(model, kit.classOf(model, type)).map(({ file, start }) => file.text.slice(start - 3, start + 2)),
  );
  expect(links).toEqual([["nk A}"], [" q.A}"]]);
});

test("tries a call with other arguments", async () => {
  const source = "class A { int f(int a) { return 0; } long f(int a, int b) { return 0; } { f(1, 2); } }";
  const [trial] = await ask({ "A.java": source }, "MethodInvocation", (call, { model }) => {
    const { type, symbol, keepsMeaning } = known(
      kit.tryExpression(model, call, { ...call, arguments: call.arguments.slice(1) }),
    );
    return [type.name, symbol.parameterTypes.length, keepsMeaning];
  });
  expect(trial).toEqual(["int", 1, false]);
});

test("renames a local to a name that no class in its scope inherits", async () => {
  const renamer = defineTransform({
    name: "renamer",
    description: "Renames x.",
    reasons: {},
    find: (file) => file.find("VariableDeclarator").filter(({ name }) => name.text === "x"),
    decide: (local, context) => rewrite(known(kit.renameLocal(context, local, "size", "count", "total")), "Renamed."),
    edit: ({ inCode, reserve }) => [...inCode, ...reserve],
  });
  const source = (name) =>
    `class A { static class B { int count; } int size; Object f() { int ${name} = size; return new B() { int g() { return ${name}; } }; } }`;
  const { sources } = await runInMemory({ "A.java": source("x") }, { transform: [renamer], format: "none" });
  expect(sources["A.java"]).toBe(source("total"));
});
