import { Access } from "../../declarations/compiled-class.js";
import type * as tree from "../../syntax/tree.js";
import { childrenOf } from "../../syntax/walk.js";
import { meaningOf, qualifierMeaning } from "../../model/names/meanings.js";
import type { Program } from "../../model/program.js";
import { hasStaticInitialization } from "../runtime/construction.js";
import { enclosingClassOf } from "../../model/symbols/source-class.js";
import { type FieldSymbol, has, isStatic } from "../../model/symbols/symbol.js";
import { unboxed } from "../../model/types/conversions.js";
import { isSubclass } from "../../model/types/supertypes.js";
import { isClassNamed } from "../../model/types/type.js";
import { constantValueOf, constantValueOfVariable } from "../../model/typing/constants.js";
import { createdClassOf } from "../../model/typing/creations.js";
import { typeOf } from "../../model/typing/expressions.js";
import { targetOf } from "../../model/typing/targets.js";

/**
 * What `parent` evaluates before `child` (JLS 15.7). Undefined if it may evaluate the child never or often, or does
 * something of its own first.
 */
export function evaluatedBefore(program: Program, parent: tree.Node, child: tree.Node): tree.Node[] | undefined {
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
    case "ArrayAccess":
      return earlier;
    default:
      return undefined;
  }
}

/**
 * Whether an expression does nothing, and has the same value after other code has run. That code is taken to assign
 * no local. With `sparesFields` it assigns no field either.
 */
export function isUnaffected(program: Program, node: tree.Node, sparesFields: boolean): boolean {
  if (node.kind === "This" && node.parent?.kind === "Binary") return false;
  if (["Literal", "This", "Super", "Lambda", "ClassLiteral"].includes(node.kind) || node.kind.endsWith("Type"))
    return true;
  if (isConvertedAtOnce(program, node)) return false;
  if (node.kind === "Parenthesized") return isUnaffected(program, node.expression, sparesFields);
  if (node.kind === "Binary" || node.kind === "Unary") return constantValueOf(program, node) !== undefined;
  if (node.kind !== "Name" && node.kind !== "FieldAccess") return false;
  const meaning = meaningOf(program, node);
  if (meaning.kind !== "field") return meaning.kind !== "array-length";
  const field = meaning.symbol;
  if (node.kind === "FieldAccess" && node.target.kind !== "This" && !qualifierMeaning(program, node.target))
    return false;
  if (isStatic(field) && mayStartInitialization(program, field, node)) return false;
  return sparesFields || (has(field, Access.final) && !isRedirectedStream(program, field));
}

/** Unboxing may fail, and a string conversion runs `toString`, before the next operand is evaluated. */
function isConvertedAtOnce(program: Program, node: tree.Node): boolean {
  const isVariable = (node.kind === "Name" || node.kind === "FieldAccess") && !qualifierMeaning(program, node);
  if (!isVariable && node.kind !== "Parenthesized") return false;
  const { parent } = node;
  const isReceiver = (parent?.kind === "MethodInvocation" || parent?.kind === "FieldAccess") && parent.target === node;
  const type = isReceiver || parent?.kind === "Parenthesized" ? undefined : typeOf(program, node);
  if (!type || type.kind === "primitive" || isClassNamed(type, "java.lang.String")) return false;
  if (parent?.kind === "Binary" || parent?.kind === "Assignment") return true;
  return unboxed(type) !== undefined && (targetOf(program, node)?.kind ?? "primitive") === "primitive";
}

/** Whether reading a static field may be what initializes its class, and so runs code (JLS 12.4.1). */
export function mayStartInitialization(program: Program, field: FieldSymbol, place: tree.Node): boolean {
  const around = enclosingClassOf(program, place);
  const isInitialized = around !== undefined && !field.owner.isInterface && isSubclass(around, field.owner);
  if (isInitialized || constantValueOfVariable(program, field) !== undefined) return false;
  return hasStaticInitialization(program, field.owner);
}

/** The standard streams are final, and yet can be set (JLS 17.5.4). */
function isRedirectedStream(program: Program, { owner, name }: FieldSymbol): boolean {
  if (owner.key !== "java.lang.System") return false;
  return program.sources.filesMentioning(`set${name.charAt(0).toUpperCase()}${name.slice(1)}`).length > 0;
}
