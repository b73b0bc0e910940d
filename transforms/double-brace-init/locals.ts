// The locals and labels of the set-up, once it shares a method with other code (JLS 6.4, 14.7).
import { labelsAround, placesOfLabel } from "../../src/model/names/labels.js";
import { localSymbolOf } from "../../src/model/names/meanings.js";
import { usesOfLocal } from "../../src/model/names/uses.js";
import { isLocalDeclaration, mentionsVariable } from "../../src/model/names/variable-names.js";
import { fieldsOf } from "../../src/model/symbols/members.js";
import { classOfBody } from "../../src/model/symbols/source-class.js";
import type * as tree from "../../src/syntax/tree.js";
import { descendantsOf } from "../../src/syntax/walk.js";
import { claim, span } from "../../src/refactor/edits.js";
import { camelCase, isUsableName } from "../../src/refactor/names.js";
import { type Rename, otherNamesFor } from "../../src/refactor/renames.js";
import type { Context } from "../../src/refactor/transform.js";
import { freshNameIn } from "./names.js";
import type { Site } from "./site.js";

/** The code that the set-up joins. */
export interface Surroundings {
  /** Where the locals at the top of the set-up will be in scope after it. Undefined in a method of its own. */
  readonly rest: tree.Range | undefined;
  /** Whether a local of this name is in scope there. */
  isDeclared(name: string): boolean;
}

export interface Locals {
  readonly renames: readonly Rename[];
  /** The names that stay in scope after the set-up. */
  readonly exposed: readonly string[];
}

/** Undefined if a local class would clash, as classes are not renamed. */
export function planLocals(site: Site, surroundings: Surroundings, context: Context): Locals | undefined {
  const { program, file, creation, member, blocks, classBody } = site;
  const { rest } = surroundings;
  const labels = rest ? labelsAround(creation) : new Set<string>();
  const isClaimed = (name: string): boolean =>
    !!rest && context.isClaimed(claim(span(file, rest.start, rest.end), `name:${name}`));
  const given = new Set<string>();
  const isTaken = (name: string): boolean =>
    given.has(name) ||
    surroundings.isDeclared(name) ||
    mentionsVariable(program, member, name) ||
    isClaimed(name) ||
    labels.has(name) ||
    file.offsetsOf(name, classBody).length > 0 ||
    isInheritedWithin(site, name);
  const renames: Rename[] = [];
  const exposed: string[] = [];
  const rename = (places: readonly tree.Identifier[], candidates: readonly string[]): string => {
    const name = freshNameIn(program, member, candidates.filter(isUsableName), isTaken);
    given.add(name);
    renames.push({ places, name });
    return name;
  };

  for (const block of blocks) {
    const later = { start: block.end, end: classBody.end };
    const isWantedLater = (name: string): boolean =>
      mentionsVariable(program, member, name, later) ||
      (!!rest && (isClaimed(name) || isMentionedBesideSite(site, name, rest)));
    for (const node of descendantsOf(block, ({ kind }) => kind !== "ClassBody")) {
      if (node.kind === "TypeDeclaration" && isClassNameShared(site, node, block, !!rest)) return undefined;
      if (node.kind === "LabeledStatement" && labels.has(node.label.text))
        rename(placesOfLabel(node), [camelCase("inner", node.label.text)]);
      if (!isLocalDeclaration(node) || node.parent?.kind === "TypeDeclaration") continue;
      let name = node.name.text;
      if (name === "_" && site.release > 8) continue;
      const isExposed =
        node.kind === "TypePattern" || (node.kind === "VariableDeclarator" && node.parent?.parent === block);
      if (surroundings.isDeclared(name) || (isExposed && isWantedLater(name))) {
        const uses = usesOfLocal(program, localSymbolOf(program, node));
        name = rename([node.name, ...uses.map((use) => use.name)], otherNamesFor(node));
      }
      if (isExposed) exposed.push(name);
    }
  }
  return { renames, exposed: [...exposed, ...given] };
}

function isMentionedBesideSite(
  { program, member, creation, classBody }: Site,
  name: string,
  rest: tree.Range,
): boolean {
  return (
    mentionsVariable(program, member, name, { start: rest.start, end: creation.start }) ||
    mentionsVariable(program, member, name, { start: classBody.end, end: rest.end })
  );
}

/** A class in the set-up would see the field that it inherits, and not a renamed local. */
function isInheritedWithin({ program, blocks }: Site, name: string): boolean {
  return blocks.some((block) =>
    [...descendantsOf(block)].some(
      (node) => node.kind === "ClassBody" && fieldsOf(classOfBody(program, node), name).found.length > 0,
    ),
  );
}

function isClassNameShared(
  site: Site,
  { name }: tree.TypeDeclaration,
  block: tree.Block,
  joinsMember: boolean,
): boolean {
  const offsets = site.file.offsetsOf(name.text, joinsMember ? site.member : site.creation);
  return offsets.some((offset) => offset < block.start || offset >= block.end);
}
