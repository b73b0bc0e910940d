import { Access } from "../../declarations/compiled-class.js";
import { withoutParentheses } from "../../syntax/expressions.js";
import type * as tree from "../../syntax/tree.js";
import { signatureOf } from "../inference/invocation-type.js";
import { itemAt } from "../memory.js";
import { meaningOf } from "../names/meanings.js";
import { classNamedBy, resolveType } from "../names/type-names.js";
import type { Program } from "../program.js";
import { fieldTypeIn } from "../symbols/members.js";
import { classSymbolOf, enclosingClassOf } from "../symbols/source-class.js";
import { type ClassSymbol, type MethodSymbol, has, isSameClass, isStatic } from "../symbols/symbol.js";
import { leastUpperBound } from "../types/bounds.js";
import { capture, captureClass } from "../types/capture.js";
import { boxed, isNarrowableConstant, promoted, unboxed } from "../types/conversions.js";
import { erasure } from "../types/substitution.js";
import { isIdentical, isSubtype } from "../types/subtyping.js";
import { asSuper, classBoundsOf, withoutVariables } from "../types/supertypes.js";
import {
  NULL_TYPE,
  PRIMITIVES,
  type Type,
  arrayOf,
  classType,
  intersectionOf,
  isClassNamed,
  isObject,
} from "../types/type.js";
import { attempt, isUnknown, undecided } from "../unknown.js";
import { resolveCall } from "./candidates.js";
import { constantValueOf } from "./constants.js";
import { createdTypeOf } from "./creations.js";
import { rememberedInBody } from "./in-order.js";
import { isPolyCall, isPolyExpression, operandsOf } from "./poly.js";
import { interfaceOf, targetOf } from "./targets.js";
import { typeOfLocal } from "./variables.js";

/** The type of an expression, after capture conversion (JLS 15). */
export const typeOf: (program: Program, expression: tree.Expression) => Type = rememberedInBody(
  (program, expression: tree.Expression): Type => {
    switch (expression.kind) {
      case "Literal":
        if (expression.form === "null") return NULL_TYPE;
        return expression.form === "string" || expression.form === "textBlock"
          ? program.tableAt(expression).string
          : PRIMITIVES[expression.form];
      case "Name":
      case "FieldAccess":
      case "ArrayAccess":
        return capture(typeOfVariableAccess(program, expression));
      case "This":
        return classOfThis(program, expression).thisType;
      case "Super":
        return typeOfSuper(program, expression);
      case "ClassLiteral": {
        const table = program.tableAt(expression);
        return classType(table.classNamed("java.lang.Class"), [
          boxed(table, erasure(resolveType(program, expression.type))),
        ]);
      }
      case "Parenthesized":
        return typeOf(program, expression.expression);
      case "ClassInstanceCreation":
        return expression.body ? classType(classSymbolOf(program, expression)) : createdTypeOf(program, expression);
      case "ArrayCreation":
        return arrayOf(resolveType(program, expression.elementType), expression.dimensions);
      case "ArrayInitializer":
        return targetOf(program, expression) ?? undecided("the type of an array initializer");
      case "MethodInvocation":
        return capture(resultTypeOf(program, expression));
      case "Lambda":
      case "MethodReference":
        return interfaceOf(program, expression);
      case "Unary":
        if (expression.operator === "!") return PRIMITIVES.boolean;
        return expression.operator.length === 2
          ? typeOf(program, expression.operand)
          : promoted(typeOf(program, expression.operand));
      case "Cast":
        return capture(resolveType(program, expression.type));
      case "Binary":
        return typeOfBinary(program, expression);
      case "InstanceOf":
        return PRIMITIVES.boolean;
      case "Assignment":
        return capture(typeOfVariableAccess(program, expression.target));
      case "Conditional":
      case "SwitchExpression":
        return (
          (isPolyExpression(program, expression) ? targetOf(program, expression) : undefined) ??
          typeOfChoice(program, expression)
        );
    }
  },
);

/** The declared type of the variable that an expression denotes, before capture. */
export function typeOfVariableAccess(program: Program, access: tree.Expression): Type {
  const expression = withoutParentheses(access);
  if (expression.kind === "ArrayAccess") {
    const array = withoutVariables(typeOf(program, expression.array));
    return array.kind === "array" ? array.component : undecided("an array");
  }
  if (expression.kind !== "Name" && expression.kind !== "FieldAccess") return typeOf(program, expression);
  const meaning = meaningOf(program, expression);
  switch (meaning.kind) {
    case "local":
      return typeOfLocal(program, meaning.symbol.declaration);
    case "array-length":
      return PRIMITIVES.int;
    case "field": {
      if (isStatic(meaning.symbol)) return meaning.symbol.type;
      const site = expression.kind === "FieldAccess" ? typeOf(program, expression.target) : meaning.via?.thisType;
      return site
        ? fieldTypeIn(intersectionOf(classBoundsOf(site).map(captureClass)), meaning.symbol)
        : meaning.symbol.type;
    }
    default:
      return undecided(meaning.kind === "package" ? meaning.name : expression.name.text);
  }
}

/** The class whose instance `this` or `super` is, with or without a qualifier (JLS 15.8.3, 15.8.4, 15.11.2). */
export function classOfThis(program: Program, node: tree.This | tree.Super): ClassSymbol {
  const innermost = enclosingClassOf(program, node) ?? undecided("this");
  if (!node.qualifier) return innermost;
  const named = classNamedBy(program, node.qualifier);
  // In `Interface.super.f()` the qualifier is a supertype.
  if (node.kind === "Super" && (named.isInterface || named.isMissing)) return innermost;
  let around: ClassSymbol | undefined = innermost;
  while (around && !isSameClass(around, named)) around = around.outer;
  return around ?? undecided(`${named.simpleName}.this`);
}

function typeOfSuper(program: Program, node: tree.Super): Type {
  const own = classOfThis(program, node);
  const named = node.qualifier && classNamedBy(program, node.qualifier);
  if (!named || isSameClass(named, own)) return itemAt(own.supertypes, 0);
  return asSuper(own.thisType, named) ?? undecided(`${named.simpleName}.super`);
}

function resultTypeOf(program: Program, call: tree.MethodInvocation): Type {
  if (isPolyCall(program, call)) return signatureOf(program, call).returnType;
  const { method, signature, isUnchecked, doubt } = resolveCall(program, call);
  if (isSignaturePolymorphic(method) && isObject(signature.returnType))
    return polymorphicResultOf(program, call) ?? signature.returnType;
  if (!isUnchecked && doubt === undefined) return signature.returnType;
  const erased = erasure(signature.returnType);
  return isUnchecked || doubt === undefined || isIdentical(erased, signature.returnType) ? erased : undecided(doubt);
}

/** JLS 15.12.3. */
export function isSignaturePolymorphic(method: MethodSymbol): boolean {
  return (
    /^java\.lang\.invoke\.(Method|Var)Handle$/.test(method.owner.key) &&
    has(method, Access.native) &&
    has(method, Access.varargs)
  );
}

function polymorphicResultOf(program: Program, call: tree.Expression): Type | undefined {
  const { parent } = call;
  if (parent?.kind === "Parenthesized") return polymorphicResultOf(program, parent);
  if (parent?.kind === "Cast") return erasure(resolveType(program, parent.type));
  return parent?.kind === "ExpressionStatement" ? PRIMITIVES.void : undefined;
}

/** The operations on the left of a chain such as `a + b + c`, innermost first, so that a long one needs no deep stack. */
export function leftSpineOf(expression: tree.Binary): tree.Binary[] {
  const spine: tree.Binary[] = [];
  if (expression.parent?.kind === "Binary" && expression.parent.left === expression) return spine;
  for (let left = expression.left; left.kind === "Binary"; left = left.left) spine.push(left);
  return spine.reverse();
}

function typeOfBinary(program: Program, expression: tree.Binary): Type {
  const { operator } = expression;
  if (["<", ">", "<=", ">=", "==", "!=", "&&", "||"].includes(operator)) return PRIMITIVES.boolean;
  for (const operation of leftSpineOf(expression)) attempt(() => typeOf(program, operation));
  if (operator === "<<" || operator === ">>" || operator === ">>>") return promoted(typeOf(program, expression.left));
  const operands: Type[] = [];
  let missing: string | undefined;
  for (const operand of [expression.right, expression.left]) {
    const type = attempt(() => typeOf(program, operand));
    if (isUnknown(type)) missing = type.missing;
    else if (operator === "+" && isClassNamed(withoutVariables(type), "java.lang.String"))
      return withoutVariables(type);
    else if (operator !== "+" && unboxed(type) === PRIMITIVES.boolean) return PRIMITIVES.boolean;
    else operands.push(type);
  }
  return missing === undefined ? promoted(...operands) : undecided(missing);
}

/** A conditional or switch expression that stands alone (JLS 15.25, 15.28.1). */
function typeOfChoice(program: Program, expression: tree.Conditional | tree.SwitchExpression): Type {
  const operands = operandsOf(expression);
  const types = operands.map((operand) => typeOf(program, operand));
  const first = itemAt(types, 0);
  if (types.every((type) => isIdentical(type, first))) return first;
  const primitives = types.map(unboxed);
  if (primitives.every((primitive) => primitive !== undefined)) {
    const takesAll = (candidate: Type): boolean =>
      operands.every((operand, index) => {
        const primitive = itemAt(primitives, index);
        return (
          primitive === candidate ||
          (types[index] === PRIMITIVES.int &&
            isNarrowableConstant(primitive, () => constantValueOf(program, operand), candidate))
        );
      });
    const { byte, char, short, int, long, float, double } = PRIMITIVES;
    const widest = [byte, char, short, int, long, float, double].find((candidate) =>
      primitives.every((primitive) => isSubtype(primitive, candidate)),
    );
    const numeric = primitives.find(takesAll) ?? widest;
    if (numeric) return numeric;
  }
  const table = program.tableAt(expression);
  const references = types.map((type) => boxed(table, type));
  return capture(
    references.find((type) => references.every((other) => isSubtype(other, type))) ??
      leastUpperBound(table, references),
  );
}
