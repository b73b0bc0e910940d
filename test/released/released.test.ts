import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { Scratch } from "../support/scratch.js";

const BUILD = path.resolve(process.env.DENEST_BUILD ?? ".");
const CLI = `${BUILD}/dist/cli.js`;
const HERE = path.resolve("test/released");

/** Texts for people may be reworded. */
const WORDING = ["message", "description", "text", "semanticVersion"];

/** What has to hold of an output: all that the release gave is still there. More fields may come. */
function recorded(name: string) {
  return JSON.parse(fs.readFileSync(`${HERE}/recorded/${name}.json`, "utf8"), (key, value) =>
    WORDING.includes(key) && typeof value === "string" ? expect.any(String) : value,
  );
}

function project() {
  const scratch = new Scratch();
  fs.cpSync(`${HERE}/project`, scratch.root, { recursive: true });
  fs.cpSync(`${HERE}/every-key.json`, scratch.path("../every-key.json"));
  return scratch.commit();
}

function succeed(cwd: string, command: string, args: string[], env = {}) {
  const { status, stdout, stderr } = spawnSync(command, args, {
    cwd,
    env: { ...process.env, ...env },
    encoding: "utf8",
  });
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}

function install(folder: string) {
  const installed = `${folder}/node_modules/denest-java`;
  for (const part of ["dist", "data", "package.json"])
    fs.cpSync(`${BUILD}/${part}`, `${installed}/${part}`, { recursive: true });
  fs.symlinkSync(`${BUILD}/node_modules`, `${installed}/node_modules`, "junction");
  const script = `import { publicDeclarations } from "./scripts/declarations.mjs";
    console.log(JSON.stringify([...publicDeclarations()]));`;
  const declarations = execFileSync(process.execPath, ["--input-type=module", "-e", script], { cwd: BUILD });
  for (const [file, text] of JSON.parse(declarations.toString())) {
    fs.mkdirSync(path.dirname(`${installed}/dist/types/${file}`), { recursive: true });
    fs.writeFileSync(`${installed}/dist/types/${file}`, text);
  }
}

/** Each type of the tree has to be there, and to offer what it did. */
function treeCheck() {
  const text = fs.readFileSync(`${HERE}/program/released-tree.d.ts`, "utf8");
  const names = Array.from(text.matchAll(/^export (?:interface|type) (\w+) /gm), ([, name]) => name);
  expect(names.length).toBeGreaterThan(80);
  return `import type { tree } from "denest-java";
    import type * as released from "./released-tree.js";
    ${names.map((name) => `export const as${name} = (node: tree.${name}): released.${name} => node;`).join("\n")}
    export const byKind = (node: tree.NodeOfKind<"Block">): released.Block => node;`;
}

test("the program checks against today's declarations, and gives what it did", () => {
  const folder = project().path("../program");
  fs.cpSync(`${HERE}/program`, folder, { recursive: true });
  fs.writeFileSync(`${folder}/package.json`, '{ "type": "module" }');
  fs.writeFileSync(`${folder}/tree.ts`, treeCheck());
  install(folder);

  const node = (...args: string[]) => succeed(folder, process.execPath, args);
  node(
    `${BUILD}/node_modules/typescript/bin/tsc`,
    "--strict",
    "--module",
    "nodenext",
    "main.ts",
    "tree.ts",
    "fixtures.spec.ts",
  );
  const output = node("main.js");
  expect(JSON.parse(output)).toMatchObject(recorded("program"));
  expect(node(`${BUILD}/node_modules/vitest/vitest.mjs`, "run", "fixtures.spec.ts", "--no-color")).toMatch(
    /Tests +[12] passed/,
  );
}, 300_000);

test("the script, with its config and baseline, gets the same statuses and reports", () => {
  const scratch = project();
  fs.mkdirSync(scratch.home);
  succeed(scratch.root, "bash", [`${HERE}/script.sh`], { CLI, OUT: scratch.home, GITHUB_STEP_SUMMARY: "" });
  for (const name of ["report", "survey", "sarif", "gitlab"]) {
    expect(JSON.parse(scratch.read(`${scratch.home}/${name}.json`)), name).toMatchObject(recorded(name));
  }
}, 300_000);

test("Ctrl-C ends with 130", async () => {
  const child = spawn(process.execPath, [CLI, "--interactive"], {
    cwd: project().root,
    stdio: ["pipe", "ignore", "pipe"],
  });
  await once(child.stderr, "data");
  child.kill("SIGINT");
  expect((await once(child, "exit"))[0]).toBe(130);
});
