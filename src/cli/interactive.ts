import type { Change, ResultFile, RunResult } from "../engine/run-result.js";
import { attribute, textWithOnly } from "../report/attribution.js";
import { diffForTerminal } from "../report/diff.js";
import { type Palette, printable } from "../report/text.js";
import { encodeFile, toOutcome } from "../run/outcome.js";
import type { Session } from "../run/session.js";
import { groupBy } from "../support/maps.js";
import type { Terminal } from "./terminal.js";

const KEYS = {
  y: "make this change",
  n: "do not make it",
  a: "make this and all later changes in this file",
  d: "make neither this nor any later change in this file",
  q: "stop asking, and write the changes accepted so far",
} as const;

type Answer = keyof typeof KEYS;

/** Sites that one change rewrites together. */
type Group = readonly [Change, ...Change[]];

/** Shows each change and asks, as `git add -p` does. Gives those that were accepted. */
export async function review(
  session: Session,
  result: RunResult,
  terminal: Terminal,
  palette: Palette,
): Promise<Change[]> {
  const groups = [...groupBy(result.changes, ({ group }) => String(group)).values()] as [Change, ...Change[]][];
  const outcome = toOutcome(session, result);
  const attributed = new Map(attribute(outcome).map((one) => [one.file.file, one]));
  const accepted: Change[] = [];
  const standing = new Map<string, Answer>();
  const waiting: Group[] = [];
  let asked = 0;

  /** Most changes can be cut out of the whole diff, which is much quicker than deciding them again. */
  function cutOut([{ paths, group }]: Group): ResultFile[] | undefined {
    const files = result.files.filter(({ path }) => paths.includes(path));
    const parts = files.flatMap((file) => {
      const whole = attributed.get(session.project.displayPath(file.path));
      const after = whole && textWithOnly(whole, group);
      return after === undefined ? [] : { ...file, after };
    });
    return parts.length === files.length ? parts : undefined;
  }

  /** False if it cannot be made with just the changes accepted so far. */
  async function offer(group: Group): Promise<Answer | false> {
    const [{ path, line, transform, message }] = group;
    const known = standing.get(path);
    if (known) return known;
    const files = cutOut(group) ?? (await preview(session, accepted, group));
    if (files.length === 0) return false;

    const heading = `${session.project.displayPath(path)}:${line}: ${message} [${transform}]`;
    const diff = diffForTerminal(
      files.flatMap((file) => encodeFile(session.project, file) ?? []),
      palette,
    );
    terminal.print("stderr", `${palette.bold(printable(heading))}\n${diff}`);
    const answer = await ask(`(${++asked}/${groups.length}) Make this change`, terminal, palette);
    if (answer === "a" || answer === "d") standing.set(path, answer);
    return answer;
  }

  // A change that only another makes possible waits, and is offered again once more have been accepted.
  for (
    let queue: Group[] = groups, before = -1;
    queue.length > 0 && accepted.length > before;
    queue = waiting.splice(0)
  ) {
    before = accepted.length;
    for (const group of queue) {
      const answer = await offer(group);
      if (answer === "q") return accepted;
      if (answer === false) waiting.push(group);
      else if (answer === "y" || answer === "a") accepted.push(...group);
    }
  }
  return accepted;
}

/** What a change does to the files, on top of the accepted changes to them. */
async function preview(session: Session, accepted: readonly Change[], group: readonly Change[]): Promise<ResultFile[]> {
  const paths = new Set(group.flatMap((change) => change.paths));
  const nearby = accepted.filter((change) => change.paths.some((path) => paths.has(path)));
  let [before, after] = [await session.decideOnly(nearby), await session.decideOnly([...nearby, ...group])];
  if (after.changes.length === before.changes.length && nearby.length < accepted.length) {
    [before, after] = [await session.decideOnly(accepted), await session.decideOnly([...accepted, ...group])];
  }
  const earlier = new Map(before.files.map((file) => [file.path, file.after]));
  return after.files
    .map((file) => ({ ...file, before: earlier.get(file.path) ?? file.before }))
    .filter((file) => file.before !== file.after);
}

async function ask(question: string, terminal: Terminal, palette: Palette): Promise<Answer> {
  const keys = Object.keys(KEYS) as Answer[];
  for (;;) {
    terminal.print("stderr", palette.bold(palette.cyan(`${question} [${keys.join(",")},?]? `)));
    const line = (await terminal.readLine()) ?? "q";
    terminal.print("stderr", "\n");
    const answer = keys.find((key) => key === line.trim().charAt(0).toLowerCase());
    if (answer) return answer;
    terminal.print("stderr", keys.map((key) => `${key} - ${KEYS[key]}\n`).join(""));
  }
}
