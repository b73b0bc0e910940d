import { PLAIN_OBJECT_HAZARDS } from "../../analysis/hazards/plain-object.js";
import type { Skip } from "../../analysis/skip.js";
import { UNKNOWN_TYPE } from "../../analysis/unknowns.js";

/** Why the code of an anonymous class cannot work on a plain object from outside. */
export const DETACH_REASONS = {
  ...UNKNOWN_TYPE,
  ...PLAIN_OBJECT_HAZARDS,
  "extra-members": "the body also declares {member}, so it is a real subclass",
  "protected-member": "{name} is protected, and only the subclass can reach it",
  "changes-meaning": "{name} would mean something else outside the body",
  "unwritable-type": "the set-up needs the type {type}, which cannot be written here",
  "no-place": "statements cannot stand here, and no method can build the object, as {why}",
} as const;

export type DetachReason = keyof typeof DETACH_REASONS;
export type DetachObstacle = Skip<DetachReason> | undefined;
