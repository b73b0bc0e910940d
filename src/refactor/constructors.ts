// Edits that give constructors and their calls one more parameter, argument or statement.
import { constructorsIn, invocationIn } from "../analysis/nesting/outer-uses.js";
import { fileOf } from "../syntax/files.js";
import type * as tree from "../syntax/tree.js";
import { type Code, type Replacement, replace, span } from "./edits.js";
import {
  endsLine,
  gapBelow,
  indentationOf,
  insertLinesAfter,
  insertMemberAfter,
  startsLine,
  withLeadingComments,
  withTrailingComments,
} from "./lines.js";

/** A named class, or a creation that is known to have a body. */
export type ClassWithBody = tree.TypeDeclaration | (tree.ClassInstanceCreation & { readonly body: tree.ClassBody });

/** An offset in the line that the members of a class, or the statements of a constructor, are one level in from. */
export function marginOf(
  owner: tree.TypeDeclaration | tree.ConstructorDeclaration | tree.ClassInstanceCreation,
): number {
  if (owner.kind !== "ClassInstanceCreation") return owner.name.start;
  const closing = owner.end - 1;
  return startsLine(span(fileOf(owner), closing)) ? closing : owner.start;
}

/** Puts code first in a list in parentheses. */
export function prependTo(owner: tree.Node, list: tree.Range, isEmpty: boolean, code: Code): Replacement {
  const file = fileOf(owner);
  const isSpaced = /\s/.test(file.text.charAt(list.start + 1));
  return replace(span(file, list.start + 1), [code, isEmpty ? "" : isSpaced ? "," : ", "]);
}

export function prependArgument(
  call: tree.ClassInstanceCreation | tree.ConstructorInvocation,
  code: Code,
): Replacement {
  return prependTo(call, call.argumentList, call.arguments.length === 0, code);
}

/** Puts lines first in the body of a class or constructor. An empty string is a blank line. */
export function insertFirst(owner: ClassWithBody | tree.ConstructorDeclaration, lines: readonly Code[]): Replacement {
  const file = fileOf(owner);
  const { body } = owner;
  const layout = { indentedLike: marginOf(owner) };
  const below = lines.map((line) => ["\n\t", line]);
  const brace = withTrailingComments(span(file, body.start, body.start + 1));
  if (/^\{\s*\}$/.test(file.textOf(body)))
    return replace(span(file, body.start + 1, body.end - 1), [below, "\n"], layout);
  if (endsLine(brace)) return replace(span(file, brace.end), below, layout);
  return replace(
    span(file, body.start + 1),
    lines.map((line) => (line === "" ? "" : [" ", line])),
  );
}

export function insertAfterInvocation(invocation: tree.ConstructorInvocation, lines: readonly Code[]): Replacement {
  return endsLine(withTrailingComments(invocation))
    ? insertLinesAfter(
        invocation,
        lines.map((line, index) => [index > 0 ? "\n" : "", line]),
      )
    : replace(
        span(fileOf(invocation), invocation.end),
        lines.map((line) => [" ", line]),
      );
}

/** Adds members to a class: `fields` first, and a constructor, given line by line, after the fields that it has. */
export function addMembers(
  type: ClassWithBody,
  fields: readonly Code[],
  constructor?: { readonly head: string; readonly statements: readonly Code[] },
): Replacement[] {
  const { members } = type.body;
  const leading = members.slice(
    0,
    members.findIndex(({ kind }) => kind === "MethodDeclaration" || kind === "TypeDeclaration") >>> 0,
  );
  const lastField = leading.findLast(
    (member) => member.kind === "FieldDeclaration" && endsLine(withTrailingComments(member)),
  );
  const written = (indent: string): Code[] =>
    constructor
      ? [[`${constructor.head} {`, constructor.statements.map((line) => [`\n${indent}\t`, line]), `\n${indent}}`]]
      : [];
  const atTop = lastField ? [] : written("\t");
  const isSetOff = /^\{[^\n]*\n[ \t\r]*\n/.test(fileOf(type).textOf(type.body));
  const [first] = members;
  const startsWithPlainField = first?.kind === "FieldDeclaration" && withLeadingComments(first).start === first.start;
  const needsGap = members.length > 0 && !isSetOff && (atTop.length > 0 || !startsWithPlainField);
  const lines = [...fields, ...(fields.length > 0 && atTop.length > 0 ? [""] : []), ...atTop];
  return [
    ...(lines.length > 0 ? [insertFirst(type, [...(isSetOff ? [""] : []), ...lines, ...(needsGap ? [""] : [])])] : []),
    ...(lastField && constructor ? [insertMemberAfter(lastField, written("")), ...gapBelow(lastField)] : []),
  ];
}

/** A default constructor is as accessible as its class (JLS 8.8.9). */
export function accessPrefixOf({ modifiers }: tree.TypeDeclaration): string {
  const access = modifiers.find(({ keyword }) => keyword === "public" || keyword === "protected");
  return access ? `${access.keyword} ` : "";
}

/** Makes each constructor that does not name the instance for its superclass hand it over, as an argument or qualifier. */
export function passToSuper(type: tree.TypeDeclaration, instance: string, as: "argument" | "qualifier"): Replacement[] {
  const statement = as === "argument" ? `super(${instance});` : `${instance}.super();`;
  const constructors = constructorsIn(type);
  if (constructors.length === 0)
    return addMembers(type, [], { head: `${accessPrefixOf(type)}${type.name.text}()`, statements: [statement] });
  return constructors.flatMap((constructor) => {
    const call = invocationIn(constructor);
    if (!call) return [insertFirst(constructor, [statement])];
    if (call.qualifier || call.keyword.text === "this") return [];
    return [
      as === "argument" ? prependArgument(call, instance) : replace(span(fileOf(call), call.start), `${instance}.`),
    ];
  });
}

/** Keeps arguments that stand under the first one there, when what comes before them grows by some columns. */
export function realignArguments(
  { arguments: [first, ...others], start }: tree.ClassInstanceCreation,
  growth: number,
): Replacement[] {
  if (!first || growth === 0) return [];
  const file = fileOf(first);
  const { line, column } = file.positionOf(first.start);
  const isAligned = (argument: tree.Expression): boolean =>
    /^ +$/.test(indentationOf(argument)) && startsLine(argument) && file.positionOf(argument.start).column === column;
  return (line === file.positionOf(start).line ? others.filter(isAligned) : []).map((argument) =>
    replace(span(file, argument.start - Math.max(1, -growth), argument.start), " ".repeat(growth > 0 ? growth + 1 : 0)),
  );
}
