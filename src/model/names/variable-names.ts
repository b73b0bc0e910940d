import { getOrCreate } from "../../support/maps.js";
import { countBelow } from "../../support/search.js";
import type * as tree from "../../syntax/tree.js";
import { descendantsOf } from "../../syntax/walk.js";
import { remembered } from "../memory.js";
import type { Program } from "../program.js";
import type { LocalDeclaration, LocalSymbol } from "../symbols/symbol.js";
import { meaningOf } from "./meanings.js";
import { declaredAt } from "./scopes.js";

export function isLocalDeclaration(node: tree.Node): node is LocalDeclaration {
  return node.kind === "Parameter" || node.kind === "VariableDeclarator" || node.kind === "TypePattern";
}

const offsetsByName = remembered((_program, scope: tree.Node): ReadonlyMap<string, readonly number[]> => {
  const offsets = new Map<string, number[]>();
  for (const node of descendantsOf(scope)) {
    if (node.kind === "Name" || isLocalDeclaration(node))
      getOrCreate(offsets, node.name.text, () => []).push(node.name.start);
  }
  for (const list of offsets.values()) list.sort((a, b) => a - b);
  return offsets;
});

/** Whether a variable of this name is declared in a part of `scope`, or the name is used where one could be meant. */
export function mentionsVariable(program: Program, scope: tree.Node, name: string, part: tree.Range = scope): boolean {
  const offsets = offsetsByName(program, scope).get(name) ?? [];
  return (offsets[countBelow(offsets, part.start)] ?? Infinity) < part.end;
}

/** Whether the code of its own class has a local of this name in scope at a place, and so forbids another (JLS 6.4). */
export function isLocalInScope(program: Program, name: string, place: tree.Node): boolean {
  for (let owner = place.parent; owner && owner.kind !== "ClassBody"; owner = owner.parent) {
    if (declaredAt(program, owner, place.start, name, "variable")) return true;
  }
  return false;
}

/** The local that a name means, if it means one. Unlike `meaningOf`, it is sure about a name that no local has. */
export function localMeantBy(program: Program, node: tree.Name): LocalSymbol | undefined {
  for (let owner = node.parent; owner; owner = owner.parent) {
    if (!declaredAt(program, owner, node.start, node.name.text, "variable")) continue;
    const meaning = meaningOf(program, node);
    return meaning.kind === "local" ? meaning.symbol : undefined;
  }
  return undefined;
}
