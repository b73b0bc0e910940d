import type { Node } from "../syntax/tree.js";
import type { Rewrite, Skip, Unlock } from "./transform.js";

/** The site only looked like one. It is not reported. */
export const notACandidate = { kind: "not-a-candidate" } as const;

/** `message` is what the report says of the change. */
export function rewrite<Plan>(plan: Plan, message: string): Rewrite<Plan>;
/** @internal */
// eslint-disable-next-line @typescript-eslint/unified-signatures -- only the first one is public
export function rewrite<Plan>(plan: Plan, message: string, together: readonly Node[] | undefined): Rewrite<Plan>;
export function rewrite<Plan>(plan: Plan, message: string, together: readonly Node[] = []): Rewrite<Plan> {
  return { kind: "rewrite", plan, message, together };
}

export interface SkipDetails {
  /** Fills the `{placeholders}` of the reason's message. */
  readonly values?: Readonly<Record<string, string>>;
  /** The code that causes it. The message then ends with its line. */
  readonly at?: Node | undefined;
  /** @internal */
  readonly unlock?: readonly Unlock[];
  /** @internal */
  readonly missing?: string | undefined;
}

export function skip<Reason extends string>(reason: Reason, details: SkipDetails = {}): Skip<Reason> {
  const { values = {}, at, unlock = [], missing } = details;
  return { kind: "skip", reason, values, at, unlock, missing };
}
