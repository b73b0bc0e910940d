import { Access } from "../../declarations/compiled-class.js";
import { getOrCreate } from "../../support/maps.js";
import { fileOf } from "../../syntax/files.js";
import type { SourceFile } from "../../syntax/source-file.js";
import type * as tree from "../../syntax/tree.js";
import { descendantsOf, enclosing } from "../../syntax/walk.js";
import { remembered } from "../memory.js";
import type { Program } from "../program.js";
import { isSameMethod } from "../symbols/members.js";
import { CONSTRUCTOR, type LocalSymbol, type MemberSymbol, has, isSameClass } from "../symbols/symbol.js";
import { isCall } from "../typing/calls.js";
import { resolveCall } from "../typing/candidates.js";
import { referredBy } from "../typing/method-references.js";
import { fitsArity } from "../typing/overloads.js";
import { attempt, isUnknown } from "../unknown.js";
import { meaningOf } from "./meanings.js";
import { declaredAt } from "./scopes.js";
import { meaningOfTypeName } from "./type-names.js";

const simpleNamesIn = remembered((_program, scope: tree.Node): ReadonlyMap<string, readonly tree.Name[]> => {
  const names = new Map<string, tree.Name[]>();
  for (const node of descendantsOf(scope))
    if (node.kind === "Name") getOrCreate(names, node.name.text, () => []).push(node);
  return names;
});

/** Names that may mean the local: a class in between may inherit a field of its name. Never undecided. */
export function possibleUsesOfLocal(program: Program, { name, declaration }: LocalSymbol): tree.Name[] {
  const scope = enclosing(
    declaration,
    "Block",
    "Lambda",
    "CatchClause",
    "MethodDeclaration",
    "ConstructorDeclaration",
    "VariableDeclarator",
    "EnumConstant",
    "TypeDeclaration",
  );
  const around =
    scope?.kind === "VariableDeclarator" ? (enclosing(scope, "Block", "FieldDeclaration") ?? scope) : scope;
  const nearestDeclaration = (use: tree.Name): tree.Node | undefined => {
    for (let owner = use.parent; owner; owner = owner.parent) {
      const found = declaredAt(program, owner, use.start, name, "variable");
      if (found) return found;
    }
    return undefined;
  };
  return (around ? (simpleNamesIn(program, around).get(name) ?? []) : []).filter(
    (use) => nearestDeclaration(use) === declaration,
  );
}

export function usesOfLocal(program: Program, local: LocalSymbol): tree.Name[] {
  return possibleUsesOfLocal(program, local).filter((use) => meaningOf(program, use).kind === "local");
}

export interface Uses {
  /** Names, type names, calls and method references, in the order of the files. Imports and Javadoc are not included. */
  readonly found: readonly tree.Node[];
  /** Places with the same name whose meaning is unknown. */
  readonly unsure: readonly { readonly node: tree.Node; readonly missing: string }[];
}

/** The files from which a member can be reached, and that mention the name. */
export function filesThatMayUse(program: Program, member: MemberSymbol, name: string): readonly SourceFile[] {
  const owner = member.kind === "class" ? member : member.owner;
  const home = owner.declaration && fileOf(owner.declaration);
  if (home && (has(member, Access.private) || owner.nesting === "local" || owner.nesting === "anonymous"))
    return [home];
  if (has(member, Access.public | Access.protected)) return program.sources.filesMentioning(name);
  return program.sources.inPackage(owner.packageName).filter((file) => file.mayMention(name));
}

/**
 * The uses in the project of a class, field, method or constructor. A call counts for the method that it resolves to.
 * The `super()` that a constructor makes without saying so has no node, and is not found.
 * `isWanted` sees the offset of each name before its member is parsed, and may save that.
 */
export function usesOf(
  program: Program,
  member: MemberSymbol,
  isWanted: (file: SourceFile, offset: number) => boolean = () => true,
  files?: readonly SourceFile[],
): Uses {
  const isConstructor = member.kind === "method" && member.name === CONSTRUCTOR;
  const name = member.kind === "class" ? member.simpleName : isConstructor ? member.owner.simpleName : member.name;
  const found: tree.Node[] = [];
  const unsure: Uses["unsure"][number][] = [];
  for (const file of files ?? filesThatMayUse(program, member, name)) {
    const named = file
      .offsetsOf(name)
      .filter((offset) => isWanted(file, offset))
      .map((offset) => file.nodeAt(offset));
    for (const node of isConstructor ? constructorCallsAround(named) : named) {
      const isUse = attempt(() => means(program, node, member));
      if (isUnknown(isUse)) unsure.push({ node, missing: isUse.missing });
      else if (isUse) found.push(node);
    }
  }
  return { found, unsure };
}

/** Given the places that name a class: its creations, and the `this(...)` and `super(...)` of it and its subclasses. */
function constructorCallsAround(named: readonly tree.Node[]): Set<tree.Node> {
  const calls = named.flatMap((node): tree.Node[] => {
    const { parent } = node;
    if (parent?.kind === "ClassInstanceCreation") return parent.type === node ? [parent] : [];
    if (parent?.kind === "MethodReference") return [parent];
    const type =
      node.kind === "TypeDeclaration"
        ? node
        : parent?.kind === "TypeDeclaration" && parent.superclass === node
          ? parent
          : undefined;
    return (type?.body.members ?? []).flatMap((each): tree.Node[] => {
      if (each.kind === "EnumConstant") return [each];
      return each.kind === "ConstructorDeclaration"
        ? each.body.statements.filter(({ kind }) => kind === "ConstructorInvocation")
        : [];
    });
  });
  return new Set(calls);
}

function means(program: Program, node: tree.Node, member: MemberSymbol): boolean {
  if (member.kind === "method") {
    if (node.kind === "MethodReference") return isSameMethod(referredBy(program, node).resolution.method, member);
    return (
      isCall(node) &&
      fitsArity(member, node.arguments.length) &&
      isSameMethod(resolveCall(program, node).method, member)
    );
  }
  if (node.kind === "ClassType") {
    const meaning = member.kind === "class" ? meaningOfTypeName(program, node) : undefined;
    return meaning?.kind === "class" && member.kind === "class" && isSameClass(meaning, member);
  }
  if (node.kind !== "Name" && node.kind !== "FieldAccess") return false;
  const meaning = meaningOf(program, node);
  if (member.kind === "class")
    return meaning.kind === "type" && meaning.symbol.kind === "class" && isSameClass(meaning.symbol, member);
  return (
    meaning.kind === "field" && meaning.symbol.name === member.name && isSameClass(meaning.symbol.owner, member.owner)
  );
}
