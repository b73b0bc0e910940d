import { type Claim, type ImportAddition, PREMISE, type Party } from "../print/edit.js";
import { REBINDING } from "../refactor/checking.js";
import { addTo, groupBy } from "../support/maps.js";
import type { SourceFile } from "../syntax/source-file.js";
import { conflicts, isSingleImport } from "./import-gate.js";
import { type Proposal, replacementsOf } from "./proposal.js";
import { type Stake, Territory, stakeOfClaim } from "./territory.js";

/**
 * Splits a pass's proposals into those that can be applied at once and those to decide again. A change takes up its
 * sites as well as its edits, as it was decided with the code there as it is. The outermost goes first.
 */
export function selectCompatible(proposals: readonly Proposal[]): { accepted: Proposal[]; deferred: Proposal[] } {
  const territory = new Territory();
  const imports = new Map<SourceFile, ImportAddition[]>();
  const [accepted, deferred]: [Proposal[], Proposal[]] = [[], []];
  for (const proposal of outermostFirst(proposals)) {
    const stakes = stakesOf(proposal);
    const wanted = proposal.edits.filter(isSingleImport);
    const isFree =
      stakes.every((stake) => territory.isFree(stake)) &&
      !wanted.some((one) => imports.get(one.file)?.some((other) => conflicts(one, other)));
    for (const one of isFree ? wanted : []) {
      if (!imports.get(one.file)?.some(({ name }) => name === one.name)) addTo(imports, one.file, one);
    }
    (isFree ? accepted : deferred).push(proposal);
    // What lies in a site that has to wait waits with it.
    for (const stake of isFree ? stakes : stakes.slice(0, 1)) territory.take(stake);
  }
  const changing = new Set(accepted.flatMap(({ sites }) => sites.map(({ file, node }) => placeKey(file.path, node))));
  const losesPremise = ({ edits }: Proposal): boolean =>
    edits.some(
      (edit) => edit.kind === "claim" && edit.topic === PREMISE && changing.has(placeKey(edit.file.path, edit.range)),
    );
  const unhindered = accepted.filter((proposal) => !losesPremise(proposal));
  const refused = refusingParties(unhindered);
  const goes = new Set(unhindered.filter((proposal) => !sharesOf(proposal).some(({ party }) => refused.has(party))));
  return { accepted: [...goes], deferred: [...deferred, ...accepted.filter((proposal) => !goes.has(proposal))] };
}

function sharesOf({ edits }: Proposal): NonNullable<Claim["shared"]>[] {
  return edits.flatMap((edit) => (edit.kind === "claim" && edit.shared) || []);
}

function refusingParties(proposals: readonly Proposal[]): Set<Party> {
  const byParty = [...groupBy(proposals.flatMap(sharesOf), ({ party }) => party)];
  return new Set(byParty.flatMap(([party, shares]) => (party.admits(shares.map(({ member }) => member)) ? [] : party)));
}

function placeKey(path: string, { start, end }: { start: number; end: number }): string {
  return `${path}\0${start}\0${end}`;
}

function outermostFirst(proposals: readonly Proposal[]): Proposal[] {
  return proposals
    .map((proposal) => ({ proposal, extent: extentOf(proposal) }))
    .sort(
      ({ extent: a }, { extent: b }) =>
        (a.key < b.key ? -1 : Number(a.key > b.key)) || a.start - b.start || b.end - a.end,
    )
    .map(({ proposal }) => proposal);
}

/** The site, with the edits that overlap it. */
function extentOf(proposal: Proposal): Stake {
  const [{ file, node: site }] = proposal.sites;
  let { start, end } = site;
  for (const { file: edited, range } of replacementsOf(proposal)) {
    if (edited !== file || range.start >= site.end || range.end <= site.start) continue;
    [start, end] = [Math.min(start, range.start), Math.max(end, range.end)];
  }
  return { key: file.path, start, end };
}

function stakesOf({ sites, edits }: Proposal): Stake[] {
  const stakes: Stake[] = sites.map(({ file, node }) => ({ key: file.path, start: node.start, end: node.end }));
  for (const edit of edits) {
    if (edit.kind === "create-file") stakes.push({ key: `new\0${edit.path.toLowerCase()}`, start: 0, end: 1 });
    if (edit.kind === "claim" && edit.topic !== PREMISE && edit.topic !== REBINDING) stakes.push(stakeOfClaim(edit));
    if (edit.kind !== "replace") continue;
    const { path } = edit.file;
    const { start, end } = edit.range;
    stakes.push({ key: path, start, end });
    // Changes may insert at one place, but the same text twice is one need that the first of them meets.
    if (start === end && typeof edit.code === "string") {
      stakes.push({ key: `insert\0${edit.code}\0${path}`, start, end: start + 1 });
    }
  }
  return stakes;
}
