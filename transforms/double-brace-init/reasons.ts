import { PLAIN_OBJECT_HAZARDS } from "../../src/analysis/hazards/plain-object.js";
import type { Skip } from "../../src/refactor/transform.js";
import { UNKNOWN_TYPE } from "../../src/refactor/unknowns.js";

export const reasons = {
  ...UNKNOWN_TYPE,
  ...PLAIN_OBJECT_HAZARDS,
  "extra-members": "the body also declares {member}, so it is a real subclass",
  "abstract-type": "{type} is {what}, and cannot be created without a body",
  "framework-idiom": "it is {idiom}, which is meant to be written as a subclass",
  "protected-member": "{name} is protected, and only the subclass can reach it",
  "changes-meaning": "{name} would mean something else outside the body",
  "unwritable-type": "the set-up needs the type {type}, which cannot be written here",
  "no-place": "statements cannot stand here, and no method can build the object, as {why}",
} as const;

export type Reason = keyof typeof reasons;
export type Obstacle = Skip<Reason> | undefined;
