import { classNamedBy } from "../../model/names/type-names.js";
import { enclosingClassOf } from "../../model/symbols/source-class.js";
import { descendantsOf } from "../../syntax/walk.js";
import { mergeGates } from "../gates.js";
import type { LambdaSite } from "../lambda/site.js";
import { forkDuringInitialization, runsDuringInitialization } from "../runtime/class-initialization.js";
import { possibleNamesOf } from "../runtime/known-calls.js";
import { METHOD_ONLY_ANNOTATIONS, readerOfTypeArguments } from "../runtime/known-types.js";
import { follow } from "../runtime/object-flow.js";
import { foreignMentionOf, listingOf } from "../runtime/reflection.js";
import { isSerializable, serializableLambdaTiedTo, serializedNamesakeOf } from "../runtime/serialization.js";
import { capturesState } from "../runtime/sharing.js";
import { type Skip, skip } from "../skip.js";
import type { Allows } from "./allows.js";
import { findLambdaSetFreeByRemoving, findUseOfClass, findUseOfIdentity } from "./dependences.js";
import { MEMBER_CLASS_HAZARDS } from "./member-class.js";
import {
  REMOVED_CLASS,
  findQuestionAboutPlace,
  findRenamedSerialForm,
  findUseOfMadeUpName,
  findUseOfNameOf,
} from "./removed-class.js";
import { findChangedSerialVersion } from "./serial-version.js";

export const LAMBDA_HAZARDS = {
  ...REMOVED_CLASS,
  "reflected-generics":
    "{framework} reads the type arguments of a {type} from the object's class, and a lambda has none",
  "method-only-annotation": "@{annotation} acts on methods only, so a lambda would lose what it does",
  "class-initialization":
    "another thread may run it while its class is being initialized, and a lambda would wait for that",
  "named-elsewhere": MEMBER_CLASS_HAZARDS["named-elsewhere"],
  reflection: MEMBER_CLASS_HAZARDS.reflection,
  serializable: "a lambda for {type} has another serialized form",
} as const;

type Obstacle = Skip<keyof typeof LAMBDA_HAZARDS> | undefined;

/** Whether a framework, a name or the order of initialization needs the class. */
export function findLambdaHazard(site: LambdaSite): Obstacle {
  const { program, creation, implemented } = site;
  const interfaces = [...implemented.ancestry.classes.values()].filter(({ isInterface }) => isInterface);
  // An interface that fixes the type arguments itself still shows them.
  const framework =
    implemented.typeParameters.length > 0
      ? interfaces.map(({ qualifiedName }) => readerOfTypeArguments(qualifiedName)).find(Boolean)
      : undefined;
  if (framework) return skip("reflected-generics", { values: { framework, type: implemented.simpleName } });

  const annotation = site.declaration.parameters
    .flatMap(({ annotations }) => annotations)
    .find((each) =>
      possibleNamesOf(classNamedBy(program, each.type), each).some((name) => METHOD_ONLY_ANNOTATIONS.includes(name)),
    );
  if (annotation)
    return skip("method-only-annotation", { values: { annotation: annotation.type.name.text }, at: annotation });

  const obstacle =
    (site.named ? findUseOfName(site) : findUseOfMadeUpName(program, creation)) ??
    findQuestionAboutPlace(site.classBody);
  if (obstacle) return obstacle;

  // A lambda's body is a method of the enclosing class, so calling it waits for that class's initialization (JLS 12.4.2).
  if (site.jdkForm?.forks && runsDuringInitialization(program, creation)) return skip("class-initialization");
  const handedOver = runsDuringInitialization(program, creation)
    ? follow(program, creation, ["other-thread"])
    : undefined;
  const fork =
    handedOver && handedOver.kind !== "contained" ? handedOver.at : forkDuringInitialization(program, creation);
  return fork && skip("class-initialization", { at: fork });
}

function findUseOfName({ program, anonymous: symbol }: LambdaSite): Obstacle {
  const isMember = symbol.nesting === "member";
  const place = isMember ? foreignMentionOf(program, symbol, true) : undefined;
  if (place !== undefined) return skip("named-elsewhere", { values: { place } });
  const listing = isMember && symbol.outer ? listingOf(program, symbol.outer) : undefined;
  return listing ? skip("reflection", { at: listing }) : findUseOfNameOf(program, symbol);
}

/** What the project does with the object, and what else a flag would unlock. It costs most, so ask it last. */
export function findLambdaRisk(site: LambdaSite, allows: Allows): Obstacle {
  const { program, creation, body, named, jdkForm } = site;
  // An object of the JDK that only holds the lambda is a new one each time.
  const staysDistinct = jdkForm !== undefined || capturesState(program, named ?? creation, body);
  return mergeGates<keyof typeof LAMBDA_HAZARDS>([
    findUseOfClass(program, creation, allows),
    staysDistinct ? undefined : findUseOfIdentity(program, creation, allows),
    findLambdaSetFreeByRemoving(program, creation, allows),
    allows("serialization")
      ? undefined
      : (findSerializedForm(site) ??
        findChangedSerialVersion(program, site.anonymous, { into: enclosingClassOf(program, creation) })),
  ]);
}

function findSerializedForm({ program, creation, implemented, body, named, anonymous }: LambdaSite): Obstacle {
  if (isSerializable(implemented))
    return skip("serializable", { values: { type: implemented.simpleName }, unlock: ["serialization"] });
  const moved = [...descendantsOf(body)];
  if (!named) return findRenamedSerialForm(program, creation, moved);
  const spillsClasses = moved.some(({ kind }) => kind === "ClassBody");
  const at =
    serializableLambdaTiedTo(program, anonymous, true) ?? serializedNamesakeOf(program, anonymous, spillsClasses);
  return at && skip("renumbers-serializable", { at, unlock: ["serialization"] });
}
