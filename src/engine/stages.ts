import type { Transform } from "../refactor/transform.js";
import { type Rule, isRule } from "../rules/rule.js";
import { groupBy } from "../support/maps.js";
import { runAtomically } from "./atomic.js";
import { Decider, type Run } from "./decide.js";
import { type Ledger, joinLedgers } from "./ledger.js";
import { Passes } from "./passes.js";
import { shortenNames } from "./shorten-names.js";
import type { Snapshot } from "./snapshot.js";

export interface Settled {
  readonly snapshot: Snapshot;
  readonly ledger: Ledger;
}

/** Runs the transforms together, then each rule by itself. Undefined if the run has to start again. */
export async function runStages(run: Run, start: Snapshot): Promise<Settled | undefined> {
  const { transforms } = run.settings;
  const others = transforms.filter((transform) => !isRule(transform));
  const groups = groupBy(transforms.filter(isRule), (rule) => rule.step.group ?? rule);
  let snapshot = start;
  const ledgers: Ledger[] = [];
  for (const stage of [...(others.length > 0 ? [others] : []), ...groups.values()]) {
    const [first] = stage;
    const group = first && isRule(first) ? first.step.group : undefined;
    const settled = group
      ? await runAtomically(run, group, stage as Rule[], snapshot)
      : await runTogether(run, stage, snapshot);
    if (!settled) return undefined;
    snapshot = settled.snapshot;
    ledgers.push(settled.ledger);
  }
  const ledger = joinLedgers(ledgers);
  for (const note of ledger.changes.flatMap(({ notes }) => notes)) run.warnings.messages.add(note);
  warnOfIdleRules(run, start);
  warnOfOwnResults(run, snapshot);
  return { snapshot: shortenNames(snapshot, ledger.changes), ledger };
}

async function runTogether(run: Run, transforms: readonly Transform[], start: Snapshot): Promise<Settled | undefined> {
  const passes = new Passes(run, { transforms }, start);
  return (await passes.settle()) ? { snapshot: passes.snapshot, ledger: passes.ledger } : undefined;
}

/** Where only some sites are looked at, most rules have none. */
function warnOfIdleRules({ settings, warnings }: Run, start: Snapshot): void {
  if (settings.choose ?? settings.searches) return;
  const [idle, absent]: [string[], string[]] = [[], []];
  for (const rule of settings.transforms.filter(isRule).filter((each) => !warnings.matched.has(each))) {
    const why = rule.step.whyIdle?.(start.model.program);
    if (why === undefined) idle.push(rule.name);
    else if (typeof why === "string") warnings.messages.add(`${rule.name}: ${why}`);
    else absent.push(why.absent);
  }
  if (absent.length === 1) warnings.messages.add(`${absent.join()} does not exist, or no longer does`);
  if (absent.length > 1) warnings.messages.add(`each of these does not exist, or no longer does: ${absent.join(", ")}`);
  if (idle.length === 1) warnings.messages.add(`the rule ${idle.join()} matches nothing`);
  if (idle.length > 1) warnings.messages.add(`each of these rules matches nothing: ${idle.join(", ")}`);
}

function warnOfOwnResults(run: Run, end: Snapshot): void {
  const decider = new Decider(run, { transforms: [] }, end);
  for (const [transform, paths] of run.warnings.ownResults) {
    const again = [...new Set(paths)]
      .flatMap((path) => end.sources.file(path) ?? [])
      .find((file) =>
        decider.peek(transform, file, { writerOf: () => undefined }).some(({ kind }) => kind === "rewrite"),
      );
    if (!again) continue;
    const example = run.settings.host.displayPath(again.path);
    run.warnings.messages.add(
      `the rule ${transform.name} matches its own result, so a second run would change ${example} again`,
    );
  }
}
