// The recipes in the docs, run as they stand there, with the real tools.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { expect } from "vitest";
import type { Scratch } from "./scratch.js";

/** The first block of code in that language below a heading. */
export function recipe(page: string, heading: string, language: string) {
  const text = fs.readFileSync(`docs/${page}`, "utf8");
  const section = text.split(/^#+ /m).find((one) => one.startsWith(`${heading}\n`)) ?? "";
  const code = new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\`$`, "m").exec(section)?.[1];
  if (code === undefined) throw new Error(`docs/${page} has no ${language} block under "${heading}"`);
  return code;
}

/** `.ci/run` installs them all. Without one, vitest lists its tests as skipped. */
export const hasTools = (...names: string[]) =>
  names.every((name) => (process.env.PATH ?? "").split(path.delimiter).some((one) => fs.existsSync(`${one}/${name}`)));

/** Runs a script in the project. `denest` is the built command line, unless `env` gives another PATH. */
export function shell(scratch: Scratch, script: string, env: Record<string, string> = {}) {
  scratch.write({ "../bin/denest": `#!/bin/sh\nexec "${process.execPath}" "${path.resolve("dist/cli.js")}" "$@"\n` });
  fs.chmodSync(scratch.path("../bin/denest"), 0o755);
  const { status, stdout, stderr } = spawnSync("/bin/sh", ["-ec", script], {
    cwd: scratch.root,
    env: { ...process.env, HOME: scratch.home, PATH: `${scratch.path("../bin")}:${process.env.PATH}`, ...env },
    encoding: "utf8",
  });
  return { status, output: stdout + stderr };
}

export function expectStatus({ status, output }: ReturnType<typeof shell>, expected: number) {
  expect(status, output).toBe(expected);
  return output;
}
