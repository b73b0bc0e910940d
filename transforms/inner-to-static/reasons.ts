import { REASONS } from "denest-java/kit";

export const reasons = {
  ...REASONS.static,
  "needs-outer": "it uses its enclosing instance",
  "tied-to-inner": "it needs {name}, which stays an inner class",
  "type-parameters": "it uses the type parameter {name} of an enclosing class",
} as const;

export type Reason = keyof typeof reasons;
