// What could notice that a local or anonymous class has become a static member, with another name and no enclosing instance.
import { Program } from "../../model/program.js";
import { hasModifier } from "../../model/symbols/modifiers.js";
import { ClassSymbol } from "../../model/symbols/symbol.js";
import type * as tree from "../../syntax/tree.js";
import { descendantsOf } from "../../syntax/walk.js";
import { mergeGates } from "../gates.js";
import { namesOfClass } from "../nesting/class-uses.js";
import { classesAround, classesWithin, declarationOf, hasEnclosingInstance } from "../nesting/outer-uses.js";
import { isBlindToName } from "../runtime/class-questions.js";
import { compiledReaderOfOwnClass } from "../runtime/own-class.js";
import { frameworkAnnotationOf, holdsTests, listingOf } from "../runtime/reflection.js";
import { isSerializable, serializableLambdaTiedTo, serializedNamesakeOf } from "../runtime/serialization.js";
import { lambdasAround } from "../runtime/sharing.js";
import { type Skip, skip } from "../skip.js";
import type { Allows } from "./allows.js";
import { findLambdaSetFree, findUseOfClass } from "./dependences.js";
import { MEMBER_CLASS_HAZARDS, findWatchedOuter } from "./member-class.js";
import {
  REMOVED_CLASS,
  findQuestionAboutPlace,
  findRenamedSerialForm,
  findUseOfMadeUpName,
  findUseOfNameOf,
} from "./removed-class.js";
import { findChangedSerialVersion } from "./serial-version.js";

export const NAMED_CLASS_HAZARDS = {
  ...REMOVED_CLASS,
  "native-method": MEMBER_CLASS_HAZARDS["native-method"],
  "framework-annotation": MEMBER_CLASS_HAZARDS["framework-annotation"],
  "test-class": MEMBER_CLASS_HAZARDS["test-class"],
  "keeps-outer-alive": MEMBER_CLASS_HAZARDS["keeps-outer-alive"],
  reflection: MEMBER_CLASS_HAZARDS.reflection,
  serializable: "{subject} is Serializable, and would be serialized under another name",
} as const;

type Obstacle = Skip<keyof typeof NAMED_CLASS_HAZARDS> | undefined;

export function findNamingHazard(program: Program, symbol: ClassSymbol): Obstacle {
  const declaration = symbol.declaration as tree.TypeDeclaration | tree.ClassInstanceCreation;
  const { body } = declarationOf(symbol);
  const native = [...descendantsOf(body)].find(
    (node) => node.kind === "MethodDeclaration" && hasModifier(node, "native"),
  );
  if (native) return skip("native-method", { at: native });
  const annotation = frameworkAnnotationOf(program, symbol);
  if (annotation) return skip("framework-annotation", { values: { annotation: annotation.type.name.text } });
  if (holdsTests(program, symbol)) return skip("test-class");

  const listing = classesAround(symbol)
    .map((outer) => listingOf(program, outer))
    .find(Boolean);
  if (listing) return skip("reflection", { at: listing });
  const spelled =
    declaration.kind === "TypeDeclaration"
      ? findUseOfNameOf(program, symbol)
      : findUseOfMadeUpName(program, declaration);
  return spelled ?? findQuestionAboutPlace(body) ?? findWatchedOuter(program, symbol);
}

/** What the project does with its objects, and what else a flag would unlock. It costs most, so ask it last. */
export function findNamingRisk(program: Program, symbol: ClassSymbol, allows: Allows): Obstacle {
  const declaration = symbol.declaration as tree.TypeDeclaration | tree.ClassInstanceCreation;
  const users =
    declaration.kind === "TypeDeclaration" ? namesOfClass(program, symbol).map(({ parent }) => parent) : [declaration];
  const creations = users.filter((node) => node?.kind === "ClassInstanceCreation" || node?.kind === "MethodReference");
  const literal = allows("reflection") ? undefined : users.find((node) => node?.kind === "ClassLiteral");
  const reader = allows("reflection") ? undefined : compiledReaderOfOwnClass(symbol);
  const unlock = ["reflection"];
  const isOnlyCompared = (read: tree.Node): boolean =>
    read.kind === "MethodInvocation" && read.name.text === "getClass" && isBlindToName(program, read);
  return mergeGates<keyof typeof NAMED_CLASS_HAZARDS>([
    findUseOfClass(program, declaration, allows, isOnlyCompared),
    literal && skip("reflection", { at: literal, unlock }),
    reader && skip("class-inspected", { values: { how: `read by the code of ${reader.simpleName}` }, unlock }),
    ...(hasEnclosingInstance(symbol) ? creations.map((creation) => findLambdaSetFree(program, creation, allows)) : []),
    allows("serialization")
      ? undefined
      : (findSerializedForm(program, symbol, declaration) ?? findChangedSerialVersion(program, symbol)),
  ]);
}

function findSerializedForm(
  program: Program,
  symbol: ClassSymbol,
  declaration: tree.TypeDeclaration | tree.ClassInstanceCreation,
): Obstacle {
  const unlock = ["serialization"];
  const changed = [symbol, ...classesWithin(program, declarationOf(symbol))].find(isSerializable);
  if (changed)
    return skip("serializable", { values: { subject: changed === symbol ? "it" : "a class in it" }, unlock });
  if (declaration.kind === "ClassInstanceCreation") {
    const around = lambdasAround(declaration);
    return findRenamedSerialForm(program, declaration, [...descendantsOf(declaration), ...around]);
  }
  const at = serializableLambdaTiedTo(program, symbol, true) ?? serializedNamesakeOf(program, symbol);
  return at && skip("renumbers-serializable", { at, unlock });
}
