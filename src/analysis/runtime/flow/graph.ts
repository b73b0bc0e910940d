// The steps from each place, worked out once for all the objects that pass it.
import { createMemory } from "../../../model/memory.js";
import type { Program } from "../../../model/program.js";
import { ClassSymbol } from "../../../model/symbols/symbol.js";
import { classBoundsOf } from "../../../model/types/supertypes.js";
import { isParameterized } from "../../../model/types/type.js";
import { attempt, isUnknown } from "../../../model/unknown.js";
import { getOrCreate } from "../../../support/maps.js";
import type * as tree from "../../../syntax/tree.js";
import { stepsFromAssigned, stepsFromHolder, stepsFromReturned } from "./backward.js";
import { stepsFromClassName } from "./class-names.js";
import { stepsFromInstances, stepsFromResult, stepsFromThis, stepsFromValue, stepsFromVariable } from "./forward.js";
import { keepingIn } from "./library-calls.js";
import { LONGEST_RUN, Path, SOMEWHERE, positionsIn } from "./paths.js";
import { classHeldBy, mayHold, staticTypeOf } from "./static-types.js";
import { type Place, type Step, lostAt, moveTo } from "./steps.js";

/** Containers that take each other in would give ever longer paths. */
const MAX_DEPTH = 4;

export interface Exits {
  readonly steps: readonly Step[];
  /** The class that the object must be of to be here, by the static type. */
  readonly as: ClassSymbol | undefined;
}

const memory = createMemory<Place, Exits>();

export function exitsOf(program: Program, place: Place): Exits {
  return getOrCreate(memory(program), place, () => {
    const node = nodeOf(place);
    const found =
      place.path.slots.filter((slot, index, slots) => slot !== slots[index - 1]).length > MAX_DEPTH
        ? [lostAt(node)]
        : attempt(() => stepsFrom(program, place));
    // A name that cannot be resolved is a missing library's, and so is the container that it gives.
    const steps = isUnknown(found) ? (place.kind === "holder" ? [] : [lostAt(node)]) : found;
    const isTyped = steps.length > 0 && (place.kind === "value" || place.kind === "holder");
    const { slot, run } = place.path;
    const deeper =
      steps.length > 0 && place.kind === "value" && slot !== undefined && run === LONGEST_RUN - 1
        ? [moveTo(program, "value", place.subject, place.path.inside(slot))]
        : [];
    return { steps: [...steps, ...deeper], as: isTyped ? classHeldBy(program, place.subject, place.path) : undefined };
  });
}

export function nodeOf({ kind, subject }: Place): tree.Node | undefined {
  return kind === "value" || kind === "holder" ? subject : subject.declaration;
}

function stepsFrom(program: Program, place: Place): Step[] {
  const { path } = place;
  switch (place.kind) {
    case "value":
      if (path === Path.className) return stepsFromClassName(program, place.subject);
      return stepsByType(program, place.kind, place.subject, path) ?? stepsFromValue(program, place.subject, path);
    case "holder": {
      const type = staticTypeOf(program, place.subject);
      const kept = (type ? keepingIn(type, path) : []).map((effect) => ({ effect, at: undefined }));
      return (
        stepsByType(program, place.kind, place.subject, path) ?? [
          ...kept,
          ...stepsFromHolder(program, place.subject, path),
        ]
      );
    }
    case "variable":
      return stepsFromVariable(program, place.subject, path);
    case "assigned":
      return stepsFromAssigned(program, place.subject, path);
    case "result":
      return stepsFromResult(program, place.subject, path);
    case "returned":
      return stepsFromReturned(program, place.subject, path);
    case "this":
      return stepsFromThis(program, place.subject, path);
    case "instances":
      return stepsFromInstances(program, place.subject, path);
  }
}

/** A static type may rule a container out, or tell where in the result of an unresolved call the object may be. */
function stepsByType(program: Program, kind: "value" | "holder", node: tree.Node, path: Path): Step[] | undefined {
  const type = path.depth > 0 ? staticTypeOf(program, node) : undefined;
  if (!type) return undefined;
  if (path.slot !== SOMEWHERE) return mayHold(type, path) ? undefined : [];
  const isMissingContainer = classBoundsOf(type).some((bound) => bound.symbol.isMissing && isParameterized(bound));
  if (isMissingContainer) return undefined;
  return positionsIn(type, (part) => part.kind !== "primitive")
    .filter(({ slots }) => (kind === "value" || slots.length > 0) && slots[0] !== SOMEWHERE)
    .map(({ slots }) => moveTo(program, kind, node, path.rest.inside(...slots)));
}
