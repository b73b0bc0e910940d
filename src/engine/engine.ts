import { Sources } from "../model/sources.js";
import { UsageError } from "../project/usage-error.js";
import type { Host } from "../declarations/host.js";
import { isRule } from "../rules/rule.js";
import type { Run } from "./decide.js";
import { Faults } from "./faults.js";
import { BugSearch } from "./findings.js";
import { finish } from "./finish.js";
import { keptTypeMatcher } from "./keep-types.js";
import { changesOf, skipsOf } from "./ledger.js";
import { Rejections } from "./rejections.js";
import { type RunResult, sortedByPlace } from "./run-result.js";
import type { RunSettings } from "./run-settings.js";
import { Sites } from "./sites.js";
import { Snapshot } from "./snapshot.js";
import { runStages } from "./stages.js";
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
    const start = new Snapshot(run.warnings, Sources.of(withoutRuleFiles(settings), settings.watch?.reads));
    if (isFirst) {
      validateRules(settings, start);
      await search.run(start);
    }
    const settled = await runStages(run, start);
    const files = settled && (await finish(run, settled.snapshot));
    if (!files) continue;
    const { ledger, snapshot } = settled;
    settings.watch?.onEnd(snapshot.original);
    return {
      changes: sortedByPlace(changesOf(ledger)),
      skips: sortedByPlace(skipsOf(ledger).filter(({ path }) => !faults.isBroken(path))),
      findings: sortedByPlace([...search.bugs, ...ledger.matches].filter(({ path }) => !faults.isBroken(path))),
      errors: sortedByPlace(faults.errors),
      warnings: [...faults.warnings, ...run.warnings.messages, ...search.warnings],
      files: sortedByPlace(files),
    };
  }
}

function validateRules({ transforms }: RunSettings, start: Snapshot): void {
  try {
    for (const { step } of transforms.filter(isRule)) step.validate?.(start.model.program);
  } catch (error) {
    // A file that does not parse is reported when a rule comes to it.
    if (!start.isErrorOfFile(error))
      throw error instanceof Error && error.name === "RuleError" ? new UsageError(error.message) : error;
  }
}

/** That a rule file names a class is no reason to keep the class as it is. */
function withoutRuleFiles({ host, transforms }: RunSettings): Host {
  const files = new Set(
    transforms.filter(isRule).flatMap(({ step }) => (step.source === undefined ? [] : host.displayPath(step.source))),
  );
  if (files.size === 0) return host;
  const mentionsOf: Host["mentionsOf"] = (identifier) =>
    host.mentionsOf(identifier).filter(({ file }) => !files.has(file));
  return Object.create(host, { mentionsOf: { value: mentionsOf } }) as Host;
}
