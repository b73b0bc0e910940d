import { memberOf } from "../../analysis/runtime/class-initialization.js";
import { createMemory } from "../../model/memory.js";
import { lookUpVariable } from "../../model/names/meanings.js";
import { isLocalInScope, mentionsVariable } from "../../model/names/variable-names.js";
import type { Program } from "../../model/program.js";
import { attempt, isUnknown } from "../../model/unknown.js";
import type { Claim } from "../../print/edit.js";
import { getOrCreate } from "../../support/maps.js";
import { fileOf } from "../../syntax/files.js";
import type * as tree from "../../syntax/tree.js";
import { claim, span } from "../edits.js";
import type { Context } from "../transform.js";
import { isUsableName } from "./words.js";

const lastNumbers = createMemory<tree.Node, Map<string, number>>();

/** For `freshName`, so that the numbers of one scope go on from the last, and thousands of sites stay cheap. */
export function numbersIn(program: Program, scope: tree.Node): Map<string, number> {
  return getOrCreate(lastNumbers(program), scope, () => new Map<string, number>());
}

/** The first of the candidates that is usable and free. Only if there is none does the first usable one get a number. */
export function freshName(
  candidates: readonly string[],
  isTaken: (name: string) => boolean,
  numbers = new Map<string, number>(),
): string {
  const usable = candidates.filter(isUsableName);
  const free = (usable.length > 0 ? usable : ["value"]).find((name) => !isTaken(name));
  if (free !== undefined) return free;
  const stem = usable[0]?.replace(/\d+$/, "") ?? "value";
  let number = numbers.get(stem) ?? 2;
  while (isTaken(`${stem}${number}`)) number++;
  numbers.set(stem, number);
  return `${stem}${number}`;
}

/** Keeps other changes of this pass from giving the same name to a local in that range. */
export function claimLocal(place: tree.Node, scope: tree.Range, name: string): Claim {
  return claim(span(fileOf(place), scope.start, scope.end), `name:${name}`);
}

/** A name for a local that is declared before `place`, and that neither hides a variable in `scope` nor clashes with one. */
export function freshLocalName(
  context: Context,
  place: tree.Node,
  scope: tree.Range,
  candidates: readonly string[],
  isUnwanted: (name: string) => boolean,
): string {
  const { program } = context.model;
  const member = memberOf(place) ?? place;
  const meansVariable = (name: string): boolean => {
    const meaning = attempt(() => lookUpVariable(program, name, place));
    return !!meaning && !isUnknown(meaning);
  };
  const isTaken = (name: string): boolean =>
    mentionsVariable(program, member, name, scope) ||
    isLocalInScope(program, name, place) ||
    context.isClaimed(claimLocal(place, scope, name)) ||
    meansVariable(name) ||
    isUnwanted(name);
  return freshName(candidates, isTaken, numbersIn(program, member));
}
