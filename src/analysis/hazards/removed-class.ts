// What stands in the way of any transform that makes an anonymous class go away.
import type { Program } from "../../model/program.js";
import { classSymbolOf } from "../../model/symbols/source-class.js";
import { ClassSymbol } from "../../model/symbols/symbol.js";
import { fileOf } from "../../syntax/files.js";
import type { ClassBody, ClassInstanceCreation, MethodInvocation, Node } from "../../syntax/tree.js";
import { type NameMention, mentionDisturbedBy, mentionRenumberedBy } from "../runtime/binary-names.js";
import { isSerializableLambda, serializedClassRenumberedBy } from "../runtime/serialization.js";
import { syntheticLookUpOf } from "../runtime/synthetic-look-ups.js";
import { type Skip, skip } from "../skip.js";
import { DEPENDENCES } from "./dependences.js";
import { SERIAL_VERSION } from "./serial-version.js";

/** For a transform's table of reasons. */
export const REMOVED_CLASS = {
  ...DEPENDENCES,
  ...SERIAL_VERSION,
  "binary-name": "removing it would renumber {name}, which {place} names",
  "renumbers-serializable": "removing it would rename a class or lambda that is serialized",
} as const;

type Obstacle = Skip<keyof typeof REMOVED_CLASS> | undefined;

/** Whether the project spells a name that javac makes up: of this class or a later one, or of a hidden member. */
export function findUseOfMadeUpName(program: Program, creation: ClassInstanceCreation): Obstacle {
  return findSpelling(program, classSymbolOf(program, creation), mentionRenumberedBy(program, creation));
}

/** The same for a named class that is local, or that goes altogether. */
export function findUseOfNameOf(program: Program, symbol: ClassSymbol): Obstacle {
  return findSpelling(program, symbol, mentionDisturbedBy(program, symbol));
}

function findSpelling(program: Program, symbol: ClassSymbol, mention: NameMention | undefined): Obstacle {
  if (mention) return skip("binary-name", { values: { name: mention.name, place: mention.place } });
  const lookUp = syntheticLookUpOf(program, symbol);
  return lookUp && skip("class-inspected", { values: { how: "searched for a member that javac adds" }, at: lookUp });
}

/** `moved` holds the lambdas that would become methods of another class. It may hold other nodes too. */
export function findRenamedSerialForm(
  program: Program,
  creation: ClassInstanceCreation,
  moved: readonly Node[],
): Obstacle {
  const renamed =
    serializedClassRenumberedBy(program, creation) ?? moved.find((node) => isSerializableLambda(program, node));
  return renamed && skip("renumbers-serializable", { at: renamed, unlock: ["serialization"] });
}

/** `MethodHandles.lookup()` and `new Object() {}.getClass().getEnclosingClass()` tell where code stands. */
export function findQuestionAboutPlace(classBody: ClassBody): Obstacle {
  const file = fileOf(classBody);
  const question = ["lookup", "lookupClass", "getEnclosingClass", "getEnclosingMethod", "getEnclosingConstructor"]
    .flatMap((name) => file.offsetsOf(name, classBody))
    .map((offset) => file.nodeAt(offset))
    .find((node) => node.kind === "MethodInvocation" && node.arguments.length === 0 && asksAboutItself(node));
  return question && skip("class-inspected", { values: { how: "read by the code in it" }, at: question });
}

function asksAboutItself({ name, target }: MethodInvocation): boolean {
  if (name.text === "lookup") return !target || fileOf(target).textOf(target).endsWith("MethodHandles");
  return target?.kind !== "ClassLiteral";
}
