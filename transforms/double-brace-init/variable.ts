import { type Edit, type JavaType, isUnknown, known, type tree } from "denest-java";
import {
  createdTypeOf,
  expectedTypeOf,
  reliesOn,
  spellType,
  splice,
  supertypesOf,
  tryExpression,
} from "denest-java/kit";
import { type Site, isJdkCollection } from "./site.js";

/** The type of the new local that holds the object while it is set up. */
export interface VariableType {
  readonly type: JavaType;
  readonly text: string;
  /** What it takes to write the type there, such as imports. */
  readonly edits: readonly Edit[];
  /** Whether the creation's type arguments say nothing that the variable's type does not. */
  readonly takesDiamond: boolean;
}

/** Undefined if the type cannot be written. */
export function chooseVariableType(site: Site): VariableType | undefined {
  const { context, creation, release } = site;
  const { model, file } = context;
  const created = known(createdTypeOf(model, creation));
  const asWritten = file.textOf(creation.type);
  const hasAnnotationOrComment = /[@/]/.test(asWritten);
  const takesDiamond =
    release >= 7 &&
    !hasAnnotationOrComment &&
    creation.arguments.every((argument) => isSizeOfCollection(site, created, argument)) &&
    creation.typeArguments.length === 0 &&
    created.typeArguments.length > 0 &&
    !creation.qualifier;
  const spelt = (type: JavaType | undefined): VariableType | undefined => {
    const written = type && spellType(model, type, creation);
    if (!written || isUnknown(written)) return undefined;
    return { type, text: written.code, edits: [...written.imports, ...reliesOn(type)], takesDiamond };
  };

  const isWhole = !creation.qualifier && creation.type.typeArguments?.length !== 0 && !/[/\r\n]/.test(asWritten);
  return (
    spelt(hasAnnotationOrComment ? undefined : expectedInterface(site, created)) ??
    (isWhole ? { type: created, text: asWritten, edits: reliesOn(created), takesDiamond } : spelt(created))
  );
}

/** A capacity or load factor has no part in inference, and no other constructor of such a class takes one. */
function isSizeOfCollection({ context: { model } }: Site, created: JavaType, argument: tree.Expression): boolean {
  return isJdkCollection(model, created) && model.typeOf(argument).kind === "primitive";
}

/** The edits that turn the type arguments into `<>`, where the variable that the object goes into gives the same ones. */
export function diamondInPlace({ context: { model, file }, creation, release }: Site): Edit[] {
  const { type } = creation;
  // Java 7 infers less from arguments than the model does.
  const oldest = creation.arguments.length > 0 ? 8 : 7;
  if (release < oldest || !type.typeArguments?.length || creation.typeArguments.length > 0) return [];
  if (creation.qualifier || /[@/]/.test(file.textOf(type))) return [];
  const plain = tryExpression(model, creation, { ...creation, body: undefined });
  const inferred = tryExpression(model, creation, {
    ...creation,
    body: undefined,
    type: { ...type, typeArguments: [] },
  });
  if (isUnknown(plain) || isUnknown(inferred)) return [];
  const isSame = plain.type.text === inferred.type.text && plain.symbol === inferred.symbol;
  return isSame ? [splice({ file, start: type.name.end, end: type.end }, "<>")] : [];
}

const COLLECTION_INTERFACES = ["java.util.List", "java.util.Set", "java.util.Map"];

/**
 * The collection interface that fits the place, where the set-up means the same through it. Any type between the
 * expected and the created one does: as an argument it fits no other overload, and infers the same (JLS 15.12.2).
 */
function expectedInterface({ context: { model }, creation, body }: Site, created: JavaType): JavaType | undefined {
  if (!isJdkCollection(model, created)) return undefined;
  const [expected, supertypes] = [expectedTypeOf(model, creation), supertypesOf(created)];
  if (expected.kind !== "class" || isUnknown(supertypes)) return undefined;
  return [...COLLECTION_INTERFACES, ...(isJdkCollection(model, expected) ? [expected.name] : [])]
    .flatMap((name) => supertypes.filter((type) => type.name === name))
    .filter((type) => model.isSubtype(type, expected.name) === "yes")
    .find((type) => type.typeArguments.length === created.typeArguments.length && body.worksThrough(type));
}
