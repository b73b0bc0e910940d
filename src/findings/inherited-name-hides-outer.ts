import { writeTo } from "../model/flow/effectively-final.js";
import { lookUpVariable, meaningOf } from "../model/names/meanings.js";
import { declaredAt } from "../model/names/scopes.js";
import { overriddenBy } from "../model/names/subclasses.js";
import { classesAround } from "../analysis/nesting/outer-uses.js";
import type { Program } from "../model/program.js";
import { TEST_ANNOTATIONS } from "../analysis/runtime/known-reflection.js";
import { fieldsOf, isSameMethod, methodsOf } from "../model/symbols/members.js";
import { isStaticMember } from "../model/symbols/modifiers.js";
import {
  type ClassSymbol,
  type FieldSymbol,
  type LocalSymbol,
  type MethodSymbol,
  isSameClass,
  isStatic,
} from "../model/symbols/symbol.js";
import { resolveCall } from "../model/typing/candidates.js";
import { attempt, isUnknown } from "../model/unknown.js";
import { fileOf } from "../syntax/files.js";
import type * as tree from "../syntax/tree.js";
import { type Found, defineFinding } from "./finding.js";
import {
  type Nested,
  declares,
  isDeclaredAbove,
  membersOf,
  namesSupertype,
  nestedClassesIn,
  simpleNamesIn,
} from "./shared/evidence.js";
import { isWithinReach, methodThatFits, nameOf, qualifiedUse, spelled, usesQualified } from "./shared/outer-members.js";

type Member = FieldSymbol | MethodSymbol;

/** A name that the class may inherit, and that the code around it offers too. */
interface Clash {
  readonly inherited: Member;
  readonly hidden: Member | LocalSymbol;
}

export const inheritedNameHidesOuter = defineFinding({
  id: "inherited-name-hides-outer",
  description: "A simple name in a nested class means an inherited member, though the code around it has that name.",
  cure: "qualify the name to say which one is meant, or rename the outer one.",
  isDefault: true,
  curedBy: ["anonymous-to-lambda", "double-brace-init"],

  suspectsIn: (program, file) => nestedClassesIn(program, file).filter(namesSupertype),

  check(program, nested) {
    const file = fileOf(nested.body);
    const { field, method } = simpleNamesIn(file, nested.body);
    const ownMethods = new Set(membersOf(nested.symbol).flatMap((each) => ("name" in each ? each.name.start : [])));
    const offsets = [
      ...[...field].flatMap(([name, all]) => (mayHideVariable(program, nested, name) ? all : [])),
      ...[...method].flatMap(([name, all]) => {
        const calls = all.filter((offset) => !ownMethods.has(offset));
        return calls.length > 0 && attempt(() => mayHideMethod(program, nested.symbol, name)) === true ? calls : [];
      }),
    ];
    return offsets.flatMap((offset) => {
      const found = attempt(() => checkUse(program, nested, file.nodeAt(offset)));
      return found && !isUnknown(found) ? found : [];
    });
  },
});

function mayHideVariable(program: Program, { symbol, declaration }: Nested, name: string): boolean {
  for (let owner = declaration.parent; owner; owner = owner.parent) {
    if (owner.kind !== "ClassBody" && declaredAt(program, owner, declaration.start, name, "variable"))
      return inheritsField(program, symbol, name);
  }
  for (let outer = symbol.outer; outer; outer = outer.outer) {
    if (!declares(program, outer, "field", name)) continue;
    if (!inheritsField(program, symbol, name)) return false;
    return fieldsOf(symbol, name).found.some(({ owner }) => !isSameClass(owner, outer));
  }
  return false;
}

function inheritsField(program: Program, symbol: ClassSymbol, name: string): boolean {
  return !declares(program, symbol, "field", name) && isDeclaredAbove(program, symbol, "field", name);
}

function mayHideMethod(program: Program, symbol: ClassSymbol, name: string): boolean {
  const outer = declarerOfMethod(program, symbol, name);
  if (!outer || !isDeclaredAbove(program, symbol, "method", name)) return false;
  if (symbol.ancestry.classes.has(outer.key)) return false;
  const offered = outer.declaredMethods(name);
  return methodsOf(symbol, name).found.some(
    (inherited) => inherited.owner !== symbol && !offered.some((other) => areRelated(inherited, other)),
  );
}

function declarerOfMethod(program: Program, symbol: ClassSymbol, name: string): ClassSymbol | undefined {
  let outer = symbol.outer;
  while (outer && !declares(program, outer, "method", name)) outer = outer.outer;
  return outer;
}

/** One overrides the other, or both override a third: each object has its own, as with a panel in a panel. */
function areRelated(one: MethodSymbol, other: MethodSymbol): boolean {
  const family = [other, ...overriddenBy(other)];
  return [one, ...overriddenBy(one)].some(
    (method) => method.owner.key === "java.lang.Object" || family.some((each) => isSameMethod(each, method)),
  );
}

function checkUse(program: Program, nested: Nested, use: tree.Node): Found | undefined {
  const clash =
    use.kind === "Name"
      ? clashOfVariable(program, nested, use)
      : use.kind === "MethodInvocation" && !use.target && clashOfCall(program, nested.symbol, use);
  if (!clash) return undefined;
  const { inherited, hidden } = clash;
  if (hidden.kind === "local") {
    if (isCutOff(nested.symbol, hidden)) return undefined;
  } else {
    if (!isWithinReach(nested.symbol, hidden.owner, hidden)) return undefined;
    if (!isStatic(hidden) && isInStaticMember(use, nested.body)) return undefined;
    if (usesQualified(statementOf(use), hidden.owner, hidden.name)) return undefined;
  }
  return {
    at: use,
    cause: nested.declaration,
    topic: `${inherited.kind} ${inherited.name}`,
    message: messageOf(clash),
    related: hidden.declaration && { at: hidden.declaration, message: "the declaration that is hidden" },
  };
}

function clashOfVariable(program: Program, { symbol, declaration }: Nested, use: tree.Name): Clash | undefined {
  const meaning = writeTo(use) ? undefined : meaningOf(program, use);
  if (meaning?.kind !== "field" || meaning.via !== symbol || meaning.symbol.owner === symbol) return undefined;
  const around = lookUpVariable(program, use.name.text, declaration);
  if (!around) return undefined;
  const isOffered =
    around.kind === "local" ||
    (around.via === around.symbol.owner && !isSameClass(around.symbol.owner, meaning.symbol.owner));
  return isOffered ? { inherited: meaning.symbol, hidden: around.symbol } : undefined;
}

function clashOfCall(program: Program, symbol: ClassSymbol, call: tree.MethodInvocation): Clash | undefined {
  const { method: inherited, via } = resolveCall(program, call);
  const outer = declarerOfMethod(program, symbol, inherited.name);
  if (via !== symbol || inherited.owner === symbol || !outer) return undefined;
  const hidden = methodThatFits(program, call, outer, outer.declaredMethods(inherited.name));
  // Only a test runner calls a test, which is often named after the method that it tries.
  const isTest = hidden?.declaration?.annotations.some(({ type }) => TEST_ANNOTATIONS.test(type.name.text));
  return hidden && !isTest && !areRelated(inherited, hidden) ? { inherited, hidden } : undefined;
}

/** A local record, enum or interface cannot use the locals around it (JLS 14.3). */
function isCutOff(symbol: ClassSymbol, { declaration: local }: LocalSymbol): boolean {
  return [symbol, ...classesAround(symbol)].some(
    (each) => isStatic(each) && each.declaration !== undefined && each.declaration.start > local.start,
  );
}

function isInStaticMember(use: tree.Node, body: tree.ClassBody): boolean {
  let member = use;
  while (member.parent && member.parent !== body) member = member.parent;
  return isStaticMember(member as tree.Member);
}

function statementOf(node: tree.Node): tree.Node {
  const { parent } = node;
  return !parent || ["Block", "SwitchCase", "ClassBody"].includes(parent.kind) ? node : statementOf(parent);
}

function messageOf({ inherited, hidden }: Clash): string {
  const owner = nameOf(inherited.owner);
  const name = spelled(inherited);
  const start = `\`${name}\` here is the ${inherited.kind} inherited from \`${owner}\`, not`;
  const keep = `Write \`${isStatic(inherited) ? owner : "this"}.${name}\` if that is meant; otherwise`;
  if (hidden.kind === "local") {
    const sort = hidden.declaration.kind === "Parameter" ? "parameter" : "local variable";
    const { line } = fileOf(hidden.declaration).positionOf(hidden.declaration.name.start);
    return `${start} the ${sort} \`${name}\` on line ${line}. ${keep} rename the ${sort}.`;
  }
  const written = qualifiedUse(hidden.owner, hidden);
  const cure = written === undefined ? `rename the outer ${hidden.kind}` : `write \`${written}\``;
  return `${start} that of the enclosing \`${nameOf(hidden.owner)}\`. ${keep} ${cure}.`;
}
