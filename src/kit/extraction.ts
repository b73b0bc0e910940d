// A local or anonymous class becomes a static member.
import { capturesOf } from "../analysis/nesting/captures.js";
import { hasEnclosingInstance } from "../analysis/nesting/outer-uses.js";
import type { Skip } from "../analysis/skip.js";
import type { JavaClass } from "../model/answers.js";
import { Model } from "../model/model.js";
import { classSymbolOf } from "../model/symbols/source-class.js";
import { type Unknown, attempt } from "../model/unknown.js";
import { viewOfClass } from "../model/views.js";
import { planExtraction } from "../refactor/extract/plan.js";
import type { Context } from "../refactor/transform.js";
import type * as tree from "../syntax/tree.js";
import { type ReasonFor, type ToMembers, unlessUnknown } from "./guards.js";
import type { Planned } from "./member-classes.js";
import { classBehind } from "./unwrap.js";

/** Whether the objects of a class refer to an enclosing instance, and the first use that needs one. */
export type OuterInstance = { readonly kind: "none" | "unused" } | { readonly kind: "needed"; readonly use: tree.Node };

/** For a local or anonymous class. Creating a local class counts as no use, since that one may lose its own. */
export function outerInstanceOf(model: Model, nested: JavaClass): OuterInstance | Unknown {
  const symbol = classBehind(nested);
  return attempt(() => {
    const use = capturesOf(model.program, symbol).instanceUse;
    return use ? { kind: "needed", use } : { kind: hasEnclosingInstance(symbol) ? "unused" : "none" };
  });
}

/** The new members that classes become. */
export interface PlannedMembers extends Planned {
  readonly names: readonly string[];
  /** The class that holds them. */
  readonly home: JavaClass;
}

/**
 * Makes an anonymous class, or local classes that create or extend each other, private static members of the nearest
 * class that can hold them. Captured locals become parameters and fields, captured constants stay constants, and type
 * variables are declared anew. An anonymous class is named after its variable, its method and its supertype.
 */
export function extractMembers(context: Context, { classes }: ToMembers): PlannedMembers | Skip<ReasonFor<"members">> {
  const inOrder = classes.toSorted((one, other) => one.start - other.start);
  const plan = unlessUnknown(() =>
    planExtraction(
      context,
      inOrder.map((each) => classSymbolOf(context.model.program, each)),
    ),
  );
  return plan.kind === "skip" ? plan : { ...plan, home: viewOfClass(plan.home) };
}
