import { isJdkCollection } from "../../src/model/flow/plain-data.js";
import { type WrittenType, writeType } from "../../src/model/names/write-type.js";
import { isIdentical } from "../../src/model/types/subtyping.js";
import { asSuper } from "../../src/model/types/supertypes.js";
import type { ClassType, Type } from "../../src/model/types/type.js";
import { argumentIndexOf, isCall } from "../../src/model/typing/calls.js";
import { resolveCall } from "../../src/model/typing/candidates.js";
import { createdTypeOf } from "../../src/model/typing/creations.js";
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

/**
 * The `List` or `Map` that the place asks for, where the set-up means the same through it. An argument of just the
 * parameter's type fits no overload that the created type did not, so the call stays what it was (JLS 15.12.2).
 */
function expectedInterface(setUp: SetUp, created: ClassType): ClassType | undefined {
  const { program, creation } = setUp;
  const { parent } = creation;
  if (!parent || !isJdkCollection(created.symbol)) return undefined;
  if (isCall(parent)) {
    if (argumentIndexOf(parent, creation) < 0) return undefined;
    const { signature, isVarargs } = resolveCall(program, parent);
    if (signature.typeParameters.length > 0 || isVarargs) return undefined;
  } else if (returnedBy(creation)?.kind !== "MethodDeclaration") {
    const isStored = parent.kind === "VariableDeclarator" || parent.kind === "Assignment";
    if (!isStored) return undefined;
  }
  const target = targetOf(program, creation);
  if (target?.kind !== "class" || !isJdkCollection(target.symbol)) return undefined;
  const inherited = asSuper(created, target.symbol);
  const keepsArguments =
    inherited && isIdentical(inherited, target) && target.arguments.length === created.arguments.length;
  return keepsArguments && worksThrough(setUp, target) ? target : undefined;
}
