import type { Node } from "../syntax/tree.js";
import type { Rewrite, Skip, Unlock } from "./transform.js";

/** The site only looked like one. It is not reported. */
export const notACandidate = { kind: "not-a-candidate" } as const;

export function rewrite<Plan>(plan: Plan, message: string, together: readonly Node[] = []): Rewrite<Plan> {
  return { kind: "rewrite", plan, message, together };
}

export interface SkipDetails {
  readonly values?: Readonly<Record<string, string>>;
  readonly at?: Node | undefined;
  readonly unlock?: readonly Unlock[];
  readonly missing?: string | undefined;
}

export function skip<Reason extends string>(reason: Reason, details: SkipDetails = {}): Skip<Reason> {
  const { values = {}, at, unlock = [], missing } = details;
  return { kind: "skip", reason, values, at, unlock, missing };
}
