import { TOP_LEVEL_RISKS } from "../../analysis/hazards/member-class-risks.js";
import type { Skip } from "../../analysis/skip.js";
import { SHARED_REASONS } from "../member-class/reasons.js";

export const MOVE_REASONS = {
  ...SHARED_REASONS,
  ...TOP_LEVEL_RISKS,
  "name-taken": "its package already has a type or file named {name}",
  "shadows-import": "a top-level {name} would hide, or clash with, the {name} that another file imports on demand",
  "protected-access": "it uses {name}, which is protected and from another package",
  "cannot-widen": "the private {name} would have to be package-private, which it cannot be",
  "widening-changes-meaning": "the private {name} would have to be package-private, and other code could then mean it",
} as const;

export type MoveReason = keyof typeof MOVE_REASONS;

export type MoveObstacle = Skip<MoveReason> | undefined;
