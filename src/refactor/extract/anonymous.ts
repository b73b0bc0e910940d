// An anonymous class gets a header and a constructor, and its creation a name.
import { type AnonymousClass, mayThrowChecked } from "../../analysis/nesting/anonymous-class.js";
import { parameterTypeFor } from "../../analysis/nesting/captures.js";
import { initializersOf } from "../../analysis/runtime/construction.js";
import { isSerializable } from "../../analysis/runtime/serialization.js";
import { checkedExceptionsOf, isChecked } from "../../model/flow/exceptions.js";
import { signatureOf } from "../../model/inference/invocation-type.js";
import { localMeantBy, mentionsVariable } from "../../model/names/variable-names.js";
import { hasModifier } from "../../model/symbols/modifiers.js";
import type { LocalSymbol } from "../../model/symbols/symbol.js";
import { describeType } from "../../model/types/describe.js";
import { isIdentical } from "../../model/types/subtyping.js";
import { type ClassType, type Type, mentions } from "../../model/types/type.js";
import { resolveCall } from "../../model/typing/candidates.js";
import { createdTypeOf } from "../../model/typing/creations.js";
import { targetOf } from "../../model/typing/targets.js";
import { attempt } from "../../model/unknown.js";
import type { Code } from "../../print/edit.js";
import type * as tree from "../../syntax/tree.js";
import { descendantsOf, enclosing } from "../../syntax/walk.js";
import { replaceKeepingComments, textWithoutComments } from "../comments.js";
import { marginOf, prependArgument, realignArguments } from "../constructors.js";
import { composed, moved, remove, replace, span } from "../edits.js";
import { handOver } from "../handover.js";
import { isOnOneLine } from "../lines.js";
import { suppressionLeftBehind } from "../members.js";
import { namesForArgument } from "../naming/class-names.js";
import { freshName } from "../naming/fresh-names.js";
import { Extraction, type NewMember } from "./extraction.js";
import { keepOuterNames } from "./outer-names.js";
import { argumentsAt, constantsOf, handedValuesOf } from "./values.js";

/** A parameter of the superclass's constructor. */
interface SuperParameter {
  readonly name: string;
  readonly type: Type;
  /** The captured local that the creation passes for it, which then needs no parameter of its own. */
  readonly local: LocalSymbol | undefined;
}

/** The constructor that javac gives an anonymous class (JLS 15.9.5.1). */
export interface ImplicitConstructor {
  readonly supertype: ClassType;
  readonly parameters: readonly Type[];
  readonly isVarargs: boolean;
  readonly throws: readonly Type[];
}

export function implicitConstructorOf(site: AnonymousClass): ImplicitConstructor {
  const { program, creation, created, anonymous } = site;
  const signature = created.isInterface ? undefined : signatureOf(program, creation);
  const initializers = mayThrowChecked(site) ? initializersOf(anonymous, "instance") : [];
  const thrown = [...(signature?.throws ?? []), ...initializers.flatMap((part) => checkedExceptionsOf(program, part))];
  return {
    supertype: createdTypeOf(program, creation),
    parameters: signature?.parameters ?? [],
    isVarargs: !!signature && resolveCall(program, creation).isVarargs,
    throws: thrown.filter(
      (type, index) => isChecked(type) && thrown.findIndex((each) => isIdentical(each, type)) === index,
    ),
  };
}

/** Gives the declaration of the new class. */
export function declareAnonymous(extraction: Extraction, member: NewMember, site: AnonymousClass): Code {
  const { patch, move } = extraction;
  const { creation, classBody, file, created } = site;
  const constructor = implicitConstructorOf(site);
  const hasAnnotation = [...descendantsOf(creation.type)].some(({ kind }) => kind === "Annotation");
  if (
    creation.qualifier ||
    creation.typeArguments.length > 0 ||
    (hasAnnotation && !isWrittenInFull(extraction, creation, constructor))
  )
    extraction.refuse("unwritable-type", { type: describeType(constructor.supertype) });
  const supertype = isWrittenInFull(extraction, creation, constructor)
    ? textWithoutComments(creation.type)
    : extraction.write(constructor.supertype, member, false);
  keepOuterNames(extraction, member, [classBody]);

  // After the others they would be taken for more varargs, or come between an argument and its comment.
  const last = creation.arguments.at(-1);
  const goFirst =
    !last || constructor.isVarargs || file.commentsIn({ start: last.end, end: creation.argumentList.end }).length > 0;
  const inherited = superParametersOf(site, member, constructor);
  const values = handedValuesOf(extraction, member, new Map());
  const passed = [...member.values.keys()].map((local) => !inherited.some((each) => each.local === local));
  const isPassed = (_: unknown, index: number): boolean => passed[index] === true;
  const head = (declared: readonly string[]): string => {
    const own = inherited.map(({ name, type, local }, index) => {
      if (local) return declared[[...member.values.keys()].indexOf(local)] ?? "";
      const text = extraction.write(type, member);
      return `${constructor.isVarargs && index === inherited.length - 1 ? text.replace(/\[\]$/, "...") : text} ${name}`;
    });
    const parameters = goFirst ? [...declared.filter(isPassed), ...own] : [...own, ...declared.filter(isPassed)];
    const thrown = constructor.throws.map((type) => extraction.write(type, member)).join(", ");
    return parameters.length === 0 && !thrown
      ? ""
      : `${member.name}(${parameters.join(", ")})${thrown && ` throws ${thrown}`}`;
  };
  const fault = handOver(move, member.symbol, {
    values,
    constants: constantsOf(extraction, member),
    qualified: new Set(),
    superArguments: inherited.map(({ name }) => name),
    implicit: { head, parameterNames: inherited.flatMap(({ name, local }) => (local ? [] : [name])) },
  });
  extraction.refuseFor(fault);

  const added = argumentsAt(extraction, member, creation).filter(isPassed).join(", ");
  if (added && goFirst) patch.add(prependArgument(creation, added));
  else if (added && last) patch.add(replace(span(file, last.end), `, ${added}`));
  const typeArguments = extraction.allowsDiamond(member, creation) ? [] : extraction.typeArgumentsAt(member, creation);
  const name = member.lifted.length > 0 ? `${member.name}<${typeArguments.join(", ")}>` : member.name;
  patch.add(...realignArguments(creation, name.length - (creation.type.end - creation.type.start)));
  patch.add(replaceKeepingComments(creation.type, name), remove(span(file, creation.argumentList.end, creation.end)));

  const typeParameters = extraction.typeParametersOf(member).join(", ");
  const relation =
    created.key === "java.lang.Object" ? "" : ` ${created.isInterface ? "implements" : "extends"} ${supertype}`;
  const header = `${modifiersOf(extraction, creation)} class ${member.name}${typeParameters && `<${typeParameters}>`}${relation} `;
  const comments = file.commentsIn({ start: creation.argumentList.end, end: classBody.start });
  const body = moved(classBody, { indentedLike: marginOf(creation) });
  return [
    comments.map(({ start, end }) => [moved(span(file, start, end)), "\n"]),
    suppressionLeftBehind(
      creation,
      extraction.home.member,
      attempt(() => isSerializable(member.symbol)) === true ? ["serial"] : [],
    ),
    isOnOneLine(classBody) ? composed("members", [header, body]) : [header, body],
  ];
}

/** Whether the type after `new` means the same as it stands in the header of a static member. */
function isWrittenInFull(
  { home }: Extraction,
  { type }: tree.ClassInstanceCreation,
  { supertype }: ImplicitConstructor,
): boolean {
  const isTied = mentions(
    supertype,
    (part) => part.kind === "class" && (!!part.outer || part.symbol.nesting === "local"),
  );
  return type.typeArguments?.length !== 0 && home.passed.length === 0 && !isTied;
}

/** A final class cannot be cast to, or compared with, an interface that it lacks (JLS 5.1.6.1). */
function modifiersOf({ program, home }: Extraction, creation: tree.ClassInstanceCreation): string {
  let user = creation.parent;
  while (user?.kind === "Parenthesized") user = user.parent;
  const isVar = user?.kind === "VariableDeclarator" && !targetOf(program, creation);
  const isTested = isVar || /^(Cast|InstanceOf|Binary)$/.test(user?.kind ?? "");
  const isStrict = isLeavingStrictCode(creation, home.member);
  return `private static${isTested && (!isVar || mayBeTested(creation)) ? "" : " final"}${isStrict ? " strictfp" : ""}`;
}

function mayBeTested(creation: tree.ClassInstanceCreation): boolean {
  const declarator = enclosing(creation, "VariableDeclarator");
  return [...descendantsOf(enclosing(creation, "Block") ?? creation)].some(
    (node) =>
      node.kind === "Name" &&
      node.name.text === declarator?.name.text &&
      /^(Cast|InstanceOf|Binary|Parenthesized)$/.test(node.parent?.kind ?? ""),
  );
}

/** Whether a method or class between the code and its new home is `strictfp`, which the code in it inherits (JLS 15.4). */
export function isLeavingStrictCode(code: tree.Node, member: tree.Member): boolean {
  for (let around = code.parent; around && around !== member.parent; around = around.parent)
    if ("modifiers" in around && hasModifier(around, "strictfp")) return true;
  return false;
}

function superParametersOf(
  site: AnonymousClass,
  member: NewMember,
  { parameters, isVarargs }: ImplicitConstructor,
): SuperParameter[] {
  const { program, creation, anonymous } = site;
  const declared = parameters.length > 0 ? resolveCall(program, creation).method.declaration?.parameters : undefined;
  const initializers = initializersOf(anonymous, "instance");
  const taken = new Set(member.values.values());
  const reused = new Set<LocalSymbol>();
  return parameters.map((type, index) => {
    const argument = creation.arguments[index];
    const local = argument?.kind === "Name" && !isVarargs ? localMeantBy(program, argument) : undefined;
    const value = local && member.values.get(local);
    if (local && value && !reused.has(local) && isIdentical(type, parameterTypeFor(program, local.declaration))) {
      reused.add(local);
      return { name: value, type, local };
    }
    const isTaken = (name: string): boolean =>
      taken.has(name) || initializers.some((part) => mentionsVariable(program, site.classBody, name, part));
    const name = freshName([declared?.[index]?.name.text ?? "", ...namesForArgument(argument, type)], isTaken);
    taken.add(name);
    return { name, type, local: undefined };
  });
}
