import { Access } from "../../src/declarations/compiled-class.js";
import { traceAssignments } from "../../src/model/flow/definite-assignment.js";
import { writeTo } from "../../src/model/flow/effectively-final.js";
import { meaningOf } from "../../src/model/names/meanings.js";
import { isInitializer, memberOf } from "../../src/model/runtime/class-initialization.js";
import { lombokMayAddModifiers } from "../../src/model/symbols/lombok.js";
import { isStaticMember } from "../../src/model/symbols/modifiers.js";
import { type ClassSymbol, type FieldSymbol, has, isStatic } from "../../src/model/symbols/symbol.js";
import { resolveCall } from "../../src/model/typing/candidates.js";
import { constantValueOfVariable } from "../../src/model/typing/constants.js";
import { createdClassOf } from "../../src/model/typing/creations.js";
import type * as tree from "../../src/syntax/tree.js";
import { descendantsOf, enclosing } from "../../src/syntax/walk.js";
import { skip } from "../../src/toolkit/decisions.js";
import type { Obstacle } from "./reasons.js";
import type { Site } from "./site.js";

/** The rules for initializers and constructors stop at a class body, but reach into a lambda. */
export function findIllegalReference(site: Site): Obstacle {
  const { outer } = site.anonymous;
  const member = memberOf(site.creation);
  if (!outer || !member || member.kind === "MethodDeclaration") return undefined;
  const owners = outer.declaration?.kind === "EnumConstant" && outer.outer ? [outer, outer.outer] : [outer];
  for (const node of descendantsOf(site.body, ({ kind }) => kind !== "ClassBody")) {
    if (node.kind !== "Name" && node.kind !== "FieldAccess") continue;
    const name = node.name.text;
    if (node.parent?.kind === "SwitchCase" || !owners.some((owner) => owner.declaredFields(name).length > 0)) continue;
    const meaning = meaningOf(site.program, node);
    const reason =
      meaning.kind === "field" && owners.includes(meaning.symbol.owner)
        ? violation(site, member, outer, node, meaning.symbol)
        : undefined;
    if (reason) return skip(reason, { values: { name }, at: node });
  }
  return findMiscompiledPrologue(site);
}

function violation(
  site: Site,
  member: tree.Member,
  outer: ClassSymbol,
  use: tree.Name | tree.FieldAccess,
  field: FieldSymbol,
): "enum-static" | "forward-reference" | "unassigned-final" | undefined {
  const isEnumStatic =
    field.owner.isEnum && isStatic(field) && constantValueOfVariable(site.program, field) === undefined;
  // JLS 8.9.2.
  if (isEnumStatic && !isStaticMember(member)) return "enum-static";
  if (field.owner !== outer || isStatic(field) !== isStaticMember(member) || !field.declaration) return undefined;
  // JLS 8.3.3. In an enum, javac holds qualified names to it too.
  const isForward =
    isInitializer(member) && field.declaration.end > site.creation.start && (use.kind === "Name" || isEnumStatic);
  if (isForward && (writeTo(use)?.operator !== "=" || isEnumStatic)) return "forward-reference";
  return use.kind === "Name" && isBlankFinal(site, field) && !isAssignedAtSite(site, member, field)
    ? "unassigned-final"
    : undefined;
}

function isBlankFinal({ program }: Site, field: FieldSymbol): boolean {
  const { declaration, owner } = field;
  const isFinal =
    has(field, Access.final) ||
    (owner.declaration?.kind === "TypeDeclaration" && lombokMayAddModifiers(program, owner.declaration));
  return (
    isFinal &&
    (declaration?.kind === "Parameter" || (declaration?.kind === "VariableDeclarator" && !declaration.hasInitializer))
  );
}

/** JLS 16.8 and 16.9. */
function isAssignedAtSite({ program, creation }: Site, member: tree.Member, field: FieldSymbol): boolean {
  const call =
    member.kind === "ConstructorDeclaration"
      ? member.body.statements.find((statement) => statement.kind === "ConstructorInvocation")
      : undefined;
  if (call?.keyword.text === "this") return call.end <= creation.start;
  const siblings = field.owner.declaration?.body?.members ?? [];
  const initializers = siblings.filter((each) => isInitializer(each) && isStaticMember(each) === isStatic(field));
  const code = isInitializer(member)
    ? initializers.filter(({ start }) => start <= member.start)
    : [...initializers, member];
  const isMeant = (target: tree.Expression): boolean => {
    const isPlain = target.kind === "Name" || (target.kind === "FieldAccess" && target.target.kind === "This");
    const meaning = isPlain && target.name.text === field.name ? meaningOf(program, target) : undefined;
    return meaning?.kind === "field" && meaning.symbol === field;
  };
  return traceAssignments(program, code, { isMeant, at: creation }).isAssignedAtPlace;
}

/** javac 8 reaches an outer instance through the `this` that does not exist yet, and the class fails verification. */
function findMiscompiledPrologue({ program, creation, body, anonymous }: Site): Obstacle {
  const isInPrologue = enclosing(creation, "ConstructorInvocation", "ClassBody")?.kind === "ConstructorInvocation";
  const constructed = anonymous.outer;
  if (!isInPrologue || anonymous.table.module.release > 8 || !constructed?.outer || isStatic(constructed))
    return undefined;
  const needsOuterContext = (node: tree.Node): boolean => {
    if (node.kind === "MethodInvocation") return !node.target && !isStatic(resolveCall(program, node).method);
    if (node.kind === "ClassInstanceCreation")
      return (
        node.body !== undefined ||
        createdClassOf(program, node).isInnerMember ||
        createdClassOf(program, node).nesting === "local"
      );
    if (node.kind !== "Name") return node.kind === "This" || node.kind === "Super";
    const meaning = meaningOf(program, node);
    return meaning.kind === "field"
      ? !isStatic(meaning.symbol)
      : meaning.kind === "local" && meaning.symbol.declaration.start < (constructed.declaration?.start ?? 0);
  };
  const use = [...descendantsOf(body)].find(needsOuterContext);
  return use && skip("constructor-prologue", { at: use });
}
