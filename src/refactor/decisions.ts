import type { Node } from "../syntax/tree.js";
import type { Rewrite } from "./transform.js";

/** The site only looked like one. It is not reported. */
export const notACandidate = { kind: "not-a-candidate" } as const;

/** `message` is what the report says of the change. `together` are other sites of the transform that it rewrites too. */
export function rewrite<Plan>(plan: Plan, message: string, together: readonly Node[] = []): Rewrite<Plan> {
  return { kind: "rewrite", plan, message, together };
}
