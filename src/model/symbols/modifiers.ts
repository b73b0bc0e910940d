import { Access } from "../../declarations/compiled-class.js";
import type * as tree from "../../syntax/tree.js";

const FLAGS: Partial<Record<tree.ModifierKeyword, number>> = Access;

export function hasModifier(declaration: tree.Modified, keyword: tree.ModifierKeyword): boolean {
  return declaration.modifiers.some((modifier) => modifier.keyword === keyword);
}

function formOfOwner(member: tree.Node): tree.TypeDeclarationForm | undefined {
  const owner = member.parent?.kind === "ClassBody" ? member.parent.parent : undefined;
  return owner?.kind === "TypeDeclaration" ? owner.form : undefined;
}

const FORM_FLAGS: Readonly<Record<tree.TypeDeclarationForm, number>> = {
  class: 0,
  interface: Access.interface | Access.abstract,
  annotation: Access.interface | Access.abstract | Access.annotation,
  enum: Access.enum,
  record: Access.final,
};

/** The `Access` flags of a declaration, with those that it has without saying so (JLS 8.9, 8.10, 9.3 to 9.5). */
export function accessOf(member: Exclude<tree.Member, tree.Initializer | tree.EnumConstant>): number {
  let access = member.modifiers.reduce((flags, { keyword }) => flags | (FLAGS[keyword] ?? 0), 0);
  const owner = formOfOwner(member);
  const isInInterface = owner === "interface" || owner === "annotation";
  if (isInInterface && !(access & Access.private)) access |= Access.public;
  switch (member.kind) {
    case "TypeDeclaration": {
      const isNested = member.parent?.kind !== "CompilationUnit";
      return (
        access | FORM_FLAGS[member.form] | (isNested && (isInInterface || member.form !== "class") ? Access.static : 0)
      );
    }
    case "FieldDeclaration":
      return isInInterface ? access | Access.static | Access.final : access;
    case "MethodDeclaration":
      if (isInInterface && !member.hasBody) access |= Access.abstract;
      break;
    case "ConstructorDeclaration":
      if (owner === "enum") access |= Access.private;
  }
  return member.parameters.at(-1)?.isVarargs ? access | Access.varargs : access;
}

/** Whether the code of a member runs without a `this` of its class. */
export function isStaticMember(member: tree.Member): boolean {
  if (member.kind === "EnumConstant") return true;
  return member.kind === "Initializer" ? member.isStatic : (accessOf(member) & Access.static) !== 0;
}
