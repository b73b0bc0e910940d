import { STATIC_RISKS } from "../../analysis/hazards/member-class-risks.js";
import { MEMBER_CLASS_HAZARDS } from "../../analysis/hazards/member-class.js";
import { GENERIC_REASONS } from "../../analysis/nesting/generics.js";
import type { Skip } from "../../analysis/skip.js";
import { UNKNOWN_TYPE } from "../../analysis/unknowns.js";

/** Why a class keeps its enclosing instance, whether it is to become static or top-level. */
export const SHARED_REASONS = {
  ...UNKNOWN_TYPE,
  ...MEMBER_CLASS_HAZARDS,
  ...GENERIC_REASONS,
  "qualifier-effects": "the qualifier of a creation must still be evaluated, and there is no place for that",
  "unwritable-type": "the type parameters that it needs, or their arguments, cannot be written",
  "unwritable-name": "{name} could not be named where it is needed",
  "distant-owner": "it uses the instance of {name}, which an owner of its own enclosing class does not give",
  "outer-super": "{name}.super can only be written inside {name}",
  "instance-constant": "{name} is a constant only under its simple name",
  "owner-too-late": "a superclass's constructor may call {name} before the field for the owner is set",
  "initializer-order": "an initializer needs the owner, and cannot be moved into the constructor",
  "constructor-reference": "a constructor reference would have to become a lambda, which could resolve differently",
  "generated-members": "Lombok generates members for it, from its fields or its place",
} as const;

export const STATIC_REASONS = {
  ...SHARED_REASONS,
  ...STATIC_RISKS,
  "type-annotation": "@{annotation} may be a type annotation, which cannot stand on the qualifier of a static class",
  "ambiguous-import": "a static import would start to import it, and clash with another {name}",
} as const;

export type StaticReason = keyof typeof STATIC_REASONS;

export type SharedReason = keyof typeof SHARED_REASONS;

export type SharedObstacle = Skip<SharedReason> | undefined;

export type StaticObstacle = Skip<StaticReason> | undefined;
