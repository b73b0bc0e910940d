import { NAMED_CLASS_HAZARDS } from "../../analysis/hazards/named-class.js";
import { UNKNOWN_TYPE } from "../../analysis/unknowns.js";

/** Why a local or anonymous class cannot become a static member. */
export const EXTRACT_REASONS = {
  ...UNKNOWN_TYPE,
  ...NAMED_CLASS_HAZARDS,
  "needs-outer": "it uses its enclosing instance",
  "in-interface": "an interface cannot have a private member class",
  "names-local-class": "it needs the local class {name}, which a member cannot name",
  "unwritable-type": "it needs the type {type}, which cannot be written in a static member",
  "unwritable-name": "{name} could not be named where it is needed",
  "protected-access": "it uses {name}, which is protected and from another package",
  "captured-too-late": "a superclass's constructor may call {name} before the fields for the captured values are set",
  "initializer-order": "an initializer needs a captured value, and cannot be moved into the constructor",
  "constructor-reference": "a constructor reference would have to become a lambda, which could resolve differently",
  "changes-meaning": "{name} would mean something else as a field",
  "generated-members": "Lombok generates members for it, from its fields or its place",
} as const;

export type ExtractReason = keyof typeof EXTRACT_REASONS;
