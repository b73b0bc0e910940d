import { MEMBER_CLASS_HAZARDS } from "../../src/analysis/hazards/member-class.js";
import type { Skip } from "../../src/refactor/transform.js";
import { UNKNOWN_TYPE } from "../../src/refactor/unknowns.js";

/** Why a class keeps its enclosing instance, whether it is to become static or top-level. */
export const SHARED_REASONS = {
  ...UNKNOWN_TYPE,
  ...MEMBER_CLASS_HAZARDS,
  "tied-to-inner": "it needs {name}, which stays an inner class",
  "reflected-signature": "a generic signature that names it would change, and is read by reflection",
  "qualifier-effects": "the qualifier of a creation must still be evaluated, and there is no place for that",
  "raw-type": "it is used as a raw type, whose members would get their generic types back",
  "changes-call": "without the type arguments of {outer}, a call could select another overload or infer other types",
  "unwritable-type": "the type parameters that it needs, or their arguments, cannot be written",
  "type-parameters": "it uses the type parameter {name} of an enclosing class",
} as const;

export const reasons = {
  ...SHARED_REASONS,
  "needs-outer": "it uses its enclosing instance",
  "type-annotation": "@{annotation} may be a type annotation, which cannot stand on the qualifier of a static class",
  "ambiguous-import": "a static import would start to import it, and clash with another {name}",
  "public-api": "code outside the project may create it or write its type",
  serializable: "{subject}, and its serialized form would change",
} as const;

export type Reason = keyof typeof reasons;

export type SharedReason = keyof typeof SHARED_REASONS;

export type Obstacle<Of extends string = Reason> = Skip<Of> | undefined;
