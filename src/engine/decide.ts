import { type Risk, isRisk } from "../analysis/risks.js";
import { type Skip, type Unlock, skip } from "../analysis/skip.js";
import type { Claim, Edit } from "../print/edit.js";
import { type OptionValues, flagOf } from "../refactor/about.js";
import type { Context, Rewrite, Transform } from "../refactor/transform.js";
import { UNKNOWN_TYPE, unlessUnknown } from "../analysis/unknowns.js";
import { fileOf } from "../syntax/files.js";
import type { SourceFile } from "../syntax/source-file.js";
import type { Node } from "../syntax/tree.js";
import type { Faults } from "./faults.js";
import { forbiddenEdit, isIdle } from "./gates.js";
import { settleImports } from "./import-gate.js";
import type { KeptTypeOf } from "./keep-types.js";
import type { SkipEntry } from "./ledger.js";
import type { PlacedSite, Proposal } from "./proposal.js";
import { ENGINE_REASONS, type EngineReason, fillMessage } from "./reasons.js";
import type { SkippedSite } from "./run-result.js";
import type { RunSettings } from "./run-settings.js";
import type { Site, Sites } from "./sites.js";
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
  readonly keptTypeOf: KeptTypeOf;
}

export interface FileDecisions {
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
    private readonly snapshot: Snapshot,
  ) {}

  /** With `only`, other sites of the file are not decided. */
  decideFile(file: SourceFile, only?: ReadonlySet<Site>): FileDecisions {
    const decisions: FileDecisions = { proposals: [], skips: new Map() };
    const { faults, settings, sites } = this.run;
    for (const transform of settings.transforms) {
      const mayGoOn = (): boolean => !faults.isBroken(file.path) && faults.maySearch(transform.name, file.path);
      if (!mayGoOn()) continue;
      try {
        if (isFileSuppressed(file, transform.name)) continue;
        const nodes = this.call(transform, file, () => transform.find(file, this.contextOf(transform, file)));
        for (const node of new Set(nodes)) {
          if (!mayGoOn()) break;
          const site = sites.of(node, transform.name, this.snapshot);
          if (!only || only.has(site)) this.decideSite(transform, node, site, decisions);
        }
      } catch (error) {
        if (this.snapshot.isErrorOfFile(error)) faults.addSyntaxError(error, this.snapshot);
        else faults.addSearch(transform.name, file.path, error);
      }
    }
    return decisions;
  }

  private decideSite(transform: Transform, node: Node, site: Site, { proposals, skips }: FileDecisions): void {
    const { faults, settings } = this.run;
    if (this.covered.has(node) || this.liesInProposed(node) || !this.isPicked(site)) return;
    const leave = (decision: Skip, reasons: Readonly<Record<string, string>> = ENGINE_REASONS): void => {
      const path = decision.at && fileOf(decision.at).path;
      const cause = path === undefined ? undefined : { path, draft: this.snapshot.drafts.get(path) };
      skips.set(site, { report: this.describe(site, decision, reasons), cause });
    };
    try {
      const file = fileOf(node);
      const context = this.contextOf(transform, file);
      const decision = this.call(transform, file, () => unlessUnknown(() => transform.decide(node, context)));
      if (decision.kind === "not-a-candidate") return;
      const wish = this.wishToKeep(node, site);
      if (wish) leave(wish);
      else if (decision.kind === "skip") leave(decision, { ...UNKNOWN_TYPE, ...transform.reasons });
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
    { plan, message, together }: Rewrite<unknown>,
    context: Context<OptionValues>,
  ): Proposal | Skip<EngineReason> | undefined {
    const given = this.call(transform, placed.file, () => editsOf(transform.edit(plan, context)));
    const needed = given.filter((edit) => !isIdle(edit));
    const forbidden = forbiddenEdit(needed, this.snapshot, this.run.faults);
    if (forbidden) return forbidden;
    // The built-in transforms also import classes that they move, whose names are meant to change hands.
    const isOfUser = this.run.settings.userTransforms?.includes(transform) === true;
    const edits = isOfUser ? settleImports(context.model.program, needed) : needed;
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
    return { sites: [placed, ...others.map(place)], message, edits };
  }

  private contextOf({ name, gates }: Transform, file: SourceFile): Context<OptionValues> {
    const isChosen = (node: Node): boolean => {
      const home = fileOf(node);
      if (this.snapshot.sources.roleOf(home) !== "target" || this.run.faults.isBroken(home.path)) return false;
      const site = this.run.sites.of(node, name, this.snapshot);
      return this.isPicked(site) && !this.wishToKeep(node, site);
    };
    const isClaimed = (claim: Claim): boolean => !this.claims.isFree(stakeOfClaim(claim));
    const allows = (risk: Risk): boolean => {
      if (!gates?.includes(risk)) throw new Error(`"${risk}" is not one of its gates`);
      return this.run.settings.allow.includes(risk);
    };
    return { model: this.snapshot.model, file, options: this.run.options, allows, isChosen, isClaimed };
  }

  private liesInProposed(node: Node): boolean {
    for (let around = node.parent; around; around = around.parent) if (this.proposed.has(around)) return true;
    return false;
  }

  private isPicked(site: Site): boolean {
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
    if (!userTransforms?.includes(transform)) return call();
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

  private describe({ id, position }: Site, decision: Skip, reasons: Readonly<Record<string, string>>): SkippedSite {
    const { reason, values, at, unlock, missing } = { ...skip(decision.reason), ...decision };
    const template = reasons[reason];
    if (template === undefined) throw new Error(`"${reason}" is not one of its reasons`);
    return {
      ...id,
      ...position,
      reason,
      message: fillMessage(template, values) + (at ? this.describePlace(at, id.path) : ""),
      unlock: flagsFor(unlock),
      missing,
    };
  }

  private describePlace(node: Node, sitePath: string): string {
    const place = this.snapshot.originalPlace(fileOf(node).path, node.start);
    if (!place) return "";
    const { line } = this.snapshot.positionOf(place);
    return place.path === sitePath ? ` (line ${line})` : ` (${this.run.settings.host.displayPath(place.path)}:${line})`;
  }
}

function flagsFor(unlock: readonly Unlock[]): string | undefined {
  const names = [...new Set(unlock)].sort();
  const risks = names.filter(isRisk);
  const flags = [...new Set(names.filter((name) => !isRisk(name)).map(flagOf))];
  return [...(risks.length > 0 ? [`--allow ${risks.join(",")}`] : []), ...flags].join(" ") || undefined;
}

/** A transform in plain JavaScript may return anything. */
function editsOf(result: unknown): readonly Edit[] {
  const isEdit = (edit: unknown): edit is Edit =>
    typeof edit === "object" && edit !== null && ("file" in edit || "like" in edit);
  if (Array.isArray(result) && result.every(isEdit)) return result;
  throw new TypeError("edit() has to return a list of edits");
}
