import { describe, expect, it } from "vitest";
import { skip } from "../../src/analysis/skip.js";
import { freshName } from "../../src/refactor/naming/fresh-names.js";
import { notACandidate, rewrite } from "../../src/refactor/decisions.js";
import { claim, createFile, moved, replace } from "../../src/refactor/edits.js";
import { insertLinesBefore, removeWithLine } from "../../src/refactor/lines.js";
import { type Transform, defineTransform } from "../../src/refactor/transform.js";
import { transformSources } from "../../src/run/transform-sources.js";
import { fileOf } from "../../src/syntax/files.js";
import type { MethodInvocation, TypeDeclaration } from "../../src/syntax/tree.js";
import { enclosing } from "../../src/syntax/walk.js";
import { inMethod, lines, onCall, rename, runnable, toyLambda } from "../support/toy-transforms.js";

const places = (items: readonly { line?: number | undefined; column?: number | undefined }[]) =>
  items.map(({ line, column }) => `${line}:${column}`);

const toOwnFile = defineTransform({
  name: "move",
  description: "",
  reasons: {},
  find: (file) => file.typeDeclarations().filter(({ parent }) => parent?.kind === "ClassBody"),
  decide: (type) => rewrite(type, "moved"),
  edit: (type: TypeDeclaration) => [
    removeWithLine(type),
    createFile(`/project/${type.name.text}.java`, fileOf(type), [moved(type), "\n"]),
  ],
});

/** Rewrites `old()` in A.java and, in the same change, the name of the class in B.java. */
const acrossFiles: Transform = {
  ...rename("old", "fresh"),
  edit(call: MethodInvocation, { model, file }) {
    const other = model.sources.file("/project/B.java")!;
    return [replace({ file, ...call.name }, "fresh"), replace({ file: other, start: 6, end: 7 }, "C")];
  },
};

describe("passes", () => {
  it("report nested sites once each, at their original places", async () => {
    const inner = runnable("b(", ["c();", "d();"], ");");
    const { changes, texts } = await transformSources(toyLambda, {
      "A.java": inMethod(...runnable("a(", inner, ");")),
    });
    expect(texts["A.java"]).not.toContain("new");
    expect(places(changes)).toEqual(["3:11", "5:19"]);
  });

  it("follow a site into a new file, and give the original line of a skip's cause", async () => {
    const text = lines(
      "class A {",
      "  class B {",
      "    Object o = new Object() {",
      "      int a;",
      "      int b;",
      "    };",
      "  }",
      "}",
    );
    const { skips, files, changes } = await transformSources([toOwnFile, toyLambda], { "A.java": text });
    expect(skips).toMatchObject([
      { path: "/project/A.java", line: 3, column: 16, message: "it has 2 members (line 5)" },
    ]);
    expect(files).toMatchObject([{ after: "class A {\n}\n" }, { before: undefined, like: "/project/A.java" }]);
    expect(changes[0]?.paths).toEqual(["/project/A.java", "/project/B.java"]);
  });

  it("credit a site in composed code to the change that wrote it", async () => {
    const { changes, texts } = await transformSources([rename("a", "b"), rename("b", "c")], {
      "A.java": inMethod("a();"),
    });
    expect(texts["A.java"]).toBe(inMethod("c();"));
    expect(changes).toMatchObject([{ transform: "on-a", edits: [{ start: 33, end: 34 }] }]);
  });

  it("decide again what claims the same name", async () => {
    const hoist = onCall("old", (call, file) => {
      const name = freshName(["first", "second"], (candidate) => file.offsetsOf(candidate).length > 0);
      const block = enclosing(call, "Block")!;
      return [insertLinesBefore(call.parent!.parent!, `int ${name} = 1;`), replace(call, name), claim(block, name)];
    });
    const { texts } = await transformSources(hoist, { "A.java": inMethod("f(old());", "g(old());") });
    expect(texts["A.java"]).toBe(inMethod("int first = 1;", "f(first);", "int second = 1;", "g(second);"));
  });

  it("apply at once what steers clear of earlier claims", async () => {
    let edited = 0;
    const edit: Transform["edit"] = (plan, context) => {
      const call = plan as MethodInvocation;
      const claimOf = (name: string) => claim(enclosing(call, "Block")!, name);
      const name = freshName(["first", "second"], (candidate) => context.isClaimed(claimOf(candidate)));
      edited++;
      return [replace(call, name), claimOf(name)];
    };
    const { texts } = await transformSources(
      { ...rename("old", ""), edit },
      { "A.java": inMethod("f(old(), old());") },
    );
    expect([texts["A.java"], edited]).toEqual([inMethod("f(first, second);"), 2]);
  });

  it("decide a skip again that a change in another file freed", async () => {
    const waiting: Transform = {
      ...rename("later", "now"),
      reasons: { waits: "it waits" },
      decide: (call, { model }) =>
        model.sources.filesMentioning("old").length > 0 ? skip("waits") : rewrite(call, ""),
    };
    const sources = { "A.java": inMethod("later();"), "B.java": inMethod("old();") };
    const { skips, texts } = await transformSources([waiting, rename("old", "fresh")], sources);
    expect([skips, texts["A.java"]]).toEqual([[], inMethod("now();")]);
  });

  it.each([
    ["B.java", 2],
    ["C.java", 1],
  ])("decide a skip whose cause lies in %s %i times, when only B.java changes", async (path, times) => {
    let decisions = 0;
    const waiting: Transform = {
      ...rename("later", "now"),
      reasons: { waits: "it waits" },
      decide: (_, { model }) => (decisions++, skip("waits", { at: model.sources.file(`/project/${path}`)?.unit })),
    };
    const sources = { "A.java": inMethod("later();"), "B.java": inMethod("old();"), "C.java": "class C {}" };
    const { skips } = await transformSources([waiting, rename("old", "fresh")], sources);
    expect([skips[0]?.message, decisions]).toEqual([`it waits (${path}:1)`, times]);
  });

  it("do not search a file again that did not change", async () => {
    const searched: string[] = [];
    const find: Transform["find"] = (file, context) => (searched.push(file.path), toyLambda.find(file, context));
    await transformSources(
      { ...toyLambda, find },
      { "A.java": inMethod(...runnable("a(", [], ");")), "B.java": "class B {}" },
    );
    expect(searched).toEqual(["/project/A.java", "/project/B.java", "/project/A.java"]);
  });

  it("take two passes for any number of sites side by side", async () => {
    let decisions = 0;
    const decide: Transform["decide"] = (site, context) => (decisions++, toyLambda.decide(site as never, context));
    const text = inMethod(...Array.from({ length: 300 }, () => runnable("a(", ["b();"], ");")).flat());
    const { changes } = await transformSources({ ...toyLambda, decide }, { "A.java": text });
    expect([changes.length, decisions]).toEqual([300, 300]);
  });
});

describe("one change", () => {
  const pair = { "A.java": inMethod("old();"), "B.java": "class B {}" };
  const both: Transform = {
    ...rename("old", "fresh"),
    decide: (_, { file }) => rewrite(file.find("MethodInvocation"), "both", file.find("MethodInvocation")),
    edit: (calls: MethodInvocation[], { file }) => calls.map(({ name }) => replace({ file, ...name }, "fresh")),
  };

  it("may rewrite several sites", async () => {
    const { changes } = await transformSources(both, { "A.java": inMethod("old();", "old();") });
    expect(changes).toMatchObject([
      { line: 3, group: 0 },
      { line: 4, group: 0 },
    ]);
  });

  it("is skipped where one of its sites has to stay", async () => {
    const { skips } = await transformSources(both, { "A.java": inMethod("old();", "old(); // denest-ignore") });
    expect(skips.map(({ reason }) => reason)).toEqual(["needs-other-site", "suppressed"]);
  });

  it.each(["outside-paths", "excluded", "generated"] as const)(
    "is skipped where it needs a file that is %s",
    async (role) => {
      const { skips, files } = await transformSources(acrossFiles, pair, {
        roleOf: (path) => (path === "B.java" ? role : "target"),
      });
      expect(files).toEqual([]);
      expect(skips).toMatchObject([{ reason: role, message: expect.stringContaining("B.java") as string }]);
    },
  );

  it("never replaces a file", async () => {
    const { skips } = await transformSources(toOwnFile, { "A.java": "class A { class B {} }", "B.java": "" });
    expect(skips).toMatchObject([{ reason: "file-exists" }]);
  });

  it("is passed over without a word where it is not chosen", async () => {
    const text = inMethod("old();", "old();");
    const result = await transformSources(
      rename("old", "fresh"),
      { "A.java": text },
      { choose: ({ start }) => start === text.lastIndexOf("old") },
    );
    expect([result.texts["A.java"], result.skips]).toEqual([inMethod("old();", "fresh();"), []]);
  });

  it("names the flag that unlocks it", async () => {
    const gated: Transform = {
      ...both,
      reasons: { risky: "risky" },
      decide: () => skip("risky", { unlock: ["visibility", "api"] }),
    };
    expect((await transformSources(gated, pair)).skips).toMatchObject([{ unlock: "--allow api,visibility" }]);
  });
});

describe("a faulty transform", () => {
  const fail = (): never => {
    throw new Error("oops");
  };
  const loop = (): never => {
    for (;;);
  };

  it.each<[string, Transform, string]>([
    ["throws", onCall("bad", fail), "oops"],
    ["loops", onCall("bad", loop), "did not finish within 0.2 seconds"],
    ["overlaps", onCall("bad", (call) => [replace(call, "a()"), replace(call.parent!, "b();")]), "overlap at line 4"],
    ["breaks the syntax", onCall("bad", (call) => replace(call, "a b c")), "does not parse"],
    ["breaks the brackets", onCall("bad", (call) => replace(call, "a(")), "does not parse"],
    ["loses a comment", onCall("bad", (call) => replace(call, "a()")), 'loses the comment "Why."'],
    ["never settles", onCall("bad", (call) => replace(call, ["bad(", moved(call), ")"])), "never settles"],
  ])("that %s is named with its site, and the rest goes on", async (_, transform, cause) => {
    const text = inMethod("old();", "bad(/* Why. */);", "old();");
    const { errors, texts, changes } = await transformSources(
      [transform, rename("old", "fresh")],
      { "A.java": text },
      { userTransforms: [transform], timeLimit: 200 },
    );
    expect(errors).toMatchObject([{ path: "/project/A.java", line: 4, column: 9 }]);
    expect(errors[0]?.message).toContain("on-bad");
    expect(errors[0]?.message).toContain(cause);
    expect(texts["A.java"]).toBe(text.replaceAll("old", "fresh"));
    expect(changes).toHaveLength(2);
  });

  it("whose line comment swallows code is caught", async () => {
    const swallow = onCall("bad", (call, file) => replace(call.parent!, moved({ file, ...file.comments[0]! })));
    const { errors, files } = await transformSources(swallow, { "A.java": inMethod("bad(// Why.", "); next();") });
    expect([errors.length, files]).toEqual([1, []]);
  });

  it("that fails to search is named with the file", async () => {
    const { errors } = await transformSources(
      { ...toyLambda, find: fail, decide: () => notACandidate },
      { "A.java": "" },
    );
    expect(errors).toMatchObject([{ line: undefined, message: "anonymous-to-lambda failed on this file: oops" }]);
  });
});

describe("a syntax error", () => {
  it("is reported once, and only its file stays", async () => {
    const bad = inMethod(...runnable("a(", ["int = ;"], ");"));
    const { errors, files } = await transformSources([toyLambda, rename("a", "b")], {
      "A.java": bad,
      "B.java": inMethod("a();"),
    });
    expect(errors).toMatchObject([{ path: "/project/A.java", line: 5 }]);
    expect(files.map(({ path }) => path)).toEqual(["/project/B.java"]);
  });

  it("that shows late undoes every change to its file, and keeps its original place", async () => {
    const sources = {
      "A.java": inMethod("old();"),
      "B.java": lines("class B {", "  void m() {", "    int = ;", "  }", "}"),
    };
    const { errors, files, skips } = await transformSources(acrossFiles, sources, { format: "file" });
    expect(errors).toMatchObject([{ path: "/project/B.java", line: 3 }]);
    expect([files, skips.map(({ reason }) => reason)]).toEqual([[], ["broken-file"]]);
  });
});
