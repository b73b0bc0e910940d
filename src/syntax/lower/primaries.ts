// The grammar gives a primary as a prefix and a flat list of suffixes, and accepts more than Java does.
import { fitted } from "../../support/fitted.js";
import { childAt, type Cst, firstToken, mapAll, mapOptional, optional, required } from "../parser/cst.js";
import type {
  ArrayType,
  ClassType,
  ConstructorInvocation,
  Expression,
  Identifier,
  Literal,
  MethodInvocation,
  Range,
  TypeNode,
} from "../tree.js";
import { lowerAnnotations } from "./annotations.js";
import { lowerArguments, lowerArrayInitializer, lowerExpression } from "./expressions.js";
import { identifier, make, span } from "./nodes.js";
import { lowerSwitchCases } from "./statements.js";
import {
  countDimensions,
  lowerAdditionalBounds,
  lowerClassType,
  lowerSegments,
  lowerType,
  lowerTypeArguments,
  withDimensions,
} from "./types.js";

type Operand = Expression | TypeNode;

/** A call of `this` or `super` comes as a method invocation with that name: see `asConstructorInvocation`. */
export function lowerPrimary(cst: Cst): Expression {
  let operand = lowerPrefix(childAt(childAt(cst, 0), 0));
  let typeArguments: TypeNode[] = [];
  for (let position = 1; position < cst.children.length; position++) {
    const suffix = childAt(cst, position);
    const first = childAt(suffix, 0);
    if (first.name === "methodInvocationSuffix") operand = lowerInvocation(operand, typeArguments, first);
    else if (typeArguments.length > 0) throw errorAt(cst, suffix, "expected '('");
    else operand = first.text === "." ? lowerSelection(operand, suffix) : lowerSuffix(operand, first);
    typeArguments = lowerTypeArguments(optional(suffix, "typeArguments"));
  }
  if (typeArguments.length > 0) throw cst.origin.code.errorAt(cst.end, "expected '('");
  if (operand.kind === "Super") throw cst.origin.code.errorAt(cst.end, "expected '.' after 'super'");
  return asExpression(operand, cst);
}

export function asConstructorInvocation(expression: Expression, range: Range): ConstructorInvocation | undefined {
  if (expression.kind !== "MethodInvocation") return undefined;
  const { name, target, typeArguments, arguments: values, argumentList } = expression;
  if (name.text !== "this" && name.text !== "super") return undefined;
  return make("ConstructorInvocation", range, {
    keyword: name,
    qualifier: target,
    typeArguments,
    arguments: values,
    argumentList,
  });
}

export function argumentListOf(owner: Cst): Range {
  return span(required(owner, "LBrace"), required(owner, "RBrace"));
}

function lowerPrefix(cst: Cst): Operand {
  switch (cst.name) {
    case "literal":
      return lowerLiteral(firstToken(cst));
    case "This":
      return make("This", cst, { qualifier: undefined });
    case "fqnOrRefType":
      return lowerDottedName(cst);
    case "parenthesisExpression":
      return make("Parenthesized", cst, { expression: lowerExpression(childAt(cst, 1)) });
    case "castExpression":
      return lowerCast(childAt(cst, 0));
    case "newExpression": {
      const creation = childAt(cst, 0);
      return creation.name === "arrayCreationExpression"
        ? lowerArrayCreation(creation)
        : lowerCreation(undefined, creation);
    }
    case "switchStatement":
      return make("SwitchExpression", cst, {
        selector: lowerExpression(childAt(cst, 2)),
        cases: lowerSwitchCases(cst),
      });
    default:
      return lowerType(cst);
  }
}

/** A token that is a name or a quoted or numeric literal. */
export function lowerOperand(token: Cst): Expression {
  const isLiteral = token.name.endsWith("Literal") || token.name === "TextBlock";
  return isLiteral ? lowerLiteral(token) : nameAt(token);
}

function nameAt(token: Cst): Expression {
  return { kind: "Name", start: token.start, end: token.end, parent: undefined, name: identifier(token) };
}

function lowerLiteral(token: Cst): Literal {
  const { start, end } = token;
  const text = token.origin.code.text.slice(start, end);
  return { kind: "Literal", start, end, parent: undefined, form: formOf(token.text), text };
}

function formOf(text: string): Literal["form"] {
  if (text.startsWith('"')) return text.startsWith('"""') ? "textBlock" : "string";
  if (text.startsWith("'")) return "char";
  if (text === "null") return "null";
  if (text === "true" || text === "false") return "boolean";
  if (/l$/i.test(text)) return "long";
  if (!(/^0x/i.test(text) ? /p/i : /[.edf]/i).test(text)) return "int";
  return /f$/i.test(text) ? "float" : "double";
}

/** It is a type only if it has annotations, type arguments or brackets. */
function lowerDottedName(cst: Cst): Operand {
  const parts: Cst[] = [];
  for (const segment of cst.children) {
    if (segment.name === "dims") break;
    for (const part of segment.children) {
      if (part.name === "annotation") parts.push(part);
      else parts.push(...part.children);
    }
  }
  const dimensions = optional(cst, "dims");
  if (dimensions || parts.some((part) => part.text === "")) return withDimensions(lowerSegments(parts), dimensions);
  let expression: Expression | undefined;
  for (const part of parts) {
    const range = span(cst, part);
    if (part.text === "super")
      expression = make("Super", range, { qualifier: expression && asClassType(expression, cst) });
    else if (expression) expression = make("FieldAccess", range, { target: expression, name: identifier(part) });
    else expression = nameAt(part);
  }
  if (!expression) throw new Error("A dotted name has no part.");
  return expression;
}

function lowerCast(cst: Cst): Expression {
  const first = lowerType(childAt(cst, 1));
  const bounds = lowerAdditionalBounds(cst);
  const last = bounds.at(-1);
  const type = last ? make("IntersectionType", span(first, last), { types: [first, ...bounds] }) : first;
  return make("Cast", cst, { type, expression: lowerExpression(childAt(cst, -1)) });
}

function lowerCreation(qualifier: Expression | undefined, cst: Cst): Expression {
  return make("ClassInstanceCreation", span(qualifier ?? cst, cst), {
    qualifier,
    newStart: cst.start,
    typeArguments: lowerTypeArguments(optional(cst, "typeArguments")),
    type: lowerClassType(required(cst, "classOrInterfaceTypeToInstantiate")),
    arguments: lowerArguments(cst),
    argumentList: argumentListOf(cst),
    body: mapOptional(cst, "classBody", (body) => cst.origin.anonymousBodyAt(body)),
  });
}

function lowerArrayCreation(cst: Cst): Expression {
  const suffix = childAt(cst, 2);
  const sized = mapAll(optional(suffix, "dimExprs"), "dimExpr", (dimension) => dimension);
  return make("ArrayCreation", cst, {
    elementType: lowerType(childAt(cst, 1)),
    lengths: sized.map((dimension) => lowerExpression(required(dimension, "expression"))),
    dimensions: sized.length + countDimensions(suffix),
    annotations: [...sized.flatMap(lowerAnnotations), ...(mapOptional(suffix, "dims", lowerAnnotations) ?? [])],
    initializer: mapOptional(suffix, "arrayInitializer", lowerArrayInitializer),
  });
}

/** What follows a dot, but for `class`. */
function lowerSelection(operand: Operand, suffix: Cst): Expression {
  const last = childAt(suffix, -1);
  const range = span(operand, suffix);
  if (last.name === "This") return make("This", range, { qualifier: asClassType(operand, suffix) });
  const target = asExpression(operand, suffix);
  if (last.name === "unqualifiedClassInstanceCreationExpression") return lowerCreation(target, last);
  if (last.text === "") throw errorAt(suffix, last, "expected a name");
  return make("FieldAccess", range, { target, name: identifier(last) });
}

function lowerSuffix(operand: Operand, cst: Cst): Expression {
  const range = span(operand, cst);
  if (cst.name === "arrayAccessSuffix") {
    return make("ArrayAccess", range, { array: asExpression(operand, cst), index: lowerExpression(childAt(cst, 1)) });
  }
  if (cst.name === "classLiteralSuffix") {
    const type = operand.kind === "PrimitiveType" || operand.kind === "ArrayType" ? operand : asClassType(operand, cst);
    return make("ClassLiteral", range, { type: withDimensions(type, cst) });
  }
  const target: Expression | ClassType | ArrayType =
    operand.kind === "ClassType" || operand.kind === "ArrayType" ? operand : asExpression(operand, cst);
  const typeArguments = lowerTypeArguments(optional(cst, "typeArguments"));
  return make("MethodReference", range, { target, typeArguments, name: identifier(childAt(cst, -1)) });
}

function lowerInvocation(callee: Operand, typeArguments: readonly TypeNode[], cst: Cst): Expression {
  const values = lowerArguments(cst);
  const callOf = (target: MethodInvocation["target"], name: Identifier): Expression => ({
    kind: "MethodInvocation",
    start: callee.start,
    end: cst.end,
    parent: undefined,
    target,
    name,
    typeArguments: fitted(typeArguments),
    arguments: values,
    argumentList: span(cst, cst),
  });
  if (callee.kind === "Name") return callOf(undefined, callee.name);
  if (callee.kind === "FieldAccess") return callOf(callee.target, callee.name);
  if (callee.kind !== "Super" && (callee.kind !== "This" || callee.qualifier))
    throw errorAt(cst, cst, "did not expect '('");
  const name = {
    text: callee.kind.toLowerCase(),
    start: callee.qualifier ? callee.end - "super".length : callee.start,
    end: callee.end,
  };
  return callOf(callee.qualifier && asName(callee.qualifier), name);
}

function asName(type: ClassType): Expression {
  const { qualifier, name } = type;
  return qualifier ? make("FieldAccess", type, { target: asName(qualifier), name }) : make("Name", type, { name });
}

function asClassType(operand: Operand, near: Cst): ClassType {
  if (operand.kind !== "Name" && operand.kind !== "FieldAccess")
    throw errorAt(near, operand, "expected the name of a type");
  const qualifier = operand.kind === "FieldAccess" ? asClassType(operand.target, near) : undefined;
  return make("ClassType", operand, { qualifier, annotations: [], name: operand.name, typeArguments: undefined });
}

function asExpression(operand: Operand, near: Cst): Expression {
  switch (operand.kind) {
    case "PrimitiveType":
    case "ClassType":
    case "ArrayType":
    case "Wildcard":
    case "UnionType":
    case "IntersectionType":
      throw errorAt(near, operand, "expected an expression, but found a type");
    default:
      return operand;
  }
}

function errorAt(near: Cst, place: Range, cause: string): Error {
  return near.origin.code.errorAt(place.start, cause);
}
