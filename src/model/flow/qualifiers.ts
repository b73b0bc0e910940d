// What may be done with the `outer` of `outer.new Inner()` once it is no longer needed.
import { Access } from "../../declarations/compiled-class.js";
import type * as tree from "../../syntax/tree.js";
import { childrenOf, descendantsOf } from "../../syntax/walk.js";
import { meaningOf } from "../names/meanings.js";
import type { Program } from "../program.js";
import { hasStaticInitialization } from "../runtime/construction.js";
import { has, isStatic } from "../symbols/symbol.js";
import { createdClassOf } from "../typing/creations.js";
import { withoutParentheses } from "../typing/poly.js";
import { isEffectivelyFinal, writeTo } from "./effectively-final.js";

/** `this`, a creation, or a local that only ever holds one of them. */
export function isNeverNull(program: Program, expression: tree.Expression): boolean {
  const value = withoutParentheses(expression);
  if (value.kind === "This" || value.kind === "ClassInstanceCreation") return true;
  const meaning = value.kind === "Name" ? meaningOf(program, value) : undefined;
  if (meaning?.kind !== "local" || !isEffectivelyFinal(program, meaning.symbol)) return false;
  const { declaration } = meaning.symbol;
  if (declaration.kind !== "VariableDeclarator")
    return declaration.parent?.kind === "InstanceOf" || declaration.parent?.kind === "CatchClause";
  return declaration.initializer !== undefined && isNeverNull(program, declaration.initializer);
}

/**
 * The statement of a block before which the expression could be evaluated instead: it is evaluated exactly once
 * whenever the statement is, and nothing that comes before it there could tell the difference (JLS 15.7).
 */
export function statementThatStartsWith(program: Program, expression: tree.Expression): tree.Node | undefined {
  if ([...descendantsOf(expression)].some((node) => writeTo(node))) return undefined;
  const isPure = withoutParentheses(expression).kind === "Name";
  const isInert = (node: tree.Node): boolean => isUnaffected(program, node, isPure);
  for (let node: tree.Node = expression; node.parent; node = node.parent) {
    const parent: tree.Node = node.parent;
    if (parent.kind === "Block" || parent.kind === "SwitchCase")
      return parent.statements.some((each) => each === node) && !("isRule" in parent && parent.isRule)
        ? node
        : undefined;
    if (!evaluatedBefore(program, parent, node)?.every(isInert)) return undefined;
  }
  return undefined;
}

/** Undefined if `parent` may evaluate `child` never or often, or does something of its own first. */
function evaluatedBefore(program: Program, parent: tree.Node, child: tree.Node): tree.Node[] | undefined {
  const earlier = childrenOf(parent).filter(({ end }) => end <= child.start);
  const onlyIf = (isFirst: boolean): [] | undefined => (isFirst ? [] : undefined);
  switch (parent.kind) {
    case "ExpressionStatement":
    case "ReturnStatement":
    case "ThrowStatement":
    case "YieldStatement":
    case "VariableDeclarator":
    case "Parenthesized":
    case "Cast":
    case "Unary":
    case "InstanceOf":
    case "FieldAccess":
    case "MethodReference":
      return [];
    case "LocalVariableDeclaration":
      return onlyIf(parent.declarators[0] === child);
    case "EnhancedForStatement":
      return onlyIf(parent.iterable === child);
    case "IfStatement":
    case "Conditional":
    case "SwitchStatement":
    case "SwitchExpression":
    case "SynchronizedStatement":
      return onlyIf(earlier.length === 0);
    case "Binary":
      return parent.operator === "&&" || parent.operator === "||" ? onlyIf(parent.left === child) : earlier;
    case "Assignment": {
      const { target, operator } = parent;
      if (operator !== "=" || target === child) return earlier;
      return target.kind === "Name" ? [] : childrenOf(target);
    }
    case "ClassInstanceCreation":
      // Its class is initialized before the arguments are evaluated (JLS 15.9.4).
      if (parent.qualifier === child) return [];
      return parent.qualifier || hasStaticInitialization(program, createdClassOf(program, parent))
        ? undefined
        : earlier;
    case "MethodInvocation":
    case "ArrayInitializer":
    case "ArrayCreation":
      return earlier;
    default:
      return undefined;
  }
}

/** Whether it does nothing, and has the same value after other code has run, or only after a null check. */
function isUnaffected(program: Program, node: tree.Node, afterNullCheck: boolean): boolean {
  if (["Literal", "This", "Super", "Lambda", "ClassLiteral"].includes(node.kind) || node.kind.endsWith("Type"))
    return true;
  if (node.kind !== "Name" && node.kind !== "FieldAccess") return false;
  const meaning = meaningOf(program, node);
  if (meaning.kind !== "field") return meaning.kind !== "array-length";
  const field = meaning.symbol;
  const isAtHand = node.kind === "Name" ? meaning.via !== undefined : node.target.kind === "This";
  const isOfJdk = isStatic(field) && field.owner.key.startsWith("java.");
  return (isAtHand || isOfJdk) && (afterNullCheck || has(field, Access.final));
}
