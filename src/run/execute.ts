import type { Change, RunResult } from "../engine/run-result.js";
import type { FileProblem } from "../project/files/tree.js";
import { type FileWrite, removeStaleDrafts, writeAll } from "../project/files/write.js";
import type { Outcome, Verification } from "../report/outcome.js";
import { pathOption } from "./options.js";
import { encodeFile, encodingOf, toOutcome } from "./outcome.js";
import { type Choice, type Session, siteKey, withErrors } from "./session.js";
import { NEVER_STOP, type Stop, Stopped } from "./stop.js";

export interface Hooks {
  readonly stop?: Stop;
  /** Gives those of the changes that are to be made. */
  readonly review?: ((session: Session, result: RunResult) => Promise<readonly Change[]>) | undefined;
  /** What only some reporters show, and costs more runs of the engine. */
  readonly wants?: { readonly parts: boolean; readonly unlocked: boolean };
}

/** One whole run. Every step after the first only drops changes, and the engine then starts again from the original. */
export async function execute(session: Session, { stop = NEVER_STOP, review, wants }: Hooks = {}): Promise<Outcome> {
  const { options, project } = session;
  // Wrong usage shows before the work starts.
  const javac = options.verify ? (await import("../project/javac.js")).findJavac(process.env) : undefined;
  const baselinePath = pathOption(options, "baseline");
  const baseline =
    baselinePath === undefined ? undefined : new (await import("./baseline.js")).Baseline(session, baselinePath);
  const since = options.updateBaseline ? undefined : options.since;
  const choice: Choice = since === undefined ? {} : (await import("./since.js")).changedSince(project, since);

  let result = await session.decide(choice);

  if (options.updateBaseline) await stop.defer(() => baseline?.update(result));
  const all = [...result.changes, ...result.findings];
  const recorded = options.updateBaseline ? new Set(all) : (baseline?.recordedOf(all) ?? new Set());
  result = { ...result, findings: result.findings.filter((finding) => !recorded.has(finding)) };
  result = await session.without(result, isAmong(result.changes.filter((change) => recorded.has(change))));

  if (review) {
    const isAccepted = isAmong(await review(session, result));
    result = await session.without(result, (change) => !isAccepted(change));
  }

  const formatter =
    options.formatter === undefined
      ? undefined
      : new (await import("./formatter.js")).Formatter(options.formatter, session, stop);
  let verification: Verification | undefined;
  let printed: RunResult;
  for (;;) {
    let problems: readonly FileProblem[];
    ({ result: printed, problems } = (await formatter?.format(result)) ?? { result, problems: [] });
    if (javac && problems.length === 0) {
      const verified = await (await import("./verify.js")).verify(session, printed, javac, stop);
      const droppedSites = verified.verification.droppedSites + (verification?.droppedSites ?? 0);
      verification = { ...verified.verification, droppedSites };
      if (verified.result !== printed) {
        result = printed = verified.result;
        // The engine has made the texts anew.
        if (formatter) continue;
      }
    }
    if (problems.length === 0) problems = await stop.defer(() => finish(session, printed, stop));
    if (problems.length === 0) break;
    const failed = new Set(problems.map(({ path }) => path));
    const isDropped = (change: Change): boolean => change.paths.some((path) => failed.has(path));
    result = await session.without(
      withErrors(result, problems),
      result.changes.some(isDropped) ? isDropped : () => true,
    );
  }
  if (options.write) removeStaleDrafts(project.drafts);

  return toOutcome(session, printed, {
    isWritten: options.write,
    searches: choice.searches,
    baseline: baseline && { file: baseline.name, sites: recorded.size, isUpdated: options.updateBaseline },
    verification,
    parts: wants?.parts ? await (await import("./parts.js")).independentParts(session, result) : undefined,
    unlocked: wants?.unlocked ? await (await import("./unlocked.js")).unlockedChanges(session, result) : undefined,
  });
}

function isAmong(changes: readonly Change[]): (change: Change) => boolean {
  const keys = new Set(changes.map(siteKey));
  return (change) => keys.has(siteKey(change));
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

  const writes = encoded.flatMap((file, index): FileWrite[] => {
    if (!file) return [];
    const [path, before, after, movedTo] = [
      file.path,
      file.before?.bytes,
      file.after.bytes,
      result.files[index]?.movedTo,
    ];
    if (movedTo === undefined) return [{ path, before, after }];
    return [
      { path: movedTo, before: undefined, after, like: path },
      { path, before, after: undefined },
    ];
  });
  const written = writeAll(project.root, writes, stop.isRequested);
  if (written.kind === "stopped") throw new Stopped();
  return written.kind === "refused" ? written.problems : [];
}
