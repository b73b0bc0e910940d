import { spawn } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { createInterface } from "node:readline";
import { stripVTControlCharacters } from "node:util";
import { isFile, nameOf, resolvePath } from "../../paths.js";
import { UsageError, causeOf } from "../../usage-error.js";
import type { Question } from "./answer.js";

const SHOWN_LINES = 20;
const POLL_INTERVAL_MS = 100;
const IS_WINDOWS = process.platform === "win32";

/** The build could not answer. The message ends with its last lines. */
export class BuildFailure extends UsageError {}

export interface Tool {
  readonly wrapper: string;
  readonly command: string;
  readonly args: readonly string[];
  /** Gets each line of the output, and says whether it would tell the user something about a failure. */
  read(line: string): boolean;
}

/** Runs the project's wrapper, or else the tool on the PATH. It throws if that does not end well. */
export async function launch(tool: Tool, { folder, env, shouldStop }: Question): Promise<void> {
  const program = findProgram(tool, folder, env);
  const [command, args] = commandLineOf(program, tool.args);
  const child = spawn(command, args, { cwd: folder, env, shell: IS_WINDOWS, stdio: ["ignore", "pipe", "pipe"] });
  const last: string[] = [];
  for (const input of [child.stdout, child.stderr]) {
    createInterface({ input, crlfDelay: Infinity }).on("line", (written) => {
      const line = stripVTControlCharacters(written);
      const isNews = tool.read(line) && line.trim() !== "" && !last.includes(line.slice(0, 1000));
      if (isNews && last.push(line.slice(0, 1000)) > SHOWN_LINES) last.shift();
    });
  }
  const poll = setInterval(() => shouldStop() && child.kill(), POLL_INTERVAL_MS);
  const status = await new Promise<number | null>((resolve) => {
    child.on("error", (error) => last.push(causeOf(error)));
    child.on("close", resolve);
  });
  clearInterval(poll);
  if (status !== 0)
    throw new BuildFailure(`--ask-build: ${nameOf(program)} failed in ${folder}. Its last lines:`, last);
}

function findProgram({ wrapper, command }: Tool, folder: string, env: Question["env"]): string {
  const onPath = (env.PATH ?? env.Path ?? "").split(path.delimiter).filter((one) => one !== "");

  const program = [resolvePath(folder, wrapper), ...onPath.map((one) => resolvePath(one, command))]
    .flatMap((stem) => (IS_WINDOWS ? [`${stem}.cmd`, `${stem}.bat`] : [stem]))
    .find(isFile);
  if (program !== undefined) return program;
  throw new UsageError(`--ask-build needs ${wrapper} in ${folder}, or ${command} on the PATH`);
}

function commandLineOf(program: string, args: readonly string[]): [string, string[]] {
  if (IS_WINDOWS) return [`"${program}"`, args.map((word) => `"${word}"`)];
  // A wrapper that was committed on Windows has often lost its mode.
  const isExecutable = (fs.statSync(program).mode & 0o111) !== 0;
  return isExecutable ? [program, [...args]] : ["sh", [program, ...args]];
}
