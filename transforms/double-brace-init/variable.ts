import { isJdkCollection } from "../../src/analysis/effects/plain-data.js";
import { type WrittenType, writeType } from "../../src/refactor/write-type.js";
import type { ClassSymbol } from "../../src/model/symbols/symbol.js";
import { asSuper, isSubclass } from "../../src/model/types/supertypes.js";
import type { ClassType, Type } from "../../src/model/types/type.js";
import { argumentIndexOf, isCall } from "../../src/model/typing/calls.js";
import { resolveCall } from "../../src/model/typing/candidates.js";
import { createdTypeOf } from "../../src/model/typing/creations.js";
import { parameterTypeAt } from "../../src/model/typing/overloads.js";
import { returnedBy, targetOf } from "../../src/model/typing/targets.js";
import { attempt, isUnknown } from "../../src/model/unknown.js";
import { worksThrough } from "./reach.js";
import type { SetUp } from "./set-up.js";
import type { Site } from "./site.js";

/** The new local that holds the object while it is set up. */
export interface NewVariable {
  readonly name: string;
  readonly type: Type;
  readonly written: WrittenType;
  /** Whether the creation's type arguments say nothing that the variable's type does not. */
  readonly takesDiamond: boolean;
}

export function declareAs(setUp: SetUp, name: string): NewVariable | undefined {
  const { program, creation, release } = setUp;
  const created = createdTypeOf(program, creation);
  const isPlain = !holdsAnnotationOrComment(setUp);
  const wider = isPlain ? attempt(() => expectedInterface(setUp, created)) : undefined;
  const writtenWider = wider && !isUnknown(wider) ? writeType(program, wider, creation) : undefined;
  const written = writtenWider ?? writeCreatedType(setUp, created);
  const takesDiamond =
    release >= 7 &&
    isPlain &&
    creation.arguments.length === 0 &&
    creation.typeArguments.length === 0 &&
    created.arguments.length > 0 &&
    !creation.qualifier;
  return written && { name, type: writtenWider ? (wider as Type) : created, written, takesDiamond };
}

function holdsAnnotationOrComment({ file, creation }: Site): boolean {
  return /[@/]/.test(file.textOf(creation.type));
}

/** As the author spelled it, where that is a whole type. */
function writeCreatedType(site: Site, created: ClassType): WrittenType | undefined {
  const { program, file, creation } = site;
  const text = file.textOf(creation.type);
  const isWhole = !creation.qualifier && creation.type.typeArguments?.length !== 0 && !/[/\r\n]/.test(text);
  return isWhole ? { text, imports: [] } : writeType(program, created, creation);
}

const COLLECTION_INTERFACES = ["java.util.List", "java.util.Set", "java.util.Map"];

/** The collection interface that fits the place, where the set-up means the same through it. */
function expectedInterface(setUp: SetUp, created: ClassType): ClassType | undefined {
  const expected = isJdkCollection(created.symbol) ? expectedClass(setUp) : undefined;
  if (!expected) return undefined;
  const usual = COLLECTION_INTERFACES.flatMap((key) => created.symbol.ancestry.classes.get(key) ?? []);
  return [...usual, ...(isJdkCollection(expected) ? [expected] : [])]
    .filter((symbol) => isSubclass(symbol, expected))
    .flatMap((symbol) => asSuper(created, symbol) ?? [])
    .find((type) => type.arguments.length === created.arguments.length && worksThrough(setUp, type));
}

/**
 * The class of the variable, result or parameter that takes the object. Any type between that and the created one
 * does as well: as an argument it fits no overload that the created type did not, and infers the same (JLS 15.12.2).
 */
function expectedClass({ program, creation }: Site): ClassSymbol | undefined {
  const { parent } = creation;
  let type: Type | undefined;
  if (parent && isCall(parent)) {
    const index = argumentIndexOf(parent, creation);
    const resolution = index < 0 ? undefined : resolveCall(program, parent);
    type = resolution && parameterTypeAt(resolution.signature, index, resolution.isVarargs);
  } else if (
    parent?.kind === "VariableDeclarator" ||
    parent?.kind === "Assignment" ||
    parent?.kind === "ArrayInitializer" ||
    returnedBy(creation)?.kind === "MethodDeclaration"
  ) {
    type = targetOf(program, creation);
  }
  return type?.kind === "class" ? type.symbol : undefined;
}
