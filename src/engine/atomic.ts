// An atomic group is run again and again, each time without the files that it could not finish.
import { ResultCheck, type Standard } from "../analysis/result/check.js";
import { skip } from "../analysis/skip.js";
import type { Checking } from "../refactor/checking.js";
import { findForbidden } from "../rules/forbidden.js";
import { filesLinkedByInheritance } from "../rules/inheritance.js";
import type { AtomicGroup, Rule } from "../rules/rule.js";
import { addTo } from "../support/maps.js";
import { fileOf } from "../syntax/files.js";
import type { SourceFile } from "../syntax/source-file.js";
import type { Node } from "../syntax/tree.js";
import { Decider, type Run } from "./decide.js";
import { type Ledger, type SkipEntry, joinLedgers } from "./ledger.js";
import { Passes, isSearched } from "./passes.js";
import { wholeOf } from "./result-check.js";
import { leftoverImports } from "./shorten-names.js";
import type { Site } from "./sites.js";
import { describePlace, entryFor } from "./skips.js";
import type { Snapshot } from "./snapshot.js";
import type { Settled } from "./stages.js";
import { isFileSuppressed } from "./suppression.js";

interface Attempt extends Settled {
  readonly start: Snapshot;
  readonly unchecked: Passes["unchecked"];
}

/** Undefined if the run has to start again. */
export async function runAtomically(
  run: Run,
  group: AtomicGroup,
  rules: readonly Rule[],
  start: Snapshot,
): Promise<Settled | undefined> {
  const held = new Map<string, string>();
  const heldBack: (readonly [Site, SkipEntry])[] = [];
  for (;;) {
    const attempt = await attemptGroup(run, rules, start, held);
    if (!attempt) return undefined;
    const { snapshot, ledger } = attempt;
    const causes = findCauses(run, group, rules, attempt, held);
    if (!ledger.changes.some(({ paths }) => paths.some((path) => causes.has(path)))) {
      return { snapshot, ledger: { ...ledger, skips: [...heldBack, ...ledger.skips] } };
    }
    heldBack.push(...ledger.skips.filter(([site]) => causes.has(site.id.path)));
    for (const site of ledger.changes.flatMap(({ sites }) => sites)) {
      const cause = causes.get(site.id.path);
      if (cause !== undefined)
        heldBack.push([site, entryFor(start, site, skip("held-back", { values: { file: "this file", cause } }))]);
    }
    for (const [path, cause] of causes) held.set(path, cause);
  }
}

async function attemptGroup(
  run: Run,
  rules: readonly Rule[],
  start: Snapshot,
  held: ReadonlyMap<string, string>,
): Promise<Attempt | undefined> {
  let snapshot = start;
  const [ledgers, unchecked]: [Ledger[], Attempt["unchecked"]] = [[], []];
  for (const rule of rules) {
    const passes = new Passes(run, { transforms: [rule], held }, snapshot);
    if (!(await passes.settle())) return undefined;
    snapshot = passes.snapshot;
    ledgers.push(passes.ledger);
    for (const each of passes.unchecked) unchecked.push(each);
  }
  return { start, snapshot, ledger: joinLedgers(ledgers), unchecked };
}

/** Why files that are not held yet have to stay as they are, by path. */
function findCauses(
  run: Run,
  group: AtomicGroup,
  rules: readonly Rule[],
  attempt: Attempt,
  held: ReadonlyMap<string, string>,
): Map<string, string> {
  const { start, snapshot, ledger } = attempt;
  const { host } = run.settings;
  const causes = new Map<string, string>();
  const hold = (path: string, cause: string): void => {
    if (!causes.has(path) && !held.has(path)) causes.set(path, cause);
  };
  for (const [, { report }] of ledger.skips)
    hold(report.path, `${report.transform} leaves line ${report.line} alone (${report.reason})`);

  const changed = new Set(ledger.changes.flatMap(({ paths }) => paths));
  const families = filesLinkedByInheritance(start.model.program, changed);
  for (const path of families.flat()) {
    const file = snapshot.sources.file(path) as SourceFile;
    const cause = causes.has(path) || held.has(path) ? undefined : unfinishedIn(run, group, rules, snapshot, file);
    if (cause !== undefined) hold(path, cause);
  }
  for (const [path, cause] of faultsOf(attempt, new Set([...changed].filter((each) => !causes.has(each)))))
    hold(path, cause);
  for (const family of families) {
    const culprit = family.find((path) => causes.has(path) || held.has(path));
    if (culprit === undefined) continue;
    const cause = `it is linked by inheritance to ${host.displayPath(culprit)}, where ${causes.get(culprit) ?? held.get(culprit) ?? ""}`;
    for (const path of family) hold(path, cause);
  }
  return causes;
}

/** A forbidden name, or a site that the run has passed over without a word. */
function unfinishedIn(
  run: Run,
  group: AtomicGroup,
  rules: readonly Rule[],
  end: Snapshot,
  file: SourceFile,
): string | undefined {
  if (run.faults.isBroken(file.path)) return "the file has an error";
  const placeOf = (node: Node): string => describePlace(end, node, file.path);
  try {
    const forbidden = findForbidden(end.model.program, file, group.forbid, leftoverImports(end, file));
    if (forbidden) return `${forbidden.name} is left${placeOf(forbidden.at)}`;
    const decider = new Decider(run, { transforms: rules }, end);
    const mayPassOver = run.settings.choose !== undefined || run.faults.errors.length > 0;
    for (const rule of rules.filter(({ step }) => !step.isSearch)) {
      const isOpen = isSearched(run, end, file) && !isFileSuppressed(file, rule.name);
      if (isOpen && !mayPassOver) continue;
      const left = decider
        .peek(rule, file)
        .find(({ node }) => !isOpen || !decider.isPicked(run.sites.of(node, rule.name, end)));
      if (left) return `a site of ${rule.name} is not part of this run${placeOf(left.node)}`;
    }
    return undefined;
  } catch (error) {
    if (!end.isErrorOfFile(error)) throw error;
    run.faults.addSyntaxError(error, end);
    return `${run.settings.host.displayPath(error.path)} has an error`;
  }
}

/** Resolves the files from end to end. A fault in a file that was not edited falls on the changes that asked to check it. */
function faultsOf(
  { start, snapshot, unchecked }: Attempt,
  paths: ReadonlySet<string>,
): [path: string, cause: string][] {
  const { sources } = snapshot;
  const asking = new Map<string, Attempt["unchecked"]>();
  for (const change of unchecked) {
    const { wholeFiles = [], names = [] } = change.checking;
    if (!change.paths.every((path) => paths.has(path))) continue;
    const named = names.flatMap((name) => sources.filesMentioning(name).map(({ path }) => path));
    for (const path of new Set([...change.paths, ...wholeFiles, ...named])) addTo(asking, path, change);
  }
  const lineage = snapshot.lineageFrom(start);
  return [...asking].flatMap(([path, changes]) => {
    const check = new ResultCheck(lineage, widestOf(changes.map(({ checking }) => checking)));
    const [fault] = check.faultsOf({ written: [wholeOf(sources.file(path) as SourceFile)], replaced: [], names: [] });
    if (!fault) return [];
    const problem = fault.kind === "unknown" ? `${fault.message} is unknown` : fault.message;
    const blamed =
      paths.has(path) && fileOf(fault.node).path === path ? [path] : changes.flatMap((change) => change.paths);
    return blamed.map((each): [string, string] => [
      each,
      `in its result, ${problem}${describePlace(snapshot, fault.node, each)}`,
    ]);
  });
}

function widestOf(checkings: readonly Checking[]): Standard {
  const meanings = [...new Set(checkings.flatMap(({ isMeant }) => isMeant ?? []))];
  return {
    isStrict: true,
    isMeant: (before, after, use) => meanings.some((isMeant) => isMeant(before, after, use)),
    mayLack: (name) => checkings.some(({ mayLack }) => mayLack?.(name)),
  };
}
