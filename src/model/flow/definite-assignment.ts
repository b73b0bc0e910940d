import { withoutParentheses } from "../../syntax/expressions.js";
import type * as tree from "../../syntax/tree.js";
import { childrenOf, enclosing } from "../../syntax/walk.js";
import type { Program } from "../program.js";
import { constantValueOf } from "../typing/constants.js";
import { type Loop, isExhaustive, isLoop, targetOfJump } from "./completion.js";

/** Where code cannot be reached, a variable is both. */
interface State {
  readonly assigned: boolean;
  readonly unassigned: boolean;
}

const UNREACHABLE: State = { assigned: true, unassigned: true };
const BLANK: State = { assigned: false, unassigned: true };
const ASSIGNED: State = { assigned: true, unassigned: false };

function join(...states: readonly State[]): State {
  return {
    assigned: states.every(({ assigned }) => assigned),
    unassigned: states.every(({ unassigned }) => unassigned),
  };
}

export interface Traced {
  /** Whether the left side of an assignment is the variable. */
  isMeant(target: tree.Expression): boolean;
  /** For a local, where it starts afresh. */
  readonly declaration?: tree.VariableDeclarator;
  /** The place to report on. */
  readonly at?: tree.Node;
}

export interface AssignmentTrace {
  readonly isAssignedAtPlace: boolean;
  /** Whether some assignment is not preceded by a state in which the variable is definitely unassigned. */
  readonly mayBeReassigned: boolean;
}

/** Definite assignment (JLS 16) of one variable, which is blank at first, through pieces of code that run in turn. */
export function traceAssignments(program: Program, code: readonly tree.Node[], variable: Traced): AssignmentTrace {
  const tracer = new Tracer(program, variable);
  code.reduce((state, node) => tracer.visit(node, state), BLANK);
  return tracer;
}

class Tracer implements AssignmentTrace {
  isAssignedAtPlace = false;
  mayBeReassigned = false;
  private assignmentCount = 0;
  /** The states in which jumps leave for a statement that is being visited. */
  private jumps: { readonly target: tree.Node | undefined; readonly isContinue: boolean; state: State }[] = [];

  constructor(
    private readonly program: Program,
    private readonly variable: Traced,
  ) {}

  visit(node: tree.Node | undefined, state: State): State {
    if (!node) return state;
    if (node === this.variable.at) this.isAssignedAtPlace = state.assigned;
    if (node === this.variable.declaration) return BLANK;
    if (isLoop(node)) return this.visitLoop(node, state);
    switch (node.kind) {
      case "Assignment":
        return this.visitAssignment(node, state);
      case "Binary":
      case "Conditional":
        return node.kind === "Binary" && node.operator !== "&&" && node.operator !== "||"
          ? this.visitAll(childrenOf(node), state)
          : join(...this.visitCondition(node, state));
      case "IfStatement": {
        const [whenTrue, whenFalse] = this.visitCondition(node.condition, state);
        return join(this.visit(node.consequence, whenTrue), this.visit(node.alternative, whenFalse));
      }
      case "AssertStatement":
        return { assigned: state.assigned, unassigned: this.visitAll(childrenOf(node), state).unassigned };
      case "LabeledStatement":
        return this.land(node, this.visit(node.body, state));
      case "SwitchStatement":
      case "SwitchExpression":
        return this.visitSwitch(node, state);
      case "TryStatement":
        return this.visitTry(node, state);
      case "BreakStatement":
      case "ContinueStatement":
        return this.jump(targetOfJump(node), state, node.kind === "ContinueStatement");
      case "YieldStatement":
        return this.jump(enclosing(node, "SwitchExpression"), this.visit(node.expression, state), false);
      case "ReturnStatement":
      case "ThrowStatement":
        this.visit(node.expression, state);
        return UNREACHABLE;
      case "Lambda":
        this.visit(node.body, { assigned: state.assigned, unassigned: false });
        return state;
      case "ClassBody":
        for (const member of node.members) this.visit(member, { assigned: state.assigned, unassigned: false });
        return state;
      default:
        return this.visitAll(childrenOf(node), state);
    }
  }

  private visitAll(nodes: readonly tree.Node[], state: State): State {
    return nodes.reduce((before, node) => this.visit(node, before), state);
  }

  private visitAssignment({ target, value }: tree.Assignment, before: State): State {
    if (!this.variable.isMeant(withoutParentheses(target))) return this.visitAll([target, value], before);
    this.mayBeReassigned ||= !this.visit(value, before).unassigned;
    this.assignmentCount++;
    return ASSIGNED;
  }

  /** The states when it is true and when it is false. */
  private visitCondition(original: tree.Expression | undefined, state: State): [State, State] {
    const condition = original && withoutParentheses(original);
    if (!condition) return [state, UNREACHABLE];
    if (condition.kind === "Unary" && condition.operator === "!")
      return this.visitCondition(condition.operand, state).reverse() as [State, State];
    if (condition.kind === "Binary" && (condition.operator === "&&" || condition.operator === "||")) {
      const [leftTrue, leftFalse] = this.visitCondition(condition.left, state);
      const [rightTrue, rightFalse] = this.visitCondition(
        condition.right,
        condition.operator === "&&" ? leftTrue : leftFalse,
      );
      return condition.operator === "&&"
        ? [rightTrue, join(leftFalse, rightFalse)]
        : [join(leftTrue, rightTrue), rightFalse];
    }
    if (condition.kind === "Conditional") {
      const [whenTrue, whenFalse] = this.visitCondition(condition.condition, state);
      const [one, other] = [
        this.visitCondition(condition.consequence, whenTrue),
        this.visitCondition(condition.alternative, whenFalse),
      ];
      return [join(one[0], other[0]), join(one[1], other[1])];
    }
    const after = this.visit(condition, state);
    const value = constantValueOf(this.program, condition);
    return [value === false ? UNREACHABLE : after, value === true ? UNREACHABLE : after];
  }

  private jump(target: tree.Node | undefined, state: State, isContinue: boolean): State {
    this.jumps.push({ target, isContinue, state });
    return UNREACHABLE;
  }

  private land(target: tree.Node, state: State, isContinue = false): State {
    const arriving = this.jumps.filter((jump) => jump.target === target && jump.isContinue === isContinue);
    this.jumps = this.jumps.filter((jump) => !arriving.includes(jump));
    return join(state, ...arriving.map((jump) => jump.state));
  }

  private visitLoop(loop: Loop, before: State): State {
    const entry = this.visitAll(
      loop.kind === "ForStatement" ? loop.initializers : loop.kind === "EnhancedForStatement" ? [loop.iterable] : [],
      before,
    );
    const iterate = (start: State): { again: State; exit: State } => {
      const runBody = (state: State): State => this.land(loop, this.visit(loop.body, state), true);
      if (loop.kind === "EnhancedForStatement") return { again: runBody(start), exit: start };
      const [whenTrue, exit] = this.visitCondition(
        loop.condition,
        loop.kind === "DoStatement" ? runBody(start) : start,
      );
      if (loop.kind === "DoStatement") return { again: whenTrue, exit };
      return { again: this.visitAll(loop.kind === "ForStatement" ? loop.updates : [], runBody(whenTrue)), exit };
    };
    const first = iterate(entry);
    // What one round assigns, the next may assign again.
    const { exit } =
      entry.unassigned && !first.again.unassigned ? iterate({ assigned: entry.assigned, unassigned: false }) : first;
    return this.land(loop, exit);
  }

  private visitSwitch(node: tree.SwitchStatement | tree.SwitchExpression, before: State): State {
    const selected = this.visit(node.selector, before);
    let state = UNREACHABLE;
    for (const { guard, statements, isRule } of node.cases) {
      state = this.visitAll(statements, join(state, guard ? this.visitCondition(guard, selected)[0] : selected));
      if (isRule) state = this.jump(node, state, false);
    }
    return this.land(node, node.kind === "SwitchExpression" || isExhaustive(node) ? state : join(state, selected));
  }

  private visitTry({ resources, body, catches, finalizer }: tree.TryStatement, before: State): State {
    const [assignmentsBefore, jumpsBefore] = [this.assignmentCount, new Set(this.jumps)];
    const interrupted = (): State => ({
      assigned: before.assigned,
      unassigned: before.unassigned && this.assignmentCount === assignmentsBefore,
    });
    const afterBody = this.visitAll([...resources, body], before);
    const atCatch = interrupted();
    const after = join(afterBody, ...catches.map((clause) => this.visit(clause.body, atCatch)));
    if (!finalizer) return after;
    const leaving = this.jumps.filter((jump) => !jumpsBefore.has(jump));
    const afterFinally = this.visit(finalizer, interrupted());
    const through = (state: State): State => ({
      assigned: state.assigned || afterFinally.assigned,
      unassigned: state.unassigned && afterFinally.unassigned,
    });
    for (const jump of leaving) jump.state = through(jump.state);
    return through(after);
  }
}
