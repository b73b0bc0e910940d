import { meaningOf } from "../../src/model/names/meanings.js";
import {
  forkDuringInitialization,
  isStaticInitializer,
  memberOf,
  runsDuringInitialization,
} from "../../src/analysis/runtime/class-initialization.js";
import { type Effect, REFLECTED_INTERFACES } from "../../src/analysis/runtime/known-apis.js";
import { followUntilClassIsRead } from "../../src/analysis/runtime/object-flow.js";
import { isSerializable } from "../../src/analysis/runtime/serialization.js";
import { isStatic } from "../../src/model/symbols/symbol.js";
import { resolveCall } from "../../src/model/typing/candidates.js";
import { constantValueOfVariable } from "../../src/model/typing/constants.js";
import { classOfThis } from "../../src/model/typing/expressions.js";
import { attempt } from "../../src/model/unknown.js";
import { fileOf } from "../../src/syntax/files.js";
import type * as tree from "../../src/syntax/tree.js";
import { descendantsOf, enclosing } from "../../src/syntax/walk.js";
import { skip } from "../../src/refactor/decisions.js";
import { findRenamedSerialForm, findUseOfMadeUpName } from "../../src/refactor/removed-class.js";
import type { Obstacle } from "./reasons.js";
import type { Site } from "./site.js";

const DEPENDENCES: readonly (readonly [Effect, "class-inspected" | "identity", string])[] = [
  ["class-read", "class-inspected", "read"],
  ["subclassed", "class-inspected", "subclassed at run time"],
  ["locked", "identity", "locked on"],
  ["compared", "identity", "compared by identity"],
  ["key", "identity", "a key of a set or map"],
  ["held-weakly", "identity", "held weakly"],
];

/** Whether the project visibly depends on the object's class, its identity, or the class that its code belongs to. */
export function findRunTimeDependence(site: Site): Obstacle {
  const { program, creation, implemented } = site;
  const interfaces = [...implemented.ancestry.classes.values()].filter(({ isInterface }) => isInterface);
  // An interface that fixes the type arguments itself still shows them.
  const framework =
    implemented.typeParameters.length > 0
      ? interfaces.map(({ qualifiedName }) => REFLECTED_INTERFACES.get(qualifiedName)).find(Boolean)
      : undefined;
  if (framework) return skip("reflected-generics", { values: { framework, type: implemented.simpleName } });

  const spelled = findUseOfMadeUpName(program, creation);
  if (spelled) return spelled;

  const effects = followUntilClassIsRead(program, creation, interfaces);
  for (const [effect, reason, how] of DEPENDENCES) {
    if (effects.has(effect)) return skip(reason, { values: { how }, at: effects.get(effect) });
  }
  if (effects.has("equated") && mayBeShared(site))
    return skip("identity", { values: { how: "compared with equals" }, at: effects.get("equated") });

  // A lambda's body is a method of the enclosing class, so calling it waits for that class's initialization (JLS 12.4.2).
  const handedOver = effects.get("other-thread");
  const fork =
    handedOver && runsDuringInitialization(program, creation)
      ? handedOver
      : forkDuringInitialization(program, creation);
  return fork && skip("class-initialization", { at: fork });
}

/** A lambda that captures nothing is one object, however often it is evaluated. */
function mayBeShared({ program, creation, body }: Site): boolean {
  const member = memberOf(creation);
  if (member && member.kind !== "Initializer" && isStaticInitializer(member) && !enclosing(creation, "Lambda"))
    return false;
  if (member && isEvaluatedOnce(creation, member)) return false;
  const isOutside = (declaration: tree.Node | undefined): boolean => (declaration?.start ?? Infinity) < creation.start;
  const captures = (node: tree.Node): boolean => {
    if (node.kind === "MethodInvocation" && !node.target) {
      const { method, via } = resolveCall(program, node);
      return !isStatic(method) && isOutside(via?.declaration);
    }
    if (node.kind !== "Name")
      return node.kind === "This" && node.qualifier !== undefined && isOutside(classOfThis(program, node).declaration);
    const meaning = meaningOf(program, node);
    if (meaning.kind !== "local" && meaning.kind !== "field") return false;
    if (constantValueOfVariable(program, meaning.symbol) !== undefined) return false;
    return meaning.kind === "local"
      ? isOutside(meaning.symbol.declaration)
      : !isStatic(meaning.symbol) && isOutside(meaning.via?.declaration);
  };
  return ![...descendantsOf(body)].some((node) => attempt(() => captures(node)) === true);
}

/** In a `main` method that its file does not call, and outside loops and lambdas. */
function isEvaluatedOnce(creation: tree.Node, member: tree.Member): boolean {
  return (
    member.kind === "MethodDeclaration" &&
    member.name.text === "main" &&
    fileOf(member).offsetsOf("main").length === 1 &&
    !enclosing(creation, "Lambda", "ForStatement", "EnhancedForStatement", "WhileStatement", "DoStatement")
  );
}

/** What `--allow serialization` would unlock. */
export function findSerializedForm({ program, creation, implemented, body }: Site): Obstacle {
  const unlock = ["serialization"] as const;
  if (isSerializable(implemented)) return skip("serializable", { values: { type: implemented.simpleName }, unlock });
  return findRenamedSerialForm(program, creation, [...descendantsOf(body)]);
}
