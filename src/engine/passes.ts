import type { Sources } from "../model/sources.js";
import type { Checking } from "../refactor/checking.js";
import { JavaSyntaxError } from "../syntax/errors.js";
import type { SourceFile } from "../syntax/source-file.js";
import type { Node } from "../syntax/tree.js";
import { applyPass } from "./apply-pass.js";
import { breathe } from "./breathe.js";
import { selectCompatible } from "./conflicts.js";
import { Decider, type Run, type Stage } from "./decide.js";
import { type ChangeEntry, type Ledger, type SkipEntry, entryOfChange } from "./ledger.js";
import { type Proposal, authorOf, pathsOf } from "./proposal.js";
import type { FoundBug } from "./run-result.js";
import type { Site } from "./sites.js";
import { entryFor } from "./skips.js";
import { Snapshot } from "./snapshot.js";

/** In how many passes one site, or the code that its change wrote, may be rewritten. */
const MAX_REWRITES = 10;

/** The files to search. With a set, only those sites of the file are decided. */
type Agenda = Map<string, ReadonlySet<Site> | undefined>;

/** Decides and applies the changes of one stage until none is left. */
export class Passes {
  private readonly changes: ChangeEntry[] = [];
  /** By the file in which the sites now stand. A later decision replaces an earlier one. */
  private readonly skips = new Map<string, ReadonlyMap<Site, SkipEntry>>();
  private readonly matches: FoundBug[] = [];
  /** How the changes that an atomic group checks at its end want to be checked, with the files that they edit. */
  readonly unchecked: { readonly checking: Checking; readonly paths: readonly string[] }[] = [];
  private readonly rewrites = new Map<Site, number>();
  /** The files whose skips were decided on the current snapshot. */
  private fresh = new Set<string>();

  constructor(
    private readonly run: Run,
    private readonly stage: Stage,
    public snapshot: Snapshot,
  ) {}

  get ledger(): Ledger {
    return {
      changes: this.changes,
      skips: [...this.skips.values()].flatMap((skips) => [...skips]),
      matches: this.matches,
    };
  }

  /** False if a fault came to light after changes that it undoes. The run then has to start again. */
  async settle(): Promise<boolean> {
    let agenda: Agenda = new Map(this.snapshot.sources.files.map(({ path }) => [path, undefined]));
    for (let isFirst = true; agenda.size > 0; isFirst = false) {
      const proposals = await this.decide(agenda, isFirst);
      if (this.hasChangedBrokenFile()) return false;
      agenda = this.apply(proposals);
      if (this.hasChangedBrokenFile() || this.stopEndlessSites()) return false;
      if (agenda.size === 0) agenda = this.staleSkips();
    }
    return true;
  }

  private async decide(agenda: Agenda, showsProgress: boolean): Promise<Proposal[]> {
    const { sources } = this.snapshot;
    const { onProgress } = this.run.settings;
    const files = [...agenda.keys()]
      .sort()
      .flatMap((path) => sources.file(path) ?? [])
      .filter((file) => isSearched(this.run, this.snapshot, file) && !this.stage.held?.has(file.path));

    const decider = new Decider(this.run, this.stage, this.snapshot);
    const proposals: Proposal[] = [];
    for (const [index, file] of files.entries()) {
      const only = agenda.get(file.path);
      sources.workOn([file.path]);
      const earlier = this.skips.get(file.path);
      const kept: [Site, SkipEntry][] = [];
      const decisions = decider.decideFile(file, (site) => {
        const skip = earlier?.get(site);
        // No change brings an object back in sight, and looking for it is what costs most.
        const isOpen = (only?.has(site) ?? true) && skip?.report.reason !== "lost-track";
        if (skip && !isOpen) kept.push([site, skip]);
        return isOpen;
      });
      const skips = new Map([...kept, ...decisions.skips]);
      if (skips.size > 0) this.skips.set(file.path, skips);
      else this.skips.delete(file.path);
      for (const match of decisions.matches) this.matches.push(match);
      this.fresh.add(file.path);
      for (const proposal of decisions.proposals) proposals.push(proposal);
      if (showsProgress) onProgress?.({ phase: "deciding", done: index + 1, total: files.length });
      await breathe();
    }
    return proposals;
  }

  /** Gives the files to search in the next pass. */
  private apply(proposals: readonly Proposal[]): Agenda {
    const { faults } = this.run;
    const before = this.snapshot;
    const agenda: Agenda = new Map();
    if (proposals.length === 0) return agenda;
    // A file may have turned out to be broken after a change to it was proposed.
    const { accepted } = selectCompatible(
      proposals.filter((proposal) => !pathsOf(proposal).some((path) => faults.isBroken(path))),
    );
    before.sources.workOn(accepted.flatMap(pathsOf));
    const { snapshot, applied, failures, rejected } = applyPass(before, accepted);
    for (const [{ sites }, skip] of rejected) {
      const { reasons } = this.run.settings.transforms.find(({ name }) => name === sites[0].site.id.transform) ?? {};
      for (const placed of sites) this.run.rejections.add(placed, entryFor(before, placed.site, skip, reasons));
    }

    for (const { proposal, cause } of failures) {
      if (cause instanceof JavaSyntaxError) faults.addSyntaxError(cause, before);
      else faults.addSite(proposal.sites[0].site, cause);
    }
    for (const { sites } of proposals) for (const { file } of sites) agenda.set(file.path, undefined);
    for (const proposal of applied) {
      this.changes.push(entryOfChange(proposal, before));
      const { checking, isCheckedLater } = proposal;
      if (checking && isCheckedLater)
        this.unchecked.push({ checking: { ...checking, verify: undefined }, paths: pathsOf(proposal) });
      for (const path of [...pathsOf(proposal), ...usersOfChangedTypes(proposal, before.sources)])
        agenda.set(path, undefined);
    }
    for (const site of new Set(applied.map(authorOf))) this.rewrites.set(site, (this.rewrites.get(site) ?? 0) + 1);
    if (applied.length > 0) [this.snapshot, this.fresh] = [snapshot, new Set()];
    // Only an atomic group looks back, and the next pass builds a model of its own.
    if (applied.length > 0 && !this.stage.held) before.forgetModel();
    return agenda;
  }

  /** A change in one file may free a site in another, so skips are decided once more when all else is done. */
  private staleSkips(): Agenda {
    const agenda: Agenda = new Map();
    for (const [path, skips] of this.skips) {
      if (this.fresh.has(path)) continue;
      const sites = [...skips].filter(([, skip]) => mayBeFreed(skip, this.snapshot)).map(([site]) => site);
      if (sites.length > 0) agenda.set(path, new Set(sites));
    }
    return agenda;
  }

  private hasChangedBrokenFile(): boolean {
    return [...this.snapshot.drafts.keys()].some((path) => this.run.faults.isBroken(path));
  }

  private stopEndlessSites(): boolean {
    const endless = [...this.rewrites].filter(([, count]) => count > MAX_REWRITES);
    for (const [site] of endless)
      this.run.faults.addSite(site, `it never settles, as its result is rewritten again and again`);
    return endless.length > 0;
  }
}

export function isSearched({ settings }: Run, { sources, original }: Snapshot, file: SourceFile): boolean {
  return sources.roleOf(file) === "target" && (!original.file(file.path) || settings.searches?.(file.path) !== false);
}

/** Neither a wish, nor a risk, nor code in a file that has not changed goes away by itself. */
function mayBeFreed({ report: { reason, unlock }, cause }: SkipEntry, { drafts }: Snapshot): boolean {
  if (cause && drafts.get(cause.path) === cause.draft) return false;
  return unlock === undefined && reason !== "suppressed" && reason !== "kept-type";
}

/** A class that extends or creates a changed class may have become a candidate. */
function usersOfChangedTypes({ sites }: Proposal, sources: Sources): string[] {
  return sites.flatMap(({ node }) =>
    isSharedType(node) ? sources.filesMentioning(node.name.text).map(({ path }) => path) : [],
  );
}

function isSharedType(node: Node): node is Extract<Node, { kind: "TypeDeclaration" }> {
  return node.kind === "TypeDeclaration" && !node.modifiers.some(({ keyword }) => keyword === "private");
}
