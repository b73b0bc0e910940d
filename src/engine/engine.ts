import { Sources } from "../model/sources.js";
import type { Run } from "./decide.js";
import { Faults } from "./faults.js";
import { BugSearch } from "./findings.js";
import { finish } from "./finish.js";
import { keptTypeMatcher } from "./keep-types.js";
import { Passes } from "./passes.js";
import { Rejections } from "./rejections.js";
import type { RunResult } from "./run-result.js";
import type { RunSettings } from "./run-settings.js";
import { Sites } from "./sites.js";
import { optionValuesOf } from "./transform-options.js";
import { Warnings } from "./warnings.js";

/** Runs the transforms to their fixed point, and gives the new texts. It writes nothing. */
export async function runEngine(settings: RunSettings): Promise<RunResult> {
  const faults = new Faults();
  const keptTypeOf = await keptTypeMatcher(settings.keepTypes);
  const options = optionValuesOf(settings);
  const search = new BugSearch(settings);
  // Later changes build on earlier ones, so a change is undone by starting again without it.
  // Each start follows a new fault, and there are only so many files and sites.
  for (let isFirst = true; ; isFirst = false) {
    const run: Run = {
      settings,
      faults,
      warnings: new Warnings(),
      rejections: new Rejections(),
      keptTypeOf,
      options,
      sites: new Sites(settings.transforms),
    };
    const passes = new Passes(run, Sources.of(settings.host));
    if (isFirst) await search.run(passes.snapshot);
    const files = (await passes.settle()) ? await finish(run, passes.snapshot) : undefined;
    if (!files) continue;
    return {
      changes: sorted(passes.ledger.changes()),
      skips: sorted(passes.ledger.skips().filter(({ path }) => !faults.isBroken(path))),
      findings: sorted(search.bugs.filter(({ path }) => !faults.isBroken(path))),
      errors: sorted(faults.errors),
      warnings: [...faults.warnings, ...run.warnings.messages, ...search.warnings],
      files: sorted(files),
    };
  }
}

interface Placed {
  readonly path: string;
  readonly line?: number | undefined;
  readonly column?: number | undefined;
}

function sorted<Item extends Placed>(items: readonly Item[]): Item[] {
  return items.toSorted(
    (a, b) =>
      (a.path < b.path ? -1 : Number(a.path > b.path)) ||
      (a.line ?? 0) - (b.line ?? 0) ||
      (a.column ?? 0) - (b.column ?? 0),
  );
}
