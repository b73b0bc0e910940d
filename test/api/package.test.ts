import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { afterAll, describe, expect, test } from "vitest";
import { publicDeclarations } from "../../scripts/declarations.mjs";

const scratch = mkdtempSync(join(tmpdir(), "denest-package-"));
afterAll(() => rmSync(scratch, { recursive: true }));

function write(folder, files) {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
}

function node(folder, ...args) {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: folder, encoding: "utf8" });
  expect(status, stdout + stderr).toBe(0);
  return stripVTControlCharacters(stdout);
}

/** The blocks of the guide that follow a file's name. */
const guideFiles = Object.fromEntries(
  Array.from(
    readFileSync("docs/writing-transforms.md", "utf8").matchAll(/`([\w./-]+)`:\n\n```\w+\n(.*?)```/gs),
    ([, path, text]) => [path, text],
  ),
);
const JAVA = 'class A { boolean blank(String s) { return s.equals(""); } }\n';

test("the public declarations are as they were", async () => {
  const declarations = [...publicDeclarations({ removeComments: true })]
    .sort()
    .map(([path, text]) => `// ${path}\n${text}`);
  await expect(declarations.join("\n")).toMatchFileSnapshot("public-declarations.txt");
}, 120_000);

test("the code of the guide, and the examples, check, pass their tests and run", () => {
  const folder = join(scratch, "guide");
  const installed = join(folder, "node_modules/denest-java");
  for (const part of ["dist", "data", "package.json"]) cpSync(part, join(installed, part), { recursive: true });
  write(join(installed, "dist/types"), Object.fromEntries(publicDeclarations()));
  symlinkSync(resolve("node_modules"), join(installed, "node_modules"), "junction");
  cpSync("examples/size-to-is-empty/index.ts", join(folder, "size.ts"));
  cpSync("examples/element-at-to-get/index.ts", join(folder, "element-at.ts"));
  cpSync("examples/show-to-set-visible/index.ts", join(folder, "show.ts"));
  write(folder, { ...guideFiles, "package.json": '{ "type": "module" }', "src/A.java": JAVA });

  const sources = ["is-empty.ts", "is-empty.test.ts", "migrate.ts", "size.ts", "element-at.ts", "show.ts"];
  node(folder, resolve("node_modules/typescript/bin/tsc"), "--strict", "--module", "nodenext", ...sources);
  expect(node(folder, resolve("node_modules/vitest/vitest.mjs"), "run", "is-empty.test.ts")).toMatch(
    /Tests +[12] passed/,
  );
  expect(node(folder, "migrate.js")).toBe("1 changes\nclass A { boolean blank(String s) { return s.isEmpty(); } }\n");
}, 180_000);

describe("where denest is not installed beside the transform", () => {
  const cli = resolve("dist/cli.js");

  test("a TypeScript module loads with no build step", () => {
    const folder = join(scratch, "module");
    write(folder, { "is-empty.ts": guideFiles["is-empty.ts"], "src/A.java": JAVA });
    expect(node(folder, cli, "-t", "./is-empty.ts", "src")).toContain(
      "+class A { boolean blank(String s) { return s.isEmpty(); } }",
    );
  }, 60_000);

  test("the config file may name a package", () => {
    const folder = join(scratch, "package");
    write(folder, {
      "node_modules/@team/java-fixes/package.json": '{ "type": "module", "exports": "./index.js" }',
      "node_modules/@team/java-fixes/index.js": guideFiles["is-empty.ts"],
      "denest.config.json": '{ "transform": ["@team/java-fixes"] }',
      "src/A.java": JAVA,
    });
    expect(node(folder, cli, "src")).toContain("s.isEmpty()");
  }, 60_000);
});
