import { spawnSync } from "node:child_process";
import { childOf, folderOf, isWithin, statOf, upwardFrom } from "./paths.js";

export type GitResult = { readonly ok: true; readonly output: string } | { readonly ok: false; readonly cause: string };

/** The top of the work tree that holds a folder. It needs no git on the machine. */
export function workTreeTop(folder: string): string | undefined {
  return upwardFrom(folder).find((one) => statOf(childOf(one, ".git")) !== undefined);
}

/** That of the root; but that of the superproject, for a submodule which is named from there. */
export function workTreeSeenFrom(cwd: string, root: string): string | undefined {
  const own = workTreeTop(root);
  for (let top = own; top !== undefined;) {
    if (isWithin(top, cwd)) return top;
    const above = workTreeTop(folderOf(top));
    top =
      above !== undefined && above !== top && statOf(childOf(above, ".gitmodules")) && isSubmodule(top)
        ? above
        : undefined;
  }
  return own;
}

function isSubmodule(top: string): boolean {
  const result = git(top, ["rev-parse", "--show-superproject-working-tree"]);
  return result.ok && result.output.trim() !== "";
}

/**
 * In a hook, the first three name the hook's repository by relative paths, which would be wrong from another folder.
 * The others change what a pathspec or a diff's flags mean.
 */
const MISLEADING_VARIABLES = /^GIT_(DIR|WORK_TREE|INDEX_FILE|\w+_PATHSPECS|DIFF_OPTS|EXTERNAL_DIFF)$/;

export function git(folder: string, args: readonly string[]): GitResult {
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !MISLEADING_VARIABLES.test(name)));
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
