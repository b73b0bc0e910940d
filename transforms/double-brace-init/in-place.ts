// Plans that set the object up through the variable that it goes into.
import { enclosing, known, type tree } from "denest-java";
import {
  type Arrival,
  type Renaming,
  type StatementPlace,
  classOf,
  createdTypeOf,
  expectedTypeOf,
  hasModifier,
  isEffectivelyFinal,
  isWithin,
  mayBeProcessed,
  mentionsVariable,
  renameClashes,
  runsOnlyJdkCode,
} from "denest-java/kit";
import type { Site } from "./site.js";

/** Statements follow a declaration or an assignment, or an initializer block follows a field. */
export interface InPlace {
  readonly kind: "in-place";
  readonly site: Site;
  /** The declaration or statement that the set-up follows. */
  readonly holder: tree.LocalVariableDeclaration | tree.FieldDeclaration | tree.ExpressionStatement;
  /** How the set-up names the object. */
  readonly name: string;
  readonly locals: Renaming;
  /** Undefined for a field. */
  readonly place: StatementPlace | undefined;
  readonly needsFinal: boolean;
}

/** Undefined if a local class would clash. */
export function renameLocals(
  { context, creation, blocks }: Site,
  into: Arrival["into"],
  declared: readonly string[] = [],
): Renaming | undefined {
  const renaming = known(renameClashes(context, { code: blocks, place: creation, into, declared }));
  return renaming.kind === "renaming" ? renaming : undefined;
}

export function planOnField(site: Site): InPlace | undefined {
  const { context, creation, body } = site;
  const { model, file } = context;
  const [declarator, field] = [creation.parent, creation.parent?.parent];
  if (declarator?.kind !== "VariableDeclarator" || field?.kind !== "FieldDeclaration") return undefined;
  if (field.declarators.at(-1) !== declarator || hasModifier(field, "volatile")) return undefined;
  // An interface or a compact source file has no initializer blocks, and one in an anonymous class would look like a site.
  const owner = field.parent?.parent;
  if (owner?.kind !== "TypeDeclaration" || owner.isImplicit || classOf(model, owner).isInterface) return undefined;
  if (mayBeProcessed(model, field)) return undefined;
  const name = declarator.name.text;
  // The field is now set before the object is complete, so nothing may run that could read it.
  if (file.offsetsOf(name, creation).length > 0 || !runsOnlyJdkCode(model, creation)) return undefined;
  if (!worksThroughTarget(site) || body.hides(name)) return undefined;
  const locals = renameLocals(site, "method");
  return locals && { kind: "in-place", site, holder: field, name, locals, place: undefined, needsFinal: false };
}

export function planOnVariable(site: Site, place: StatementPlace): InPlace | undefined {
  const { context, classBody, body, release } = site;
  const target = declaredBy(site) ?? assignedBy(site);
  if (target?.holder !== place.statement || !place.isInBlock || !worksThroughTarget(site)) return undefined;
  const { holder, name } = target;
  if (body.isCaptured && (body.hides(name) || mentionsVariable(context.model, classBody, name))) return undefined;

  const needsFinal =
    body.isCaptured && release < 8 && holder.kind === "LocalVariableDeclaration" && !hasModifier(holder, "final");
  if (needsFinal && holder.declarators.length > 1) return undefined;
  const locals = renameLocals(site, { start: classBody.start, end: place.scope.end });
  return locals && { kind: "in-place", site, holder, name, locals, place, needsFinal };
}

/** A `var` expects no type, and gets the created one. */
function worksThroughTarget({ context: { model }, creation, body }: Site): boolean {
  const expected = known(expectedTypeOf(model, creation));
  return body.worksThrough(expected.kind === "none" ? known(createdTypeOf(model, creation)) : expected);
}

interface Target {
  readonly holder: tree.LocalVariableDeclaration | tree.ExpressionStatement;
  readonly name: string;
}

function declaredBy({ context: { model, file }, creation, body }: Site): Target | undefined {
  const [declarator, holder] = [creation.parent, creation.parent?.parent];
  if (declarator?.kind !== "VariableDeclarator" || holder?.kind !== "LocalVariableDeclaration") return undefined;
  if (declarator.name.text === "_" || mayBeProcessed(model, holder)) return undefined;
  const local = known(model.symbolOf(declarator));
  if (local.kind !== "local" || (body.isCaptured && !known(isEffectivelyFinal(model, local)))) return undefined;
  // The declaration is split after the site, and its head is repeated.
  const isBeside = ({ start }: tree.Range): boolean => start < creation.start || start >= creation.end;
  if (holder.declarators.length > 1 && file.commentsIn(holder).some(isBeside)) return undefined;
  return { holder, name: local.name };
}

/** The variable now changes before the set-up runs, so neither the set-up nor a handler may be able to see it. */
function assignedBy({ context: { model, file }, creation, classBody, body }: Site): Target | undefined {
  const [assignment, holder] = [creation.parent, creation.parent?.parent];
  if (assignment?.kind !== "Assignment" || assignment.operator !== "=" || holder?.kind !== "ExpressionStatement")
    return undefined;
  const { target } = assignment;
  if (target.kind !== "Name" && (target.kind !== "FieldAccess" || !/^this\.[\w$]+$/.test(file.textOf(target))))
    return undefined;
  if (body.isCaptured || mentionsVariable(model, classBody, target.name.text)) return undefined;
  const variable = known(model.symbolOf(target));
  const handler = enclosing(creation, "TryStatement");
  const isUnseen =
    variable.kind === "local"
      ? !handler || (!!variable.declaration && isWithin(variable.declaration, handler.body))
      : variable.kind === "field" &&
        known(isEffectivelyFinal(model, variable)) &&
        !handler &&
        file.offsetsOf(target.name.text, classBody).length === 0 &&
        runsOnlyJdkCode(model, creation);
  return isUnseen ? { holder, name: file.textOf(target) } : undefined;
}
