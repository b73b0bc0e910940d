// A result as the cache holds it, and how that of a few edited files takes its place in it.
import type { Change, ResultFile, RunResult, SiteOutcome } from "../../engine/run-result.js";
import { sortedByPlace } from "../../engine/run-result.js";
import { digestOf } from "../../project/cache/store.js";
import type { Project } from "../../project/project.js";

/** The text as it was is on the disk. */
interface KeptFile extends Omit<ResultFile, "before"> {
  /** A digest of the lines that are new. */
  readonly written: string;
}

export interface KeptResult extends Omit<RunResult, "files"> {
  readonly files: readonly KeptFile[];
}

export function keepResult(result: RunResult): KeptResult {
  return {
    ...result,
    files: result.files.map(({ before, ...file }) => ({ ...file, written: writtenIn(before, file.after) })),
  };
}

export function restoreResult(result: KeptResult, project: Project): RunResult {
  const files = result.files.map(({ path, after, like, movedTo }): ResultFile => {
    const before = project.file(path)?.text;
    return { path, before, after, like, ...(movedTo === undefined ? {} : { movedTo }) };
  });
  return { ...result, files };
}

/**
 * `fresh` is from a run on the edited files alone, which gives their new places and texts. It has not seen the other
 * files rewritten, nor they these, so it is taken only if it decided and wrote just what the whole run did.
 */
export function withFreshFiles(
  kept: KeptResult,
  fresh: RunResult,
  edited: ReadonlySet<string>,
): KeptResult | undefined {
  const isEdited = ({ path }: { readonly path: string }): boolean => edited.has(path);
  const own = keepResult(fresh);
  const spansOthers = ({ path, paths }: Change): boolean =>
    paths.some((other) => edited.has(other) !== edited.has(path));
  const substanceOf = ({ changes, skips, files }: KeptResult): string =>
    JSON.stringify([
      changes.filter(isEdited).map((change) => [gistOf(change), change.paths]),
      skips.filter(isEdited).map((skip) => [gistOf(skip), skip.reason, skip.unlock, skip.missing]),
      files.filter(isEdited).map(({ path, written }) => [path, written]),
    ]);
  if (fresh.errors.length > 0 || fresh.warnings.some((warning) => !kept.warnings.includes(warning))) return undefined;
  if ([...kept.changes, ...own.changes].some(spansOthers) || substanceOf(kept) !== substanceOf(own)) return undefined;

  const merged = <Item extends { readonly path: string }>(old: readonly Item[], now: readonly Item[]): Item[] =>
    sortedByPlace([...old.filter((item) => !isEdited(item)), ...now.filter(isEdited)]);
  const groups = kept.changes.filter(isEdited).map(({ group }) => group);
  const changes = own.changes.map((change, index) => ({ ...change, group: groups[index] ?? change.group }));
  return {
    ...kept,
    changes: merged(kept.changes, changes),
    skips: merged(kept.skips, own.skips),
    findings: merged(kept.findings, own.findings),
    files: merged(kept.files, own.files),
  };
}

/** Without the numbers of lines. */
function gistOf({ path, transform, message }: SiteOutcome): string[] {
  return [path, transform, message.replace(/(?<=line |:)\d+/g, "")];
}

function writtenIn(before: string | undefined, after: string): string {
  const old = new Set(before?.split("\n"));
  return digestOf(
    after
      .split("\n")
      .filter((line) => !old.has(line))
      .join("\n"),
  );
}
