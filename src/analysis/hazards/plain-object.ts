import { remembered } from "../../model/memory.js";
import type { Program } from "../../model/program.js";
import { classSymbolOf } from "../../model/symbols/source-class.js";
import type { ClassSymbol } from "../../model/symbols/symbol.js";
import { fileOf } from "../../syntax/files.js";
import type * as tree from "../../syntax/tree.js";
import { descendantsOf } from "../../syntax/walk.js";
import { forkDuringInitialization, isFork, runsDuringInitialization } from "../runtime/class-initialization.js";
import { JDK_CLASSES_THAT_COMPARE_CLASSES } from "../runtime/known-apis.js";
import { type Effects, followObject, followUntilClassIsRead } from "../runtime/object-flow.js";
import { classComparisonInEquals, compiledReaderOfOwnClass } from "../runtime/own-class.js";
import { isMeantToBeSerialized, isSerializable } from "../runtime/serialization.js";
import { serializationOfHolder } from "../runtime/serialized-holders.js";
import { type Skip, skip } from "../skip.js";
import type { Allows } from "./allows.js";
import { REMOVED_CLASS, findRenamedSerialForm, findUseOfMadeUpName } from "./removed-class.js";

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

  const spelled = findUseOfMadeUpName(program, creation);
  if (spelled) return spelled;

  const question = questionAboutPlace(site);
  if (question) return skip("class-inspected", { values: { how: "read by the code in it" }, at: question });

  const effects = effectsOn(program, creation);
  if (effects.has("class-read"))
    return skip("class-inspected", { values: { how: "read" }, at: effects.get("class-read") });
  if (effects.has("subclassed"))
    return skip("class-inspected", { values: { how: "subclassed at run time" }, at: effects.get("subclassed") });
  const equated = effects.get("equated") ?? effects.get("key");
  if (equated && JDK_CLASSES_THAT_COMPARE_CLASSES.some((key) => created.ancestry.classes.has(key)))
    return skip("equals-compares-class", { values: { type }, at: equated });

  const fork = forkThatWouldWait(site);
  return fork && skip("class-initialization", { at: fork });
}

/** `MethodHandles.lookup().lookupClass()` and `new Object() {}.getClass().getEnclosingClass()` tell where code stands. */
function questionAboutPlace({ classBody }: Subclass): tree.Node | undefined {
  const file = fileOf(classBody);
  return ["lookupClass", "getEnclosingClass", "getEnclosingMethod", "getEnclosingConstructor"]
    .flatMap((name) => file.offsetsOf(name, classBody))
    .map((offset) => file.nodeAt(offset))
    .find(({ kind }) => kind === "MethodInvocation");
}

const effectsOn = remembered((program, creation: tree.ClassInstanceCreation): Effects => {
  const ancestors = [...classSymbolOf(program, creation).ancestry.classes.values()];
  // The JDK's own sources may be the project. How its collections work inside is not the caller's dependence.
  return followUntilClassIsRead(
    program,
    creation,
    ancestors.filter(({ key }) => !/^java\.(util|lang)\.\w+$/.test(key)),
  );
});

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
    lambdas.map((lambda) => followObject(program, lambda).get("other-thread")).find(Boolean) ??
    forkDuringInitialization(program, creation)
  );
}

/** What a flag would unlock, unless the run has it. */
export function findPlainObjectRisk(site: Subclass, allows: Allows): Obstacle {
  if (allows("serialization")) return undefined;
  const { program, creation, created } = site;
  const [type, unlock] = [created.simpleName, ["serialization"] as const];
  if (isSerializable(created)) {
    if (isMeantToBeSerialized(created))
      return skip("serializable", { values: { subject: `${type} is meant to be serialized`, type }, unlock });
    const at = effectsOn(program, creation).get("serialized") ?? serializationOfHolder(program, creation);
    if (at) return skip("serializable", { values: { subject: "the object is serialized", type }, at, unlock });
  }
  return findRenamedSerialForm(program, creation, ownLambdasOf(site));
}
