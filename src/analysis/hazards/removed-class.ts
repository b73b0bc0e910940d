// What stands in the way of any transform that makes an anonymous class go away.
import type { Program } from "../../model/program.js";
import { classSymbolOf } from "../../model/symbols/source-class.js";
import type { ClassInstanceCreation, Node } from "../../syntax/tree.js";
import { mentionRenumberedBy } from "../runtime/binary-names.js";
import { isSerializableLambda, serializedClassRenumberedBy } from "../runtime/serialization.js";
import { syntheticLookUpOf } from "../runtime/synthetic-look-ups.js";
import { type Skip, skip } from "../skip.js";

/** For a transform's table of reasons. */
export const REMOVED_CLASS = {
  "class-inspected": "the object's class is {how}",
  "binary-name": "removing it would renumber {name}, which {place} names",
  "renumbers-serializable": "removing it would rename a class or lambda that is serialized",
} as const;

type Obstacle = Skip<keyof typeof REMOVED_CLASS> | undefined;

/** Whether the project spells a name that javac makes up: of this class or a later one, or of a hidden member. */
export function findUseOfMadeUpName(program: Program, creation: ClassInstanceCreation): Obstacle {
  const mention = mentionRenumberedBy(program, creation);
  if (mention) return skip("binary-name", { values: { name: mention.name, place: mention.place } });
  const lookUp = syntheticLookUpOf(program, classSymbolOf(program, creation));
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
