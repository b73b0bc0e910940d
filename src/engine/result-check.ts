import { type Fault, type Footprint, ResultCheck } from "../analysis/result/check.js";
import type { Lineage, Spot } from "../analysis/result/lineage.js";
import type { Stretch } from "../analysis/result/reach.js";
import type { IsMeant } from "../analysis/result/sameness.js";
import { type Skip, skip } from "../analysis/skip.js";
import { unlessUnknown } from "../analysis/unknowns.js";
import type { Sources } from "../model/sources.js";
import { undecided } from "../model/unknown.js";
import { type Checking, REBINDING, type Result } from "../refactor/checking.js";
import { simpleNameOf } from "../refactor/import-effects.js";
import { addTo } from "../support/maps.js";
import { memoize } from "../support/memoize.js";
import { fileOf } from "../syntax/files.js";
import type { SourceFile } from "../syntax/source-file.js";
import type { Node } from "../syntax/tree.js";
import { childrenOf } from "../syntax/walk.js";
import { isSingleImport } from "./import-gate.js";
import { type Proposal, replacementsOf } from "./proposal.js";

export interface Verdicts {
  /** The changes that fail by themselves. */
  readonly rejected: Map<Proposal, Skip>;
  /** Those that share a fault with others, and have to wait for a pass without them. */
  readonly deferred: Set<Proposal>;
}

/** Checks changes that were applied together. `writtenBy` gives what each made of the new code. */
export function judge(
  lineage: Lineage,
  proposals: readonly Proposal[],
  writtenBy: (proposal: Proposal) => readonly Stretch[],
): Verdicts {
  const verdicts: Verdicts = { rejected: new Map(), deferred: new Set() };
  const faults = new Map<Proposal, Fault[]>();
  const finders = new Map<Node, Proposal[]>();
  const plain = new ResultCheck(lineage, { isStrict: false });
  const checkOf = memoize((checking: Checking) => new ResultCheck(lineage, checking));
  for (const proposal of proposals) {
    const { checking } = proposal;
    if (!checking || proposal.isCheckedLater) continue;
    // Changes that are held to the same standard share what has been checked.
    const isPlain = !checking.isStrict && Object.keys(checking).length === 1;
    const shared = isPlain ? plain : checkOf(checking);
    const isMeant = meantBy(proposal, checking);
    const check = isMeant ? new ResultCheck(lineage, { ...checking, isMeant }) : shared;
    const footprint = footprintOf(lineage.after.sources, proposal, checking, writtenBy(proposal));
    const found = check.faultsOf(footprint);
    faults.set(proposal, found);
    for (const { node } of found) addTo(finders, node, proposal);
  }
  for (const proposal of proposals) {
    const found = faults.get(proposal) ?? [];
    const own = found.find(({ node }) => finders.get(node)?.length === 1);
    const verdict = own
      ? skipFor(lineage, own)
      : found.length === 0 && proposal.checking?.verify?.(resultOf(lineage, writtenBy(proposal)));
    if (verdict) verdicts.rejected.set(proposal, verdict);
  }
  for (const sharing of finders.values()) {
    const left = sharing.filter((each) => !verdicts.rejected.has(each) && !verdicts.deferred.has(each));
    if (left.length === sharing.length) for (const each of left.slice(left.length >> 1)) verdicts.deferred.add(each);
  }
  return verdicts;
}

function resultOf(lineage: Lineage, written: readonly Stretch[]): Result {
  return {
    program: lineage.after,
    nodes: written.flatMap(nodesWithin),
    isWritten: (node) => lineage.formerOf(node) === undefined,
    successorOf: (node) => lineage.successorOf(node),
  };
}

function skipFor(lineage: Lineage, { kind, node, message }: Fault): Skip {
  const file = fileOf(node);
  // Of new code, the character before it tells the place.
  const spot = lineage.back({ file, offset: node.start }) ?? lineage.back({ file, offset: node.start - 1 });
  const at = spot && placeholderAt(spot);
  if (kind === "unknown") return { ...unlessUnknown<Skip>(() => undecided(message)), at };
  return skip(kind === "changed" ? "result-differs" : "result-unresolved", { values: { problem: message }, at });
}

/** A node that stands for a place in a message. */
function placeholderAt({ file, offset }: Spot): Node {
  return { kind: "EmptyStatement", start: offset, end: offset, parent: file.unit };
}

/** Undefined if the change adds nothing to its standard. */
function meantBy({ edits }: Proposal, { isMeant }: Checking): IsMeant | undefined {
  const claims = edits.flatMap((edit) => (edit.kind === "claim" && edit.topic === REBINDING ? [edit] : []));
  if (claims.length === 0) return undefined;
  const isClaimed = (node: Node | undefined): boolean =>
    node !== undefined &&
    claims.some(({ file, range }) => range.start <= node.start && node.end <= range.end && file === fileOf(node));
  return (before, after, use) => isClaimed(use) || isClaimed(before.declaration) || !!isMeant?.(before, after, use);
}

function footprintOf(sources: Sources, proposal: Proposal, checking: Checking, written: readonly Stretch[]): Footprint {
  const { wholeFiles = [], names = [] } = checking;
  const imported = proposal.edits.filter(isSingleImport).map(({ file, name }) => {
    return [sources.file(file.path) as SourceFile, simpleNameOf(name)] as const;
  });
  const named = names.flatMap((name) => sources.filesMentioning(name).map((file) => [file, name] as const));
  const whole = new Set(wholeFiles);
  return {
    written: [
      ...written.filter(({ file }) => !whole.has(file.path)),
      ...wholeFiles.map((path) => wholeOf(sources.file(path) as SourceFile)),
    ],
    replaced: replacementsOf(proposal).map(({ file, range }) => ({ file, ...range })),
    names: [...imported, ...named],
  };
}

export function wholeOf(file: SourceFile): Stretch {
  return { file, start: 0, end: file.text.length };
}

function nodesWithin({ file, start, end }: Stretch): Node[] {
  let around = file.nodeAt(start);
  while (around.parent && (around.end < end || (around.parent.start >= start && around.parent.end <= end)))
    around = around.parent;
  const within = (node: Node): Node[] => {
    if (node.end <= start || end <= node.start) return [];
    return start <= node.start && node.end <= end ? [node] : childrenOf(node).flatMap(within);
  };
  return within(around);
}
