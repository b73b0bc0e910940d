import { spawnSync } from "node:child_process";
import { childOf, statOf, upwardFrom } from "./paths.js";

export type GitResult = { readonly ok: true; readonly output: string } | { readonly ok: false; readonly cause: string };

/** The top of the work tree that holds a folder. It needs no git on the machine. */
export function workTreeTop(folder: string): string | undefined {
  return upwardFrom(folder).find((one) => statOf(childOf(one, ".git")) !== undefined);
}

export function git(folder: string, args: readonly string[]): GitResult {
  // In a hook, these name the hook's repository by relative paths, which would be wrong from another folder.
  const env = { ...process.env, GIT_DIR: undefined, GIT_WORK_TREE: undefined, GIT_INDEX_FILE: undefined };
  const run = spawnSync("git", ["--no-optional-locks", "-c", "core.fsmonitor=false", ...args], {
    cwd: folder,
    env,
    encoding: "utf8",
    maxBuffer: Infinity,
    stdio: ["ignore", "pipe", "pipe"],
  });
  if (run.error) return { ok: false, cause: "git is not on the PATH" };
  return run.status === 0 ? { ok: true, output: run.stdout } : { ok: false, cause: run.stderr.trim() };
}
