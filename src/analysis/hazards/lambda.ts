import { meaningOf } from "../../model/names/meanings.js";
import { isStatic } from "../../model/symbols/symbol.js";
import { resolveCall } from "../../model/typing/candidates.js";
import { constantValueOfVariable } from "../../model/typing/constants.js";
import { classOfThis } from "../../model/typing/expressions.js";
import { attempt } from "../../model/unknown.js";
import { fileOf } from "../../syntax/files.js";
import type * as tree from "../../syntax/tree.js";
import { descendantsOf, enclosing } from "../../syntax/walk.js";
import type { LambdaSite } from "../lambda/site.js";
import {
  forkDuringInitialization,
  isStaticInitializer,
  memberOf,
  runsDuringInitialization,
} from "../runtime/class-initialization.js";
import { type Effect, REFLECTED_INTERFACES } from "../runtime/known-apis.js";
import { followUntilClassIsRead } from "../runtime/object-flow.js";
import { isSerializable } from "../runtime/serialization.js";
import { type Skip, skip } from "../skip.js";
import type { Allows } from "./allows.js";
import { REMOVED_CLASS, findRenamedSerialForm, findUseOfMadeUpName } from "./removed-class.js";

export const LAMBDA_HAZARDS = {
  ...REMOVED_CLASS,
  "reflected-generics":
    "{framework} reads the type arguments of a {type} from the object's class, and a lambda has none",
  identity: "the object is {how}, and a lambda need not be a new object each time",
  "class-initialization":
    "another thread may run it while its class is being initialized, and a lambda would wait for that",
  serializable: "a lambda for {type} has another serialized form",
} as const;

type Obstacle = Skip<keyof typeof LAMBDA_HAZARDS> | undefined;

const DEPENDENCES: readonly (readonly [Effect, "class-inspected" | "identity", string])[] = [
  ["class-read", "class-inspected", "read"],
  ["subclassed", "class-inspected", "subclassed at run time"],
  ["locked", "identity", "locked on"],
  ["compared", "identity", "compared by identity"],
  ["key", "identity", "a key of a set or map"],
  ["held-weakly", "identity", "held weakly"],
];

/** Whether the project visibly depends on the object's class, its identity, or the class that its code belongs to. */
export function findLambdaHazard(site: LambdaSite): Obstacle {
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
function mayBeShared({ program, creation, body }: LambdaSite): boolean {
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

/** What a flag would unlock, unless the run has it. */
export function findLambdaRisk({ program, creation, implemented, body }: LambdaSite, allows: Allows): Obstacle {
  if (allows("serialization")) return undefined;
  const unlock = ["serialization"] as const;
  if (isSerializable(implemented)) return skip("serializable", { values: { type: implemented.simpleName }, unlock });
  return findRenamedSerialForm(program, creation, [...descendantsOf(body)]);
}
