import type { Transform } from "../refactor/transform.js";
import { type Rule, isRule } from "../rules/rule.js";
import { groupBy } from "../support/maps.js";
import { runAtomically } from "./atomic.js";
import type { Run } from "./decide.js";
import { type Ledger, joinLedgers } from "./ledger.js";
import { Passes } from "./passes.js";
import { warnOfRefusals, warnOfIdleRules, warnOfOwnResults } from "./rule-warnings.js";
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
  warnOfRefusals(run, ledger);
  warnOfIdleRules(run, start);
  warnOfOwnResults(run, snapshot);
  return { snapshot: shortenNames(snapshot, ledger.changes), ledger };
}

async function runTogether(run: Run, transforms: readonly Transform[], start: Snapshot): Promise<Settled | undefined> {
  const passes = new Passes(run, { transforms }, start);
  return (await passes.settle()) ? { snapshot: passes.snapshot, ledger: passes.ledger } : undefined;
}
