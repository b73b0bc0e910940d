import type { Skip } from "./skip.js";

/** The first of the skips, with the flags of all: a site is unlocked only by all that it is gated on. */
export function mergeGates<Reason extends string>(
  gates: readonly (Skip<Reason> | undefined)[],
): Skip<Reason> | undefined {
  const closed = gates.filter((gate) => gate !== undefined);
  return closed[0] && { ...closed[0], unlock: [...new Set(closed.flatMap(({ unlock }) => unlock))] };
}
