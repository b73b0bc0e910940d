import { isJdkCollection } from "../../src/analysis/effects/plain-data.js";
import type { Program } from "../../src/model/program.js";
import { memberOf } from "../../src/analysis/runtime/class-initialization.js";
import { SUBCLASS_IDIOMS } from "../../src/analysis/runtime/known-apis.js";
import { possibleNamesOf } from "../../src/analysis/runtime/known-calls.js";
import { classSymbolOf } from "../../src/model/symbols/source-class.js";
import { type ClassSymbol, Access, has } from "../../src/model/symbols/symbol.js";
import { createdClassOf } from "../../src/model/typing/creations.js";
import { attempt, undecided } from "../../src/model/unknown.js";
import { fileOf } from "../../src/syntax/files.js";
import type { SourceFile } from "../../src/syntax/source-file.js";
import type * as tree from "../../src/syntax/tree.js";
import { notACandidate, skip } from "../../src/refactor/decisions.js";
import type { Skip } from "../../src/refactor/transform.js";
import type { Reason } from "./reasons.js";

/** An anonymous subclass with nothing but initializer blocks, and perhaps a `serialVersionUID`. */
export interface Site {
  readonly program: Program;
  readonly file: SourceFile;
  readonly release: number;
  readonly creation: tree.ClassInstanceCreation;
  readonly classBody: tree.ClassBody;
  /** The member of the enclosing class that holds it. */
  readonly member: tree.Member;
  readonly anonymous: ClassSymbol;
  readonly created: ClassSymbol;
  readonly blocks: readonly tree.Block[];
  /** Those of all blocks, in order. */
  readonly statements: readonly tree.Statement[];
}

/** By syntax alone: the body has an initializer block, or next to nothing. */
export function mayBeSite({ body }: tree.ClassInstanceCreation): boolean {
  return !!body && (body.members.some(isInstanceInitializer) || body.members.every(isSerialVersion));
}

export function shapeOf(
  program: Program,
  creation: tree.ClassInstanceCreation,
): { kind: "site"; site: Site } | Skip<Reason> | typeof notACandidate {
  const [classBody, member] = [creation.body, memberOf(creation)];
  if (!classBody || !member) return notACandidate;
  const blocks = classBody.members.filter(isInstanceInitializer).map(({ body }) => body);
  // Elsewhere an empty body is nearly always meant: a type token, a lock, a way to reach a protected constructor.
  if (blocks.length === 0 && attempt(() => isConcreteCollection(createdClassOf(program, creation))) !== true)
    return notACandidate;

  const created = createdClassOf(program, creation);
  const names = [...created.ancestry.classes.values()].flatMap((ancestor) => possibleNamesOf(ancestor, creation));
  const idiom = names.map((name) => SUBCLASS_IDIOMS.get(name)).find(Boolean);
  if (idiom) return skip("framework-idiom", { values: { idiom } });
  if (has(created, Access.abstract | Access.interface)) {
    const what = created.isInterface ? "an interface" : "abstract";
    return skip("abstract-type", { values: { type: created.simpleName, what } });
  }
  const extra = classBody.members.find((each) => !isInstanceInitializer(each) && !isSerialVersion(each));
  if (extra) return skip("extra-members", { values: { member: describeMember(extra) }, at: extra });
  if (created.ancestry.missing) undecided(created.ancestry.missing.qualifiedName);

  const file = fileOf(creation);
  const { release } = program.sources.moduleOf(file);
  const anonymous = classSymbolOf(program, creation);
  const statements = blocks.flatMap((block) => block.statements).filter(({ kind }) => kind !== "EmptyStatement");
  return {
    kind: "site",
    site: { program, file, release, creation, classBody, member, anonymous, created, blocks, statements },
  };
}

function isConcreteCollection(symbol: ClassSymbol): boolean {
  return isJdkCollection(symbol) && !has(symbol, Access.abstract | Access.interface);
}

function isInstanceInitializer(member: tree.Member): member is tree.Initializer {
  return member.kind === "Initializer" && !member.isStatic;
}

function isSerialVersion(member: tree.Member): boolean {
  const isNumber = (value: tree.Expression | undefined): boolean =>
    value?.kind === "Literal" || (value?.kind === "Unary" && isNumber(value.operand));
  return (
    member.kind === "FieldDeclaration" &&
    member.declarators.every(({ name, initializer }) => name.text === "serialVersionUID" && isNumber(initializer))
  );
}

function describeMember(member: tree.Member): string {
  if (member.kind === "Initializer") return "a static initializer";
  if (member.kind === "FieldDeclaration") return `the field ${member.declarators[0]?.name.text ?? ""}`;
  return `the ${member.kind === "TypeDeclaration" ? member.form : "method"} ${member.name.text}`;
}
