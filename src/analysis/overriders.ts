import { Access } from "../declarations/compiled-class.js";
import { symbolAt } from "../model/names/symbol-at.js";
import { filesThatMayUse } from "../model/names/uses.js";
import type { Program } from "../model/program.js";
import { isSameMethod, overrides } from "../model/symbols/members.js";
import { CONSTRUCTOR, type MethodSymbol, has, isStatic } from "../model/symbols/symbol.js";
import { undecided } from "../model/unknown.js";

/** Every method of the project that overrides one. Undecided if a class with a missing supertype has a method that may. */
export function allOverridersOf(program: Program, method: MethodSymbol): MethodSymbol[] {
  const { name, owner, arity } = method;
  if (isStatic(method) || has(method, Access.private | Access.final) || name === CONSTRUCTOR) return [];
  return filesThatMayUse(program, method, name)
    .flatMap((file) => file.offsetsOf(name).map((offset) => file.nodeAt(offset)))
    .filter((node) => node.kind === "MethodDeclaration" && node.name.text === name && node.parameters.length === arity)
    .flatMap((declaration) => {
      const other = symbolAt(program, declaration);
      if (other?.kind !== "method" || isSameMethod(other, method)) return [];
      const { classes, missing } = other.owner.ancestry;
      if (missing && !classes.has(owner.key)) undecided(missing.qualifiedName);
      return overrides(other, method) ? [other] : [];
    });
}
