import { lookUpVariable, meaningOf, qualifierMeaning } from "../../model/names/meanings.js";
import { classNamedBy, lookUpType, meaningOfTypeName } from "../../model/names/type-names.js";
import type { Program } from "../../model/program.js";
import { memberTypesOf, methodsOf } from "../../model/symbols/members.js";
import { classSymbolOf, enclosingClassOf } from "../../model/symbols/source-class.js";
import { type ClassSymbol, type LocalSymbol, isSameClass, isStatic } from "../../model/symbols/symbol.js";
import { type TypeVariable, isParameterized } from "../../model/types/type.js";
import { doubtOfLombok, resolveCall } from "../../model/typing/candidates.js";
import { classOfThis } from "../../model/typing/expressions.js";
import { fitsArity } from "../../model/typing/overloads.js";
import { type Unknown, attempt, isUnknown, undecided } from "../../model/unknown.js";
import { fileOf, membersNamed } from "../../syntax/files.js";
import type * as tree from "../../syntax/tree.js";
import { descendantsOf } from "../../syntax/walk.js";

/** Something in a nested class that a static class could not do. `holder` is the enclosing class that it reaches for. */
export type OuterUse =
  /** `Outer.this`, `Outer.super`, or the simple name of an instance field or method. */
  | { readonly kind: "instance"; readonly node: InstanceNode; readonly holder: ClassSymbol }
  /** It creates or extends an inner class, and hands it the enclosing instance (JLS 8.8.7.1, 15.9.2). */
  | {
      readonly kind: "creation";
      readonly node: CreationNode;
      readonly holder: ClassSymbol;
      readonly inner: ClassSymbol;
    }
  /** The simple name of an inner class of a generic class, which stands for `Outer<T>.Inner`. */
  | { readonly kind: "inner-type"; readonly node: tree.Node; readonly holder: ClassSymbol; readonly inner: ClassSymbol }
  | { readonly kind: "type-variable"; readonly node: tree.Node; readonly variable: TypeVariable }
  | { readonly kind: "local"; readonly node: tree.Node; readonly local: LocalSymbol | ClassSymbol }
  | (Unknown & { readonly node: tree.Node });

export type InstanceNode = tree.This | tree.Super | tree.Name | tree.MethodInvocation;

/** A type declaration stands for the `super(...)` of its constructors. */
export type CreationNode = tree.ClassInstanceCreation | tree.MethodReference | tree.TypeDeclaration;

/** The uses in a member, local or anonymous class, in source order. Members are parsed as they are reached. */
export function* outerUsesOf(program: Program, symbol: ClassSymbol): Generator<OuterUse, void> {
  const { declaration } = symbol;
  // The arguments of an anonymous class are evaluated outside it.
  const root = declaration?.kind === "TypeDeclaration" ? declaration : declaration?.body;
  for (const node of root ? descendantsOf(root) : []) {
    const use = outerUseAt(program, symbol, node);
    if (use) yield use;
  }
}

/** The first use that needs an enclosing instance; else one that may; else undefined. */
export function firstInstanceUseOf(program: Program, symbol: ClassSymbol): OuterUse | undefined {
  const inherited = useBySuperclassOf(program, symbol);
  if (inherited) return inherited;
  let doubt: OuterUse | undefined;
  for (const use of outerUsesOf(program, symbol)) {
    if (use.kind === "instance" || use.kind === "creation") return use;
    if (use.kind === "unknown") doubt ??= use;
  }
  return doubt;
}

/** An anonymous subclass of an inner class hands its enclosing instance on, outside its body (JLS 15.9.5.1). */
export function useBySuperclassOf(program: Program, symbol: ClassSymbol): OuterUse | undefined {
  const { declaration } = symbol;
  const isHandedOn =
    declaration?.kind === "ClassInstanceCreation" && !declaration.qualifier && symbol.superSymbols[0]?.isInnerMember;
  return isHandedOn ? outerUseAt(program, symbol, declaration) : undefined;
}

const UNQUALIFIED_WORD = /(?<![\w$.])(?:[A-Za-z_$][\w$]*)(\.this\b)?/g;

/**
 * A use of the enclosing instance that is found by trying only the words that look like one, so that most classes
 * cost the parse of one member. Undefined proves nothing.
 */
export function likelyInstanceUseOf(program: Program, symbol: ClassSymbol): OuterUse | undefined {
  const [body, outerBody] = [symbol.declaration?.body, symbol.outer?.declaration?.body];
  if (!body || !outerBody) return undefined;
  const file = fileOf(body);
  const tried = new Set<string>();
  for (const { 0: word, 1: isThis, index } of file.textOf(body).matchAll(UNQUALIFIED_WORD)) {
    if (tried.has(word) || !(isThis ?? membersNamed(outerBody, word).some(isInstanceMember))) continue;
    const start = body.start + index + (isThis ? word.length - "this".length : 0);
    const [offset] = file.offsetsOf(isThis ? "this" : word, { start, end: body.start + index + word.length });
    if (offset === undefined) continue;
    tried.add(word);
    if (membersNamed(body, word).length > 0) continue;
    const use = outerUseAt(program, symbol, file.nodeAt(offset));
    if (use?.kind === "instance") return use;
  }
  return undefined;
}

function isInstanceMember(member: tree.Member): boolean {
  const isFieldOrMethod = member.kind === "FieldDeclaration" || member.kind === "MethodDeclaration";
  return isFieldOrMethod && !member.modifiers.some(({ keyword }) => keyword === "static");
}

/** Whether `outer` is a class around `symbol`. */
export function encloses(outer: ClassSymbol, symbol: ClassSymbol): boolean {
  for (let around = symbol.outer; around; around = around.outer) if (around === outer) return true;
  return false;
}

/** The classes around a class, innermost first. */
export function classesAround(symbol: ClassSymbol): ClassSymbol[] {
  return symbol.outer ? [symbol.outer, ...classesAround(symbol.outer)] : [];
}

/** The innermost class around a place of which a type is a member (JLS 15.9.2). */
export function holderOf(program: Program, member: ClassSymbol, place: tree.Node): ClassSymbol | undefined {
  let heir: ClassSymbol | undefined;
  for (let around = enclosingClassOf(program, place); around; around = around.outer) {
    if (memberTypesOf(around, member.simpleName).found.some((found) => isSameClass(found, member))) return around;
    if (member.outer && around.ancestry.classes.has(member.outer.key)) heir ??= around;
  }
  // A member that is hidden by another of its name can still be created under its qualified name.
  return heir;
}

/** The innermost class around a call by simple name that has a method of that name (JLS 15.12.1). */
export function holderOfCall(program: Program, call: tree.MethodInvocation): ClassSymbol | undefined {
  let holder = enclosingClassOf(program, call);
  for (; holder; holder = holder.outer) {
    const { found, missing } = methodsOf(holder, call.name.text, program.tableAt(call));
    if (found.length > 0) break;
    if (missing !== undefined) undecided(missing);
  }
  const doubt = doubtOfLombok(program, holder, call.name.text, call);
  return doubt === undefined ? holder : undecided(doubt);
}

function outerUseAt(program: Program, symbol: ClassSymbol, node: tree.Node): OuterUse | undefined {
  const use = attempt(() => useAt(program, symbol, node));
  if (isUnknown(use)) return { ...use, node };
  return use && "holder" in use && !encloses(use.holder, symbol) ? undefined : use;
}

function useAt(program: Program, symbol: ClassSymbol, node: tree.Node): OuterUse | undefined {
  switch (node.kind) {
    case "This":
    case "Super":
      return node.qualifier && { kind: "instance", node, holder: classOfThis(program, node) };
    case "Name":
      return useOfName(program, symbol, node);
    case "MethodInvocation":
      return node.target ? undefined : useOfCall(program, symbol, node);
    case "ClassType": {
      const { parent } = node;
      const isSelected = parent?.kind === "ClassInstanceCreation" && parent.qualifier && parent.type === node;
      if (node.qualifier || isSelected || parent?.kind === "This" || parent?.kind === "Super") return undefined;
      const meaning = meaningOfTypeName(program, node);
      return meaning.kind === "package" ? undefined : useOfType(program, symbol, node, meaning);
    }
    case "ClassInstanceCreation":
      return node.qualifier ? undefined : useOfCreation(program, symbol, node, classNamedBy(program, node.type));
    case "MethodReference": {
      const created = classCreatedBy(program, node);
      return created && useOfCreation(program, symbol, node, created);
    }
    case "TypeDeclaration":
      return node.superclass && handsOnEnclosingInstance(node)
        ? useOfCreation(program, symbol, node, classNamedBy(program, node.superclass))
        : undefined;
    default:
      return undefined;
  }
}

/** The class of `Type::new`. */
export function classCreatedBy(program: Program, { name, target }: tree.MethodReference): ClassSymbol | undefined {
  if (name.text !== "new" || target.kind === "ArrayType") return undefined;
  if (target.kind === "ClassType") return classNamedBy(program, target);
  const meaning = qualifierMeaning(program, target);
  return meaning?.kind === "type" && meaning.symbol.kind === "class" ? meaning.symbol : undefined;
}

/** The class whose constructor a creation, a reference or a subclass's declaration calls. */
export function classMadeBy(program: Program, node: tree.Node): ClassSymbol | undefined {
  if (node.kind === "ClassInstanceCreation") return classNamedBy(program, node.type);
  if (node.kind === "TypeDeclaration") return node.superclass && classNamedBy(program, node.superclass);
  return node.kind === "MethodReference" ? classCreatedBy(program, node) : undefined;
}

export function constructorsIn({ body, name }: tree.TypeDeclaration): tree.ConstructorDeclaration[] {
  return membersNamed(body, name.text).filter((member) => member.kind === "ConstructorDeclaration");
}

export function invocationIn(constructor: tree.ConstructorDeclaration): tree.ConstructorInvocation | undefined {
  return constructor.body.statements.find((statement) => statement.kind === "ConstructorInvocation");
}

/** False if each constructor names the instance for its superclass, as in `outer.super()`. */
export function handsOnEnclosingInstance(type: tree.TypeDeclaration): boolean {
  if (!/\.\s*super\s*\(/.test(fileOf(type).textOf(type.body))) return true;
  const invocations = constructorsIn(type).map(invocationIn);
  return invocations.length === 0 || invocations.some((call) => !call?.qualifier && call?.keyword.text !== "this");
}

function isDeclaredOutside(symbol: ClassSymbol, declaration: tree.Node | undefined): boolean {
  const own = symbol.declaration?.kind === "TypeDeclaration" ? symbol.declaration : symbol.declaration?.body;
  return !!own && !!declaration && (declaration.start < own.start || declaration.start >= own.end);
}

function useOfName(program: Program, symbol: ClassSymbol, node: tree.Name): OuterUse | undefined {
  const variable = attempt(() => lookUpVariable(program, node.name.text, node));
  if (!variable) {
    const type = node.parent?.kind === "SwitchCase" ? undefined : lookUpType(program, node.name.text, node);
    return type && useOfType(program, symbol, node, type);
  }
  // Only the full question tells an enum's label, or a class's name, from a variable.
  const meaning = isUnknown(variable) || node.parent?.kind === "SwitchCase" ? meaningOf(program, node) : variable;
  if (meaning.kind === "type") return useOfType(program, symbol, node, meaning.symbol);
  if (meaning.kind === "local")
    return isDeclaredOutside(symbol, meaning.symbol.declaration)
      ? { kind: "local", node, local: meaning.symbol }
      : undefined;
  return meaning.kind === "field" && meaning.via && !isStatic(meaning.symbol)
    ? { kind: "instance", node, holder: meaning.via }
    : undefined;
}

function useOfCall(program: Program, symbol: ClassSymbol, node: tree.MethodInvocation): OuterUse | undefined {
  const holder = holderOfCall(program, node);
  if (!holder || !encloses(holder, symbol)) return undefined;
  const { found, missing } = methodsOf(holder, node.name.text, program.tableAt(node));
  const fitting = found.filter((method) => fitsArity(method, node.arguments.length));
  const isPlain = fitting.length > 0 && (!fitting.some(isStatic) || (fitting.every(isStatic) && missing === undefined));
  const isInstance = isPlain ? !fitting.some(isStatic) : !isStatic(resolveCall(program, node).method);
  return isInstance ? { kind: "instance", node, holder } : undefined;
}

function useOfType(
  program: Program,
  symbol: ClassSymbol,
  node: tree.Node,
  type: ClassSymbol | TypeVariable,
): OuterUse | undefined {
  if (type.kind === "variable")
    return isDeclaredOutside(symbol, type.declaration) ? { kind: "type-variable", node, variable: type } : undefined;
  if (type.isMissing) {
    const heir = heirOfMissing(symbol, type);
    return heir && isParameterized(heir.thisType) ? undecided(type.qualifiedName) : undefined;
  }
  const isInGeneric = (each: ClassSymbol): boolean => isParameterized(each.thisType);
  if (type.nesting === "local" && !isStatic(type) && isDeclaredOutside(symbol, type.declaration))
    return classesAround(type).some(isInGeneric) ? { kind: "local", node, local: type } : undefined;
  if (!type.isInnerMember || !type.outer || !isInGeneric(type.outer)) return undefined;
  const holder = holderOf(program, type, node);
  return holder && { kind: "inner-type", node, holder, inner: type };
}

/** An enclosing class that may inherit the missing class as a member. One that is imported from a package is no member. */
function heirOfMissing(symbol: ClassSymbol, missing: ClassSymbol): ClassSymbol | undefined {
  const isTopLevel = /(^|\.)\p{Ll}[^.]*\.[^.]+$/u.test(missing.qualifiedName);
  return isTopLevel ? undefined : classesAround(symbol).find(({ ancestry }) => ancestry.missing);
}

function useOfCreation(
  program: Program,
  symbol: ClassSymbol,
  node: CreationNode,
  inner: ClassSymbol,
): OuterUse | undefined {
  if (inner.isMissing) return heirOfMissing(symbol, inner) && undecided(inner.qualifiedName);
  if (inner.nesting === "local" && !isStatic(inner) && isDeclaredOutside(symbol, inner.declaration)) {
    const holder = inner.outer;
    return holder && hasEnclosingInstance(inner)
      ? { kind: "creation", node, holder, inner }
      : { kind: "local", node, local: inner };
  }
  const holder = inner.isInnerMember ? holderOf(program, inner, node) : undefined;
  return holder && { kind: "creation", node, holder, inner };
}

/** Whether it is an inner member class, or a local or anonymous class outside a static context (JLS 8.1.3). */
export function hasEnclosingInstance(symbol: ClassSymbol): boolean {
  if (symbol.nesting === "member" || symbol.nesting === "top-level") return symbol.isInnerMember;
  if (isStatic(symbol)) return false;
  for (let node: tree.Node | undefined = symbol.declaration; node && node.kind !== "ClassBody"; node = node.parent) {
    if (node.kind === "ConstructorInvocation" || node.kind === "EnumConstant") return false;
    if (node.kind === "Initializer") return !node.isStatic;
    if (node.kind === "FieldDeclaration" && symbol.outer?.isInterface) return false;
    if (node.kind === "FieldDeclaration" || node.kind === "MethodDeclaration") return isInstanceMember(node);
  }
  return true;
}

/** The named and anonymous classes in a class, at any depth. It parses all of the class. */
export function classesWithin(program: Program, declaration: tree.TypeDeclaration): ClassSymbol[] {
  return [...descendantsOf(declaration.body)].flatMap(({ kind, parent }) =>
    kind === "ClassBody" && parent !== declaration ? [classSymbolOf(program, parent as tree.TypeDeclaration)] : [],
  );
}

/** For a named class of the project. */
export function declarationOf(symbol: ClassSymbol): tree.TypeDeclaration {
  return symbol.declaration as tree.TypeDeclaration;
}
