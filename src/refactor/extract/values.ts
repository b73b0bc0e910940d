// Captured locals become parameters and fields. Captured constants become constants of the new class.
import { differsAsParameter, parameterTypeFor } from "../../analysis/nesting/captures.js";
import { classesWithin, declarationOf } from "../../analysis/nesting/outer-uses.js";
import { memberOf } from "../../analysis/runtime/class-initialization.js";
import { lookUpVariable, meaningOf } from "../../model/names/meanings.js";
import { lookUpType } from "../../model/names/type-names.js";
import { usesOfLocal } from "../../model/names/uses.js";
import { isLocalDeclaration, localMeantBy } from "../../model/names/variable-names.js";
import { Program } from "../../model/program.js";
import { fieldsOf, memberTypesOf } from "../../model/symbols/members.js";
import { type LocalSymbol, isStatic } from "../../model/symbols/symbol.js";
import { constantValueOfVariable } from "../../model/typing/constants.js";
import { typeOfLocal } from "../../model/typing/variables.js";
import type { Code } from "../../print/edit.js";
import { fileOf } from "../../syntax/files.js";
import type * as tree from "../../syntax/tree.js";
import { descendantsOf, isWithin } from "../../syntax/walk.js";
import { moved, replace } from "../edits.js";
import type { HandedValue } from "../handover.js";
import { removeAllWithLines, withLeadingComments, withTrailingComments } from "../lines.js";
import { freshName } from "../naming/fresh-names.js";
import { camelCase, wordsOf } from "../naming/words.js";
import { Extraction, type NewMember } from "./extraction.js";

export function isConstant(program: Program, local: LocalSymbol): boolean {
  return constantValueOfVariable(program, local) !== undefined;
}

/** Gives each member its own captured locals and those of the members that it creates or extends, in source order. */
export function gatherValues(extraction: Extraction): void {
  const { program, members } = extraction;
  for (const member of members) {
    // A local class can name only itself and those before it, which are done.
    const needed = member.captures.localClasses.filter(({ node }) => isCreatedOrExtendedAt(node));
    const locals = new Set([
      ...[...member.captures.locals.keys()].filter((local) => !isConstant(program, local)),
      ...needed.flatMap(({ symbol }) => [...(extraction.memberFor(symbol)?.values.keys() ?? [])]),
    ]);
    for (const local of [...locals].sort((one, other) => one.declaration.start - other.declaration.start))
      member.values.set(local, nameInClass(program, member, local));
  }
}

function isCreatedOrExtendedAt(name: tree.Node): boolean {
  const { parent } = name;
  if (parent?.kind === "MethodReference") return parent.name.text === "new";
  return parent?.kind === "ClassInstanceCreation"
    ? parent.type === name
    : parent?.kind === "TypeDeclaration" && parent.superclass === name;
}

/** Its own name, unless the class uses that for something that the parameter or field would clash with or hide. */
function nameInClass(program: Program, { symbol, values, captures }: NewMember, local: LocalSymbol): string {
  const body = declarationOf(symbol).body;
  const isInherited = (name: string): boolean =>
    fieldsOf(symbol, name).found.length > 0 || [...values.values()].includes(name);
  const isRival = (node: tree.Node): boolean => {
    if (node.kind === "Name") return node.name.text === local.name && !localMeantBy(program, node);
    if (!isLocalDeclaration(node) || node.name.text !== local.name) return false;
    // In a method it hides the field as it hid the local, unless a creation there now needs the value.
    return memberOf(node)?.kind !== "MethodDeclaration" || symbol.nesting === "local" || !captures.locals.has(local);
  };
  if (!isInherited(local.name) && ![...descendantsOf(body)].some(isRival)) return local.name;
  const isTaken = (name: string): boolean =>
    fileOf(body).offsetsOf(name, body).length > 0 ||
    isInherited(name) ||
    classesWithin(program, declarationOf(symbol)).some((each) => fieldsOf(each, name).found.length > 0);
  return freshName([camelCase("outer", local.name)], isTaken);
}

/** The values as the constructors take them. `creations` are those in the class that pass values on. */
export function handedValuesOf(
  extraction: Extraction,
  member: NewMember,
  creations: ReadonlyMap<tree.Node, NewMember>,
): HandedValue[] {
  const { program, patch } = extraction;
  return Array.from(member.values, ([local, name]) => {
    const named = member.captures.locals.get(local) ?? [];
    const rethrown = named.find((use) => differsAsParameter(program, local, use));
    if (rethrown) extraction.refuse("changes-meaning", { name: local.name }, rethrown);
    if (name !== local.name) patch.add(...named.map((use) => replace(use, name)));
    const passing = [...creations].flatMap(([node, created]) =>
      created.values.has(local) && extraction.memberAround(node) === member ? [node] : [],
    );
    return {
      name,
      type: extraction.write(parameterTypeFor(program, local.declaration), member),
      uses: [...named, ...passing],
    };
  });
}

/** What a creation or subclass at a place passes for the values of a member. */
export function argumentsAt(extraction: Extraction, created: NewMember, place: tree.Node): string[] {
  const around = extraction.memberAround(place);
  return Array.from(created.values.keys(), (local) => {
    const name = around?.values.get(local) ?? local.name;
    const isMeant = name !== local.name || lookUpVariable(extraction.program, name, place)?.symbol === local;
    if (!isMeant) extraction.refuse("unwritable-name", { name }, place);
    return name;
  });
}

/** The declarations of the constants that a member uses, after those that define them. Its uses get their new names. */
export function constantsOf(extraction: Extraction, member: NewMember): Code[] {
  const { program, patch } = extraction;
  const { symbol, captures } = member;
  const body = declarationOf(symbol).body;
  const locals = neededConstantsOf(program, member);
  const names = new Map<LocalSymbol, string>();
  for (const local of locals) {
    const isTaken = (name: string): boolean =>
      [...names.values(), ...member.values.values()].includes(name) ||
      (name !== local.name && fileOf(body).offsetsOf(name).length > 0) ||
      [symbol, ...classesWithin(program, declarationOf(symbol))].some((each) => fieldsOf(each, name).found.length > 0);
    const name = freshName([wordsOf(local.name).join("_").toUpperCase(), local.name], isTaken);
    names.set(local, name);
    if (name !== local.name) patch.add(...(captures.locals.get(local) ?? []).map((use) => replace(use, name)));
  }
  return locals.map((local) => {
    const value = valueOf(local);
    const edits = namesIn(value).flatMap((node) => {
      const meaning = meaningOf(program, node);
      if (meaning.kind === "local") return [replace(node, names.get(meaning.symbol) ?? "")];
      if (!keepsMeaningIn(extraction, member, node))
        extraction.refuse("unwritable-name", { name: node.name.text }, node);
      return [];
    });
    const type = extraction.write(typeOfLocal(program, local.declaration), member);
    return [`private static final ${type} ${names.get(local) ?? ""} = `, moved(value, { edits }), ";"];
  });
}

/** Removes the constants that only the new members used. */
export function removeMovedConstants(extraction: Extraction): void {
  const { program, members, patch } = extraction;
  const all = new Set(members.flatMap((member) => neededConstantsOf(program, member)));
  const gone: tree.Node[] = [];
  for (const local of [...all].sort((one, other) => other.declaration.start - one.declaration.start)) {
    const statement = local.declaration.parent as tree.LocalVariableDeclaration;
    const extent = withTrailingComments(withLeadingComments(statement));
    const isAlone = statement.declarators.length === 1 && statement.parent?.kind === "Block";
    const isLeftUnused = usesOfLocal(program, local).every(
      (use) => extraction.memberAround(use) ?? gone.some((each) => isWithin(use, each)),
    );
    if (isAlone && isLeftUnused && fileOf(statement).commentsIn(extent).length === 0) gone.push(statement);
  }
  patch.add(...removeAllWithLines(gone));
}

function neededConstantsOf(program: Program, { captures }: NewMember): LocalSymbol[] {
  const locals = new Set([...captures.locals.keys()].filter((local) => isConstant(program, local)));
  for (const local of locals) {
    for (const node of namesIn(valueOf(local))) {
      const defining = localMeantBy(program, node);
      if (defining) locals.add(defining);
    }
  }
  return [...locals].sort((one, other) => one.declaration.start - other.declaration.start);
}

function valueOf({ declaration }: LocalSymbol): tree.Expression {
  return (declaration as tree.VariableDeclarator).initializer as tree.Expression;
}

function namesIn(value: tree.Expression): tree.Name[] {
  return [...descendantsOf(value)].filter((node) => node.kind === "Name");
}

/** For a name in the value of a constant that is no local. */
function keepsMeaningIn({ program, home }: Extraction, { symbol }: NewMember, node: tree.Name): boolean {
  const name = node.name.text;
  if (fieldsOf(symbol, name).found.length + memberTypesOf(symbol, name).found.length > 0) return false;
  const meaning = meaningOf(program, node);
  if (meaning.kind === "field")
    return isStatic(meaning.symbol) && lookUpVariable(program, name, home.member)?.symbol === meaning.symbol;
  return lookUpType(program, name, home.member) === lookUpType(program, name, node);
}
