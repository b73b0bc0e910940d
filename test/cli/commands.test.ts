import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { javaClass, latin1, PAIR, Scratch } from "../support/scratch.js";

const A = "src/shop/A.java";
const SITE = { [A]: javaClass("A", "legacy();") };

test("--check fails on a change, names the command, and passes on a skip", async () => {
  const scratch = new Scratch({ "my app/A.java": javaClass("A", "legacy();", "legacy(api);") });
  const { status, stderr } = await scratch.denest(["--check", "my app"]);
  expect(status).toBe(1);
  expect(stderr).toContain("denest --write 'my app'");
  await scratch.denest(["--write"]);
  expect(await scratch.denest(["--check", "--quiet"])).toMatchObject({ status: 0, stdout: "", stderr: "" });
});

test.each([
  [["-t", "anonymous-to-lamda"], 'unknown transform "anonymous-to-lamda". Did you mean "anonymous-to-lambda"?'],
  [["-t", "./gone.mjs"], "the transform ./gone.mjs does not exist"],
  [["--reporter", "sarfi"], 'unknown reporter "sarfi". Did you mean "sarif"?'],
  [["--reporter", "json", "--reporter", "diff"], "the reporters json and diff both write to standard output"],
  [["--reporter", `json=${A}`], "would overwrite a Java file"],
  [["explian", "public-api"], 'Did you mean "explain"?'],
  [["--jobs", "0"], '--jobs takes a whole number from 1 up, not "0"'],
  [["--classpath", "@gone.txt"], "cannot read the class path in gone.txt: no such file or folder"],
  [["--baseline", "gone.json"], "Create it with --update-baseline."],
  [["--since", "main"], "--since needs a git work tree"],
])("%j is wrong usage", async (args, message) => {
  const scratch = new Scratch(SITE);
  expect(await scratch.denest(["--write", ...args])).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining(message),
  });
  expect(scratch.snapshot()).toEqual(SITE);
});

test("globs hold in a folder that was entered through a link, and --class alone is a warning", async () => {
  const scratch = new Scratch(SITE);
  fs.symlinkSync("project", scratch.path("../link"));
  const report = await scratch.json(["--exclude", "src/shop", "--class", "A.B"], { cwd: "../link" });
  expect(report).toMatchObject({
    changes: [],
    warnings: ["--class has no effect without --transform inner-to-top-level or --pass-outer"],
  });
});

test("a read-only file costs only the changes that touch it", async () => {
  const cart = PAIR["src/shop/Cart.java"].replace("{}", "{ legacy(); }");
  const scratch = new Scratch({ ...PAIR, "src/shop/Cart.java": cart });
  fs.chmodSync(scratch.path("src/shop/Till.java"), 0o444);
  const report = await scratch.json(["--write"]);
  expect(report.errors).toEqual([{ file: "src/shop/Till.java", message: "not written: the file is read-only" }]);
  expect(report.changes.map(({ transform }) => transform)).toEqual(["rename-call"]);
  expect(scratch.snapshot()).toEqual({ ...PAIR, "src/shop/Cart.java": cart.replace("legacy", "modern") });
});

test("a file in another encoding keeps its bytes, once the encoding is named", async () => {
  const source = (name: string) => latin1(javaClass("A", `${name}("\x95\x5C");`));
  const scratch = new Scratch({ [A]: source("legacy") });
  expect(await scratch.denest(["--write"])).toMatchObject({ status: 2, stderr: expect.stringContaining("--encoding") });
  await scratch.denest(["--write", "--encoding", "Shift_JIS"]);
  expect(scratch.bytes(A)).toEqual(source("modern"));
});

test("--stdin-filepath rewrites unsaved text, and nothing that needs another file", async () => {
  const scratch = new Scratch({
    ...PAIR,
    "../denest.config.json": '{ "check": true, "since": "main", "reporter": "json" }',
  });
  const input = PAIR["src/shop/Cart.java"].replace("{}", "{ legacy(); }");
  const filter = (file: string, text: string) => scratch.denest(["--stdin-filepath", file], { input: text });
  expect(await filter("src/shop/Cart.java", input)).toMatchObject({
    status: 0,
    stdout: input.replace("legacy", "modern"),
    stderr: "",
  });
  expect((await filter("src/new/A.java", SITE[A])).stdout).toBe(javaClass("A", "modern();"));
  expect(await filter(A, "class A { void m() { legacy(; } }")).toMatchObject({
    status: 2,
    stdout: "class A { void m() { legacy(; } }",
  });
  expect(scratch.snapshot()).toEqual(PAIR);
});

describe("explain", () => {
  const explain = (subject: string) =>
    new Scratch({
      [A]: javaClass("A", "legacy(\n1);", "legacy(api);"),
      "src/shop/Made.java": `// DO NOT EDIT\n${SITE[A]}`,
      ...PAIR,
    }).denest(["explain", subject]);

  test.each([
    [`${A}:6`, /A\.java:5:9: rename-call rewrites this site[^]*\+ +modern\(/],
    [`${A}:10:9`, /leaves this site alone \(public-api\)[^]*others may see it\nIt could change with --allow api/],
    ["src/shop/Cart.java:4", /\+ +Cart\.total\(\);/],
    [`${A}:1`, /has no site on line 1 for /],
    ["src/shop/Made.java:6", /is never rewritten: it is generated/],
    ["anonymous-to-lambda", /on by default[^]*java:S1604/],
    ["kept-type", /a type that --keep-type matches/],
  ])("%s", async (subject, pattern) => {
    expect(await explain(subject)).toMatchObject({ status: 0, stdout: expect.stringMatching(pattern) });
  });

  test.each([
    [`${A}:99`, "has no line 99"],
    ["src/Gone.java:1", "src/Gone.java does not exist"],
    ["supressed", 'Did you mean "suppressed"?'],
  ])("%s is wrong usage", async (subject, message) => {
    expect(await explain(subject)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  });
});
