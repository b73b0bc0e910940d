import { type Code, type Edit, type Place, descendantsOf, remove, type tree } from "denest-java";
import {
  type Renaming,
  addMember,
  addModifier,
  hasModifier,
  moved,
  movedStatements,
  splice,
  withTrailingComments,
} from "denest-java/kit";
import type { InPlace } from "./in-place.js";
import type { Hoisted, InMethod, Plan } from "./plan.js";
import type { Site } from "./site.js";
import { type VariableType, diamondInPlace } from "./variable.js";

export function editsFor(plan: Plan): Edit[] {
  // Hoisted statements start where the annotation does.
  const suppression = plan.kind === "hoisted" ? undefined : needlessSuppression(plan.site);
  return [
    ...editsOfForm(plan),
    ...(suppression ? [remove(suppression)] : []),
    ...plan.site.body.edits,
    ...("type" in plan ? plan.type.edits : []),
    ...("locals" in plan ? plan.locals.reserve : []),
  ];
}

function editsOfForm(plan: Plan): Edit[] {
  switch (plan.kind) {
    case "bare":
      return [withoutBody(plan.site)];
    case "in-place":
      return [...diamondInPlace(plan.site), ...inPlace(plan)];
    case "hoisted":
      return hoisted(plan);
    case "method":
      return inMethod(plan);
  }
}

function bodyOf({ context: { file }, creation }: Site): Place {
  return { file, start: creation.argumentList.end, end: creation.end };
}

function withoutBody(site: Site): Edit {
  const { file } = site.context;
  const comments = file.commentsIn(bodyOf(site));
  return splice(
    bodyOf(site),
    comments.map(({ kind, start, end }) => [" ", moved({ file, start, end }), kind === "line" ? "\n" : ""]),
  );
}

function setUpLines(site: Site, name: string, locals: Renaming, lineStart: string, isInOwnMethod = false): Code {
  const inside = [...site.body.inCode(name, isInOwnMethod), ...locals.inCode];
  return movedStatements(bodyOf(site), site.statements, inside, lineStart);
}

/** The creation without its body. */
function plainCreation({ context: { file }, creation }: Site, takesDiamond: boolean): Code {
  const { type } = creation;
  const diamond = takesDiamond ? [splice({ file, start: type.name.end, end: type.end }, "<>")] : [];
  return moved({ file, start: creation.start, end: creation.argumentList.end }, diamond);
}

function declaration({ release, body }: Site, type: VariableType, name: string, value: Code): Code {
  return [release < 8 && body.isCaptured ? "final " : "", `${type.text} ${name} = `, value, ";"];
}

function inPlace({ site, holder, name, locals, place, needsFinal }: InPlace): Edit[] {
  const { context, creation } = site;
  const { file } = context;
  const { end, endsLine } = withTrailingComments(holder);
  const following = file.text.slice(end, end + 200);
  if (holder.kind === "FieldDeclaration") {
    const block = [hasModifier(holder, "static") ? "static {" : "{", setUpLines(site, name, locals, "\n\t"), "\n}"];
    const isCrowded = /^[ \t]*\r?\n[ \t]*[^\s}]/.test(following);
    return [remove(bodyOf(site)), addMember(holder, [block, isCrowded ? "\n" : ""])];
  }
  const lines = setUpLines(site, name, locals, "\n");
  const layout = { indentedLike: holder.start };
  const reserve = place ? [place.reserve] : [];
  const [first, next] = holder.kind === "LocalVariableDeclaration" ? holder.declarators : [];
  if (first && next) {
    const head = file.text.slice(holder.start, first.start);
    return [
      splice({ file, start: creation.argumentList.end, end: next.start }, [";", lines, "\n", head], layout),
      ...reserve,
    ];
  }
  const gap = endsLine ? 0 : following.search(/[^ \t]|$/);
  return [
    ...(needsFinal && holder.kind === "LocalVariableDeclaration" ? [addModifier(holder, "final")] : []),
    remove(bodyOf(site)),
    splice({ file, start: end, end: end + gap }, endsLine ? lines : [lines, "\n"], layout),
    ...reserve,
  ];
}

function hoisted({ site, place, variable, type, locals }: Hoisted): Edit[] {
  const { name } = variable;
  const needsVariable = !place.isValueDropped || site.body.usesObject;
  const head = needsVariable
    ? declaration(site, type, name, plainCreation(site, type.takesDiamond))
    : [plainCreation(site, false), ";"];
  const statements = (lineStart: string): Code => [head, setUpLines(site, name, locals, lineStart)];
  return [...place.insert(statements, name), place.reserve, variable.reserve];
}

function inMethod({ site, factory, type, locals }: InMethod): Edit[] {
  const { context, creation } = site;
  const { variable, passedArguments, isInOwnClass } = factory;
  const head = { file: context.file, start: creation.start, end: creation.argumentList.start };
  const value = passedArguments
    ? [moved(head), `(${passedArguments.join(", ")})`]
    : plainCreation(site, type.takesDiamond);
  const lines = setUpLines(site, variable, locals, "\n\t", isInOwnClass);
  return factory.edits(type.text, [declaration(site, type, variable, value), lines]);
}

/** The `@SuppressWarnings("serial")` of the variable that a site initializes, where nothing else needs it. */
function needlessSuppression({ context: { file }, creation }: Site): tree.Annotation | undefined {
  const holder = creation.parent?.kind === "VariableDeclarator" ? creation.parent.parent : undefined;
  if (holder?.kind !== "FieldDeclaration" && holder?.kind !== "LocalVariableDeclaration") return undefined;
  const annotation = holder.annotations.find(({ type }) => type.name.text === "SuppressWarnings");
  const value = annotation?.elements[0]?.value;
  if (!value || !/^\{?\s*"serial"\s*\}?$/.test(file.textOf(value)) || file.commentsIn(annotation).length > 0)
    return undefined;
  return [...descendantsOf(holder)].filter(({ kind }) => kind === "ClassBody").length === 1 ? annotation : undefined;
}
