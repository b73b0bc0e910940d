// Names for locals, new and old.
import { anonymousClassOf } from "../analysis/nesting/anonymous-class.js";
import type { Model } from "../model/model.js";
import { type Unknown, attempt } from "../model/unknown.js";
import { claimLocal, freshLocalName } from "../refactor/naming/fresh-names.js";
import { namesForObject } from "../refactor/naming/object-names.js";
import { type Renames, editsOfRenames, planRename, planRenames } from "../refactor/naming/renames.js";
import type { Context, Edit } from "../refactor/transform.js";
import { fileOf } from "../syntax/files.js";
import type * as tree from "../syntax/tree.js";

/** Names for the object that a creation with a body makes, best first: from where it goes, its type and the texts beside it. */
export function suggestNames(model: Model, creation: tree.ClassInstanceCreation): string[] {
  return namesForObject(anonymousClassOf(model.program, creation));
}

/** A name that is free. Return `reserve` among the edits, so that two sites do not take the same one. */
export interface FreeName {
  readonly name: string;
  readonly reserve: Edit;
}

/**
 * A name for a local that is declared before `place`: the first candidate that neither hides a variable within `scope`
 * nor clashes with one, else one with a number. Unlike `freshName` it reuses a name that is only taken elsewhere.
 */
export function nameLocal(
  context: Context,
  place: tree.Node,
  scope: tree.Range,
  candidates: readonly string[],
  isUnwanted: (name: string) => boolean = () => false,
): FreeName {
  const name = freshLocalName(context, place, scope, candidates, isUnwanted);
  return { name, reserve: claimLocal(place, scope, name) };
}

/** The edits that rename locals or labels. */
export interface Renaming {
  readonly kind: "renaming";
  /** In the code itself. If that is moved, hand them to `moved` or `movedStatements`. */
  readonly inCode: readonly Edit[];
  /** Return these among the edits. */
  readonly reserve: readonly Edit[];
}

/** Gives a local or parameter, and all its uses, the first of the names that means nothing else in its member. */
export function renameLocal(
  context: Context,
  local: tree.VariableDeclarator | tree.Parameter | tree.TypePattern,
  ...candidates: string[]
): Renaming | Unknown {
  return attempt(() => renamingOf(local, planRename(context, local, candidates)));
}

/** Code that leaves its class for another place. */
export interface Arrival {
  /** Parameters and blocks, in order. */
  readonly code: readonly tree.Node[];
  /** The expression that it is to replace. */
  readonly place: tree.Node;
  /** A lambda there, a method of its own, or the statements there, in which its locals then live to the end of this range. */
  readonly into: "lambda" | "method" | tree.Range;
  /** The names that the change itself declares around it. */
  readonly declared?: readonly string[];
}

/** Renames the locals and labels that would clash or hide at the new place. A local class that would is given instead. */
export function renameClashes(context: Context, arrival: Arrival): Renaming | tree.TypeDeclaration | Unknown {
  return attempt(() => {
    const planned = planRenames(context, arrival);
    return planned.kind === "renames" ? renamingOf(arrival.place, planned) : planned;
  });
}

function renamingOf(place: tree.Node, { renames, claims }: Renames): Renaming {
  return { kind: "renaming", inCode: editsOfRenames(fileOf(place), renames), reserve: claims };
}
