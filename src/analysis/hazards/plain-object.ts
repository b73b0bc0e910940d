import type { Program } from "../../model/program.js";
import { classSymbolOf } from "../../model/symbols/source-class.js";
import type { ClassSymbol } from "../../model/symbols/symbol.js";
import type * as tree from "../../syntax/tree.js";
import { descendantsOf } from "../../syntax/walk.js";
import { mergeGates } from "../gates.js";
import { forkDuringInitialization, isFork, runsDuringInitialization } from "../runtime/class-initialization.js";
import { JDK_CLASSES_THAT_COMPARE_CLASSES } from "../runtime/known-types.js";
import { follow, visiblePlaceOf } from "../runtime/object-flow.js";
import { classComparisonInEquals, compiledReaderOfOwnClass } from "../runtime/own-class.js";
import { isMeantToBeSerialized, isSerializable } from "../runtime/serialization.js";
import { type Skip, skip } from "../skip.js";
import type { Allows } from "./allows.js";
import { findLambdaSetFreeByRemoving, findUseOfClass } from "./dependences.js";
import { REMOVED_CLASS, findQuestionAboutPlace, findRenamedSerialForm, findUseOfMadeUpName } from "./removed-class.js";
import { findChangedSerialVersion } from "./serial-version.js";

export const PLAIN_OBJECT_HAZARDS = {
  ...REMOVED_CLASS,
  "equals-compares-class": "the equals of {type} compares classes, so a plain {type} would equal other objects",
  "class-initialization":
    "another thread may run a lambda in it while the enclosing class is being initialized, and would wait for that",
  serializable: "{subject}, and a plain {type} has another serialized form",
} as const;

type Obstacle = Skip<keyof typeof PLAIN_OBJECT_HAZARDS> | undefined;

/** An anonymous subclass that gives way to a plain object of the class that it extends. */
export interface Subclass {
  readonly program: Program;
  readonly creation: tree.ClassInstanceCreation;
  readonly classBody: tree.ClassBody;
  readonly created: ClassSymbol;
}

/** Whether the project visibly depends on the object's class, or on the class that its code belongs to. */
export function findPlainObjectHazard(site: Subclass): Obstacle {
  const { program, creation, created } = site;
  const type = created.simpleName;
  const comparison = classComparisonInEquals(program, created);
  if (comparison) return skip("equals-compares-class", { values: { type }, at: comparison });
  const reader = compiledReaderOfOwnClass(created);
  if (reader) return skip("class-inspected", { values: { how: `read by the code of ${reader.simpleName}` } });

  const obstacle = findUseOfMadeUpName(program, creation) ?? findQuestionAboutPlace(site.classBody);
  if (obstacle) return obstacle;

  const comparesClasses = JDK_CLASSES_THAT_COMPARE_CLASSES.some((key) => created.ancestry.classes.has(key));
  const equated = comparesClasses ? follow(program, creation, ["equated", "key"]) : undefined;
  if (equated && equated.kind !== "contained")
    return skip("equals-compares-class", { values: { type }, at: equated.at });

  const fork = forkThatWouldWait(site);
  return fork && skip("class-initialization", { at: fork });
}

function ownLambdasOf({ classBody }: Subclass): (tree.Lambda | tree.MethodReference)[] {
  return classBody.members
    .flatMap((member) => [...descendantsOf(member, ({ kind }) => kind !== "ClassBody")])
    .filter((node) => node.kind === "Lambda" || node.kind === "MethodReference");
}

/** A lambda in the body becomes a method of the enclosing class, and calling that waits for its initialization (JLS 12.4.2). */
function forkThatWouldWait(site: Subclass): tree.Node | undefined {
  const { program, creation, classBody } = site;
  const lambdas = ownLambdasOf(site);
  if (lambdas.length === 0 || !runsDuringInitialization(program, creation)) return undefined;
  return (
    [...descendantsOf(classBody)].find((node) => node.kind === "MethodInvocation" && isFork(program, node)) ??
    lambdas.map((lambda) => visiblePlaceOf(program, lambda, "other-thread")).find(Boolean) ??
    forkDuringInitialization(program, creation)
  );
}

/** What the project does with the object, and what else a flag would unlock. It costs most, so ask it last. */
export function findPlainObjectRisk(site: Subclass, allows: Allows): Obstacle {
  const { program, creation } = site;
  return mergeGates<keyof typeof PLAIN_OBJECT_HAZARDS>([
    findUseOfClass(program, creation, allows),
    findLambdaSetFreeByRemoving(program, creation, allows),
    allows("serialization") ? undefined : findSerializedForm(site),
  ]);
}

function findSerializedForm(site: Subclass): Obstacle {
  const { program, creation, created } = site;
  const [type, unlock] = [created.simpleName, ["serialization"] as const];
  if (isSerializable(created)) {
    if (isMeantToBeSerialized(created))
      return skip("serializable", { values: { subject: `${type} is meant to be serialized`, type }, unlock });
    const at = visiblePlaceOf(program, creation, "serialized");
    if (at) return skip("serializable", { values: { subject: "the object is serialized", type }, at, unlock });
  }
  const anonymous = classSymbolOf(program, creation);
  return (
    findRenamedSerialForm(program, creation, ownLambdasOf(site)) ??
    findChangedSerialVersion(program, anonymous, { into: anonymous.outer })
  );
}
