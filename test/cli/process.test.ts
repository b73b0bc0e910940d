// The built command, as a process of its own. `npm test` builds it first.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { javaClass, PAIR, SAMPLE_TRANSFORMS, Scratch } from "../support/scratch.js";

const COMMAND = [path.resolve("dist/cli.js"), "-t", SAMPLE_TRANSFORMS];
const A = "src/shop/A.java";

function inShell(scratch: Scratch, line: string, env = {}) {
  const options = { cwd: scratch.root, env: { PATH: process.env.PATH, ...env }, encoding: "utf8" } as const;
  return spawnSync("bash", ["--norc", "-c", line, "bash", process.execPath, ...COMMAND], options);
}

test("the version, the help and a mistyped flag", () => {
  const scratch = new Scratch();
  const { version } = JSON.parse(fs.readFileSync("package.json", "utf8"));
  expect(inShell(scratch, '"$@" --version')).toMatchObject({ status: 0, stdout: `${version}\n` });
  expect(inShell(scratch, '"$@" --relaese 8')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("Did you mean --release?"),
  });
  const page = fs.readFileSync("docs/command-line.md", "utf8");
  const flags = inShell(scratch, '"$@" --help').stdout.match(/--[a-z-]+/g) ?? [];
  expect(flags.length).toBeGreaterThan(30);
  expect(flags.filter((flag) => !page.includes(flag))).toEqual([]);
});

test("a closed pipe is no error", () => {
  const scratch = new Scratch({ [A]: javaClass("A", ...Array(100).fill(`legacy(); // ${"x".repeat(2000)}`)) });
  const run = inShell(scratch, 'set -o pipefail; "$@" --quiet | head -1');
  expect(run).toMatchObject({ status: 0, stdout: `diff --git a/${A} b/${A}\n`, stderr: "" });
});

test("on a full disk a change is made whole or not at all", () => {
  const files = { ...PAIR, "src/shop/Till.java": `${PAIR["src/shop/Till.java"]}// ${"x".repeat(200_000)}\n` };
  const scratch = new Scratch({ ...files, [A]: javaClass("A", "legacy();") });
  const run = inShell(scratch, `trap '' XFSZ; ulimit -f 64; "$@" --write`);
  expect(run).toMatchObject({ status: 2, stderr: expect.stringContaining("Till.java: not written: there is no room") });
  expect(scratch.snapshot()).toEqual({ ...files, [A]: javaClass("A", "modern();") });
});

test("Ctrl-C at a question writes nothing", async () => {
  const scratch = new Scratch(PAIR);
  const child = spawn(process.execPath, [...COMMAND, "-i"], { cwd: scratch.root });
  await once(child.stderr, "data");
  child.kill("SIGINT");
  expect(await once(child, "exit")).toEqual([130, null]);
  expect(scratch.snapshot()).toEqual(PAIR);
});

test("the action passes spaces, quotes and dollars on as they are", () => {
  const folder = `-my "app's" $(touch x)`;
  const scratch = new Scratch({
    [`${folder}/A.java`]: javaClass("A", "legacy(api);"),
    "other/B.java": javaClass("B", "legacy();"),
  }).commit();
  const env = {
    SCRIPT: path.resolve("scripts/action/run.sh"),
    DENEST_MODE: "check",
    DENEST_PATHS: `${folder}\n`,
    DENEST_SINCE: "",
    DENEST_SARIF_FILE: "../it's here.sarif",
    DENEST_ARGS: `--allow=api\r\n--transform\n${SAMPLE_TRANSFORMS}`,
  };
  const run = inShell(scratch, 'bash "$SCRIPT"', env);
  expect(run.status).toBe(1);
  expect(run.stdout.match(/(?<=file=).*?(?=,)/g)).toEqual([`${folder}/A.java`]);
  expect(JSON.parse(scratch.read("../it's here.sarif")).runs[0].results).toHaveLength(1);
  expect(scratch.git("status", "--porcelain")).toBe("");
});
