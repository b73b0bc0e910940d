import { isRisk } from "../analysis/risks.js";
import { type Skip, type Unlock, skip } from "../analysis/skip.js";
import { UNKNOWN_TYPE } from "../analysis/unknowns.js";
import { flagOf } from "../refactor/about.js";
import { PATTERN_REASONS } from "../rules/rule.js";
import { fileOf } from "../syntax/files.js";
import { forAllFiles } from "../syntax/reads.js";
import type { Node } from "../syntax/tree.js";
import type { SkipEntry } from "./ledger.js";
import { ENGINE_REASONS, fillMessage } from "./reasons.js";
import type { Site } from "./sites.js";
import type { Snapshot } from "./snapshot.js";

/** A skip in the terms of reports. `snapshot` is the one on which it was decided. */
export function entryFor(
  snapshot: Snapshot,
  { id, position }: Site,
  decision: Skip,
  ownReasons: Readonly<Record<string, string>> = {},
): SkipEntry {
  const { reason, values, at, unlock, missing } = { ...skip(decision.reason), ...decision };
  const reasons: Readonly<Record<string, string>> = {
    ...UNKNOWN_TYPE,
    ...PATTERN_REASONS,
    ...ENGINE_REASONS,
    ...ownReasons,
  };
  const template = reasons[reason];
  if (template === undefined) throw new Error(`"${reason}" is not one of its reasons`);
  const message = fillMessage(template, values) + (at ? describePlace(snapshot, at, id.path) : "");
  const path = at && fileOf(at).path;
  return {
    report: { ...id, ...position, reason, message, unlock: flagsFor(unlock), missing },
    cause: path === undefined ? undefined : { path, draft: snapshot.drafts.get(path) },
  };
}

export function describePlace(snapshot: Snapshot, node: Node, sitePath: string): string {
  const place = snapshot.originalPlace(fileOf(node).path, node.start);
  if (!place) return "";
  if (place.path === sitePath) return ` (line ${snapshot.positionOf(place).line})`;
  const { host, reads } = snapshot.sources;
  return ` (${host.displayPath(place.path)}:${forAllFiles(reads, () => snapshot.positionOf(place)).line})`;
}

function flagsFor(unlock: readonly Unlock[]): string | undefined {
  const names = [...new Set(unlock)].sort();
  const risks = names.filter(isRisk);
  const flags = [...new Set(names.filter((name) => !isRisk(name)).map(flagOf))];
  return [...(risks.length > 0 ? [`--allow ${risks.join(",")}`] : []), ...flags].join(" ") || undefined;
}
