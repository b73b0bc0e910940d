import { meaningOf } from "../model/names/meanings.js";
import { overriddenBy } from "../model/names/subclasses.js";
import { classesAround, firstInstanceUseOf, hasEnclosingInstance } from "../analysis/nesting/outer-uses.js";
import type { Program } from "../model/program.js";
import type { ClassSymbol, FieldSymbol, MethodSymbol } from "../model/symbols/symbol.js";
import { resolveCall } from "../model/typing/candidates.js";
import { known } from "../model/unknown.js";
import { fileOf } from "../syntax/files.js";
import type * as tree from "../syntax/tree.js";
import { type Found, defineFinding } from "./finding.js";
import { type Nested, type Sort, declares, nestedClassesIn, simpleNamesIn } from "./shared/evidence.js";
import { isWithinReach, nameOf, spelled, usesQualified } from "./shared/outer-members.js";

export const shadowedOuterMember = defineFinding({
  id: "shadowed-outer-member",
  description: "An inner class declares and uses a field or method with the name of one of its outer class.",
  cure: "rename one of them, or write this before the name.",
  isDefault: false,
  curedBy: ["inner-to-static", "inner-to-top-level"],

  suspectsIn: (program, file) => nestedClassesIn(program, file).filter(({ symbol }) => hasEnclosingInstance(symbol)),

  check(program, nested) {
    const names = simpleNamesIn(fileOf(nested.body), nested.body);
    const found = (["field", "method"] as const).flatMap((sort) =>
      [...names[sort]].flatMap(([name, offsets]) => usesThatHide(program, nested, sort, name, offsets)),
    );
    return found.length > 0 && known(firstInstanceUseOf(program, nested.symbol)) ? found : undefined;
  },
});

function usesThatHide(program: Program, nested: Nested, sort: Sort, name: string, offsets: number[]): Found[] {
  const { symbol, declaration, body } = nested;
  if (name === "serialVersionUID" || !declares(program, symbol, sort, name)) return [];
  const outer = classesAround(symbol).find((around) => declares(program, around, sort, name));
  const [hidden] = (sort === "field" ? outer?.declaredFields(name) : outer?.declaredMethods(name)) ?? [];
  if (!outer || !hidden || !isWithinReach(symbol, outer, hidden) || usesQualified(body, outer, name)) return [];
  return offsets.flatMap((offset) => {
    const use = fileOf(body).nodeAt(offset);
    const own = ownMemberUsedBy(program, symbol, use);
    if (!own) return [];
    const shown = spelled(own);
    const meant = symbol.nesting === "anonymous" ? `the ${sort} of this class` : `\`${symbol.simpleName}.${shown}\``;
    return {
      at: use,
      cause: declaration,
      topic: `${sort} ${name}`,
      message: `\`${shown}\` here is ${meant}, which hides \`${nameOf(outer)}.${spelled(hidden)}\`. Rename one, or write \`this.${shown}\`.`,
      related: hidden.declaration && { at: hidden.declaration, message: "the declaration that is hidden" },
    };
  });
}

function ownMemberUsedBy(
  program: Program,
  symbol: ClassSymbol,
  use: tree.Node,
): FieldSymbol | MethodSymbol | undefined {
  if (use.kind === "Name") {
    const meaning = meaningOf(program, use);
    return meaning.kind === "field" && meaning.symbol.owner === symbol ? meaning.symbol : undefined;
  }
  // A missing supertype may declare the method.
  if (use.kind !== "MethodInvocation" || use.target || symbol.ancestry.missing) return undefined;
  const { method } = resolveCall(program, use);
  return method.owner === symbol && overriddenBy(method).length === 0 ? method : undefined;
}
