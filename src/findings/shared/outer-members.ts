import { classesAround, hasEnclosingInstance } from "../../analysis/nesting/outer-uses.js";
import type { Program } from "../../model/program.js";
import { signatureIn } from "../../model/symbols/members.js";
import { type ClassSymbol, type FieldSymbol, type MethodSymbol, isStatic } from "../../model/symbols/symbol.js";
import { chooseOverload, fitsArity } from "../../model/typing/overloads.js";
import type * as tree from "../../syntax/tree.js";
import { descendantsOf } from "../../syntax/walk.js";

/** Whether code in `symbol` could use this member of `outer`, a class around it. */
export function isWithinReach(symbol: ClassSymbol, outer: ClassSymbol, member: FieldSymbol | MethodSymbol): boolean {
  const chain = [symbol, ...classesAround(symbol)];
  return isStatic(member) || chain.slice(0, chain.indexOf(outer)).every(hasEnclosingInstance);
}

/** Which of these methods of `outer` the call would mean, if they were the only ones. */
export function methodThatFits(
  program: Program,
  call: tree.MethodInvocation,
  outer: ClassSymbol,
  methods: readonly MethodSymbol[],
): MethodSymbol | undefined {
  const candidates = methods
    .filter((method) => fitsArity(method, call.arguments.length))
    .map((method) => ({ method, signature: signatureIn(outer.thisType, method) }));
  return chooseOverload(program.tableAt(call), candidates, call.arguments)?.method;
}

/** Whether the code holds `Outer.this.name` or `Outer.name`. */
export function usesQualified(code: tree.Node, outer: ClassSymbol, name: string): boolean {
  for (const node of descendantsOf(code)) {
    if ((node.kind !== "FieldAccess" && node.kind !== "MethodInvocation") || node.name.text !== name) continue;
    const qualifier = node.target?.kind === "This" ? node.target.qualifier : node.target;
    if (qualifier && "name" in qualifier && qualifier.name.text === outer.simpleName) return true;
  }
  return false;
}

/** How a member of an enclosing class is written from within. An anonymous class has no name to do it with. */
export function qualifiedUse(outer: ClassSymbol, member: FieldSymbol | MethodSymbol): string | undefined {
  if (outer.nesting === "anonymous") return undefined;
  return `${outer.simpleName}${isStatic(member) ? "" : ".this"}.${spelled(member)}`;
}

export function spelled(member: FieldSymbol | MethodSymbol): string {
  return member.kind === "field" ? member.name : `${member.name}(${member.arity > 0 ? "..." : ""})`;
}

/** The name by which a message calls a class. An anonymous one goes by its supertype. */
export function nameOf(symbol: ClassSymbol): string {
  return symbol.nesting === "anonymous" ? (symbol.superSymbols.at(-1)?.simpleName ?? "Object") : symbol.simpleName;
}

/** `Cart.Line` for a member class. */
export function dottedNameOf(symbol: ClassSymbol): string {
  const isInNamed = symbol.nesting === "member" && symbol.outer?.nesting !== "anonymous";
  return isInNamed && symbol.outer ? `${symbol.outer.simpleName}.${symbol.simpleName}` : nameOf(symbol);
}
