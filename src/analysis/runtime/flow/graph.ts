// The steps from each place, worked out once for all the objects that pass it.
import { remembered } from "../../../model/memory.js";
import { localSymbolOf } from "../../../model/names/meanings.js";
import { declaredTypeOf } from "../../../model/names/type-names.js";
import type { Program } from "../../../model/program.js";
import { ClassSymbol } from "../../../model/symbols/symbol.js";
import { ARRAY_SUPERTYPES, classBoundsOf } from "../../../model/types/supertypes.js";
import { type Type, isParameterized } from "../../../model/types/type.js";
import { attempt, isUnknown } from "../../../model/unknown.js";
import type * as tree from "../../../syntax/tree.js";
import { stepsFromAssigned, stepsFromHolder, stepsFromReturned } from "./backward.js";
import { stepsFromClassName } from "./class-names.js";
import { stepsFromInstances, stepsFromResult, stepsFromThis, stepsFromValue, stepsFromVariable } from "./forward.js";
import { handlersOf } from "./handlers.js";
import { keepingIn } from "./library-calls.js";
import { CARRIED, LONGEST_RUN, Path, SOMEWHERE, hasSlot, positionsIn } from "./paths.js";
import { classHeldIn, mayHold, staticTypeOf } from "./static-types.js";
import { type Place, type Step, lostAt, moveTo } from "./steps.js";
import { castsFrom } from "./uses.js";

/** Containers that take each other in would give ever longer paths. */
const MAX_DEPTH = 4;

/** The class that the object must be of to be at the place, by the static type; `none` if that rules out the container. */
export const requirementOf = remembered((program, place: Place): ClassSymbol | "none" | undefined => {
  const { path } = place;
  const type = path.leaf === "name" ? undefined : typeOfPlace(program, place);
  if (!type) return undefined;
  const answer = attempt(() => (mayHold(type, path) ? classHeldIn(type, path) : "none"));
  return isUnknown(answer) ? undefined : answer;
});

function typeOfPlace(program: Program, { kind, subject }: Place): Type | undefined {
  if (kind === "value" || kind === "holder") return staticTypeOf(program, subject);
  if (kind === "this" || kind === "instances" || kind === "casts" || kind === "thrown") return undefined;
  const type = attempt(() => {
    if (subject.kind === "method") return subject.signature.returnType;
    return subject.kind === "field" ? subject.type : declaredTypeOf(program, subject.declaration);
  });
  return isUnknown(type) ? undefined : type;
}

export const exitsOf = remembered((program, place: Place): readonly Step[] => {
  const { slot, slots, run } = place.path;
  if (slots.filter((each, index) => each !== slots[index - 1]).length > MAX_DEPTH) return [lostAt(nodeOf(place))];
  const steps = attempt(() => stepsFrom(program, place));
  // A name that cannot be resolved is a missing library's, and so is the container that it gives.
  if (isUnknown(steps)) return place.kind === "holder" ? [] : [lostAt(nodeOf(place))];
  const mayBeDeeper = steps.length > 0 && place.kind === "value" && slot !== undefined && run === LONGEST_RUN - 1;
  return mayBeDeeper ? [...steps, moveTo(program, "value", place.subject, place.path.inside(slot))] : steps;
});

export function nodeOf({ kind, subject }: Place): tree.Node | undefined {
  return kind === "value" || kind === "holder" ? subject : subject.declaration;
}

function stepsFrom(program: Program, place: Place): Step[] {
  const { path } = place;
  switch (place.kind) {
    case "value":
      if (path === Path.className) return stepsFromClassName(program, place.subject);
      return (
        stepsBehindDisguise(program, place.subject, path) ??
        stepsByType(program, place.kind, place.subject, path) ??
        stepsFromValue(program, place.subject, path)
      );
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
    case "casts":
      return castsFrom(program, place.subject).flatMap((cast) =>
        cast.kind === "Cast"
          ? moveTo(program, "value", cast, path)
          : moveTo(program, "variable", localSymbolOf(program, cast), path),
      );
    case "thrown":
      return handlersOf(program, place.subject).map((parameter) =>
        moveTo(program, "variable", localSymbolOf(program, parameter), path),
      );
    case "instances":
      return stepsFromInstances(program, place.subject, path);
  }
}

/** A static type may tell where in the result of an unresolved call the object may be. */
function stepsByType(program: Program, kind: "value" | "holder", node: tree.Node, path: Path): Step[] | undefined {
  const type = path.slot === SOMEWHERE ? staticTypeOf(program, node) : undefined;
  if (!type) return undefined;
  const isMissingContainer = classBoundsOf(type).some((bound) => bound.symbol.isMissing && isParameterized(bound));
  if (isMissingContainer) return undefined;
  return positionsIn(type, (part) => part.kind !== "primitive")
    .filter(({ slots }) => (kind === "value" || slots.length > 0) && slots[0] !== SOMEWHERE)
    .map(({ slots }) => moveTo(program, kind, node, path.rest.inside(...slots)));
}

/**
 * A class may extend a container and be handed around as one of its other types. Only a cast gets at the
 * content again, so the way there does not matter.
 */
function stepsBehindDisguise(program: Program, node: tree.Node, path: Path): Step[] | undefined {
  const { slot } = path;
  const type =
    slot?.includes("#") && node.kind !== "Lambda" && node.kind !== "MethodReference"
      ? staticTypeOf(program, node)
      : undefined;
  if (!slot || type?.kind !== "class" || hasSlot(type.symbol, slot)) return undefined;
  const { symbol } = type;
  if (symbol.ancestry.missing || ARRAY_SUPERTYPES.includes(symbol.key)) return undefined;
  const carried = moveTo(program, "value", node, Path.object.inside(CARRIED));
  return [moveTo(program, "casts", symbol, path), { ...carried, towards: ["serialized", "other-thread"] }];
}
