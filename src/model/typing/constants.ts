import { Access, type ConstantValue } from "../../declarations/compiled-class.js";
import { literalValue } from "../../syntax/literals.js";
import type * as tree from "../../syntax/tree.js";
import { remembered } from "../memory.js";
import { meaningOf, qualifierMeaning } from "../names/meanings.js";
import { resolveType } from "../names/type-names.js";
import type { Program } from "../program.js";
import { hasModifier } from "../symbols/modifiers.js";
import { type VariableSymbol, has } from "../symbols/symbol.js";
import { promoted } from "../types/conversions.js";
import { PRIMITIVES, type Type, isClassNamed } from "../types/type.js";
import { descendantsOf } from "../../syntax/walk.js";
import { applyBinary, applyUnary, convertConstant } from "./arithmetic.js";
import { leftSpineOf, typeOf } from "./expressions.js";
import { typeOfLocal } from "./variables.js";

const CONSTANT_KINDS: ReadonlySet<tree.NodeKind> = new Set([
  "Literal",
  "Name",
  "FieldAccess",
  "Parenthesized",
  "Unary",
  "Cast",
  "Binary",
  "Conditional",
  "PrimitiveType",
  "ClassType",
]);

/** The value of a constant expression (JLS 15.29), or undefined for any other. */
export function constantValueOf(program: Program, expression: tree.Expression): ConstantValue | undefined {
  // Syntax rules out most expressions, whatever unknown names they hold.
  for (const node of descendantsOf(expression)) if (!CONSTANT_KINDS.has(node.kind)) return undefined;
  return evaluate(program, expression);
}

/** The value of a constant variable (JLS 4.12.4). */
export function constantValueOfVariable(program: Program, variable: VariableSymbol): ConstantValue | undefined {
  const { declaration } = variable;
  if (variable.kind === "field" && !has(variable, Access.final)) return undefined;
  if (declaration?.kind !== "VariableDeclarator")
    return variable.kind === "field" ? variable.compiledConstant : undefined;
  if (declaration.parent?.kind === "LocalVariableDeclaration" && !hasModifier(declaration.parent, "final"))
    return undefined;
  const type = declaration.hasInitializer ? typeOfLocal(program, declaration) : undefined;
  if (!type || !mayBeConstant(type) || evaluating.has(declaration) || !declaration.initializer) return undefined;
  evaluating.add(declaration);
  try {
    const value = constantValueOf(program, declaration.initializer);
    return value === undefined ? undefined : convertConstant(value, type);
  } finally {
    evaluating.delete(declaration);
  }
}

/** Fields may be defined in terms of each other, and are then no constants. */
const evaluating = new Set<tree.VariableDeclarator>();

function mayBeConstant(type: Type): boolean {
  return type.kind === "primitive" || isClassNamed(type, "java.lang.String");
}

const evaluate: (program: Program, expression: tree.Expression) => ConstantValue | undefined = remembered(
  (program, expression: tree.Expression): ConstantValue | undefined => {
    switch (expression.kind) {
      case "Literal":
        return literalValue(expression) ?? undefined;
      case "Parenthesized":
        return evaluate(program, expression.expression);
      case "Name":
      case "FieldAccess": {
        if (expression.kind === "FieldAccess" && !isTypeOrPackage(program, expression.target)) return undefined;
        const meaning = meaningOf(program, expression);
        return meaning.kind === "field" || meaning.kind === "local"
          ? constantValueOfVariable(program, meaning.symbol)
          : undefined;
      }
      case "Cast": {
        const type = resolveType(program, expression.type);
        const value = mayBeConstant(type) ? evaluate(program, expression.expression) : undefined;
        return value === undefined ? undefined : convertConstant(value, type);
      }
      case "Unary": {
        const value = evaluate(program, expression.operand);
        return value === undefined ? undefined : applyUnary(expression.operator, value, typeOf(program, expression));
      }
      case "Conditional": {
        const [condition, consequence, alternative] = [
          expression.condition,
          expression.consequence,
          expression.alternative,
        ].map((part) => evaluate(program, part));
        if (condition === undefined || consequence === undefined || alternative === undefined) return undefined;
        const value = condition ? consequence : alternative;
        return typeof value === "string" ? value : convertConstant(value, typeOf(program, expression));
      }
      case "Binary":
        return evaluateBinary(program, expression);
      default:
        return undefined;
    }
  },
);

/** From the left, so that the type of a variable is never needed. */
function isTypeOrPackage(program: Program, name: tree.Expression): boolean {
  return (
    (name.kind !== "FieldAccess" || isTypeOrPackage(program, name.target)) &&
    qualifierMeaning(program, name) !== undefined
  );
}

function evaluateBinary(program: Program, expression: tree.Binary): ConstantValue | undefined {
  for (const operation of leftSpineOf(expression)) evaluate(program, operation);
  const left = evaluate(program, expression.left);
  const right = left === undefined ? undefined : evaluate(program, expression.right);
  if (left === undefined || right === undefined) return undefined;
  const [leftType, rightType] = [typeOf(program, expression.left), typeOf(program, expression.right)];
  if (expression.operator === "+" && (typeof left === "string" || typeof right === "string"))
    return asText(left, leftType) + asText(right, rightType);
  const isShift = expression.operator.startsWith("<<") || expression.operator.startsWith(">>");
  const isNumeric = typeof left === "number" || typeof left === "bigint";
  return applyBinary(
    expression.operator,
    left,
    right,
    isNumeric ? promoted(...(isShift ? [leftType] : [leftType, rightType])) : leftType,
  );
}

function asText(value: ConstantValue, type: Type): string {
  if (type === PRIMITIVES.char) return String.fromCharCode(Number(value));
  return (type === PRIMITIVES.double || type === PRIMITIVES.float) && Number.isInteger(value)
    ? Number(value).toFixed(1)
    : String(value);
}
