import { groupBy } from "../support/maps.js";
import { memoize } from "../support/memoize.js";
import { git, workTreeTop } from "./git.js";
import { childOf, folderOf, relativePath } from "./paths.js";
import type { Project } from "./project.js";
import { UsageError } from "./usage-error.js";

/** Lines `first` to `last`, from 1. Where lines were only deleted, `last` is the line above the gap and `first` below. */
export interface ChangedLines {
  readonly first: number;
  readonly last: number;
}

const ALL_LINES: ChangedLines = { first: 1, last: Infinity };

/** They undo whatever the user's git config says about diffs. */
const DIFF_FLAGS = [
  "-U0",
  "--inter-hunk-context=0",
  "--no-color",
  "--no-ext-diff",
  "--no-textconv",
  "--text",
  "-M",
  "--no-prefix",
  "--ignore-submodules",
];

/** The lines of each Java file that differ from the merge base with `ref`, uncommitted and untracked ones too. */
export function changedLinesSince({ root, workTree: top, files }: Project, ref: string): Map<string, ChangedLines[]> {
  if (top === undefined) throw new UsageError(`--since needs a git work tree, and ${root} is in none`);
  const output = (folder: string, ...args: string[]): string => {
    const result = git(folder, args);
    if (!result.ok) throw new UsageError(`--since ${ref}: ${result.cause.split("\n")[0]}`);
    return result.output;
  };
  const isShallow = output(top, "rev-parse", "--is-shallow-repository").trim() === "true";

  /** A submodule is compared with the commit that its superproject had for it. Undefined if it had none. */
  const baseOf = memoize((workTree: string): string | undefined => {
    if (workTree === top) return mergeBase(top, startOfRange(ref), isShallow);
    const above = workTreeTop(folderOf(workTree)) ?? top;
    const base = baseOf(above);
    const entry = base && output(above, "--literal-pathspecs", "ls-tree", base, "--", relativePath(above, workTree));
    const commit = /^160000 commit (\w+)/.exec(entry ?? "")?.[1];
    if (commit === undefined || git(workTree, ["cat-file", "-e", commit]).ok) return commit;
    throw new UsageError(
      `--since ${ref}: the submodule ${relativePath(top, workTree)} lacks the commit ${commit}. Fetch it there.`,
    );
  });

  const changed = new Map<string, ChangedLines[]>();
  const workTreeOf = memoize((folder: string) => workTreeTop(folder) ?? top);
  const targets = groupBy(
    files.filter(({ role }) => role === "target"),
    ({ path }) => workTreeOf(folderOf(path)),
  );
  for (const workTree of new Set([top, ...targets.keys()])) {
    const base = baseOf(workTree);
    if (base === undefined) {
      for (const { path } of targets.get(workTree) ?? []) changed.set(path, [ALL_LINES]);
      continue;
    }
    for (const [name, lines] of parseDiff(output(workTree, "diff", ...DIFF_FLAGS, base, "--", "*.java")))
      changed.set(childOf(workTree, name), lines);
    const untracked = output(workTree, "ls-files", "-z", "--others", "--exclude-standard", "--", "*.java").split("\0");
    for (const name of untracked) if (name !== "") changed.set(childOf(workTree, name), [ALL_LINES]);
  }
  return changed;
}

/** `main...HEAD` and `main..` say what `main` does. The sites lie in the work tree, so no range can end elsewhere. */
function startOfRange(ref: string): string {
  const [, start = ref, end = ""] = /^(.*?)\.{2,3}(.*)$/.exec(ref) ?? [];
  if (start !== "" && ["", "HEAD", "@"].includes(end)) return start;
  throw new UsageError(
    `--since ${ref}: a range has to end at HEAD. Check out ${end || "its end"}, and pass --since ${start || "with its start"}.`,
  );
}

function mergeBase(top: string, ref: string, isShallow: boolean): string {
  const branch = ref.replace(/^(refs\/remotes\/)?origin\//, "");
  const refspec = /^[\da-f]{40}$/.test(ref) ? ref : `${branch}:refs/remotes/origin/${branch}`;
  const fetch = `git fetch ${isShallow ? "--unshallow " : ""}origin ${/[~^]|^HEAD$/.test(ref) ? "" : refspec}`.trim();
  const advice = `This clone is shallow: run \`${fetch}\`, or check out with \`fetch-depth: 0\` (GitHub) or \`GIT_DEPTH: 0\` (GitLab).`;
  const commitOf = (name: string): string | undefined => {
    const commit = git(top, ["rev-parse", "--verify", "--quiet", "--end-of-options", `${name}^{commit}`]);
    return commit.ok ? commit.output.trim() : undefined;
  };

  const commit = commitOf(ref);
  if (commit === undefined) {
    const hint = commitOf(`origin/${ref}`)
      ? `Did you mean "origin/${ref}"?`
      : isShallow
        ? advice
        : `If it is a remote branch, run \`${fetch}\`.`;
    throw new UsageError(`--since ${ref}: git knows no such commit. ${hint}`);
  }
  const base = git(top, ["merge-base", commit, "HEAD"]);
  if (base.ok) return base.output.trim();
  throw new UsageError(
    `--since ${ref}: it has no merge base with HEAD. ${isShallow ? advice : "They share no history."}`,
  );
}

function parseDiff(diff: string): Map<string, ChangedLines[]> {
  const changed = new Map<string, ChangedLines[]>();
  let current: ChangedLines[] = [];
  // Only a header can hold a name: an added line may start with "++ " too.
  let isHeader = false;
  for (const line of diff.split("\n")) {
    const hunk = /^@@ -\S+ \+(\d+)(?:,(\d+))? @@/.exec(line);
    if (line.startsWith("diff --git ")) isHeader = true;
    else if (isHeader && line.startsWith("+++ "))
      changed.set(unquoted(line.slice(4).replace(/\t$/, "")), (current = []));
    else if (hunk) {
      const [start, count] = [Number(hunk[1]), Number(hunk[2] ?? 1)];
      current.push(count === 0 ? { first: start + 1, last: start } : { first: start, last: start + count - 1 });
      isHeader = false;
    }
  }
  return changed;
}

const ESCAPES: Readonly<Record<string, string>> = { a: "\x07", b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" };

function unquoted(name: string): string {
  if (!name.startsWith('"')) return name;
  const bytes = Buffer.from(name.slice(1, -1))
    .toString("latin1")
    .replace(/\\([0-7]{3}|.)/g, (_, code: string) =>
      code.length === 3 ? String.fromCharCode(parseInt(code, 8)) : (ESCAPES[code] ?? code),
    );
  return Buffer.from(bytes, "latin1").toString();
}
