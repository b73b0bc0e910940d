// What once went wrong without a word.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import path from "node:path";
import zlib from "node:zlib";
import { afterEach, describe, expect, test, vi } from "vitest";
import { ZipArchive } from "../../src/classfile/zip.js";
import type { Outcome } from "../../src/report/outcome.js";
import { sarifReport, sarifWarnings } from "../../src/report/sarif.js";
import { zip } from "../classfile/zip-writer.js";
import { javaClass, SAMPLE_TRANSFORMS, Scratch } from "../support/scratch.js";

const site = (name: string) => javaClass(name, "legacy();");
const filesIn = (report) => report.changes.map(({ file }) => file);

afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

describe("an exclude", () => {
  const project = () =>
    new Scratch({
      "src/old/A.java": site("A"),
      "src/new/B.java": site("B"),
      ".gitignore": "build/",
      "build/Gen.java": "",
    });

  test.each(["/src/old", "src\\old", "\\src\\old\\**", "./src/old/"])("may be written as %s", async (glob) => {
    const report = await project().json(["--exclude", glob]);
    expect([filesIn(report), report.warnings.filter((one) => one.includes("exclude"))]).toEqual([
      ["src/new/B.java"],
      [],
    ]);
  });

  test("that matches nothing is a warning", async () => {
    const { warnings } = await project().json(["--exclude", "src/odl", "--exclude", "build/**", "src/new"]);
    expect(warnings).toEqual(['the exclude "src/odl" matches no file']);
  });
});

describe("--since", () => {
  const edited = () => {
    const scratch = new Scratch().commit({
      "src/shop/A.java": javaClass("A", "legacy();", "other();"),
      "src/shop/B.java": javaClass("B"),
    });
    return scratch.write({
      "src/shop/A.java": javaClass("A", "legacy();", "another();"),
      "src/shop/B.java": site("B"),
    });
  };

  test.each([
    ["GIT_LITERAL_PATHSPECS", "1"],
    ["GIT_GLOB_PATHSPECS", "1"],
    ["GIT_DIFF_OPTS", "-u9"],
  ])("is deaf to %s", async (name, value) => {
    vi.stubEnv(name, value);
    expect(filesIn(await edited().json(["--since", "HEAD"]))).toEqual(["src/shop/B.java"]);
  });

  test("takes a range that ends at HEAD, and no other", async () => {
    const scratch = edited();
    expect(filesIn(await scratch.json(["--since", "main...HEAD"]))).toEqual(["src/shop/B.java"]);
    expect((await scratch.denest(["--since", "main..topic"])).stderr).toContain("a range has to end at HEAD");
  });

  test("compares a submodule with the commit that the superproject had, and names its files from there", async () => {
    const library = new Scratch().commit({ "src/shop/Old.java": site("Old") });
    const scratch = new Scratch().commit({ "app/shop/A.java": javaClass("A") });
    scratch.git("-c", "protocol.file.allow=always", "submodule", "add", "-q", library.root, "lib");
    scratch.commit().write({ "lib/src/shop/Committed.java": site("Committed") });
    scratch.git("-C", "lib", "add", "-A");
    scratch.git("-C", "lib", "commit", "-qm", "More");
    scratch.write({ "lib/src/shop/Fresh.java": site("Fresh") });
    const fresh = ["lib/src/shop/Committed.java", "lib/src/shop/Fresh.java"];
    expect(filesIn(await scratch.json(["--since", "HEAD", "app", "lib"]))).toEqual(fresh);
    expect(filesIn(await scratch.json(["--since", "HEAD", "lib"]))).toEqual(fresh);
    expect(filesIn(await scratch.json(["--since", "HEAD"], { cwd: "lib" }))).toEqual(["src/shop/Fresh.java"]);
  });
});

test("a file that another run is about to write is named, and the others are written", async () => {
  const scratch = new Scratch({ "src/shop/A.java": site("A"), "src/shop/B.java": site("B") });
  const end = createHash("sha1").update("A.java").digest("hex").slice(0, 12);
  scratch.write({ [`src/shop/.denest-${process.ppid}-x${end}.tmp`]: "" });
  const { status, stderr } = await scratch.denest(["--write"]);
  expect([status, stderr]).toEqual([
    2,
    expect.stringContaining("A.java: not written: another run of denest is writing it"),
  ]);
  expect([scratch.read("src/shop/A.java"), scratch.read("src/shop/B.java")]).toEqual([
    site("A"),
    javaClass("B", "modern();"),
  ]);
});

test("on a shared pipe that fills up, the summary comes after the diff", () => {
  const scratch = new Scratch({
    "src/shop/A.java": javaClass("A", ...Array(400).fill(`legacy("${"x".repeat(300)}");`)),
  });
  const command = [process.execPath, path.resolve("dist/cli.js"), "--format", "none", "-t", SAMPLE_TRANSFORMS];
  // The reader takes a byte, and then lets the pipe stay full for a while.
  const shell = '"$@" 2>&1 | (dd bs=1 count=1 2>/dev/null; sleep 1; cat)';
  const { stdout } = spawnSync("sh", ["-c", shell, "sh", ...command], { cwd: scratch.root, encoding: "utf8" });
  expect(stdout.slice(stdout.indexOf("Would change 400 sites"))).toMatch(/^Would change(?![^]*modern)/);
});

test("a class path in UTF-16 is read, and a manifest's Class-Path is followed", async () => {
  const manifest = (lines: string) => ({ "META-INF/MANIFEST.MF": Buffer.from(lines) });
  const scratch = new Scratch({
    "src/shop/A.java": site("A"),
    "../jars/all.jar": zip(
      manifest("Class-Path: gone.jar my%20li\r\n b/one.jar\r\n\r\nName: x\r\nClass-Path: other.jar\r\n"),
    ),
    "../jars/my lib/one.jar": zip({ ...manifest("Class-Path: ../all.jar\n"), "one/X.class": Buffer.from("") }),
    "../jars/other.jar": zip({ "other/X.class": Buffer.from("") }),
    "list.txt": Buffer.from("\uFEFF../jars/all.jar\r\n", "utf16le"),
  });
  const project = await scratch.open({ classPath: { base: scratch.root, values: ["@list.txt"] } });
  const { classPath } = project.files[0].module;
  expect([classPath.hasPackage("one"), classPath.hasPackage("other"), [...project.warnings]]).toEqual([
    true,
    false,
    [],
  ]);
});

test("a jar is checked also on a Node without zlib.crc32", () => {
  const bytes = zip({ "a.txt": Buffer.from("some text") });
  vi.spyOn(zlib, "crc32", "get").mockReturnValue(undefined!);
  const gzip = vi.spyOn(zlib, "gzipSync");
  expect(Buffer.from(new ZipArchive(bytes).read("a.txt")!).toString()).toBe("some text");
  expect(gzip).toHaveBeenCalled();
});

test("SARIF is split into runs that GitHub takes", () => {
  const finding = { id: "bug", file: "A.java", line: 1, column: 1, message: "" };
  const lists = { changes: [], files: [], errors: [], warnings: [], rules: [] };
  const outcome = { ...lists, findings: Array(25_001).fill(finding), textOf: () => "" } as unknown as Outcome;
  const { runs } = JSON.parse(sarifReport(outcome));
  expect(runs.map(({ results, automationDetails }) => [results.length, automationDetails?.id])).toEqual([
    [25_000, undefined],
    [1, "denest-part-2/"],
  ]);
  expect(sarifWarnings(outcome)).toEqual([expect.stringContaining("split into 2 runs")]);
});

test("what missing jars would unlock leaves out the sites that could be no lambda anyway", async () => {
  const site = (body: string) => `Object task = new lost.Task() { public void run() { ${body} } };`;
  const scratch = new Scratch({ "src/shop/A.java": javaClass("A", site(""), site("System.out.println(this);")) });
  const summaryAt = async (release: string) =>
    (await scratch.denest(["-t", "anonymous-to-lambda", "--release", release])).stderr;
  expect(await summaryAt("8")).toContain("up to 1  more with the missing types");
  expect(await summaryAt("7")).not.toContain("missing types");
});
