// What may be done with the `outer` of `outer.new Inner()` once it is no longer needed.
import { isEffectivelyFinal, writeTo } from "../../model/flow/effectively-final.js";
import { lookUpVariable, meaningOf } from "../../model/names/meanings.js";
import { usesOf } from "../../model/names/uses.js";
import type { Program } from "../../model/program.js";
import { Access, type FieldSymbol, has, isStatic } from "../../model/symbols/symbol.js";
import { resolveCall } from "../../model/typing/candidates.js";
import { attempt, isUnknown } from "../../model/unknown.js";
import { membersTouching } from "../../syntax/class-bodies.js";
import { withoutParentheses } from "../../syntax/expressions.js";
import { fileOf } from "../../syntax/files.js";
import type * as tree from "../../syntax/tree.js";
import { descendantsOf, enclosing, isWithin } from "../../syntax/walk.js";
import { evaluatedBefore, isUnaffected } from "./evaluation-order.js";

/** `this`, a creation, or a variable that only ever holds one of them or has been dereferenced already. */
export function isNeverNull(program: Program, expression: tree.Expression): boolean {
  const value = withoutParentheses(expression);
  if (value.kind === "This" || value.kind === "ClassInstanceCreation") return true;
  const meaning = value.kind === "Name" ? meaningOf(program, value) : undefined;
  if (value.kind !== "Name" || !meaning) return false;
  // A field is null until its initializer has run, so only a use that went well tells.
  if (meaning.kind === "field") return isAssignedOnce(program, meaning.symbol) && wasDereferenced(program, value);
  if (meaning.kind !== "local" || !isEffectivelyFinal(program, meaning.symbol)) return false;
  const { declaration } = meaning.symbol;
  const isNonNullFromStart =
    declaration.kind === "VariableDeclarator"
      ? declaration.initializer !== undefined && isNeverNull(program, declaration.initializer)
      : declaration.parent?.kind === "InstanceOf" || declaration.parent?.kind === "CatchClause";
  return isNonNullFromStart || wasDereferenced(program, value);
}

function isAssignedOnce(program: Program, field: FieldSymbol): boolean {
  if (has(field, Access.final)) return true;
  if (!has(field, Access.private) || field.declaration?.parent?.kind !== "FieldDeclaration") return false;
  const { found, unsure } = usesOf(program, field);
  const mayBeInjected = field.declaration.parent.annotations.length > 0 || field.owner.mayHide("method", "equals");
  return !mayBeInjected && unsure.length === 0 && !found.some(writeTo);
}

/** Whether an earlier statement of a block around the name could only complete because the variable was not null. */
function wasDereferenced(program: Program, name: tree.Name): boolean {
  const body = enclosing(name, "ClassBody");
  const member = body && membersTouching(body, name)[0];
  const file = fileOf(name);
  const symbolOf = (node: tree.Name): unknown => lookUpVariable(program, node.name.text, node)?.symbol;
  return file.offsetsOf(name.name.text, { start: member?.start ?? name.start, end: name.start }).some((offset) => {
    const use = file.nodeAt(offset);
    if (use.kind !== "Name" || enclosing(use, "ClassBody") !== body || !isDereferenced(program, use)) return false;
    let node: tree.Node = use;
    while (node.parent && node.parent.kind !== "Block" && isAlwaysEvaluated(node.parent, node)) node = node.parent;
    const block = node.parent;
    return (
      block?.kind === "Block" && node.end <= name.start && isWithin(name, block) && symbolOf(use) === symbolOf(name)
    );
  });
}

function isDereferenced(program: Program, use: tree.Name): boolean {
  const { parent } = use;
  if (parent?.kind === "ClassInstanceCreation") return parent.qualifier === use;
  if (parent?.kind !== "MethodInvocation") return false;
  const isCheck = parent.name.text === "requireNonNull" && parent.arguments[0] === use;
  if (!isCheck && parent.target !== use) return false;
  const method = attempt(() => resolveCall(program, parent).method);
  return !isUnknown(method) && (isCheck ? method.owner.key === "java.util.Objects" : !isStatic(method));
}

function isAlwaysEvaluated(parent: tree.Node, child: tree.Node): boolean {
  if (parent.kind === "IfStatement" || parent.kind === "Conditional") return parent.condition === child;
  if (parent.kind === "Binary") return parent.left === child || (parent.operator !== "&&" && parent.operator !== "||");
  return /^(ExpressionStatement|LocalVariableDeclaration|VariableDeclarator|Parenthesized|Cast|Unary|Assignment|FieldAccess|MethodInvocation|ClassInstanceCreation)$/.test(
    parent.kind,
  );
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
