// What the class saw through the classes that it leaves, or through an instance's type, has to be spelt out.
import { type ScopeUse, usesOfClassScope } from "../../analysis/nesting/class-scope.js";
import { isClassName } from "../../analysis/nesting/class-uses.js";
import { declarationOf } from "../../analysis/nesting/outer-uses.js";
import { ownerOf } from "../../analysis/nesting/widening.js";
import { Access } from "../../declarations/compiled-class.js";
import { lookUpVariable } from "../../model/names/meanings.js";
import { symbolAt } from "../../model/names/symbol-at.js";
import { lookUpType } from "../../model/names/type-names.js";
import { isAccessible } from "../../model/symbols/access.js";
import { fieldsOf, memberTypesOf, methodsOf } from "../../model/symbols/members.js";
import { enclosingClassOf } from "../../model/symbols/source-class.js";
import { ClassSymbol, type MemberSymbol, has, isSameClass, isStatic } from "../../model/symbols/symbol.js";
import { asSuper, isSubclass } from "../../model/types/supertypes.js";
import { classType } from "../../model/types/type.js";
import { resolveCall, siteOf } from "../../model/typing/candidates.js";
import type * as tree from "../../syntax/tree.js";
import { descendantsOf, isWithin } from "../../syntax/walk.js";
import { impliedArguments } from "../move/outer-names.js";
import { prefixed } from "../move/references.js";
import { Extraction, type NewMember } from "./extraction.js";

/** `code` is the class's own, as far as it is moved and not written anew. */
export function keepOuterNames(extraction: Extraction, member: NewMember, code: readonly tree.Node[]): void {
  const { program, home, patch } = extraction;
  const done = new Set<tree.Node>();
  for (const { node, holder } of member.captures.innerTypes) {
    if (!isClassName(node)) continue;
    const typeArguments = impliedArguments(program, holder, node);
    if (typeArguments === undefined) extraction.refuse("unwritable-name", { name: node.name.text }, node);
    patch.add(prefixed(node, `${extraction.write(classType(holder), member)}${typeArguments ?? ""}.`));
    done.add(node);
  }
  for (const passed of home.passed) {
    for (const use of code.flatMap((part) => usesOfClassScope(program, passed, part))) {
      if (
        use.kind === "this" ||
        use.kind === "creation" ||
        done.has(use.node) ||
        isInScopeAtHome(extraction, member, use)
      )
        continue;
      patch.add(prefixed(use.node, `${qualifierFor(extraction, member, passed, use)}.`));
      done.add(use.node);
    }
    for (const node of code.flatMap((part) => [...descendantsOf(part)]))
      checkProtectedAccess(extraction, member, passed, node);
  }
}

type StaticUse = Extract<ScopeUse, { kind: "field" | "method" | "type" }>;

function isInScopeAtHome({ program, home }: Extraction, { symbol }: NewMember, use: StaticUse): boolean {
  const name = use.node.name.text;
  if (use.kind === "field") return lookUpVariable(program, name, home.member)?.symbol === use.field;
  if (use.kind === "method") return false;
  const isInBody = isWithin(use.node, declarationOf(symbol).body);
  const found = (isInBody ? memberTypesOf(symbol, name).found[0] : undefined) ?? lookUpType(program, name, home.member);
  return found?.kind === "class" && isSameClass(found, use.type);
}

/** The class that was left, if it has a name; else the one that declares the member. */
function qualifierFor(extraction: Extraction, member: NewMember, passed: ClassSymbol, use: StaticUse): string {
  const { program } = extraction;
  const isNamed = (symbol: ClassSymbol | undefined): boolean =>
    !symbol || (symbol.nesting !== "local" && symbol.nesting !== "anonymous" && isNamed(symbol.outer));
  const declaring =
    use.kind === "field"
      ? use.field.owner
      : use.kind === "type"
        ? use.type.outer
        : resolveCall(program, use.node).method.owner;
  const owner = isNamed(passed) ? passed : declaring;
  const text = owner && isNamed(owner) ? extraction.write(classType(owner), member) : "";
  const isObscured = use.node.kind !== "ClassType" && lookUpVariable(program, text.split(".")[0] ?? "", use.node);
  if (text === "" || isObscured) extraction.refuse("unwritable-name", { name: use.node.name.text }, use.node);
  return text;
}

/** A class that is left may be all that opened a protected member of another package (JLS 6.6.2). */
function checkProtectedAccess(
  extraction: Extraction,
  { symbol }: NewMember,
  passed: ClassSymbol,
  node: tree.Node,
): void {
  const { program, home } = extraction;
  if (!isClassName(node) && node.kind !== "MethodInvocation" && node.kind !== "MethodReference") return;
  const name = node.name.text;
  const isGuarded = (each: MemberSymbol): boolean =>
    has(each, Access.protected) && ownerOf(each).packageName !== symbol.packageName;
  if (![fieldsOf, methodsOf, memberTypesOf].some((membersOf) => membersOf(passed, name).found.some(isGuarded))) return;
  const used = symbolAt(program, node);
  if (!used || used.kind === "local" || !isGuarded(used)) return;
  const target = "target" in node && node.target?.kind !== "Super" ? node.target : undefined;
  const isValue = target && target.kind !== "ClassType" && target.kind !== "ArrayType";
  const receiver = isValue && used.kind !== "class" && !isStatic(used) ? siteOf(program, target) : undefined;
  let around = enclosingClassOf(program, node);
  for (; around && around !== symbol.outer; around = around.outer)
    if (isSubclass(around, ownerOf(used)) && (!receiver || asSuper(receiver, around))) return;
  if (receiver?.kind !== "array" && !isAccessible(program, used, home.member, receiver))
    extraction.refuse("protected-access", { name }, node);
}
