// Plans that set the object up through the variable that it goes into.
import { isEffectivelyFinal } from "../../src/model/flow/effectively-final.js";
import { runsOnlyJdkCode } from "../../src/analysis/effects/plain-data.js";
import { localSymbolOf, meaningOf } from "../../src/model/names/meanings.js";
import { declaredTypeOf } from "../../src/model/names/type-names.js";
import { isLocalInScope, mentionsVariable } from "../../src/model/names/variable-names.js";
import { lombokMayAddModifiers } from "../../src/model/symbols/lombok.js";
import { hasModifier } from "../../src/model/symbols/modifiers.js";
import { Access, has } from "../../src/model/symbols/symbol.js";
import type { Type } from "../../src/model/types/type.js";
import { createdTypeOf } from "../../src/model/typing/creations.js";
import { typeOfVariableAccess } from "../../src/model/typing/expressions.js";
import type * as tree from "../../src/syntax/tree.js";
import { enclosing, isWithin } from "../../src/syntax/walk.js";
import type { Context } from "../../src/refactor/transform.js";
import type { Anchor } from "./anchor.js";
import { type Locals, planLocals } from "./locals.js";
import { worksThrough } from "./reach.js";
import { type SetUp, isHiddenByField } from "./set-up.js";

/** Statements follow a declaration or an assignment, or an initializer block follows a field. */
export interface InPlace {
  readonly kind: "in-place";
  readonly setUp: SetUp;
  /** The declaration or statement that the set-up follows. */
  readonly holder: tree.LocalVariableDeclaration | tree.FieldDeclaration | tree.ExpressionStatement;
  /** How the set-up names the object. */
  readonly name: string;
  readonly locals: Locals;
  /** Where its locals are in scope. Undefined for a field. */
  readonly rest: tree.Range | undefined;
  readonly needsFinal: boolean;
}

export function planOnField(setUp: SetUp, context: Context): InPlace | undefined {
  const { program, creation, member, anonymous } = setUp;
  const declarator = creation.parent;
  if (declarator?.kind !== "VariableDeclarator" || member.kind !== "FieldDeclaration") return undefined;
  if (member.declarators.at(-1) !== declarator || anonymous.outer?.isInterface || hasModifier(member, "volatile"))
    return undefined;
  // A compact source file has no initializer blocks (JLS 7.3), and one in an anonymous class would look like a site.
  const owner = member.parent?.parent;
  if (owner?.kind !== "TypeDeclaration" || owner.isImplicit) return undefined;
  if (mayBeProcessed(member) || lombokMayAddModifiers(program, owner)) return undefined;
  const name = declarator.name.text;
  const type = declaredTypeOf(program, declarator);
  // The field is now set before the object is complete, so nothing may run that could read it.
  if (setUp.file.offsetsOf(name, creation).length > 0 || !runsOnlyJdkCode(program, creation)) return undefined;
  if (!type || !worksThrough(setUp, type) || isHiddenByField(setUp, name)) return undefined;
  const locals = planLocals(setUp, { rest: undefined, isDeclared: () => false }, context);
  return locals && { kind: "in-place", setUp, holder: member, name, locals, rest: undefined, needsFinal: false };
}

export function planOnVariable(setUp: SetUp, anchor: Anchor, context: Context): InPlace | undefined {
  const { program, creation, member, classBody, isCaptured, release } = setUp;
  const target = declaredBy(setUp) ?? assignedBy(setUp);
  if (target?.holder !== anchor.node || anchor.form !== "block" || !worksThrough(setUp, target.type)) return undefined;
  const { holder, name } = target;
  if (isCaptured && (isHiddenByField(setUp, name) || mentionsVariable(program, member, name, classBody)))
    return undefined;

  const rest = { start: classBody.start, end: anchor.scope.end };
  const isDeclared = (each: string): boolean => isLocalInScope(program, each, creation);
  const locals = planLocals(setUp, { rest, isDeclared }, context);
  const needsFinal =
    isCaptured && release < 8 && holder.kind === "LocalVariableDeclaration" && !hasModifier(holder, "final");
  if (needsFinal && holder.declarators.length > 1) return undefined;
  return locals && { kind: "in-place", setUp, holder, name, locals, rest, needsFinal };
}

/** An annotation processor may move the initializer, or wrap what follows it, as Lombok's `@Cleanup` does. */
function mayBeProcessed({ annotations }: tree.Modified): boolean {
  return annotations.some(({ type }) => !/^(SuppressWarnings|Deprecated|Nullable|No[nt][Nn]ull)$/.test(type.name.text));
}

interface Target {
  readonly holder: tree.LocalVariableDeclaration | tree.ExpressionStatement;
  readonly name: string;
  readonly type: Type;
}

function declaredBy({ program, file, creation, isCaptured }: SetUp): Target | undefined {
  const declarator = creation.parent;
  const holder = declarator?.parent;
  if (declarator?.kind !== "VariableDeclarator" || holder?.kind !== "LocalVariableDeclaration") return undefined;
  if (declarator.name.text === "_" || (isCaptured && !isEffectivelyFinal(program, localSymbolOf(program, declarator))))
    return undefined;
  if (mayBeProcessed(holder)) return undefined;
  // The declaration is split after the site, and its head is repeated.
  if (
    holder.declarators.length > 1 &&
    file.commentsIn(holder).some(({ start }) => start < creation.start || start >= creation.end)
  )
    return undefined;
  return {
    holder,
    name: declarator.name.text,
    type: declaredTypeOf(program, declarator) ?? createdTypeOf(program, creation),
  };
}

/** The variable now changes before the set-up runs, so neither the set-up nor a handler may be able to see it. */
function assignedBy(setUp: SetUp): Target | undefined {
  const { program, file, creation, member, classBody, isCaptured } = setUp;
  const assignment = creation.parent;
  const holder = assignment?.parent;
  if (assignment?.kind !== "Assignment" || assignment.operator !== "=" || holder?.kind !== "ExpressionStatement")
    return undefined;
  const { target } = assignment;
  if (target.kind !== "Name" && (target.kind !== "FieldAccess" || !/^this\.[\w$]+$/.test(file.textOf(target))))
    return undefined;
  if (isCaptured || mentionsVariable(program, member, target.name.text, classBody)) return undefined;
  const meaning = meaningOf(program, target);
  const handler = enclosing(creation, "TryStatement");
  const isUnseen =
    meaning.kind === "local"
      ? !handler || isWithin(meaning.symbol.declaration, handler.body)
      : meaning.kind === "field" &&
        has(meaning.symbol, Access.final) &&
        !handler &&
        file.offsetsOf(target.name.text, classBody).length === 0 &&
        runsOnlyJdkCode(program, creation);
  return isUnseen ? { holder, name: file.textOf(target), type: typeOfVariableAccess(program, target) } : undefined;
}
