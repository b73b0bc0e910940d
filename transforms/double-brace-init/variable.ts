import { type Edit, type JavaType, isUnknown, known } from "denest-java";
import { createdTypeOf, expectedTypeOf, reliesOn, spellType, supertypesOf } from "denest-java/kit";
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
    creation.arguments.length === 0 &&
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
