import type { Decision } from "denest-java";
import { type PlannedMove, REASONS } from "denest-java/kit";

export const reasons = {
  ...REASONS["top-level"],
  waits: "it was to move after {name}, whose move could not be made",
  "tied-to-inner": "it needs {name}, which stays an inner class",
  "type-parameters": "it uses the type parameter {name} of an enclosing class",
  "private-access": "{name} is private, and would become package-private",
} as const;

export type Reason = keyof typeof reasons;

export type MoveDecision = Decision<PlannedMove, Reason>;
