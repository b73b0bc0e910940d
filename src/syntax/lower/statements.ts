import { childAt, type Cst, mapAll, mapOptional, optional, required } from "../parser/cst.js";
import type { Block, Expression, LocalVariableDeclaration, Pattern, Statement, SwitchCase } from "../tree.js";
import { lowerArguments, lowerExpression } from "./expressions.js";
import { identifier, make, span } from "./nodes.js";
import { argumentListOf, asConstructorInvocation } from "./primaries.js";
import { lowerTypeArguments } from "./types.js";
import { lowerLocalVariables, lowerParameter, lowerPattern } from "./variables.js";

export function lowerBlock(cst: Cst): Block {
  return make("Block", cst, { statements: lowerStatements(cst) });
}

function lowerStatements(owner: Cst): Statement[] {
  return mapAll(optional(owner, "blockStatements"), "blockStatement", lowerStatement);
}

const WRAPPERS = new Set(["blockStatement", "statement", "statementWithoutTrailingSubstatement", "forStatement"]);

const expressionOf = (owner: Cst): Expression => lowerExpression(required(owner, "expression"));
const bodyOf = (owner: Cst): Statement => lowerStatement(required(owner, "statement"));
const blockOf = (owner: Cst): Block => lowerBlock(required(owner, "block"));

function lowerStatement(outermost: Cst): Statement {
  let cst = outermost;
  while (WRAPPERS.has(cst.name)) cst = childAt(cst, 0);
  switch (cst.name) {
    case "expressionStatement":
      return lowerExpressionStatement(cst);
    case "localVariableDeclarationStatement":
      return lowerLocalVariables(childAt(cst, 0), cst);
    case "block":
      return lowerBlock(cst);
    case "ifStatement":
      return lowerIf(cst);
    case "returnStatement":
      return make("ReturnStatement", cst, { expression: mapOptional(cst, "expression", lowerExpression) });
    case "throwStatement":
      return make("ThrowStatement", cst, { expression: expressionOf(cst) });
    case "yieldStatement":
      return make("YieldStatement", cst, { expression: expressionOf(cst) });
    case "classDeclaration":
    case "interfaceDeclaration":
      return cst.origin.localTypeAt(cst.start);
    case "emptyStatement":
      return make("EmptyStatement", cst, {});
    case "labeledStatement":
      return make("LabeledStatement", cst, { label: identifier(childAt(cst, 0)), body: bodyOf(cst) });
    case "assertStatement": {
      const message = optional(cst, "Colon") && lowerExpression(childAt(cst, -2));
      return make("AssertStatement", cst, { condition: expressionOf(cst), message });
    }
    case "switchStatement":
      return make("SwitchStatement", cst, { selector: expressionOf(cst), cases: lowerSwitchCases(cst) });
    case "whileStatement":
      return make("WhileStatement", cst, { condition: expressionOf(cst), body: bodyOf(cst) });
    case "doStatement":
      return make("DoStatement", cst, { body: bodyOf(cst), condition: expressionOf(cst) });
    case "basicForStatement":
      return lowerFor(cst);
    case "enhancedForStatement": {
      const variable = lowerLocalVariables(childAt(cst, 2));
      return make("EnhancedForStatement", cst, { variable, iterable: expressionOf(cst), body: bodyOf(cst) });
    }
    case "breakStatement":
    case "continueStatement": {
      const label = cst.children.length > 2 ? identifier(childAt(cst, 1)) : undefined;
      return make(cst.name === "breakStatement" ? "BreakStatement" : "ContinueStatement", cst, { label });
    }
    case "synchronizedStatement":
      return make("SynchronizedStatement", cst, { lock: expressionOf(cst), body: blockOf(cst) });
    case "tryStatement":
      return lowerTry(optional(cst, "tryWithResourcesStatement") ?? cst);
    default:
      throw new Error(`The rule ${cst.name} is not a statement.`);
  }
}

function lowerExpressionStatement(cst: Cst): Statement {
  const first = childAt(cst, 0);
  if (first.name === "expression") {
    const expression = lowerExpression(first);
    if (!isStatementExpression(expression))
      throw cst.origin.code.errorAt(cst.start, "this expression is not a statement");
    return asConstructorInvocation(expression, cst) ?? make("ExpressionStatement", cst, { expression });
  }
  return make("ConstructorInvocation", cst, {
    keyword: identifier(childAt(first, 1)),
    qualifier: undefined,
    typeArguments: lowerTypeArguments(childAt(first, 0)),
    arguments: lowerArguments(first),
    argumentList: argumentListOf(first),
  });
}

/** JLS 14.8. */
function isStatementExpression(expression: Expression): boolean {
  if (expression.kind === "Unary") return expression.operator === "++" || expression.operator === "--";
  return ["MethodInvocation", "Assignment", "ClassInstanceCreation"].includes(expression.kind);
}

/** The places in one link of a chain, `if ( condition ) statement else`, and their number. */
const IF_LINK = { condition: 2, consequence: 4, length: 6 };

/** A flat chain of links. The last one lacks its `else`, or a statement follows it. */
function lowerIf(cst: Cst): Statement {
  const { length } = cst.children;
  const endsInElse = length % IF_LINK.length === 1;
  let alternative = endsInElse ? lowerStatement(childAt(cst, -1)) : undefined;
  for (let link = Math.round(length / IF_LINK.length) - 1; ; link--) {
    const start = link * IF_LINK.length;
    alternative = make("IfStatement", span(childAt(cst, start), cst), {
      condition: lowerExpression(childAt(cst, start + IF_LINK.condition)),
      consequence: lowerStatement(childAt(cst, start + IF_LINK.consequence)),
      alternative,
    });
    if (link === 0) return alternative;
  }
}

function lowerFor(cst: Cst): Statement {
  const lowerList = (list: Cst | undefined): Expression[] => mapAll(list, "statementExpression", lowerExpression);
  const first = optional(cst, "forInit")?.children[0];
  return make("ForStatement", cst, {
    initializers: first?.name === "localVariableDeclaration" ? [lowerLocalVariables(first)] : lowerList(first),
    condition: mapOptional(cst, "expression", lowerExpression),
    updates: lowerList(optional(cst, "forUpdate")?.children[0]),
    body: bodyOf(cst),
  });
}

function lowerTry(cst: Cst): Statement {
  return make("TryStatement", cst, {
    resources: mapAll(optional(cst, "resourceSpecification")?.children[1], "resource", lowerResource),
    body: blockOf(cst),
    catches: mapAll(optional(cst, "catches"), "catchClause", (clause) =>
      make("CatchClause", clause, { parameter: lowerParameter(childAt(clause, 2)), body: blockOf(clause) }),
    ),
    finalizer: mapOptional(cst, "finally", blockOf),
  });
}

function lowerResource(cst: Cst): LocalVariableDeclaration | Expression {
  return mapOptional(cst, "localVariableDeclaration", lowerLocalVariables) ?? lowerExpression(cst);
}

export function lowerSwitchCases(owner: Cst): SwitchCase[] {
  const cases = required(owner, "switchBlock").children.slice(1, -1);
  return cases.map((cst) => {
    const label = childAt(cst, 0);
    const isRule = cst.name === "switchRule";
    return make("SwitchCase", cst, {
      labels: label.children.flatMap(lowerLabel),
      isDefault: optional(label, "Default") !== undefined,
      guard: mapOptional(label, "guard", expressionOf),
      isRule,
      statements: isRule ? [lowerRuleBody(cst)] : lowerStatements(cst),
    });
  });
}

function lowerLabel(part: Cst): (Expression | Pattern)[] {
  if (part.name === "Null") return [make("Literal", part, { form: "null", text: part.text })];
  if (part.name === "casePattern") return [lowerPattern(part)];
  return part.name === "caseConstant" ? [lowerExpression(part)] : [];
}

function lowerRuleBody(rule: Cst): Statement {
  const body = childAt(rule, 2);
  if (body.name !== "expression") return lowerStatement(body);
  return make("ExpressionStatement", span(body, rule), { expression: lowerExpression(body) });
}
