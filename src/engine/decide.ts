import { isAllowedAt } from "../analysis/directives.js";
import type { Risk } from "../analysis/risks.js";
import { type Skip, skip } from "../analysis/skip.js";
import { unlessUnknown } from "../analysis/unknowns.js";
import type { Claim, Edit } from "../print/edit.js";
import type { OptionValues } from "../refactor/about.js";
import type { CheckedRewrite } from "../refactor/checking.js";
import type { Context, Transform } from "../refactor/transform.js";
import { OWN_RESULT, type RuleContext, type Writer, isRule } from "../rules/rule.js";
import { addTo } from "../support/maps.js";
import { fileOf } from "../syntax/files.js";
import type { SourceFile } from "../syntax/source-file.js";
import type { Node } from "../syntax/tree.js";
import type { Faults } from "./faults.js";
import { forbiddenEdit, isIdle } from "./gates.js";
import { settleImports } from "./import-gate.js";
import type { KeptTypeOf } from "./keep-types.js";
import type { SkipEntry } from "./ledger.js";
import { type PlacedSite, type Proposal, pathsOf } from "./proposal.js";
import type { EngineReason } from "./reasons.js";
import { Rejections } from "./rejections.js";
import type { FoundBug } from "./run-result.js";
import type { RunSettings } from "./run-settings.js";
import { type Site, type Sites, anchorOf } from "./sites.js";
import { entryFor } from "./skips.js";
import type { Snapshot } from "./snapshot.js";
import { isFileSuppressed } from "./suppression.js";
import { Territory, stakeOfClaim } from "./territory.js";
import { TimeLimitError, callWithin } from "./time-limit.js";
import type { Warnings } from "./warnings.js";

const DEFAULT_TIME_LIMIT = 10_000;

/** What the passes of one run share. */
export interface Run {
  readonly settings: RunSettings;
  readonly options: Context<OptionValues>["options"];
  readonly faults: Faults;
  readonly warnings: Warnings;
  readonly sites: Sites;
  readonly rejections: Rejections;
  readonly keptTypeOf: KeptTypeOf;
}

/** Transforms that run to their fixed point together. */
export interface Stage {
  readonly transforms: readonly Transform[];
  /** In an atomic group, the files that it has to leave as they are, each with the cause. */
  readonly held?: ReadonlyMap<string, string>;
}

export interface FileDecisions {
  readonly matches: FoundBug[];
  readonly proposals: Proposal[];
  readonly skips: Map<Site, SkipEntry>;
}

/** Asks the transforms about the sites of one snapshot. */
export class Decider {
  /** The sites that a proposal of this pass rewrites together with its own. */
  private readonly covered = new Set<Node>();
  /** The sites that have a proposal in this pass. What lies in one would have to wait, and is not decided yet. */
  private readonly proposed = new Set<Node>();
  private readonly claims = new Territory();

  constructor(
    private readonly run: Run,
    private readonly stage: Stage,
    private readonly snapshot: Snapshot,
  ) {}

  decideFile(file: SourceFile, isOpen: (site: Site) => boolean = () => true): FileDecisions {
    const decisions: FileDecisions = { proposals: [], skips: new Map(), matches: [] };
    const { faults, sites } = this.run;
    for (const transform of this.stage.transforms) {
      const mayGoOn = (): boolean => !faults.isBroken(file.path) && faults.maySearch(transform.name, file.path);
      if (!mayGoOn()) continue;
      try {
        if (isFileSuppressed(file, transform.name)) continue;
        const nodes = this.call(transform, file, () => transform.find(file, this.contextOf(transform, file)));
        for (const node of new Set(nodes)) {
          if (!mayGoOn()) break;
          const site = sites.of(node, transform.name, this.snapshot);
          if (isOpen(site)) this.decideSite(transform, node, site, decisions);
        }
      } catch (error) {
        if (this.snapshot.isErrorOfFile(error)) faults.addSyntaxError(error, this.snapshot);
        else faults.addSearch(transform.name, file.path, error);
      }
    }
    return decisions;
  }

  private decideSite(transform: Transform, node: Node, site: Site, { proposals, skips, matches }: FileDecisions): void {
    const { faults, settings } = this.run;
    if (this.covered.has(node) || this.liesInProposed(node) || !this.isPicked(site)) return;
    const leave = (decision: Skip, reasons?: Readonly<Record<string, string>>): void => {
      skips.set(site, entryFor(this.snapshot, site, decision, reasons));
    };
    try {
      const file = fileOf(node);
      const context = this.contextOf(transform, file);
      const decision = this.call(transform, file, () => unlessUnknown(() => transform.decide(node, context)));
      if (decision === OWN_RESULT) addTo(this.run.warnings.ownResults, transform, file.path);
      if (decision.kind === "not-a-candidate") return;
      this.run.warnings.matched.add(transform);
      const wish = this.wishToKeep(node, site);
      const rejection = this.run.rejections.of(site, node);
      if (wish) leave(wish);
      else if (decision.kind === "skip") leave(decision, transform.reasons);
      else if (rejection) skips.set(site, rejection);
      else if (isRule(transform) && transform.step.isSearch) matches.push(matchAt(site, decision.message));
      else {
        const outcome = this.propose(transform, { site, file, node }, decision, context);
        if (outcome && "edits" in outcome) proposals.push(outcome);
        else if (outcome) leave(outcome);
      }
    } catch (error) {
      // A comment must be enough to get a run past a site on which a transform fails.
      if (site.isSuppressed) leave(skip("suppressed"));
      else if (this.snapshot.isErrorOfFile(error)) {
        faults.addSyntaxError(error, this.snapshot);
        leave(skip("broken-file", { values: { file: settings.host.displayPath(error.path) } }));
      } else faults.addSite(site, error);
    }
  }

  private propose(
    transform: Transform,
    placed: PlacedSite,
    { plan, message, together, checking: own, longNames, notes = [] }: CheckedRewrite<unknown>,
    context: Context<OptionValues>,
  ): Proposal | Skip<EngineReason> | undefined {
    const given = this.call(transform, placed.file, () => editsOf(transform.edit(plan, context)));
    const needed = given.filter((edit) => !isIdle(edit));
    const forbidden = forbiddenEdit(needed, this.snapshot, this.run.faults) ?? this.heldEdit(needed);
    if (forbidden) return forbidden;
    const isBuiltIn = this.run.settings.isBuiltIn(transform);
    const checking = own ?? ((transform.checksResult ?? isBuiltIn) ? { isStrict: false } : undefined);
    // These also import classes that they move, whose names are meant to change hands. The check sees to the rest.
    const edits = isBuiltIn || own ? needed : settleImports(context.model.program, needed);
    if (!Array.isArray(edits)) return edits;
    if (edits.every(({ kind }) => kind === "claim")) return undefined;

    const others = [...new Set(together)].filter((node) => node !== placed.node);
    const unchosen = others.find((node) => !context.isChosen(node));
    if (unchosen) return skip("needs-other-site", { at: unchosen });
    for (const node of others) this.covered.add(node);
    this.proposed.add(placed.node);
    for (const edit of edits) if (edit.kind === "claim") this.claims.take(stakeOfClaim(edit));
    const place = (node: Node): PlacedSite => ({
      site: this.run.sites.of(node, transform.name, this.snapshot),
      file: fileOf(node),
      node,
    });
    const writer = { ...placed.site, maker: placed.site.maker ?? placed.site, longNames };
    const isCheckedLater = this.stage.held !== undefined;
    return { sites: [placed, ...others.map(place)], writer, message, edits, notes, checking, isCheckedLater };
  }

  private heldEdit(edits: readonly Edit[]): Skip<EngineReason> | undefined {
    for (const path of this.stage.held ? pathsOf({ edits }) : []) {
      const cause = this.stage.held?.get(path);
      if (cause !== undefined)
        return skip("held-back", { values: { file: this.run.settings.host.displayPath(path), cause } });
    }
    return undefined;
  }

  /** The sites that a transform has in a file, whether or not they are chosen, each with the decision on it. */
  peek(
    transform: Transform,
    file: SourceFile,
    overrides: Partial<RuleContext> = {},
  ): { node: Node; kind: "rewrite" | "skip" }[] {
    const context = { ...this.contextOf(transform, file), ...overrides } as Context<OptionValues>;
    return transform.find(file, context).flatMap((node) => {
      const { kind } = unlessUnknown(() => transform.decide(node, context));
      return kind === "not-a-candidate" ? [] : [{ node, kind }];
    });
  }

  private contextOf({ name, gates }: Transform, file: SourceFile): Context<OptionValues> & RuleContext {
    const isChosen = (node: Node): boolean => {
      const home = fileOf(node);
      if (this.snapshot.sources.roleOf(home) !== "target" || this.run.faults.isBroken(home.path)) return false;
      const site = this.run.sites.of(node, name, this.snapshot);
      return this.isPicked(site) && !this.wishToKeep(node, site);
    };
    const isClaimed = (claim: Claim): boolean => !this.claims.isFree(stakeOfClaim(claim));
    const allows = (risk: Risk, site: Node): boolean => {
      if (!gates?.includes(risk)) throw new Error(`"${risk}" is not one of its gates`);
      return this.run.settings.allow.includes(risk) || isAllowedAt(site, risk);
    };
    const writerOf = (node: Node): Writer | undefined => {
      const { author } = this.snapshot.trace(fileOf(node).path, anchorOf(node));
      return author && { transform: author.id.transform, longNames: author.longNames ?? [] };
    };
    const pathOf = ({ path }: SourceFile): string => this.snapshot.moves.get(path) ?? path;
    const { model } = this.snapshot;
    return { model, file, options: this.run.options, allows, isChosen, isClaimed, transform: name, writerOf, pathOf };
  }

  private liesInProposed(node: Node): boolean {
    for (let around = node.parent; around; around = around.parent) if (this.proposed.has(around)) return true;
    return false;
  }

  isPicked(site: Site): boolean {
    return (
      !this.run.faults.hasFailed(site) && (site.maker !== undefined || this.run.settings.choose?.(site.id) !== false)
    );
  }

  private wishToKeep(node: Node, site: Site): Skip<EngineReason> | undefined {
    if (site.isSuppressed) return skip("suppressed");
    const type = this.run.keptTypeOf(node, this.snapshot.model);
    return type === undefined ? undefined : skip("kept-type", { values: { type } });
  }

  private call<Result>(transform: Transform, file: SourceFile, call: () => Result): Result {
    const { userTransforms, timeLimit = DEFAULT_TIME_LIMIT } = this.run.settings;
    if (!userTransforms?.includes(transform) || isRule(transform)) return call();
    try {
      return callWithin(timeLimit, call);
    } catch (error) {
      if (error instanceof TimeLimitError) {
        this.snapshot.forgetModel();
        this.run.faults.addTimeout(transform.name, file.path);
      }
      throw error;
    }
  }
}

function matchAt({ id: { transform, ...place }, position }: Site, message: string): FoundBug {
  return { id: transform, ...place, ...position, message, related: undefined, cause: undefined, curedBy: [] };
}

/** A transform in plain JavaScript may return anything. */
function editsOf(result: unknown): readonly Edit[] {
  const isEdit = (edit: unknown): edit is Edit =>
    typeof edit === "object" && edit !== null && ("file" in edit || "like" in edit);
  if (Array.isArray(result) && result.every(isEdit)) return result;
  throw new TypeError("edit() has to return a list of edits");
}
