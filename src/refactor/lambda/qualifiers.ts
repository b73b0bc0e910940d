// Names that need another qualifier in a lambda than in a class of their own.
import { illegalFieldUsesIn, isBlankFinal } from "../../analysis/effects/initializer-rules.js";
import { inheritedNamesIn } from "../../analysis/lambda/own-instance.js";
import type { LambdaReason } from "../../analysis/lambda/reasons.js";
import type { LambdaSite } from "../../analysis/lambda/site.js";
import { memberOf } from "../../analysis/runtime/class-initialization.js";
import { type Skip, skip } from "../../analysis/skip.js";
import { lookUpVariable, meaningOf } from "../../model/names/meanings.js";
import { symbolAt } from "../../model/names/symbol-at.js";
import { lookUpType } from "../../model/names/type-names.js";
import { isAccessible } from "../../model/symbols/access.js";
import { memberTypesOf } from "../../model/symbols/members.js";
import { enclosingClassOf } from "../../model/symbols/source-class.js";
import { type ClassSymbol, type FieldSymbol, isStatic } from "../../model/symbols/symbol.js";
import { classType } from "../../model/types/type.js";
import { constantValueOfVariable } from "../../model/typing/constants.js";
import { classOfThis } from "../../model/typing/expressions.js";
import type * as tree from "../../syntax/tree.js";
import { descendantsOf } from "../../syntax/walk.js";
import { startOfSegment } from "../move/references.js";
import { type WrittenType, writeType } from "../write-type.js";

/** What stands before a name in place of this range, which is empty where a qualifier is added. */
export interface Qualifier extends WrittenType, tree.Range {}

export function planQualifiers(site: LambdaSite): Qualifier[] | Skip<LambdaReason> {
  const fields = qualifyLaterFields(site);
  if ("kind" in fields) return fields;
  const inherited = qualifyInheritedNames(site);
  return "kind" in inherited ? inherited : [...fields, ...inherited, ...needlessQualifiersOfThis(site)];
}

/** An inherited constant, member type or static method needs its class's name. */
function qualifyInheritedNames(site: LambdaSite): Qualifier[] | Skip<LambdaReason> {
  const { program, creation, implemented } = site;
  const qualifiers: Qualifier[] = [];
  for (const node of inheritedNamesIn(site)) {
    const member = symbolAt(program, node);
    // An inner class would also lose the enclosing instance and the type arguments that it had from the subclass.
    const isUsable = member && member.kind !== "local" && isStatic(member) && isAccessible(program, member, creation);
    const qualifier = isUsable ? classNameBefore(site, implemented, node) : undefined;
    if (!qualifier)
      return skip("inherited-name", { values: { name: node.name.text, type: implemented.simpleName }, at: node });
    qualifiers.push(qualifier);
  }
  return qualifiers;
}

function classNameBefore(
  { program, creation, anonymous }: LambdaSite,
  symbol: ClassSymbol,
  node: tree.Node,
): Qualifier | undefined {
  const written = writeType(program, classType(symbol), creation);
  const [word = ""] = written?.text.split(".") ?? [];
  const isObscured = node.kind !== "ClassType" && lookUpVariable(program, word, node) !== undefined;
  const isShadowed =
    lookUpType(program, word, node) !==
    (memberTypesOf(anonymous, word).found[0] ?? lookUpType(program, word, creation));
  if (!written || isObscured || isShadowed) return undefined;
  const start = node.kind === "ClassType" ? startOfSegment(node) : node.start;
  return { ...written, text: `${written.text}.`, start, end: start };
}

/** The rules for initializers stop at a class body, but reach into a lambda. That of JLS 8.3.3 holds for simple names only. */
function qualifyLaterFields(site: LambdaSite): Qualifier[] | Skip<LambdaReason> {
  const qualifiers: Qualifier[] = [];
  for (const { rule, use, field } of illegalFieldUsesIn(site.program, site.creation, site.body)) {
    const qualifier = rule === "forward-reference" ? ownerBefore(site, field, use) : undefined;
    if (!qualifier) return skip(rule, { values: { name: use.name.text }, at: use });
    qualifiers.push(qualifier);
  }
  return qualifiers;
}

function ownerBefore(site: LambdaSite, field: FieldSymbol, use: tree.Node): Qualifier | undefined {
  const isConstant = constantValueOfVariable(site.program, field) !== undefined;
  if (isBlankFinal(site.program, field)) return undefined;
  if (isStatic(field)) return field.owner.isEnum && !isConstant ? undefined : classNameBefore(site, field.owner, use);
  // `this.size` is no constant expression (JLS 15.29).
  return isConstant ? undefined : { text: "this.", imports: [], start: use.start, end: use.start };
}

/** `Outer.this` got past the object of the class that goes. */
function needlessQualifiersOfThis({ program, file, creation, body }: LambdaSite): Qualifier[] {
  const around = enclosingClassOf(program, creation);
  const isInMethod = memberOf(creation)?.kind === "MethodDeclaration";
  // javac asks that `this.field` is definitely assigned, and not so `Outer.this.field`.
  const selectsBlankFinal = ({ parent }: tree.Node): boolean => {
    if (parent?.kind === "Parenthesized") return selectsBlankFinal(parent);
    const meaning = parent?.kind === "FieldAccess" ? meaningOf(program, parent) : undefined;
    return meaning?.kind === "field" && isBlankFinal(program, meaning.symbol);
  };
  return [...descendantsOf(body, ({ kind }) => kind !== "ClassBody")]
    .filter((node) => node.kind === "This")
    .filter((node) => node.qualifier && classOfThis(program, node) === around && /^[^/\\]*$/.test(file.textOf(node)))
    .filter((node) => isInMethod || !selectsBlankFinal(node))
    .map(({ start, end }) => ({ text: "", imports: [], start, end: end - "this".length }));
}
