import { git, workTreeTop } from "./git.js";
import { childOf } from "./paths.js";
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
];

/** The lines of each Java file that differ from the merge base with `ref`, uncommitted and untracked ones too. */
export function changedLinesSince(root: string, ref: string): Map<string, ChangedLines[]> {
  const top = workTreeTop(root);
  if (top === undefined) throw new UsageError(`--since needs a git work tree, and ${root} is in none`);
  const output = (...args: string[]): string => {
    const result = git(top, args);
    if (!result.ok) throw new UsageError(`--since ${ref}: ${result.cause.split("\n")[0]}`);
    return result.output;
  };
  const isShallow = output("rev-parse", "--is-shallow-repository").trim() === "true";

  const changed = parseDiff(output("diff", ...DIFF_FLAGS, mergeBase(top, ref, isShallow), "--", "*.java"));
  for (const name of output("ls-files", "-z", "--others", "--exclude-standard", "--", "*.java").split("\0")) {
    if (name !== "") changed.set(name, [ALL_LINES]);
  }
  return new Map(Array.from(changed, ([name, lines]) => [childOf(top, name), lines]));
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
