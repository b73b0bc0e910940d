import type { AnonymousClass } from "../../analysis/nesting/anonymous-class.js";
import { type ScopeUse, needsInstance, usesOfClassScope } from "../../analysis/nesting/class-scope.js";
import { type Skip, skip } from "../../analysis/skip.js";
import { lookUpVariable } from "../../model/names/meanings.js";
import { lookUpType } from "../../model/names/type-names.js";
import { fieldsOf, memberTypesOf, methodsOf } from "../../model/symbols/members.js";
import { enclosingClassOf } from "../../model/symbols/source-class.js";
import { Access, type ClassSymbol, has, isSameClass } from "../../model/symbols/symbol.js";
import { asSuper } from "../../model/types/supertypes.js";
import { classType, isParameterized } from "../../model/types/type.js";
import { reliesOnConstant } from "../../model/typing/constancy.js";
import { createdTypeOf } from "../../model/typing/creations.js";
import { attempt, isUnknown, undecided } from "../../model/unknown.js";
import type * as tree from "../../syntax/tree.js";
import { descendantsOf, enclosing } from "../../syntax/walk.js";
import { type WrittenType, writeType } from "../write-type.js";
import type { DetachReason } from "./reasons.js";

/** The statements of a site, with all in them that counts on the anonymous class. */
export interface SetUp extends AnonymousClass {
  readonly kind: "set-up";
  /** Where the object's variable has to be named. */
  readonly objectUses: readonly ObjectUse[];
  /** Inherited static members and member types, which need their class's name. */
  readonly qualifications: readonly Qualification[];
  /** Whether a lambda or class in it uses the object, and so needs a variable that never changes. */
  readonly isCaptured: boolean;
}

export type ObjectUse =
  | Extract<ScopeUse, { kind: "this" | "field" | "method" }>
  | { readonly kind: "creation"; readonly node: tree.ClassInstanceCreation; readonly inner: ClassSymbol };

export interface Qualification {
  readonly name: tree.Identifier;
  readonly qualifier: WrittenType;
  /** The member type that is named, if it is one. */
  readonly type: ClassSymbol | undefined;
}

export function readSetUp(site: AnonymousClass): SetUp | Skip<DetachReason> {
  const { program, anonymous, classBody, creation } = site;
  const { missing } = anonymous.ancestry;
  if (missing) undecided(missing.qualifiedName);
  const objectUses: ObjectUse[] = [];
  const qualifications: Qualification[] = [];
  /** The types after `new` that will be looked up in the object. */
  const selected = new Set<tree.Node>();

  for (const use of usesOfClassScope(program, anonymous, classBody)) {
    if (use.kind === "field" && use.field.owner === anonymous)
      return skip("extra-members", { values: { member: `the field ${use.field.name}, and uses it` }, at: use.node });
    // Through a variable, an instance field is no constant.
    if (use.kind === "field" && needsInstance(use) && reliesOnConstant(program, use.node))
      return skip("changes-meaning", { values: { name: use.field.name }, at: use.node });
    if (use.kind === "creation") {
      const { node, inner } = use;
      if (inner.nesting !== "member") continue;
      const isMember = memberTypesOf(site.created, inner.simpleName).found.some((each) => isSameClass(each, inner));
      if (node.kind !== "ClassInstanceCreation" || !isMember || has(inner, Access.private))
        return skip("changes-meaning", { values: { name: inner.simpleName }, at: node });
      objectUses.push({ kind: "creation", node, inner });
      for (const part of descendantsOf(node.type)) if (part.start <= node.type.name.start) selected.add(part);
    } else if (use.kind !== "type" && needsInstance(use)) objectUses.push(use);
    else if (use.kind !== "this" && !selected.has(use.node) && !meansTheSameOutside(site, use)) {
      const qualifier = qualifierOf(site, use);
      if (!qualifier) return skip("changes-meaning", { values: { name: use.node.name.text }, at: use.node });
      qualifications.push({ name: use.node.name, qualifier, type: use.kind === "type" ? use.type : undefined });
    }
  }
  const isCaptured = objectUses.some(({ node }) => enclosing(node, "Lambda", "ClassBody") !== creation.body);
  return { ...site, kind: "set-up", objectUses, qualifications, isCaptured };
}

type StaticUse = Extract<ScopeUse, { kind: "field" | "method" | "type" }>;

function meansTheSameOutside({ program, creation }: AnonymousClass, use: StaticUse): boolean {
  if (use.kind === "method") return false;
  const name = use.node.name.text;
  if (use.kind === "field") return attempt(() => lookUpVariable(program, name, creation)?.symbol) === use.field;
  // An inner class takes type arguments from the class through which it is found.
  if (use.type.isInnerMember && use.type.outer && isParameterized(use.type.outer.thisType)) return false;
  const outside = lookUpType(program, name, creation);
  return outside?.kind === "class" && isSameClass(outside, use.type);
}

/** The class that declares the member, as a reader expects it; else the created class, which inherits it. */
function qualifierOf(site: AnonymousClass, use: StaticUse): WrittenType | undefined {
  const { program, creation, created } = site;
  const owner =
    use.kind === "field" ? use.field.owner : use.kind === "type" ? use.type.outer : soleOwner(site, use.node);
  const hasOuterArguments = use.kind === "type" && use.type.isInnerMember && takesOuterArguments(use.node, use.type);
  for (const symbol of owner ? [owner, created] : [created]) {
    const type = hasOuterArguments ? asSuper(createdTypeOf(program, creation), symbol) : classType(symbol);
    const written = type && writeType(program, type, creation);
    if (written && !isHiddenAt(site, written.text, use.node)) return written;
  }
  return undefined;
}

/** A raw type, a class literal, an array creation and `instanceof` have no place for the enclosing type's arguments. */
function takesOuterArguments(node: tree.Name | tree.ClassType, type: ClassSymbol): boolean {
  if (node.kind === "Name" || (type.typeParameters.length > 0 && !node.typeArguments)) return false;
  return !["ClassLiteral", "ArrayCreation", "InstanceOf"].includes(node.parent?.kind ?? "");
}

function soleOwner({ anonymous }: AnonymousClass, call: tree.MethodInvocation): ClassSymbol | undefined {
  const { found } = methodsOf(anonymous, call.name.text);
  return found.every(({ owner }) => owner === found[0]?.owner) ? found[0]?.owner : undefined;
}

/** Whether the first word of a type name that is good at the site means a variable, or another type, at a use. */
function isHiddenAt({ program, creation, anonymous }: AnonymousClass, typeName: string, use: tree.Node): boolean {
  const word = /^[^.<]+/.exec(typeName)?.[0] ?? "";
  const variable = attempt(() => lookUpVariable(program, word, use));
  if (variable && !isUnknown(variable)) return true;
  const inside = lookUpType(program, word, use);
  return inside !== lookUpType(program, word, creation) && inside !== memberTypesOf(anonymous, word).found[0];
}

/** Whether a class in the set-up has a field that would hide a variable of this name from a use of the object. */
export function isHiddenByField({ program, anonymous, objectUses, isCaptured }: SetUp, name: string): boolean {
  const isHidden = ({ node }: ObjectUse): boolean => {
    for (let around = enclosingClassOf(program, node); around && around !== anonymous; around = around.outer) {
      if (fieldsOf(around, name).found.length > 0) return true;
    }
    return false;
  };
  return isCaptured && objectUses.some(isHidden);
}
