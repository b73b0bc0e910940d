import { symbolAt } from "../model/names/symbol-at.js";
import type { Program } from "../model/program.js";
import { isSameMethod } from "../model/symbols/members.js";
import { type ClassSymbol, isSameClass } from "../model/symbols/symbol.js";
import { isIdentical } from "../model/types/subtyping.js";
import type { Type } from "../model/types/type.js";
import { attempt, isUnknown } from "../model/unknown.js";
import type * as tree from "../syntax/tree.js";
import { childrenOf, descendantsOf, isWithin } from "../syntax/walk.js";
import { identifierOf } from "./snippet.js";

/** What a hole stands for at one site. */
export type Binding =
  /** Without the parentheses around it. */
  | { readonly kind: "expression"; readonly node: tree.Expression }
  | { readonly kind: "list"; readonly nodes: readonly tree.Expression[] }
  /** The receiver that the code leaves out. */
  | { readonly kind: "this"; readonly owner: ClassSymbol }
  /** It has no node where the code leaves it out. */
  | { readonly kind: "type"; readonly type: Type; readonly node: tree.Node | undefined }
  | { readonly kind: "name"; readonly text: string };

export function expressionsOf(binding: Binding | undefined): readonly tree.Expression[] {
  return binding?.kind === "list" ? binding.nodes : binding?.kind === "expression" ? [binding.node] : [];
}

/** Whether a hole that is used twice can stand for both: the same tokens, with the same meaning. */
export function areSameBindings(program: Program, one: Binding, other: Binding): boolean {
  if (one.kind === "name") return other.kind === "name" && one.text === other.text;
  if (one.kind === "this") return other.kind === "this" && isSameClass(one.owner, other.owner);
  if (one.kind === "type") return other.kind === "type" && isIdentical(one.type, other.type);
  const [first, second] = [expressionsOf(one), expressionsOf(other)];
  return (
    one.kind === other.kind &&
    first.length === second.length &&
    first.every((node, index) => isSameCode(program, node, second[index] as tree.Node))
  );
}

function isSameCode(program: Program, one: tree.Node, other: tree.Node): boolean {
  const flatten = (root: tree.Node): tree.Node[] =>
    [...descendantsOf(root)].filter(({ kind }) => kind !== "Parenthesized");
  const [first, second] = [flatten(one), flatten(other)];
  const meansTheSame = (node: tree.Node, twin: tree.Node): boolean => {
    const [symbol, twinSymbol] = [attempt(() => symbolAt(program, node)), attempt(() => symbolAt(program, twin))];
    // Within one expression, only a lambda or a pattern can give a name two meanings, and those are known.
    if (!symbol || !twinSymbol || isUnknown(symbol) || isUnknown(twinSymbol))
      return isUnknown(symbol) === isUnknown(twinSymbol);
    if (symbol.kind === "method" && twinSymbol.kind === "method") return isSameMethod(symbol, twinSymbol);
    return symbol === twinSymbol || (symbol.declaration !== undefined && isWithin(symbol.declaration, one));
  };
  return (
    first.length === second.length &&
    first.every((node, index) => shapeOf(node) === shapeOf(second[index] as tree.Node)) &&
    first.every((node, index) => meansTheSame(node, second[index] as tree.Node))
  );
}

function shapeOf(node: tree.Node): string {
  return [
    ownTokensOf(node),
    identifierOf(node)?.text,
    node.kind === "Literal" && node.text,
    childrenOf(node).length,
  ].join(" ");
}

/** What tells two nodes apart, beyond their names, literals and parts. */
export function ownTokensOf(node: tree.Node): string {
  const scalars = Object.entries(node).filter(([key]) => OWN_TOKENS.has(key));
  const words = [node.kind === "PrimitiveType" && node.name, "label" in node && node.label?.text];
  const modifiers = "modifiers" in node ? node.modifiers.map(({ keyword }) => keyword) : [];
  return [node.kind, ...scalars.map(([, value]) => String(value)), ...words, ...modifiers].join(" ");
}

const OWN_TOKENS = new Set(["operator", "isPostfix", "dimensions", "variance", "isVarargs", "isDefault", "isRule"]);
