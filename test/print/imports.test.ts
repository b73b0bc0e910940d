import { describe, expect, it } from "vitest";
import { transformSources } from "../../src/run/transform-sources.js";
import { addImport, replace } from "../../src/refactor/edits.js";
import { lines, onCall, rewritten } from "../support/toy-transforms.js";

describe("an import that a change needs", () => {
  async function add(name: string, ...head: string[]) {
    const isStatic = /\.[a-z]\w*$/.test(name);
    const used = name.split(".").at(-1)!;
    const transform = onCall("old", (call, file) => [
      replace(call, `${used}.f()`),
      addImport(file, name, { isStatic }),
    ]);
    const text = await rewritten(transform, lines(...head, "class A { { old(); } }"));
    return text?.split("\n").slice(0, -2);
  }
  const groups = [
    "import static p.Q.r;",
    "",
    "import java.io.File;",
    "import java.util.Set; // Why.",
    "",
    "import org.x.Y;",
    "",
  ];

  it.each([
    ["java.util.List", 3],
    ["java.util.TreeSet", 4],
    ["javax.swing.Box", 4],
    ["com.z.Z", 5],
    ["org.x.Z", 6],
  ])("joins its group in order: %s", async (name, index) => {
    expect(await add(name, ...groups)).toEqual(groups.toSpliced(index, 0, `import ${name};`));
  });

  it("is not added twice", async () => {
    expect(await add("java.io.File", ...groups)).toEqual(groups);
  });

  it("starts a group where it is the first static one", async () => {
    expect(await add("p.Q.r", "import a.B;", "")).toEqual(["import static p.Q.r;", "", "import a.B;", ""]);
  });

  it("follows the package, or else the header", async () => {
    expect(await add("a.B", "package p;", "")).toEqual(["package p;", "", "import a.B;", ""]);
    expect(await add("a.B", "/* Licence. */", "", "/** A. */")).toEqual([
      "/* Licence. */",
      "",
      "import a.B;",
      "",
      "/** A. */",
    ]);
  });
});

describe("an import that a change leaves unused", () => {
  async function drop(head: string[], rest = "") {
    const transform = onCall("old", (call) => replace(call, "fresh()"));
    const text = await rewritten(transform, lines(...head, `class A { { old(List.class, max(1)); } ${rest}}`));
    return text?.split("\n").slice(0, -2);
  }

  it("goes, and one that was unused before stays", async () => {
    expect(await drop(["import static a.M.max;", "import a.List;", "import   a.Never;"])).toEqual([
      "import   a.Never;",
    ]);
  });

  it("takes one blank line along with its group", async () => {
    expect(await drop(["package p;", "", "import static a.M.max;", "", "import a.List;", ""])).toEqual([
      "package p;",
      "",
    ]);
    expect(await drop(["import a.List;", ""])).toEqual([]);
  });

  it("leaves the comment beside it", async () => {
    expect(await drop(["import a.List; // Why."])).toEqual(["// Why."]);
  });

  it.each(["/** {@link List} */", "/** @see #m(int, List) */", "/** {@link\n * List#a} */", "List<A> a;"])(
    "stays for %s",
    async (use) => {
      expect((await drop(["import a.List;"], use))?.[0]).toBe("import a.List;");
    },
  );

  it.each(["/** A List. */", "b.List a;", 'String a = "List";'])("does not stay for %s", async (use) => {
    expect(await drop(["import a.List;"], use)).toEqual([]);
  });

  it("goes from on demand only where nothing else can come from it", async () => {
    const head = ["import java.io.*;", "import java.util.*;", "import unseen.*;"];
    expect(await drop(head)).toEqual(["import java.io.*;", "import unseen.*;"]);
    expect(await drop(head, "Set<A> a;")).toEqual(head);
  });
});

describe("an import on demand of the project's own code", () => {
  async function keeps(declaration: string, lost: string, rest: string) {
    const transform = onCall("old", (call) => replace(call, "fresh()"));
    const { texts } = await transformSources(transform, {
      "A.java": lines(declaration, `class A<T> { static int MAX; { old(${lost}); } ${rest} }`),
      "p/Task.java": "package p; public class Task { public static int ONE, TWO; }",
      "p/Job.java": "package p; public class Job extends unseen.Base { public static int ONE; }",
    });
    return texts["A.java"]?.startsWith(declaration);
  }

  it.each([
    ["import p.*;", "Task.ONE", "T t; int a = MAX;", false],
    ["import p.*;", "Task.ONE", "Job job;", true],
    ["import p.*;", "Task.ONE", "Generated generated;", true],
    ["import p.*;", "Task.ONE", "int a = Generated.B.C;", true],
    ["import static p.Task.*;", "ONE", "", false],
    ["import static p.Task.*;", "ONE", "int a = TWO;", true],
    ["import static p.Job.*;", "ONE", "", true],
  ])("%s without %s, beside %j: stays %s", async (declaration, lost, rest, stays) => {
    expect(await keeps(declaration, lost, rest)).toBe(stays);
  });
});
