import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { javaClass, PAIR, Scratch } from "../support/scratch.js";

const A = "src/shop/A.java";
const calls = (...args: (string | number)[]) => ({ [A]: javaClass("A", ...args.map((one) => `legacy(${one});`)) });
const renamed = async (scratch: Scratch, args: string[]) =>
  (await scratch.json(args)).changes.map(({ message }) => message.replace("renames ", ""));

describe("--since", () => {
  test("takes what the branch changed, committed or not, and not what the base did since", async () => {
    const scratch = new Scratch(calls(1, 2, 3, 4)).commit();
    scratch.git("branch", "topic");
    scratch.commit(calls(1, 2, 3, 40)).git("checkout", "-q", "topic");
    scratch
      .commit(calls(1, 20, 3, 4))
      .write({ ...calls(1, 20, 30, 4), 'src/é "x"/B.java': javaClass("B", "legacy(5);") });
    scratch.git("config", "diff.interHunkContext", "9");
    expect(await renamed(scratch, ["--since", "main"])).toEqual(["legacy(20)", "legacy(30)", "legacy(5)"]);
    scratch.commit();
    expect(await renamed(scratch, ["--since", "main"])).toEqual(["legacy(20)", "legacy(30)", "legacy(5)"]);
  });

  test("a deletion counts inside a site, and neither it nor a rename counts beside one", async () => {
    const scratch = new Scratch({
      [A]: javaClass("A", "legacy(1,\n2,\n3);", "int gone;\n        legacy(4);"),
    }).commit();
    scratch.write({ [A]: javaClass("A", "legacy(1,\n3);", "legacy(4);") }).git("mv", A, "src/shop/Moved.java");
    expect(await renamed(scratch, ["--since", "HEAD"])).toEqual(["legacy(1,\n3)"]);
  });

  test("in a shallow clone the message says what to fetch, and that helps", async () => {
    const origin = new Scratch(calls(1, 2)).commit();
    origin.git("checkout", "-q", "-b", "topic");
    origin.commit(calls(1, 20));
    const clone = new Scratch();
    clone.git("clone", "-q", "--depth=1", `file://${origin.root}`, ".");
    const { status, stderr } = await clone.denest(["--since", "origin/main"]);
    expect(status).toBe(2);
    clone.git(...(/`git (fetch --unshallow .*?)`/.exec(stderr)?.[1] ?? "").split(" "));
    expect(await renamed(clone, ["--since", "origin/main"])).toEqual(["legacy(20)"]);
  });

  test("a ref is never taken for an option of git", async () => {
    const scratch = new Scratch(calls(1)).commit();
    expect((await scratch.denest(["--since=--output=x"])).stderr).toContain("git knows no such commit");
    expect(Object.keys(scratch.snapshot())).toEqual([A]);
  });
});

describe("the baseline", () => {
  const BASELINE = ["--baseline", "baseline.json"];
  async function recorded(files: Record<string, string>) {
    const scratch = new Scratch(files);
    expect((await scratch.denest([...BASELINE, "--update-baseline"])).stdout).toBe("");
    return scratch;
  }

  test("holds one site a line, without line numbers", async () => {
    expect((await recorded(calls(1, 2))).read("baseline.json")).toMatchInlineSnapshot(`
      "{
        "denestBaseline": 1,
        "sites": [
          {"file":"src/shop/A.java","rule":"rename-call","place":"A.m0","hash":"364f83024196"},
          {"file":"src/shop/A.java","rule":"rename-call","place":"A.m1","hash":"97563cac4506"}
        ]
      }
      "
    `);
  });

  test.each([
    ["lines that moved", { [A]: `// Licence\n${calls(1, 2)[A].replaceAll("    ", "\t")}` }, []],
    ["an edited site", calls(1, 20), []],
    ["a renamed method", { [A]: calls(1, 2)[A].replace("m1", "other") }, []],
    [
      "a new site before an old one in its method",
      { [A]: javaClass("A", "legacy(3); legacy(1);", "legacy(2);") },
      ["legacy(3)"],
    ],
    ["a copy in another file", { "src/shop/B.java": javaClass("B", "legacy(1);") }, ["legacy(1)"]],
  ])("after %s", async (_, files, fresh) => {
    expect(await renamed((await recorded(calls(1, 2))).write(files), BASELINE)).toEqual(fresh);
  });

  test("of two sites with one text, the new one is told by its place", async () => {
    const scratch = (await recorded({ [A]: javaClass("A", "", "legacy();") })).write(calls("", ""));
    expect((await scratch.json(BASELINE)).changes.map(({ line }) => line)).toEqual([5]);
  });

  test("follows a renamed file, and an update of some paths keeps the rest", async () => {
    const scratch = await recorded({ ...calls(1), "src/shop/B.java": javaClass("B", "legacy(2);") });
    await scratch.denest([...BASELINE, "--update-baseline", A]);
    fs.renameSync(scratch.path("src/shop/B.java"), scratch.path("src/shop/C.java"));
    expect(await renamed(scratch, BASELINE)).toEqual([]);
  });

  test("two branches that each update it merge", async () => {
    const files = Object.fromEntries(
      [..."BCDEF"].map((name) => [`src/shop/${name}.java`, javaClass(name, "legacy();")]),
    );
    const scratch = (await recorded(files)).commit();
    for (const name of ["B", "F"]) {
      scratch.git("checkout", "-q", "-b", name, "main");
      await scratch
        .write({ [`src/shop/${name}.java`]: javaClass(name, "modern();") })
        .denest([...BASELINE, "--update-baseline"]);
      scratch.commit();
    }
    scratch.git("merge", "-q", "B", "-m", "Merge");
    expect(JSON.parse(scratch.read("baseline.json")).sites.map(({ place }) => place)).toEqual(["C.m0", "D.m0", "E.m0"]);
  });

  test.each([
    ['{ "denestBaseline": 2 }', "needs a newer denest"],
    ['{ "name": "my package" }', "is not a baseline of denest"],
  ])("%s is refused, and not overwritten", async (content, message) => {
    const scratch = new Scratch({ ...calls(1), "baseline.json": content });
    expect(await scratch.denest([...BASELINE, "--update-baseline"])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
    expect(scratch.read("baseline.json")).toBe(content);
  });
});

describe("--interactive", () => {
  test.each([
    [["y", "n", "y"], "1 3"],
    [["what", "n", "a"], "2 3"],
    [["y", "d"], "1"],
    [["y", "q"], "1"],
    [["y"], "1"],
  ])("the answers %j make %s", async (answers, made) => {
    const scratch = new Scratch(calls(1, 2, 3));
    expect(await scratch.denest(["-i"], { answers })).toMatchObject({ status: 0, stdout: "" });
    expect(
      scratch
        .read(A)
        .match(/(?<=modern\()\d/g)
        ?.join(" "),
    ).toBe(made);
  });

  test("each question shows just its own change, in all its files", async () => {
    const { stderr } = await new Scratch({ ...calls(1, 2), ...PAIR }).denest(["-i"], { answers: ["y", "y", "y"] });
    const added = stderr.split("Make this change").map((question) => question.match(/(?<=^\+ +)\w.*/gm));
    expect(added).toEqual([["modern(1);"], ["modern(2);"], ["static void total() {}", "Cart.total();"], null]);
  });

  test("of two changes on one line, the second is shown on top of the first", async () => {
    const { stderr } = await new Scratch({ [A]: javaClass("A", "legacy(legacy());") }).denest(["-i"], {
      answers: ["y", "n"],
    });
    expect(stderr.match(/(?<=^[+-] +)\w.*/gm)).toEqual([
      "legacy(legacy());",
      "modern(legacy());",
      "modern(legacy());",
      "modern(modern());",
    ]);
  });

  test("a file that is edited meanwhile stays, with the rest of its change", async () => {
    const scratch = new Scratch({ ...calls(1), ...PAIR });
    const edited = { "src/shop/Till.java": `${PAIR["src/shop/Till.java"]}// Mine\n` };
    const { status, stderr } = await scratch.denest(["-i"], { answers: ["y", () => (scratch.write(edited), "y")] });
    expect(status).toBe(2);
    expect(stderr).toContain("src/shop/Till.java: not written: the file has changed since it was read");
    expect(scratch.snapshot()).toEqual({ ...PAIR, ...edited, [A]: javaClass("A", "modern(1);") });
  });
});
