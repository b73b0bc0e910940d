// Which files hand each other values of a library's class, and so can only change together.
import { isChecked } from "../../model/flow/exceptions.js";
import { symbolAt } from "../../model/names/symbol-at.js";
import { filesThatMayUse, usesOf } from "../../model/names/uses.js";
import type { Program } from "../../model/program.js";
import { classSymbolOf } from "../../model/symbols/source-class.js";
import {
  Access,
  CONSTRUCTOR,
  type ClassSymbol,
  type FieldSymbol,
  type MethodSymbol,
  has,
} from "../../model/symbols/symbol.js";
import { classBoundsOf } from "../../model/types/supertypes.js";
import { type Type, mentions } from "../../model/types/type.js";
import { typeOf } from "../../model/typing/expressions.js";
import { attempt } from "../../model/unknown.js";
import { addTo } from "../../support/maps.js";
import { fileOf } from "../../syntax/files.js";
import type { SourceFile } from "../../syntax/source-file.js";
import type * as tree from "../../syntax/tree.js";
import { classesIn, withSubclasses } from "../inheritance.js";
import { syntaxErrorOf } from "./operation.js";
import type { FileChange, Relocation } from "./relocation.js";

/** The changed files in groups, each with the other files through which its values pass. */
export function filesThatExchange(
  program: Program,
  { newNameOf }: Relocation,
  changes: readonly FileChange[],
): SourceFile[][] {
  const links = new Map<SourceFile, SourceFile[]>();
  const link = (file: SourceFile, others: Iterable<SourceFile>): void => {
    for (const other of others) {
      addTo(links, file, other);
      addTo(links, other, file);
    }
  };
  const words = new Set(changes.flatMap((change) => [...change.words]));
  const moves = ({ qualifiedName, isMissing }: ClassSymbol): boolean =>
    newNameOf(qualifiedName) !== undefined || (isMissing && words.has(qualifiedName));
  const holds = (type: Type, test: (symbol: ClassSymbol) => boolean): boolean =>
    mentions(
      type,
      (part) =>
        (part.kind === "class" && test(part.symbol)) ||
        (part.kind === "variable" && classBoundsOf(part).some(({ symbol }) => test(symbol))),
    );

  // A class of the project that extends one of them, or that has to be implemented with one, carries it further.
  const declared = changes.flatMap(({ file }) => classesIn(program, file));
  const carries = (symbol: ClassSymbol): boolean =>
    [...symbol.supertypes, ...symbol.typeParameters].some((type) => holds(type, moves)) ||
    symbol
      .declaredMethods()
      .some((method) => has(method, Access.abstract) && typesOf(method).some((type) => holds(type, moves)));
  const carriers = withSubclasses(
    program,
    declared.filter((symbol) => unlessBroken(() => carries(symbol))),
  );
  const files = new Set(changes.map(({ file }) => file));
  for (const { declaration, simpleName } of carriers) {
    const users = program.sources.filesMentioning(simpleName);
    if (declaration) link(fileOf(declaration), users);
    for (const user of users) files.add(user);
  }

  const isCarried = (symbol: ClassSymbol): boolean => moves(symbol) || carriers.has(symbol);
  for (const file of files) {
    for (const symbol of classesIn(program, file)) {
      const members = (): (FieldSymbol | MethodSymbol)[] => [
        ...symbol.declaredFields(),
        ...symbol.declaredMethods(),
        ...symbol.declaredMethods(CONSTRUCTOR),
      ];
      syntaxErrorOf(() => {
        for (const member of members().filter((each) => !has(each, Access.private))) {
          if (unlessBroken(() => typesOf(member).some((type) => holds(type, isCarried))))
            link(file, usersOf(program, member));
        }
      });
    }
  }
  // What arrives as an `Object`, or is looked up by its class, may come from anywhere.
  for (const { file, words: names } of changes) {
    const isOpen = (node: tree.Node): boolean => takesFromAnywhere(program, node, moves);
    if (
      unlessBroken(() => [...names].some((name) => file.offsetsOf(name).some((offset) => isOpen(file.nodeAt(offset)))))
    ) {
      link(
        file,
        changes.map((change) => change.file),
      );
    }
  }

  const seen = new Set<SourceFile>();
  return changes.flatMap(({ file: first }) => {
    if (seen.has(first)) return [];
    const group = new Set([first]);
    for (const file of group) for (const other of links.get(file) ?? []) group.add(other);
    for (const file of group) seen.add(file);
    return [[...group].sort((a, b) => (a.path < b.path ? -1 : 1))];
  });
}

function typesOf(member: FieldSymbol | MethodSymbol): readonly Type[] {
  return member.kind === "field"
    ? [member.type]
    : [member.signature.returnType, ...member.signature.parameters, ...member.signature.throws];
}

/** The files that use, may use or may override a member. */
function usersOf(program: Program, member: FieldSymbol | MethodSymbol): SourceFile[] {
  const name = member.name === CONSTRUCTOR ? member.owner.simpleName : member.name;
  const heirs = new Set(
    [...withSubclasses(program, [member.owner])].map(({ declaration }) => declaration && fileOf(declaration)),
  );
  return filesThatMayUse(program, member, name).filter((file) =>
    unlessBroken(() => {
      if (
        member.kind === "method" &&
        (heirs.has(file) ||
          file.anonymousClasses().some((each) => classSymbolOf(program, each).ancestry.classes.has(member.owner.key)))
      )
        return true;
      const { found, unsure } = usesOf(program, member, undefined, [file]);
      return found.length + unsure.length > 0;
    }),
  );
}

function takesFromAnywhere(program: Program, name: tree.Node, moves: (symbol: ClassSymbol) => boolean): boolean {
  let type = name;
  while (
    type.parent &&
    (type.parent.kind.endsWith("Type") || type.parent.kind === "Wildcard" || type.parent.kind === "TypePattern")
  )
    type = type.parent;
  const { parent } = type;
  if (name.kind !== "ClassType" || !parent) return false;
  if (parent.kind === "ClassLiteral")
    return !["ElementValuePair", "ElementValueArray"].includes(parent.parent?.kind ?? "");
  if (parent.kind === "SwitchCase") return true;
  if (parent.kind === "Parameter" && parent.parent?.kind === "CatchClause") {
    const symbol = symbolAt(program, name);
    return symbol?.kind !== "class" || !isChecked(symbol.thisType);
  }
  if (parent.kind !== "Cast" && parent.kind !== "InstanceOf") return false;
  return !classBoundsOf(typeOf(program, parent.expression)).some(({ symbol }) => moves(symbol));
}

/** What cannot be told counts as yes. */
function unlessBroken(question: () => boolean): boolean {
  let answer = true;
  syntaxErrorOf(() => (answer = attempt(question) !== false));
  return answer;
}
