import { writeTo } from "../model/flow/effectively-final.js";
import { lookUpVariable, meaningOf } from "../model/names/meanings.js";
import { declaredAt } from "../model/names/scopes.js";
import { classesAround, constructorsIn, invocationIn } from "../analysis/nesting/outer-uses.js";
import type { Program } from "../model/program.js";
import { fieldsOf } from "../model/symbols/members.js";
import {
  type ClassSymbol,
  type FieldSymbol,
  type LocalSymbol,
  isSameClass,
  isStatic,
} from "../model/symbols/symbol.js";
import { attempt, isUnknown } from "../model/unknown.js";
import { fileOf } from "../syntax/files.js";
import type * as tree from "../syntax/tree.js";
import { type Found, defineFinding } from "./finding.js";
import { statementOf } from "./shared/control.js";
import {
  type Nested,
  declares,
  isDeclaredAbove,
  namesSupertype,
  nestedClassesIn,
  simpleNamesIn,
} from "./shared/evidence.js";
import { isWithinReach, nameOf, qualifiedUse, usesQualified } from "./shared/outer-members.js";

/** A name that the class may inherit, and that the code around it offers too. */
interface Clash {
  readonly inherited: FieldSymbol;
  readonly hidden: FieldSymbol | LocalSymbol;
}

export const inheritedNameHidesOuter = defineFinding({
  id: "inherited-name-hides-outer",
  description: "A simple name in a nested class means an inherited field, though the code around it has that name.",
  cure: "qualify the name to say which one is meant, or rename the outer one.",
  isDefault: false,
  curedBy: ["anonymous-to-lambda", "double-brace-init"],

  suspectsIn: (program, file) => nestedClassesIn(program, file).filter(namesSupertype),

  check(program, nested) {
    const file = fileOf(nested.body);
    const offsets = [...simpleNamesIn(file, nested.body).field].flatMap(([name, all]) =>
      mayHideVariable(program, nested, name) ? all : [],
    );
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

function checkUse(program: Program, nested: Nested, use: tree.Node): Found | undefined {
  const clash = use.kind === "Name" ? clashOfVariable(program, nested, use) : undefined;
  if (!clash) return undefined;
  const { inherited, hidden } = clash;
  if (isStatic(inherited) || isLogger(inherited) || isHandedOn(nested, hidden.name)) return undefined;
  if (hidden.kind === "local") {
    if (isCutOff(nested.symbol, hidden)) return undefined;
  } else {
    if (!isWithinReach(nested.symbol, hidden.owner, hidden)) return undefined;
    // An inner superclass that repeats a name of its outer class has hidden it for its whole family.
    if (inherited.owner.isInnerMember && inherited.owner.outer === hidden.owner) return undefined;
    if (usesQualified(statementOf(use), hidden.owner, hidden.name)) return undefined;
  }
  return {
    at: use,
    cause: nested.declaration,
    topic: inherited.name,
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

function isLogger({ type }: FieldSymbol): boolean {
  return type.kind === "class" && /Log(ger)?$/.test(type.symbol.simpleName);
}

/** The constructor is given the outer variable, or one of its name, so the field most likely holds the same value. */
function isHandedOn({ declaration }: Nested, name: string): boolean {
  const calls =
    declaration.kind === "TypeDeclaration"
      ? constructorsIn(declaration).flatMap((one) => invocationIn(one) ?? [])
      : [declaration];
  return calls.some((call) => call.arguments.some((given) => fileOf(given).offsetsOf(name, given).length > 0));
}

/** A local record, enum or interface cannot use the locals around it (JLS 14.3). */
function isCutOff(symbol: ClassSymbol, { declaration: local }: LocalSymbol): boolean {
  return [symbol, ...classesAround(symbol)].some(
    (each) => isStatic(each) && each.declaration !== undefined && each.declaration.start > local.start,
  );
}

function messageOf({ inherited, hidden }: Clash): string {
  const owner = nameOf(inherited.owner);
  const { name } = inherited;
  const start = `\`${name}\` here is the field inherited from \`${owner}\`, not`;
  const keep = `Write \`this.${name}\` if that is meant; otherwise`;
  if (hidden.kind === "local") {
    const sort = hidden.declaration.kind === "Parameter" ? "parameter" : "local variable";
    const { line } = fileOf(hidden.declaration).positionOf(hidden.declaration.name.start);
    return `${start} the ${sort} \`${name}\` on line ${line}. ${keep} rename the ${sort}.`;
  }
  const written = qualifiedUse(hidden.owner, hidden);
  const cure = written === undefined ? "rename the outer field" : `write \`${written}\``;
  return `${start} that of the enclosing \`${nameOf(hidden.owner)}\`. ${keep} ${cure}.`;
}
