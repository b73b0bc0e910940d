import { TOP_LEVEL_RISKS } from "../../analysis/hazards/member-class-risks.js";
import type { Skip } from "../../analysis/skip.js";
import { SHARED_REASONS } from "../member-class/reasons.js";

export const MOVE_REASONS = {
  ...SHARED_REASONS,
  ...TOP_LEVEL_RISKS,
  "name-taken": "its package already has a type or file named {name}",
  "shadows-import": "a top-level {name} would hide, or clash with, the {name} that another file imports on demand",
  "unwritable-name": "{name} could not be named where it is needed",
  "protected-access": "it uses {name}, which is protected and from another package",
  "cannot-widen": "the private {name} would have to be package-private, which it cannot be",
  "widening-changes-meaning": "the private {name} would have to be package-private, and other code could then mean it",
  "distant-owner": "it uses the instance of {name}, which an owner of its own enclosing class does not give",
  "outer-super": "{name}.super can only be written inside {name}",
  "instance-constant": "{name} is a constant only under its simple name",
  "owner-too-late": "a superclass's constructor may call {name} before the field for the owner is set",
  "initializer-order": "an initializer needs the owner, and cannot be moved into the constructor",
  "constructor-reference": "a constructor reference would have to become a lambda, which could resolve differently",
  "generated-members": "Lombok generates members for it, from its fields or its place",
} as const;

export type MoveReason = keyof typeof MOVE_REASONS;

export type MoveObstacle = Skip<MoveReason> | undefined;
