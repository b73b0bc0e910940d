import { Access } from "../declarations/compiled-class.js";
import { classComparisonInEquals } from "../analysis/runtime/own-class.js";
import { enclosingClassOf } from "../model/symbols/source-class.js";
import { has } from "../model/symbols/symbol.js";
import { fileOf } from "../syntax/files.js";
import type { Node } from "../syntax/tree.js";
import { defineFinding } from "./finding.js";
import { statementOf } from "./shared/control.js";
import { membersOf, nestedClassesIn } from "./shared/evidence.js";

export const anonymousBreaksEquals = defineFinding({
  id: "anonymous-breaks-equals",
  description: "Double braces or an empty body make a subclass of a class whose equals compares classes.",
  cure: "create a plain object, and set it up afterwards.",
  isDefault: true,
  curedBy: [],

  suspectsIn: (program, file) =>
    nestedClassesIn(program, file).filter(
      ({ symbol, declaration }) =>
        declaration.kind === "ClassInstanceCreation" && membersOf(symbol).every(({ kind }) => kind === "initializer"),
    ),

  check(program, { symbol, declaration }) {
    const [parent] = symbol.superSymbols;
    // An abstract class has no plain instances, and an empty subclass of it is mostly a type token.
    if (!parent?.declaration || has(parent, Access.abstract)) return undefined;
    const comparison = classComparisonInEquals(program, parent);
    if (!comparison || !isCompared(comparison) || isShownUnequal(declaration)) return undefined;
    const name = `\`${parent.simpleName}\``;
    const owner = enclosingClassOf(program, comparison) ?? parent;
    return {
      at: declaration,
      cause: declaration,
      message:
        `This object is of an anonymous subclass of ${name}, and \`${owner.simpleName}.equals\` compares classes, so ` +
        `it equals no other ${name}. Create a plain ${name} and set it up afterwards.`,
      related: { at: comparison, message: "the classes are compared here" },
    };
  },
});

/** Not so in `getClass().isInstance(other)`, or in the text of an exception. */
function isCompared({ parent }: Node): boolean {
  if (parent?.kind === "Parenthesized") return isCompared(parent);
  if (parent?.kind === "Binary") return parent.operator === "==" || parent.operator === "!=";
  return parent?.kind === "MethodInvocation" && parent.name.text === "equals";
}

const ASSERTS_UNEQUAL =
  /\b(assertNotEquals?|isNotEqualTo|addEqualityGroup|not\s*\(\s*(equalTo|is))\s*\(|\bassert(False\s*\(|(True\s*\()?[^;]*!(?!=))[^;]*\bequals\s*\(/;

/** A test asserts that the object, or the variable that takes it, is unequal to another. */
function isShownUnequal(creation: Node): boolean {
  const file = fileOf(creation);
  const { parent } = creation;
  const holder = parent?.kind === "Assignment" ? parent.target : parent;
  const isVariable = holder?.kind === "VariableDeclarator" || holder?.kind === "Name" || holder?.kind === "FieldAccess";
  const scope = holder?.parent?.kind === "LocalVariableDeclaration" ? holder.parent.parent : undefined;
  const uses = isVariable ? file.offsetsOf(holder.name.text, scope).map((offset) => file.nodeAt(offset)) : [];
  return [creation, ...uses].some((use) => ASSERTS_UNEQUAL.test(file.textOf(statementOf(use))));
}
