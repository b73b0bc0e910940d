import fs from "node:fs";
import { Ajv } from "ajv";
import { describe, expect, test } from "vitest";
import { render } from "../../src/report/reporters.js";
import { summary } from "../../src/report/summary.js";
import { PLAIN, outcomeWithFinding } from "../support/outcomes.js";
import { javaClass, PAIR, Scratch } from "../support/scratch.js";

const A = "src/shop/A.java";
const MIXED = {
  [A]: javaClass("A", "legacy();", "legacy(api);", "legacy(lost);"),
  "src/shop/Bad.java": javaClass("Bad", "legacy(,);"),
  ...PAIR,
};
const many = (count: number, statement = "legacy();") => ({ [A]: javaClass("A", ...Array(count).fill(statement)) });

test("the JSON report fits its schema", async () => {
  const report = await new Scratch({
    ...MIXED,
    "src/shop/B.java": javaClass("B", "extract();"),
    "src/C.java": Buffer.from([0xff]),
  }).json();
  const fits = new Ajv().compile(JSON.parse(fs.readFileSync("schemas/report.schema.json", "utf8")));
  expect(fits(report), JSON.stringify(fits.errors)).toBe(true);
  expect(report.skips[0]).toEqual({
    transform: "rename-call",
    file: A,
    line: 9,
    column: 9,
    reason: "public-api",
    message: "others may see it",
    unlock: "--allow api",
  });
  expect(report.errors.map(({ file, line }) => [file, line])).toEqual([
    ["src/C.java", undefined],
    ["src/shop/Bad.java", 5],
  ]);
  expect(report.files.filter(({ status }) => status === "added").map(({ file }) => file)).toEqual([
    "src/shop/Extracted.java",
  ]);
});

describe("SARIF", () => {
  const resultsOf = async (scratch: Scratch) =>
    JSON.parse((await scratch.denest(["--reporter", "sarif"])).stdout).runs[0].results;

  function applyFixes(files: Record<string, string>, results) {
    const replacements = results
      .flatMap(({ fixes = [] }) => fixes.flatMap((fix) => fix.artifactChanges))
      .flatMap(({ artifactLocation, replacements }) =>
        replacements.map((one) => ({ ...one, file: decodeURIComponent(artifactLocation.uri) })),
      )
      .sort((left, right) => right.deletedRegion.startLine - left.deletedRegion.startLine);
    const fixed = { ...files };
    for (const { file, deletedRegion: region, insertedContent } of replacements) {
      const offset = (line: number, column: number) =>
        fixed[file]
          .split(/(?<=\n)/)
          .slice(0, line - 1)
          .join("").length +
        column -
        1;
      fixed[file] =
        fixed[file].slice(0, offset(region.startLine, region.startColumn)) +
        insertedContent.text +
        fixed[file].slice(offset(region.endLine, region.endColumn));
    }
    return fixed;
  }

  test("all fixes give what --write gives, and each works alone", async () => {
    const files = {
      ...PAIR,
      [A]: javaClass("A", "legacy(1);", "legacy(2);").replaceAll("\n", "\r\n"),
      "my #1/B.java": "class B { void m() { legacy(); } }",
    };
    const scratch = new Scratch(files);
    const results = await resultsOf(scratch);
    expect(applyFixes(files, [results[2]])).toEqual({ ...files, [A]: files[A].replace("legacy(2)", "modern(2)") });
    await scratch.denest(["--write"]);
    expect(applyFixes(files, results)).toEqual(scratch.snapshot());
  });

  test("changes on one line share a fix, and one that creates a file has none", async () => {
    const results = await resultsOf(new Scratch({ [A]: javaClass("A", "legacy(legacy());", "extract();") }));
    expect(results.map(({ fixes }) => fixes?.length)).toEqual([1, undefined, undefined]);
    expect(results[1].message.text).toBe(`renames legacy() (the fix at ${A}:5:9 makes this change too)`);
  });
});

describe("GitHub", () => {
  test("a path or message cannot end the command", async () => {
    const scratch = new Scratch({ "a,b::c%\n/A.java": javaClass("A", 'legacy("%",\n1);') });
    const { stdout } = await scratch.denest(["--reporter", "github"]);
    expect(stdout).toBe(
      '::warning file=a%2Cb%3A%3Ac%25%0A/A.java,line=5,col=9,title=denest%3A rename-call::renames legacy("%25",%0A1)\n',
    );
  });

  test("annotations and the summary stay within the limits", async () => {
    const scratch = new Scratch({
      ...many(30, `legacy("${"x".repeat(40_000)}");`),
      "src/shop/B.java": javaClass("B", 'legacy("<b>```");'),
    });
    const { stdout } = await scratch.denest(["--reporter", "github", "--format", "none"], {
      env: { GITHUB_STEP_SUMMARY: scratch.path("../summary.md") },
    });
    expect(stdout.match(/^::\w+/gm)).toEqual([...Array(10).fill("::warning"), "::notice"]);
    expect(stdout).toContain("21 more places");
    const page = scratch.read("../summary.md");
    expect(Buffer.byteLength(page)).toBeLessThan(2 ** 20);
    expect(page).toMatch(/Would change 31 sites in 2 files[^]*\n````diff\n[^]*did not fit/);
  });
});

test("GitLab's fingerprints differ for twins, and outlast moved lines", async () => {
  const scratch = new Scratch(many(2));
  const fingerprints = async () =>
    JSON.parse((await scratch.denest(["--reporter", "gitlab"])).stdout).map((one) => one.fingerprint);
  const first = await fingerprints();
  expect(new Set(first).size).toBe(2);
  scratch.write({ [A]: `// Licence\n${many(2)[A]}` });
  expect(await fingerprints()).toEqual(first);
});

test("the summary counts, and says what would unlock more", async () => {
  const pom =
    "<project><dependencies><dependency><groupId>a</groupId><artifactId>lost</artifactId><version>1</version></dependency></dependencies></project>";
  const { stderr, status } = await new Scratch({ ...MIXED, "pom.xml": pom }).denest([
    "--check",
    "--reporter",
    "json",
    "src/",
  ]);
  expect(status).toBe(2);
  expect(stderr.replace(/ -t \S+$/m, "").replace(/(?<=:5:16: ).*/, "...")).toMatchInlineSnapshot(`
    "error: src/shop/Bad.java:5:16: ...
       4 |     void m0() {
       5 |         legacy(,);
         |                ^

    Would change 2 sites in 3 files
          1  rename-call
          1  rename-method

    Left 2 sites alone (--show-skipped lists them, \`denest explain REASON\` says more)
          1  public-api    rename-call
          1  unknown-type  rename-call

    More could be changed
          1  more with --allow api
             changes that code outside the project could notice
    up to 1  more with the missing types
             Not found: lost.Task
             Dependencies that are not on this machine: a:lost:1
             Pass --ask-build, or run \`mvn test-compile\` once, to fetch the jars and generate sources.

    The Java release was not found in a build file, so 8 is assumed. Set it with --release, or pass --ask-build.
    1 file has errors, listed above.
    No file was written. To make the changes, run: denest --write src/
    "
  `);
});

test("every report but the diff carries findings", async () => {
  const outcome = outcomeWithFinding();
  for (const name of ["json", "sarif", "github", "gitlab", "html"] as const) {
    expect(String(await render(name, outcome)), name).toMatch(/outer-leak[^]*it leaks|it leaks[^]*outer-leak/);
  }
  expect(summary(outcome, { quiet: false, showSkipped: false, writeCommand: "" }, PLAIN)).toContain(
    "A.java:1:7: it leaks [outer-leak]",
  );
});
