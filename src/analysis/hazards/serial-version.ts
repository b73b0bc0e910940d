// A computed serialVersionUID covers all that is not private in the class file, also what javac adds (Serialization 4.6).
import { remembered } from "../../model/memory.js";
import type { Program } from "../../model/program.js";
import { classSymbolOf } from "../../model/symbols/source-class.js";
import type { ClassSymbol } from "../../model/symbols/symbol.js";
import { attempt } from "../../model/unknown.js";
import type * as tree from "../../syntax/tree.js";
import { descendantsOf, isWithin } from "../../syntax/walk.js";
import { classesWithin, declarationOf } from "../nesting/outer-uses.js";
import { HAS_NESTMATES, accessorUsesIn, accessorUsesWithin } from "../nesting/synthetic-members.js";
import { isMeantToBeSerialized } from "../runtime/serialization.js";
import { type Skip, skip } from "../skip.js";
import { declaresSerialVersion } from "./member-class.js";
import { fileOf } from "../../syntax/files.js";

export const SERIAL_VERSION = {
  "serial-version": "{name} declares no serialVersionUID, and the computed one would change",
} as const;

/** The classes of a nest that are meant to be serialized, and leave their version to be computed. */
const unversionedIn = remembered((program, host: ClassSymbol): readonly ClassSymbol[] =>
  fileOf(declarationOf(host))
    .typeDeclarations()
    .filter(({ form }) => form === "class")
    .map((declaration) => classSymbolOf(program, declaration))
    .filter(
      (each) =>
        each.topLevel === host && attempt(() => isMeantToBeSerialized(each) && !declaresSerialVersion(each)) === true,
    ),
);

/**
 * Whether moving the code of a nested class changes such a version. Accessors are numbered through the whole nest, in the order
 * of their first use. `into` is the class whose own code it becomes, if it does. `getsField` is for one that stays in the nest.
 */
export function findChangedSerialVersion(
  program: Program,
  moving: ClassSymbol,
  { into, getsField = false }: { readonly into?: ClassSymbol | undefined; readonly getsField?: boolean } = {},
): Skip<"serial-version"> | undefined {
  const unversioned = unversionedIn(program, moving.topLevel).filter((each) => each !== moving);
  if (unversioned.length === 0) return undefined;
  const stays = (changed: ClassSymbol, at: tree.Node): Skip<"serial-version"> =>
    skip("serial-version", { values: { name: changed.simpleName }, at, unlock: ["serialization"] });

  // A class with an `assert` has a field and a static initializer for it.
  const assertion = into && unversioned.includes(into) && assertionIn(moving);
  if (into && assertion && !assertionIn(into)) return stays(into, assertion);

  const declaration = declarationOf(moving);
  // Without private accessors, all that concern a class come from the code in it.
  const hasNestmates = moving.table.module.release >= HAS_NESTMATES;
  if (hasNestmates && accessorUsesWithin(program, moving.topLevel, declaration.body).length === 0) return undefined;
  const uses = accessorUsesIn(program, moving.topLevel);
  const within = [moving, ...classesWithin(program, declaration)];
  const own = uses.find(({ node, holder }) => isWithin(node, declaration.body) || within.includes(holder));
  // The constructor of a new private class takes a number too, and so does a new private field that a class in it reads.
  const getsName = !into && moving.nesting !== "member";
  const takesNumber = !hasNestmates && (getsName || (getsField && within.length > 1));
  const changed = (own ?? takesNumber) && unversioned.find((each) => uses.some(({ holder }) => holder === each));
  return changed ? stays(changed, own?.node ?? declaration) : undefined;
}

function assertionIn(symbol: ClassSymbol): tree.Node | undefined {
  return declarationOf(symbol)
    .body.members.flatMap((member) => [...descendantsOf(member, ({ kind }) => kind !== "ClassBody")])
    .find(({ kind }) => kind === "AssertStatement");
}
