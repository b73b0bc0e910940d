import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { expect, onTestFinished, test } from "vitest";

test("whole files come out the same on several threads, and a broken one is named", () => {
  const folder = mkdtempSync(join(tmpdir(), "denest-jobs-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  // Enough text for two threads to pay.
  const padding = `// ${"word ".repeat(15)}end\n`.repeat(5000);
  for (const [name, body] of Object.entries({ A: "int  a=1;", B: "int  b=2;", C: "int c=;" })) {
    writeFileSync(
      join(folder, `${name}.java`),
      `${padding}class ${name} {\n  class Part {}\n  void m() { ${body} }\n}\n`,
    );
  }
  const [one, two] = ["1", "2"].map((jobs) => {
    const { status, stdout, stderr } = spawnSync(
      process.execPath,
      [resolve("dist/cli.js"), "--format", "file", "--jobs", jobs],
      { cwd: folder, encoding: "utf8" },
    );
    return { status, stdout, stderr };
  });
  expect(two).toEqual(one);
  expect(two.stdout).toMatch(/int a = 1;[^]*int b = 2;/);
  expect(two.stderr).toContain("C.java:5003:");
  expect(two.status).toBe(2);
});

test("a project that is scanned ahead on another thread gives the same report", () => {
  const folder = mkdtempSync(join(tmpdir(), "denest-jobs-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const site = `Runnable task = new Runnable() { public void run() { String s = "\\u00e9}"; } }; // {`;
  for (let number = 0; number < 1200; number++) {
    const body = number === 1100 ? "void m() {" : number % 100 === 99 ? site : "int size;";
    writeFileSync(join(folder, `C${number}.java`), `class C${number} {\n  ${body}\n}\n`);
  }
  const [one, two] = ["1", "2"].map((jobs) => {
    const args = [resolve("dist/cli.js"), "--reporter", "json", "--jobs", jobs];
    return JSON.parse(spawnSync(process.execPath, args, { cwd: folder, encoding: "utf8" }).stdout);
  });
  expect(two).toEqual(one);
  expect(two.changes).toHaveLength(12);
  expect(two.errors).toMatchObject([{ file: "C1100.java" }]);
});
