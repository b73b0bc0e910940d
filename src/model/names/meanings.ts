import type * as tree from "../../syntax/tree.js";
import { remembered } from "../memory.js";
import type { Program } from "../program.js";
import { describeHiding } from "../symbols/lombok.js";
import { fieldsOf, memberTypesOf } from "../symbols/members.js";
import { classOfBody } from "../symbols/source-class.js";
import type { ClassSymbol, FieldSymbol, LocalDeclaration, LocalSymbol } from "../symbols/symbol.js";
import { classBoundsOf, withoutVariables } from "../types/supertypes.js";
import { type Type, type TypeVariable, classType } from "../types/type.js";
import { typeOf } from "../typing/expressions.js";
import { rememberedInBody } from "../typing/in-order.js";
import { attempt, isUnknown, known, undecided } from "../unknown.js";
import { fileScopeAt } from "./imports.js";
import { declaredAt } from "./scopes.js";
import { type PackageName, lookUpType } from "./type-names.js";

export interface FieldMeaning {
  readonly kind: "field";
  readonly symbol: FieldSymbol;
  /** For a simple name, the enclosing class that has the field as a member. Undefined for a static import. */
  readonly via: ClassSymbol | undefined;
}

export type VariableMeaning = FieldMeaning | { readonly kind: "local"; readonly symbol: LocalSymbol };

export type Meaning =
  | VariableMeaning
  | { readonly kind: "array-length" }
  | { readonly kind: "type"; readonly symbol: ClassSymbol | TypeVariable }
  | PackageName;

export const localSymbolOf = remembered((_program, declaration: LocalDeclaration): LocalSymbol => ({
  kind: "local",
  name: declaration.name.text,
  declaration,
}));

/** What a simple name would mean as a variable at a place (JLS 6.5.6.1). */
export function lookUpVariable(program: Program, name: string, place: tree.Node): VariableMeaning | undefined {
  for (let owner = place.parent; owner; owner = owner.parent) {
    if (owner.kind === "ClassBody") {
      const via = classOfBody(program, owner);
      const { found, missing } = fieldsOf(via, name);
      if (found[0]?.isGenerated) {
        const hidden = attempt(() => lookUpVariable(program, name, owner));
        if (hidden && !isUnknown(hidden)) undecided(describeHiding(via, name));
      }
      if (found[0]) return { kind: "field", symbol: found[0], via };
      if (missing !== undefined) undecided(missing);
    } else {
      const local = declaredAt(program, owner, place.start, name, "variable");
      if (local && local.kind !== "TypeDeclaration") return { kind: "local", symbol: localSymbolOf(program, local) };
    }
  }
  const { found, missing } = fileScopeAt(program, place).fields(name);
  if (found[0]) return { kind: "field", symbol: found[0], via: undefined };
  return missing === undefined ? undefined : undecided(missing);
}

/** What a name in an expression means (JLS 6.5.2, 6.5.6, 15.11). */
export function meaningOf(program: Program, node: tree.Name | tree.FieldAccess): Meaning {
  return node.kind === "Name" ? meaningOfName(program, node) : meaningOfAccess(program, node);
}

const meaningOfName = remembered(meaningOfSimpleName);
const meaningOfAccess = rememberedInBody(meaningOfSelection);

function isQualifier(node: tree.Node): boolean {
  const { parent } = node;
  return (
    (parent?.kind === "FieldAccess" || parent?.kind === "MethodInvocation" || parent?.kind === "MethodReference") &&
    parent.target?.start === node.start
  );
}

/** Names that the conventions give to classes and to the JDK's packages, and that no missing class is taken to use for a field. */
const NOT_A_FIELD = /^(\p{Lu}.*\p{Ll}.*|javax?)$/u;

function meaningOfSimpleName(program: Program, node: tree.Name): Meaning {
  const name = node.name.text;
  const constant = enumLabelMeaning(program, node);
  if (constant) return constant;
  if (!isQualifier(node)) return lookUpVariable(program, name, node) ?? undecided(name);
  const variable = attempt(() => lookUpVariable(program, name, node));
  if (variable && !(isUnknown(variable) && NOT_A_FIELD.test(name))) return known<VariableMeaning>(variable);
  const type = lookUpType(program, name, node);
  if (type) return { kind: "type", symbol: type };
  if (isUnknown(variable) && !name.startsWith("java")) undecided(variable.missing);
  return node.parent?.kind === "FieldAccess" ? { kind: "package", name } : undecided(name);
}

/** The label of a switch on an enum names one of its constants, whatever is in scope (JLS 14.11.1). */
function enumLabelMeaning(program: Program, node: tree.Name): FieldMeaning | undefined {
  if (node.parent?.kind !== "SwitchCase" || !node.parent.labels.includes(node)) return undefined;
  const { selector } = node.parent.parent as tree.SwitchStatement | tree.SwitchExpression;
  const symbol = classBoundsOf(typeOf(program, selector))[0]?.symbol;
  if (symbol?.isMissing) undecided(symbol.qualifiedName);
  const constant = symbol?.isEnum ? symbol.declaredFields(node.name.text)[0] : undefined;
  return constant && { kind: "field", symbol: constant, via: undefined };
}

/** The type or package that an expression names, or undefined if it has a value. */
export function qualifierMeaning(
  program: Program,
  node: tree.Node,
): Extract<Meaning, { kind: "type" | "package" }> | undefined {
  const meaning = node.kind === "Name" || node.kind === "FieldAccess" ? meaningOf(program, node) : undefined;
  return meaning?.kind === "type" || meaning?.kind === "package" ? meaning : undefined;
}

export function typeOfTypeMeaning(symbol: ClassSymbol | TypeVariable): Type {
  return symbol.kind === "class" ? classType(symbol) : symbol;
}

function meaningOfSelection(program: Program, node: tree.FieldAccess): Meaning {
  const name = node.name.text;
  const qualifier = qualifierMeaning(program, node.target);
  if (qualifier?.kind === "package") {
    const symbol = program.tableAt(node).topLevel(qualifier.name, name);
    if (symbol) return { kind: "type", symbol };
    const qualifiedName = `${qualifier.name}.${name}`;
    return node.parent?.kind === "FieldAccess" ? { kind: "package", name: qualifiedName } : undecided(qualifiedName);
  }
  const site = qualifier ? typeOfTypeMeaning(qualifier.symbol) : typeOf(program, node.target);
  if (name === "length" && withoutVariables(site).kind === "array") return { kind: "array-length" };
  let missing: string | undefined;
  for (const { symbol } of classBoundsOf(site)) {
    const fields = fieldsOf(symbol, name);
    if (fields.found[0]) return { kind: "field", symbol: fields.found[0], via: undefined };
    const member = qualifier && memberTypesOf(symbol, name).found[0];
    if (member) return { kind: "type", symbol: member };
    missing ??= fields.missing ?? `${symbol.simpleName}.${name}`;
  }
  return undecided(missing ?? name);
}
