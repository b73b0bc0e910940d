import { PRECEDENCE } from "../expressions.js";
import { childAt, type Cst, mapAll, optional } from "../parser/cst.js";
import type { Assignment, BinaryOperator, Expression, Parameter, Unary } from "../tree.js";
import { make, span } from "./nodes.js";
import { lowerOperand, lowerPrimary } from "./primaries.js";
import { lowerBlock } from "./statements.js";
import { lowerType } from "./types.js";
import { lowerParameter, lowerPattern } from "./variables.js";

/** Any of the grammar's rules for an expression or a variable's initializer. */
export function lowerExpression(outermost: Cst): Expression {
  let cst = outermost;
  while (cst.children.length === 1 && cst.name !== "primary") cst = childAt(cst, 0);
  switch (cst.name) {
    case "primary":
      return lowerPrimary(cst);
    case "unaryExpression":
      return lowerUnary(cst);
    case "binaryExpression":
      return lowerBinary(cst);
    case "conditionalExpression":
      return lowerConditional(cst);
    case "lambdaExpression":
      return lowerLambda(cst);
    case "arrayInitializer":
      return lowerArrayInitializer(cst);
    default:
      return lowerOperand(cst);
  }
}

export function lowerArrayInitializer(cst: Cst): Extract<Expression, { kind: "ArrayInitializer" }> {
  const elements = mapAll(optional(cst, "variableInitializerList"), "variableInitializer", lowerExpression);
  return make("ArrayInitializer", cst, { elements });
}

export function lowerArguments(owner: Cst): Expression[] {
  return mapAll(optional(owner, "argumentList"), "expression", lowerExpression);
}

function lowerLambda(cst: Cst): Expression {
  const body = childAt(childAt(cst, 2), 0);
  return make("Lambda", cst, {
    parameters: lowerLambdaParameters(childAt(childAt(cst, 0), 0)),
    body: body.name === "block" ? lowerBlock(body) : lowerExpression(body),
  });
}

function lowerLambdaParameters(cst: Cst): Parameter[] {
  if (cst.text !== "") return [lowerParameter(cst)];
  const list = optional(cst, "lambdaParameterList");
  const parts = list ? childAt(list, 0).children : [];
  return parts.filter((part) => part.text !== ",").map(lowerParameter);
}

/** The place of `b` in the link `a ? b :`, and the number of its parts. */
const CONDITIONAL_LINK = { consequence: 2, length: 4 };

/** A flat `a ? b : c ? d : e`, which groups to the right. */
function lowerConditional(cst: Cst): Expression {
  const { length } = CONDITIONAL_LINK;
  let alternative = lowerExpression(childAt(cst, -1));
  for (let position = cst.children.length - 1 - length; position >= 0; position -= length) {
    const condition = lowerExpression(childAt(cst, position));
    const consequence = lowerExpression(childAt(cst, position + CONDITIONAL_LINK.consequence));
    alternative = make("Conditional", span(condition, cst), { condition, consequence, alternative });
  }
  return alternative;
}

function lowerUnary(cst: Cst): Expression {
  const middle = cst.children.findIndex((child) => child.name === "primary");
  let operand = lowerPrimary(childAt(cst, middle));
  for (const token of cst.children.slice(middle + 1)) {
    operand = make("Unary", span(operand, token), {
      operator: token.text as Unary["operator"],
      isPostfix: true,
      operand,
    });
  }
  for (const token of cst.children.slice(0, middle).reverse()) {
    operand = make("Unary", span(token, operand), {
      operator: token.text as Unary["operator"],
      isPostfix: false,
      operand,
    });
  }
  return operand;
}

/** The grammar gives operands and operators as a flat list. It may end in an assignment, with all that follows. */
function lowerBinary(cst: Cst): Expression {
  const waiting: { readonly left: Expression; readonly operator: BinaryOperator; readonly level: number }[] = [];
  let current = lowerExpression(childAt(cst, 0));
  const reduceTo = (level: number): void => {
    for (let top = waiting.at(-1); top && top.level >= level; top = waiting.at(-1)) {
      waiting.pop();
      current = make("Binary", span(top.left, current), { left: top.left, operator: top.operator, right: current });
    }
  };
  for (let position = 1; position < cst.children.length; position += 2) {
    const token = childAt(cst, position);
    const right = childAt(cst, position + 1);
    const operator = token.text || token.children.map((bracket) => bracket.text).join("");
    const level = PRECEDENCE.get(operator) ?? 0;
    reduceTo(level);
    if (level === 0) {
      const value = lowerExpression(right);
      current = make("Assignment", span(current, right), {
        target: current,
        operator: operator as Assignment["operator"],
        value,
      });
    } else if (operator === "instanceof") {
      const test = right.name === "pattern" ? lowerPattern(right) : lowerType(right);
      current = make("InstanceOf", span(current, right), { expression: current, test });
    } else {
      waiting.push({ left: current, operator: operator as BinaryOperator, level });
      current = lowerExpression(right);
    }
  }
  reduceTo(0);
  return current;
}
