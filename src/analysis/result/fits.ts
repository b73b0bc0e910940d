// Whether an expression can stand where it does (JLS 5, 14, 15).
import { writeTo } from "../../model/flow/effectively-final.js";
import { isAssignable } from "../../model/inference/constraints.js";
import { meaningOf, qualifierMeaning } from "../../model/names/meanings.js";
import { declaredTypeOf, resolveType } from "../../model/names/type-names.js";
import type { Program } from "../../model/program.js";
import { functionTypeOf } from "../../model/symbols/functional.js";
import { hasModifier } from "../../model/symbols/modifiers.js";
import { Access, has, type LocalDeclaration } from "../../model/symbols/symbol.js";
import { capture } from "../../model/types/capture.js";
import { boxed, isLooselyCompatible, unboxed } from "../../model/types/conversions.js";
import { describeType } from "../../model/types/describe.js";
import { erasure } from "../../model/types/substitution.js";
import { isSubtype } from "../../model/types/subtyping.js";
import { asSuper, withoutVariables } from "../../model/types/supertypes.js";
import { PRIMITIVES, type Type, isClassNamed } from "../../model/types/type.js";
import { isCall } from "../../model/typing/calls.js";
import { constantValueOf } from "../../model/typing/constants.js";
import { typeOf } from "../../model/typing/expressions.js";
import { interfaceOf, passesValueTo, targetOf } from "../../model/typing/targets.js";
import { isStatementExpression } from "../../syntax/expressions.js";
import { fileOf } from "../../syntax/files.js";
import type * as tree from "../../syntax/tree.js";
import { type Problem, problem } from "./problems.js";

const EXPRESSION_KINDS: ReadonlySet<tree.NodeKind> = new Set<tree.Expression["kind"]>([
  "Literal",
  "Name",
  "FieldAccess",
  "This",
  "ClassLiteral",
  "Parenthesized",
  "ClassInstanceCreation",
  "ArrayCreation",
  "ArrayAccess",
  "MethodInvocation",
  "MethodReference",
  "Unary",
  "Cast",
  "Binary",
  "InstanceOf",
  "Conditional",
  "Assignment",
  "Lambda",
  "SwitchExpression",
]);

/** Whether it is an expression that can stand alone, as `super` and an array initializer cannot. */
export function isWholeExpression(node: tree.Node): node is tree.Expression {
  return EXPRESSION_KINDS.has(node.kind);
}

/** Whether only a statement expression can stand there (JLS 14.8, 14.14.1, 15.27.3). */
export function isStatementPlace(program: Program, place: tree.Expression): boolean {
  const { parent } = place;
  if (parent?.kind === "ExpressionStatement") return passesValueTo(place) === undefined;
  if (parent?.kind === "ForStatement") return parent.condition !== place;
  return parent?.kind === "Lambda" && functionTypeOf(interfaceOf(program, parent)).returnType === PRIMITIVES.void;
}

/** Undecided if it depends on something that is missing. An argument is left to the call's own resolution. */
export function misfitOf(program: Program, expression: tree.Expression): Problem | undefined {
  const { parent } = expression;
  if (!parent) return undefined;
  const isQualifier = "target" in parent && parent.kind !== "Assignment" && parent.target === expression;
  if (qualifierMeaning(program, expression))
    return isQualifier ? undefined : problem("a type stands where a value must");
  if (isStatementPlace(program, expression)) {
    return isStatementExpression(expression) ? undefined : problem("it is not a statement");
  }
  if (writeTo(expression)) {
    if (!isWritable(program, expression)) return problem("it is assigned to, and is no variable that can be");
  }
  if (expression.kind === "MethodInvocation" && typeOf(program, expression) === PRIMITIVES.void) {
    return problem(`${expression.name.text}(...) gives no value`);
  }
  if (needsConstant(program, expression) && constantValueOf(program, expression) === undefined) {
    return problem("a constant is needed here");
  }
  if (isCall(parent) || parent.kind === "Parenthesized" || passesValueTo(expression)) return undefined;
  const target = targetOf(program, expression);
  if (target) {
    return isAssignable(program, expression, target) ? undefined : problem(`it does not fit ${describeType(target)}`);
  }
  if (suits(program, expression, parent)) return undefined;
  return problem(`${describeType(typeOf(program, expression))} does not fit its place`);
}

function isWritable(program: Program, expression: tree.Expression): boolean {
  if (expression.kind === "ArrayAccess" || expression.kind === "Parenthesized") return true;
  if (expression.kind !== "Name" && expression.kind !== "FieldAccess") return false;
  const meaning = meaningOf(program, expression);
  if (meaning.kind === "local") return !isFinalWithValue(meaning.symbol.declaration);
  if (meaning.kind !== "field") return false;
  const { declaration } = meaning.symbol;
  const isBlank = declaration?.kind === "VariableDeclarator" && !declaration.hasInitializer;
  return !has(meaning.symbol, Access.final) || (isBlank && fileOf(declaration) === fileOf(expression));
}

function isFinalWithValue(declaration: LocalDeclaration): boolean {
  if (declaration.kind !== "VariableDeclarator") return hasModifier(declaration, "final");
  const { parent, hasInitializer } = declaration;
  return hasInitializer && parent?.kind === "LocalVariableDeclaration" && hasModifier(parent, "final");
}

/** JLS 9.7.1, 14.11.1. */
function needsConstant(program: Program, expression: tree.Expression): boolean {
  const { parent, kind } = expression;
  const isLabel = parent?.kind === "SwitchCase" && parent.labels.includes(expression);
  if (!isLabel && parent?.kind !== "ElementValuePair" && parent?.kind !== "ElementValueArray") return false;
  if (kind === "Literal" || kind === "ClassLiteral") return false;
  const meaning = kind === "Name" || kind === "FieldAccess" ? meaningOf(program, expression) : undefined;
  if (meaning?.kind !== "field" || !has(meaning.symbol, Access.enum)) return true;
  return isLabel && kind === "FieldAccess" && program.tableAt(expression).module.release < 21;
}

const isBoolean = (type: Type): boolean => unboxed(type) === PRIMITIVES.boolean;
const isNumeric = (type: Type): boolean => unboxed(type) !== undefined && !isBoolean(type);
const isIntegral = (type: Type): boolean => isNumeric(type) && !/^(float|double)$/.test(unboxed(type)?.name ?? "");
const isIndex = (type: Type): boolean => isIntegral(type) && unboxed(type) !== PRIMITIVES.long;
export const isString = (type: Type): boolean => isClassNamed(withoutVariables(type), "java.lang.String");

function suits(program: Program, expression: tree.Expression, parent: tree.Node): boolean {
  const type = (): Type => typeOf(program, expression);
  switch (parent.kind) {
    case "IfStatement":
    case "WhileStatement":
    case "DoStatement":
    case "ForStatement":
    case "AssertStatement":
    case "Conditional":
      return parent.condition !== expression || isBoolean(type());
    case "SwitchCase":
      return parent.guard !== expression || isBoolean(type());
    case "SwitchStatement":
    case "SwitchExpression":
      return parent.selector !== expression || selects(program, parent, type());
    case "Unary":
      return (parent.operator === "!" ? isBoolean : parent.operator === "~" ? isIntegral : isNumeric)(type());
    case "Binary":
      return parent.left === expression || takes(program, parent.operator, parent.left, parent.right);
    case "Assignment":
      return parent.target === expression || takes(program, parent.operator.slice(0, -1), parent.target, parent.value);
    case "Cast":
      return mayBeCast(program, expression, type(), resolveType(program, parent.type));
    case "InstanceOf": {
      const { test } = parent;
      const tested = test.kind === "TypePattern" || test.kind === "RecordPattern" ? test.type : test;
      if (!tested || tested.kind === "UnnamedPattern") return true;
      return type().kind !== "primitive" && mayBeCast(program, expression, type(), resolveType(program, tested));
    }
    case "ArrayAccess":
      return parent.array === expression ? withoutVariables(type()).kind === "array" : isIndex(type());
    case "ArrayCreation":
      return isIndex(type());
    case "SynchronizedStatement":
      return type().kind !== "primitive" && type().kind !== "null";
    case "ThrowStatement":
      return isSubtype(type(), program.tableAt(parent).typeNamed("java.lang.Throwable"));
    case "EnhancedForStatement":
      return yieldsElements(program, parent, type());
    case "TryStatement":
      return ["Name", "FieldAccess", "This"].includes(expression.kind);
    case "VariableDeclarator":
      return type().kind !== "null";
    default:
      return true;
  }
}

/** JLS 14.11.1. Enum constants among the labels are names, which have to resolve. */
function selects(program: Program, { cases }: tree.SwitchStatement | tree.SwitchExpression, type: Type): boolean {
  if (type.kind === "primitive" && !isIndex(type)) return false;
  return cases
    .flatMap(({ labels }) => labels.filter(isWholeExpression))
    .filter((label) => constantValueOf(program, label) !== undefined)
    .every((label) => (isString(type) || isIndex(type)) && isAssignable(program, label, type));
}

function takes(program: Program, operator: string, first: tree.Expression, second: tree.Expression): boolean {
  const types = [typeOf(program, second), typeOf(program, first)] as const;
  switch (operator) {
    case "&&":
    case "||":
      return types.every(isBoolean);
    case "&":
    case "|":
    case "^":
      return types.every(isBoolean) || types.every(isIntegral);
    case "<<":
    case ">>":
    case ">>>":
      return types.every(isIntegral);
    case "==":
    case "!=":
      if (types.every(({ kind }) => kind !== "primitive")) return mayBeCast(program, first, ...types);
      return types.every(isNumeric) || types.every(isBoolean);
    default:
      return types.every(isNumeric) || (operator === "+" && types.some(isString));
  }
}

/** JLS 5.5. Type arguments count only where they are provably distinct at the first level. */
function mayBeCast(program: Program, place: tree.Node, from: Type, to: Type): boolean {
  if (from.kind === "null" || to.kind === "null") return from.kind !== "primitive" && to.kind !== "primitive";
  if (from.kind === "primitive" && to.kind === "primitive") return isBoolean(from) === isBoolean(to);
  const table = program.tableAt(place);
  if (from.kind === "primitive" || to.kind === "primitive") {
    return (
      !!isLooselyCompatible(table, from, to) || (to.kind === "primitive" && isSubtype(boxed(table, to), erasure(from)))
    );
  }
  const [one, other] = [erasure(from), erasure(to)];
  if (isSubtype(one, other)) return !areDistinct(from, to);
  if (isSubtype(other, one)) return !areDistinct(to, from);
  if (one.kind === "array" && other.kind === "array") {
    const components = [one.component, other.component] as const;
    return components.every(({ kind }) => kind !== "primitive") && mayBeCast(program, place, ...components);
  }
  if (one.kind !== "class" || other.kind !== "class") return false;
  return (one.symbol.isInterface && !other.symbol.isFinal) || (other.symbol.isInterface && !one.symbol.isFinal);
}

function areDistinct(subtype: Type, supertype: Type): boolean {
  if (supertype.kind !== "class") return false;
  const seen = asSuper(subtype, supertype.symbol)?.arguments ?? [];
  return supertype.arguments.some((argument, index) => {
    const other = seen[index];
    return argument.kind === "class" && other?.kind === "class" && argument.symbol.key !== other.symbol.key;
  });
}

function yieldsElements(program: Program, loop: tree.EnhancedForStatement, type: Type): boolean {
  const table = program.tableAt(loop);
  const array = withoutVariables(type);
  const iterable = array.kind === "array" ? undefined : asSuper(capture(type), table.classNamed("java.lang.Iterable"));
  const element = array.kind === "array" ? array.component : iterable && (iterable.arguments[0] ?? table.object);
  const [declarator] = loop.variable.declarators;
  const declared = declarator && declaredTypeOf(program, declarator);
  if (!element || !declared || element.kind === "wildcard") return element !== undefined;
  return isLooselyCompatible(table, element, declared) !== false;
}
