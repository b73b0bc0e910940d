import { Access } from "../../declarations/compiled-class.js";
import type * as tree from "../../syntax/tree.js";
import { descendantsOf } from "../../syntax/walk.js";
import { meaningOf } from "../../model/names/meanings.js";
import type { Program } from "../../model/program.js";
import { isInitializer, memberOf } from "../runtime/class-initialization.js";
import { isStaticMember } from "../../model/symbols/modifiers.js";
import { lombokMayAddModifiers } from "../../model/symbols/lombok.js";
import { enclosingClassOf } from "../../model/symbols/source-class.js";
import { type ClassSymbol, type FieldSymbol, has, isStatic } from "../../model/symbols/symbol.js";
import { constantValueOfVariable } from "../../model/typing/constants.js";
import { traceAssignments } from "../../model/flow/definite-assignment.js";
import { writeTo } from "../../model/flow/effectively-final.js";

export interface IllegalFieldUse {
  readonly rule: "enum-static" | "forward-reference" | "unassigned-final";
  readonly use: tree.Name | tree.FieldAccess;
  readonly field: FieldSymbol;
}

/**
 * The rules for the use of fields in initializers and constructors stop at a class body. This finds a use in
 * `code` that would break one, if the code stood at `place` and not in a class of its own.
 */
export function findIllegalFieldUse(program: Program, place: tree.Node, code: tree.Node): IllegalFieldUse | undefined {
  return illegalFieldUsesIn(program, place, code)[0];
}

export function illegalFieldUsesIn(program: Program, place: tree.Node, code: tree.Node): IllegalFieldUse[] {
  const uses: IllegalFieldUse[] = [];
  const [outer, member] = [enclosingClassOf(program, place), memberOf(place)];
  if (!outer || !member || member.kind === "MethodDeclaration") return uses;
  const owners = outer.declaration?.kind === "EnumConstant" && outer.outer ? [outer, outer.outer] : [outer];
  for (const use of descendantsOf(code, ({ kind }) => kind !== "ClassBody")) {
    if (use.kind !== "Name" && use.kind !== "FieldAccess") continue;
    const name = use.name.text;
    if (use.parent?.kind === "SwitchCase" || !owners.some((owner) => owner.declaredFields(name).length > 0)) continue;
    const meaning = meaningOf(program, use);
    if (meaning.kind !== "field" || !owners.includes(meaning.symbol.owner)) continue;
    const rule = violation(program, place, member, outer, use, meaning.symbol);
    if (rule) uses.push({ rule, use, field: meaning.symbol });
  }
  return uses;
}

function violation(
  program: Program,
  place: tree.Node,
  member: tree.Member,
  outer: ClassSymbol,
  use: tree.Name | tree.FieldAccess,
  field: FieldSymbol,
): IllegalFieldUse["rule"] | undefined {
  const isEnumStatic = field.owner.isEnum && isStatic(field) && constantValueOfVariable(program, field) === undefined;
  // JLS 8.9.2.
  if (isEnumStatic && !isStaticMember(member)) return "enum-static";
  if (field.owner !== outer || isStatic(field) !== isStaticMember(member) || !field.declaration) return undefined;
  // JLS 8.3.3. In an enum, javac holds qualified names to it too.
  const isForward =
    isInitializer(member) && field.declaration.end > place.start && (use.kind === "Name" || isEnumStatic);
  if (isForward && (writeTo(use)?.operator !== "=" || isEnumStatic)) return "forward-reference";
  return use.kind === "Name" && isBlankFinal(program, field) && !isAssignedAt(program, place, member, field)
    ? "unassigned-final"
    : undefined;
}

export function isBlankFinal(program: Program, field: FieldSymbol): boolean {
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
function isAssignedAt(program: Program, place: tree.Node, member: tree.Member, field: FieldSymbol): boolean {
  const call =
    member.kind === "ConstructorDeclaration"
      ? member.body.statements.find((statement) => statement.kind === "ConstructorInvocation")
      : undefined;
  if (call?.keyword.text === "this") return call.end <= place.start;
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
  return traceAssignments(program, code, { isMeant, at: place }).isAssignedAtPlace;
}
