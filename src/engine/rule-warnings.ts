// What a run says of its rules, beside their changes and skips.
import { isRule } from "../rules/rule.js";
import { Decider, type Run } from "./decide.js";
import type { Ledger } from "./ledger.js";
import { Snapshot } from "./snapshot.js";

const MAX_NAMED_REFUSALS = 5;

export function warnOfRefusals({ settings, warnings }: Run, { skips }: Ledger): void {
  for (const { name, step } of settings.transforms.filter(isRule)) {
    if (!step.isOperation || step.group) continue;
    const refusals = skips
      .map(([, { report }]) => report)
      .filter((each) => each.transform === name && each.reason !== "suppressed");
    for (const { path, line, message } of refusals.slice(0, MAX_NAMED_REFUSALS))
      warnings.messages.add(`${settings.host.displayPath(path)}:${line}: ${name} is not made: ${message}`);
  }
}

/** Where only some sites are looked at, most rules have none. */
export function warnOfIdleRules({ settings, warnings }: Run, start: Snapshot): void {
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

export function warnOfOwnResults(run: Run, end: Snapshot): void {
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
