// What a local or anonymous class takes from the code around it.
import { remembered } from "../../model/memory.js";
import { lookUpType } from "../../model/names/type-names.js";
import { Program } from "../../model/program.js";
import { ClassSymbol, type LocalDeclaration, type LocalSymbol } from "../../model/symbols/symbol.js";
import { mentionsCapture } from "../../model/types/capture.js";
import { type Type, TypeVariable } from "../../model/types/type.js";
import { reliesOnConstant } from "../../model/typing/constancy.js";
import { typeOfLocal } from "../../model/typing/variables.js";
import { undecided } from "../../model/unknown.js";
import { addTo } from "../../support/maps.js";
import { withoutParentheses } from "../../syntax/expressions.js";
import type * as tree from "../../syntax/tree.js";
import { descendantsOf, enclosing, isWithin } from "../../syntax/walk.js";
import { type Naming, classMeantBy } from "./class-uses.js";
import { type OuterUse, declarationOf, likelyInstanceUseOf, outerUsesOf, useBySuperclassOf } from "./outer-uses.js";

export interface Captures {
  /** The first use that needs an enclosing instance. Creating a local class does not count: it may go too. */
  readonly instanceUse: tree.Node | undefined;
  /** The locals and parameters that it names, constants too, each with its uses. */
  readonly locals: ReadonlyMap<LocalSymbol, readonly tree.Name[]>;
  readonly variables: ReadonlySet<TypeVariable>;
  /** Simple names that stand for `Outer<T>.Inner`. */
  readonly innerTypes: readonly Extract<OuterUse, { kind: "inner-type" }>[];
  /** Where it names a local class from outside. */
  readonly localClasses: readonly Naming[];
}

/** With an `instanceUse`, the rest is not complete. */
export const capturesOf = remembered((program, symbol: ClassSymbol): Captures => {
  const locals = new Map<LocalSymbol, tree.Name[]>();
  const variables = new Set<TypeVariable>();
  const innerTypes: Captures["innerTypes"][number][] = [];
  const needy = (instanceUse: tree.Node): Captures => ({
    instanceUse,
    locals,
    variables,
    innerTypes,
    localClasses: [],
  });

  const likely = useBySuperclassOf(program, symbol) ?? likelyInstanceUseOf(program, symbol);
  if (likely && likely.kind !== "unknown") return needy(likely.node);

  let missing: string | undefined;
  for (const use of outerUsesOf(program, symbol)) {
    if (use.kind === "instance" || (use.kind === "creation" && use.inner.nesting !== "local")) return needy(use.node);
    if (use.kind === "unknown") missing ??= use.missing;
    else if (use.kind === "type-variable") variables.add(use.variable);
    else if (use.kind === "inner-type") innerTypes.push(use);
    else if (use.kind === "local" && use.local.kind === "local") addTo(locals, use.local, use.node as tree.Name);
  }
  missing ??= symbol.ancestry.missing?.qualifiedName;
  if (missing !== undefined) undecided(missing);
  return { instanceUse: undefined, locals, variables, innerTypes, localClasses: localClassesIn(program, symbol) };
});

/** The code that is the class's own: of an anonymous class its type and body, but not its arguments. */
export function codeOfClass({ declaration }: ClassSymbol): tree.Node[] {
  if (declaration?.kind === "TypeDeclaration") return [declaration];
  return [
    ...(declaration?.kind === "ClassInstanceCreation" ? [declaration.type] : []),
    ...(declaration?.body ? [declaration.body] : []),
  ];
}

function localClassesIn(program: Program, symbol: ClassSymbol): Naming[] {
  const code = codeOfClass(symbol);
  return code
    .flatMap((part) => [...descendantsOf(part)])
    .flatMap((node) => {
      if (node.kind !== "Name" && (node.kind !== "ClassType" || node.qualifier)) return [];
      const found = lookUpType(program, node.name.text, node);
      if (found?.kind !== "class" || found.nesting !== "local" || classMeantBy(program, node) !== found) return [];
      return code.some((part) => isWithin(declarationOf(found), part)) ? [] : [{ node, symbol: found }];
    });
}

/** A lambda's parameter may have the type of a wildcard's capture, of which only the bound has a name. */
export function parameterTypeFor(program: Program, declaration: LocalDeclaration): Type {
  const type = typeOfLocal(program, declaration);
  return type.kind === "variable" && type.captured && !type.lower && !mentionsCapture(type.upper) ? type.upper : type;
}

/** A parameter is no constant, and is not rethrown as precisely as a caught exception (JLS 11.2.2). */
export function differsAsParameter(program: Program, local: LocalSymbol, use: tree.Name): boolean {
  if (local.declaration.parent?.kind !== "CatchClause") return reliesOnConstant(program, use);
  const thrower = enclosing(use, "ThrowStatement");
  return thrower !== undefined && withoutParentheses(thrower.expression) === use;
}
