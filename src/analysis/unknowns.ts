import { type Skip, skip } from "./skip.js";
import { attempt, isUnknown } from "../model/unknown.js";

/** For a transform's table of reasons. */
export const UNKNOWN_TYPE = {
  "unknown-type": "{name} is not in the sources or on the class path, or could not be resolved",
} as const;

/** Runs a decision that asks the model's modules directly. If it needs something unknown, the site is skipped for that. */
export function unlessUnknown<Answer>(decide: () => Answer): Answer | Skip<"unknown-type"> {
  const decision = attempt(decide);
  if (!isUnknown(decision)) return decision;
  // Only for a name would a jar help, and not for a call or a type that could not be worked out.
  const isName = /^[^\s()]+$/.test(decision.missing);
  return skip("unknown-type", { values: { name: decision.missing }, missing: isName ? decision.missing : undefined });
}
