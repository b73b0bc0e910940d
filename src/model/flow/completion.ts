import type * as tree from "../../syntax/tree.js";
import { descendantsOf } from "../../syntax/walk.js";
import { remembered } from "../memory.js";
import type { Program } from "../program.js";
import { constantValueOf } from "../typing/constants.js";

export type Loop = tree.WhileStatement | tree.DoStatement | tree.ForStatement | tree.EnhancedForStatement;

export function isLoop(node: tree.Node): node is Loop {
  return (
    node.kind === "WhileStatement" ||
    node.kind === "DoStatement" ||
    node.kind === "ForStatement" ||
    node.kind === "EnhancedForStatement"
  );
}

/** The statement that a `break` leaves, or the loop that a `continue` goes on with (JLS 14.15, 14.16). */
export function targetOfJump(jump: tree.BreakStatement | tree.ContinueStatement): tree.Node | undefined {
  for (let around = jump.parent; around; around = around.parent) {
    if (!jump.label && (isLoop(around) || (around.kind === "SwitchStatement" && jump.kind === "BreakStatement")))
      return around;
    if (around.kind !== "LabeledStatement" || around.label.text !== jump.label?.text) continue;
    let target: tree.Statement = around;
    while (jump.kind === "ContinueStatement" && target.kind === "LabeledStatement") target = target.body;
    return target;
  }
  return undefined;
}

function hasJumpTo(program: Program, target: tree.Statement, kind: "BreakStatement" | "ContinueStatement"): boolean {
  for (const node of descendantsOf(target, (each) => each.kind !== "ClassBody" && each.kind !== "Lambda")) {
    if (node.kind === kind && targetOfJump(node) === target && !isStoppedByFinally(program, node, target)) return true;
  }
  return false;
}

function isStoppedByFinally(program: Program, jump: tree.Node, target: tree.Node): boolean {
  for (let inner = jump; inner.parent && inner !== target; inner = inner.parent) {
    const { parent } = inner;
    if (
      parent.kind === "TryStatement" &&
      parent.finalizer &&
      parent.finalizer !== inner &&
      !canCompleteNormally(program, parent.finalizer)
    )
      return true;
  }
  return false;
}

export function isExitedByBreak(program: Program, statement: tree.Statement): boolean {
  return hasJumpTo(program, statement, "BreakStatement");
}

/** A switch that uses patterns or `null` has to cover every value (JLS 14.11.2). */
export function isExhaustive({ cases }: tree.SwitchStatement): boolean {
  const isModern = (label: tree.Node): boolean =>
    label.kind.endsWith("Pattern") || (label.kind === "Literal" && label.form === "null");
  return cases.some(({ isDefault, labels }) => isDefault || labels.some(isModern));
}

/** JLS 14.22, for code in which every statement is reachable. */
export const canCompleteNormally: (program: Program, statement: tree.Statement) => boolean = remembered(
  (program, statement: tree.Statement): boolean => {
    const completes = (last: tree.Statement | undefined): boolean => !last || canCompleteNormally(program, last);
    const isEndless = (condition: tree.Expression | undefined): boolean =>
      !condition || constantValueOf(program, condition) === true;
    switch (statement.kind) {
      case "BreakStatement":
      case "ContinueStatement":
      case "ReturnStatement":
      case "ThrowStatement":
      case "YieldStatement":
        return false;
      case "Block":
        return completes(statement.statements.at(-1));
      case "LabeledStatement":
        return completes(statement.body) || isExitedByBreak(program, statement);
      case "IfStatement":
        return !statement.alternative || completes(statement.consequence) || completes(statement.alternative);
      case "WhileStatement":
      case "ForStatement":
        return !isEndless(statement.condition) || isExitedByBreak(program, statement);
      case "DoStatement": {
        const reachesCondition = completes(statement.body) || hasJumpTo(program, statement, "ContinueStatement");
        return (reachesCondition && !isEndless(statement.condition)) || isExitedByBreak(program, statement);
      }
      case "SwitchStatement": {
        const exits = statement.cases[0]?.isRule ? statement.cases : statement.cases.slice(-1);
        return (
          !isExhaustive(statement) ||
          exits.some(({ statements }) => completes(statements.at(-1))) ||
          isExitedByBreak(program, statement)
        );
      }
      case "SynchronizedStatement":
        return completes(statement.body);
      case "TryStatement":
        return [statement, ...statement.catches].some(({ body }) => completes(body)) && completes(statement.finalizer);
      default:
        return true;
    }
  },
);
