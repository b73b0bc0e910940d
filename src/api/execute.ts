import type { Change, RunResult } from "../engine/run-result.js";
import type { FileProblem } from "../project/files/tree.js";
import { removeStaleDrafts, writeAll } from "../project/files/write.js";
import type { Outcome } from "../report/outcome.js";
import { encodeFile, encodingOf, toOutcome } from "./outcome.js";
import { type Session, withErrors } from "./session.js";
import { type Stop, NEVER_STOP, Stopped } from "./stop.js";

export interface Hooks {
  readonly stop?: Stop;
  /** Gives those of the changes that are to be made. */
  review?(session: Session, result: RunResult): Promise<readonly Change[]>;
}

/** One whole run. Every step after the first only drops changes, and the engine then starts again from the original. */
export async function execute(session: Session, { stop = NEVER_STOP, review }: Hooks = {}): Promise<Outcome> {
  const { options, project } = session;
  let result = await session.decide();

  if (review) {
    const accepted = new Set(await review(session, result));
    result = await session.without(result, (change) => !accepted.has(change));
  }
  for (;;) {
    const problems = await stop.defer(async () => finish(session, result, stop));
    if (problems.length === 0) break;
    const failed = new Set(problems.map(({ path }) => path));
    const isDropped = (change: Change): boolean => change.paths.some((path) => failed.has(path));
    result = await session.without(
      withErrors(result, problems),
      result.changes.some(isDropped) ? isDropped : () => true,
    );
  }
  if (options.write) removeStaleDrafts(project.drafts);
  return toOutcome(session, result, { isWritten: options.write, baseline: undefined, verification: undefined });
}

/** Encodes the files and, unless it is a dry run, writes them. If there is a problem, none has been written. */
function finish({ project, options }: Session, result: RunResult, stop: Stop): readonly FileProblem[] {
  const encoded = result.files.map((file) => encodeFile(project, file));
  const unfit = result.files
    .filter((_, index) => !encoded[index])
    .map((file) => ({
      path: file.path,
      message: `the new text cannot be written in ${encodingOf(project, file).name}`,
    }));
  if (unfit.length > 0 || !options.write) return unfit;

  const writes = encoded.flatMap((file) =>
    file ? { path: file.path, before: file.before?.bytes, after: file.after.bytes } : [],
  );
  const written = writeAll(project.root, writes, stop.isRequested);
  if (written.kind === "stopped") throw new Stopped();
  return written.kind === "refused" ? written.problems : [];
}
