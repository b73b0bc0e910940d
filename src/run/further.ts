// What the rewrites that are off by default would take, on top of a run.
import type { RunResult } from "../engine/run-result.js";
import type { Outcome } from "../report/outcome.js";
import type { Outlook } from "../report/summary.js";
import { tally } from "../report/text.js";
import { BUILT_IN_TRANSFORMS, isBuiltIn } from "./built-in-transforms.js";
import type { Session } from "./session.js";

/** It moves what inner-to-static would keep in place, so it is an alternative, and nothing on top. */
const ALTERNATIVE = "inner-to-top-level";

/** Past these, a second run would be felt, and the summary leaves the counting to the survey. */
const MAX_FILES = 200;
const MAX_SITES = 200;

/** The changes and skips of the further rewrites that the run does not have, if it had them too. */
export async function decideFurther(session: Session): Promise<Pick<RunResult, "changes" | "skips">> {
  const isNew = (name: string): boolean => session.transforms.every((transform) => transform.name !== name);
  const further = BUILT_IN_TRANSFORMS.filter(
    ({ name, isDefault }) => !isDefault && name !== ALTERNATIVE && isNew(name),
  );
  const transforms = [...session.transforms, ...(await Promise.all(further.map((each) => each.load())))];
  const { changes, skips } = await session.decide({ transforms, findings: [] });
  return {
    changes: changes.filter(({ transform }) => isNew(transform)),
    skips: skips.filter(({ transform }) => isNew(transform)),
  };
}

/** For the summary of a default run: how many sites each would take, or "uncounted" where that would cost too much. */
export async function outlookOf(session: Session, outcome: Outcome): Promise<Outlook | undefined> {
  const { options, project } = session;
  const isPlain = !options.transform && !options.check && !options.write && !options.since && !options.baseline;
  if (!isPlain || session.transforms.some(({ name }) => !isBuiltIn(name)) || outcome.errors.length > 0)
    return undefined;
  const sites = outcome.changes.length + outcome.skips.length;
  if (project.files.length > MAX_FILES || sites > MAX_SITES) return sites > 0 ? "uncounted" : undefined;
  return tally((await decideFurther(session)).changes.map(({ transform }) => transform));
}
