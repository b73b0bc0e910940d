import { remembered } from "../../src/model/memory.js";
import {
  forkDuringInitialization,
  isFork,
  runsDuringInitialization,
} from "../../src/analysis/runtime/class-initialization.js";
import { JDK_CLASSES_THAT_COMPARE_CLASSES } from "../../src/analysis/runtime/known-apis.js";
import { type Effects, followObject, followUntilClassIsRead } from "../../src/analysis/runtime/object-flow.js";
import { classComparisonInEquals, compiledReaderOfOwnClass } from "../../src/analysis/runtime/own-class.js";
import { isMeantToBeSerialized, isSerializable } from "../../src/analysis/runtime/serialization.js";
import { serializationOfHolder } from "../../src/analysis/runtime/serialized-holders.js";
import { classSymbolOf } from "../../src/model/symbols/source-class.js";
import type * as tree from "../../src/syntax/tree.js";
import { descendantsOf } from "../../src/syntax/walk.js";
import { skip } from "../../src/refactor/decisions.js";
import { findRenamedSerialForm, findUseOfMadeUpName } from "../../src/refactor/removed-class.js";
import type { Obstacle } from "./reasons.js";
import type { Site } from "./site.js";

/** Whether the project visibly depends on the object's class, or on the class that its code belongs to. */
export function findRunTimeDependence(site: Site): Obstacle {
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
function questionAboutPlace({ file, classBody }: Site): tree.Node | undefined {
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

function ownLambdasOf({ blocks }: Site): (tree.Lambda | tree.MethodReference)[] {
  return blocks
    .flatMap((block) => [...descendantsOf(block, ({ kind }) => kind !== "ClassBody")])
    .filter((node) => node.kind === "Lambda" || node.kind === "MethodReference");
}

/** A lambda in the body becomes a method of the enclosing class, and calling that waits for its initialization (JLS 12.4.2). */
function forkThatWouldWait(site: Site): tree.Node | undefined {
  const { program, creation, classBody } = site;
  const lambdas = ownLambdasOf(site);
  if (lambdas.length === 0 || !runsDuringInitialization(program, creation)) return undefined;
  return (
    [...descendantsOf(classBody)].find((node) => node.kind === "MethodInvocation" && isFork(program, node)) ??
    lambdas.map((lambda) => followObject(program, lambda).get("other-thread")).find(Boolean) ??
    forkDuringInitialization(program, creation)
  );
}

/** What `--allow serialization` would unlock. */
export function findSerializedForm(site: Site): Obstacle {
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
