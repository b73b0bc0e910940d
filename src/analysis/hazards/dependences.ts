// From what the project does with an object to the reason that keeps its site.
import type { Program } from "../../model/program.js";
import { isStaticMember } from "../../model/symbols/modifiers.js";
import { fileOf } from "../../syntax/files.js";
import type * as tree from "../../syntax/tree.js";
import { memberOf } from "../runtime/class-initialization.js";
import type { Effect } from "../runtime/known-apis.js";
import { LIBRARY_EFFECTS, follow, isGated, visiblePlaceOf } from "../runtime/object-flow.js";
import { fateOfSharing, lambdasHeldOnlyBy } from "../runtime/sharing.js";
import { type Skip, skip } from "../skip.js";
import type { Allows } from "./allows.js";

/** For a transform's table of reasons. */
export const DEPENDENCES = {
  "class-inspected": "the object's class is {how}",
  identity: "{subject} {how}, and a lambda that captures nothing is one object that is never collected",
  "lost-track": "{subject} goes where it cannot be followed, and its {aspect} may matter there",
} as const;

type Obstacle = Skip<keyof typeof DEPENDENCES> | undefined;

type OfIdentity = Skip<"identity" | "lost-track"> | undefined;

const HOW: Partial<Record<Effect, string>> = {
  "class-read": "read",
  "class-used": "read by a library",
  "generics-read": "asked for its type arguments",
  subclassed: "subclassed at run time",
  configured: "handed to one of the reflectiveApis",
  locked: "locked on",
  compared: "compared by identity",
  equated: "compared with equals or searched for",
  key: "a key of a set or map",
  "held-weakly": "held weakly",
};

/** Whether the project depends on the class of the object that a creation makes, or of any object of a local class. */
export function findUseOfClass(
  program: Program,
  creation: tree.ClassInstanceCreation | tree.TypeDeclaration,
  allows: Allows,
  isHarmless?: (read: tree.Node) => boolean,
): Obstacle {
  const isAllowed = allows("reflection");
  const fate = follow(program, creation, [...LIBRARY_EFFECTS, isAllowed ? "generics-read" : "class-read"], {
    isHarmless,
  });
  if (fate.kind === "contained") return undefined;
  const { at } = fate;
  if (fate.kind === "lost")
    return isAllowed
      ? undefined
      : skip("lost-track", { values: { subject: "the object", aspect: "class" }, at, unlock: ["reflection"] });
  // No flag unlocks a type token. To look for one all through the project would cost as much as the flag itself.
  const token =
    fate.effect === "class-read" ? visiblePlaceOf(program, creation, "generics-read", fileOf(at)) : undefined;
  const effect = token ? "generics-read" : fate.effect;
  return skip("class-inspected", {
    values: { how: HOW[effect] ?? "read" },
    at: token ?? at,
    unlock: isGated(effect) ? ["reflection"] : [],
  });
}

/** Whether the project would notice if an expression gave a lambda that captures nothing. */
export function findUseOfIdentity(program: Program, expression: tree.Expression, allows: Allows): OfIdentity {
  if (allows("identity")) return undefined;
  const fate = fateOfSharing(program, expression);
  if (fate.kind === "contained") return undefined;
  const subject = expression.kind === "ClassInstanceCreation" ? "the object" : "a lambda that would stop capturing";
  const details = { at: fate.at, unlock: ["identity"] } as const;
  if (fate.kind === "lost") return skip("lost-track", { values: { subject, aspect: "identity" }, ...details });
  return skip("identity", { values: { subject: `${subject} is`, how: HOW[fate.effect] ?? "compared" }, ...details });
}

/** The same for the lambdas that capture only because this creation, or reference to a constructor, needs an enclosing instance. */
export function findLambdaSetFree(program: Program, creation: tree.Expression, allows: Allows): OfIdentity {
  const own = creation.kind === "MethodReference" ? [creation] : [];
  for (const lambda of [...own, ...lambdasHeldOnlyBy(program, creation)]) {
    const obstacle = findUseOfIdentity(program, lambda, allows);
    if (obstacle) return obstacle;
  }
  return undefined;
}

/** An anonymous class in a static context has no enclosing instance to make a lambda around it capture. */
export function findLambdaSetFreeByRemoving(
  program: Program,
  creation: tree.ClassInstanceCreation,
  allows: Allows,
): Obstacle {
  const member = memberOf(creation);
  return member && !isStaticMember(member) ? findLambdaSetFree(program, creation, allows) : undefined;
}
