import type { Skip } from "./skip.js";

/** The first of the skips, with the flags of all: a site is unlocked only by all that it is gated on. One that no flag unlocks comes first. */
export function mergeGates<Reason extends string>(
  gates: readonly (Skip<Reason> | undefined)[],
): Skip<Reason> | undefined {
  const closed = gates.filter((gate) => gate !== undefined);
  const lasting = closed.find(({ unlock }) => unlock.length === 0);
  if (lasting) return lasting;
  return closed[0] && { ...closed[0], unlock: [...new Set(closed.flatMap(({ unlock }) => unlock))] };
}
