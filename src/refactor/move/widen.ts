import { declarationOf } from "../../analysis/nesting/outer-uses.js";
import { disturbedByWidening, nameOfMember, ownerOf } from "../../analysis/nesting/widening.js";
import { skip } from "../../analysis/skip.js";
import { remembered } from "../../model/memory.js";
import type { Program } from "../../model/program.js";
import type { MemberSymbol } from "../../model/symbols/symbol.js";
import type * as tree from "../../syntax/tree.js";
import { removeModifier } from "../modifiers.js";
import type { Move } from "./move.js";
import type { MoveObstacle } from "./reasons.js";

/** Serialization looks for these by name, and heeds their access. */
const SERIAL_MEMBERS = /^(readObject(NoData)?|writeObject|readResolve|writeReplace|serialPersistentFields)$/;

const disturbedBy = remembered((program: Program, member: MemberSymbol) => disturbedByWidening(program, member));

export function widenMembers(move: Move): MoveObstacle {
  const { program, widened, patch } = move;
  for (const [member, at] of widened) {
    const values = { name: nameOfMember(member) };
    const declaration = modifiedOf(member);
    if (
      !declaration ||
      ownerOf(member).isInterface ||
      SERIAL_MEMBERS.test(values.name) ||
      needsToBePrivate(declaration)
    )
      return skip("cannot-widen", { values, at });
    // Fields that are declared together lose their modifier together.
    const declarators = declaration.kind === "FieldDeclaration" ? declaration.declarators : undefined;
    for (const each of declarators?.flatMap(({ name }) => ownerOf(member).declaredFields(name.text)) ?? [member]) {
      const disturbed = disturbedBy(program, each);
      if (disturbed) return skip("widening-changes-meaning", { values, at: disturbed });
    }
    const follows = move.symbols.some((symbol) =>
      privateConstructorsOfRecord(declarationOf(symbol)).some((each) => each === declaration),
    );
    if (!follows) patch.add(...removeModifier(declaration, "private"));
  }
  return undefined;
}

/** Undefined for the field of a record's component. */
function modifiedOf({ declaration }: MemberSymbol): (tree.Member & tree.Modified) | undefined {
  const node = declaration?.kind === "VariableDeclarator" ? declaration.parent : declaration;
  switch (node?.kind) {
    case "FieldDeclaration":
    case "MethodDeclaration":
    case "ConstructorDeclaration":
    case "TypeDeclaration":
      return node;
    default:
      return undefined;
  }
}

/** JLS 9.6.4.7, and the canonical constructor of a private record, which must be as accessible as the record (JLS 8.10.4). */
function needsToBePrivate(declaration: tree.Member & tree.Modified): boolean {
  const says = (keyword: string, { modifiers }: tree.Modified = declaration): boolean =>
    modifiers.some((each) => each.keyword === keyword);
  if (declaration.kind === "TypeDeclaration") return privateConstructorsOfRecord(declaration).length > 0;
  const isSafeVarargs = declaration.annotations.some(({ type }) => type.name.text === "SafeVarargs");
  return declaration.kind === "MethodDeclaration" && isSafeVarargs && !says("static") && !says("final");
}

/** Of a private record, those that may be the canonical one. */
export function privateConstructorsOfRecord({
  form,
  modifiers,
  body,
  components,
}: tree.TypeDeclaration): tree.ConstructorDeclaration[] {
  const isPrivateRecord = form === "record" && modifiers.some(({ keyword }) => keyword === "private");
  return (isPrivateRecord ? body.members : []).filter(
    (member): member is tree.ConstructorDeclaration =>
      member.kind === "ConstructorDeclaration" &&
      (member.isCompact || member.parameters.length === components.length) &&
      member.modifiers.some(({ keyword }) => keyword === "private"),
  );
}
