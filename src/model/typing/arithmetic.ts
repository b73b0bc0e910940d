import type { ConstantValue } from "../../declarations/compiled-class.js";
import type { BinaryOperator, Unary } from "../../syntax/tree.js";
import { PRIMITIVES, type Type } from "../types/type.js";

const BITS: Readonly<Record<string, number>> = { byte: 8, short: 16, char: 16, int: 32, long: 64 };

/** JLS 5.1.2 and 5.1.3. */
export function convertConstant(value: ConstantValue, type: Type): ConstantValue {
  if (type.kind !== "primitive" || typeof value === "string" || typeof value === "boolean") return value;
  const bits = BITS[type.name];
  if (bits === undefined) return type.name === "float" ? Math.fround(Number(value)) : Number(value);
  const whole = typeof value === "bigint" ? value : saturate(value, Math.max(bits, 32));
  if (type.name === "long") return BigInt.asIntN(bits, whole);
  return Number(type.name === "char" ? BigInt.asUintN(bits, whole) : BigInt.asIntN(bits, whole));
}

function saturate(value: number, bits: number): bigint {
  if (Number.isNaN(value)) return 0n;
  const limit = 2n ** BigInt(bits - 1);
  if (value >= Number(limit)) return limit - 1n;
  return value <= -Number(limit) ? -limit : BigInt(Math.trunc(value));
}

export function applyUnary(operator: Unary["operator"], value: ConstantValue, type: Type): ConstantValue | undefined {
  if (typeof value === "boolean" || typeof value === "string") return operator === "!" ? !value : undefined;
  if (operator === "+") return value;
  if (operator === "~") return convertConstant(~BigInt(value), type);
  if (operator !== "-") return undefined;
  return convertConstant(isIntegral(type) ? -BigInt(value) : -Number(value), type);
}

function isIntegral(type: Type): boolean {
  return type === PRIMITIVES.int || type === PRIMITIVES.long;
}

/** `type` is that to which the operands are promoted. Undefined where the operation would throw. */
export function applyBinary(
  operator: BinaryOperator,
  one: ConstantValue,
  other: ConstantValue,
  type: Type,
): ConstantValue | undefined {
  const [left, right] = [convertConstant(one, type), convertConstant(other, type)];
  switch (operator) {
    case "==":
      return left === right;
    case "!=":
      return left !== right;
    case "<":
      return left < right;
    case ">":
      return left > right;
    case "<=":
      return left <= right;
    case ">=":
      return left >= right;
    default: {
      if (typeof left === "boolean")
        return operator === "^" ? left !== right : operator.startsWith("&") ? left && right : left || right;
      const result = isIntegral(type)
        ? applyIntegral(operator, BigInt(left), BigInt(right), type === PRIMITIVES.long ? 64 : 32)
        : applyFloating(operator, Number(left), Number(right));
      return result === undefined ? undefined : convertConstant(result, type);
    }
  }
}

function applyIntegral(operator: BinaryOperator, left: bigint, right: bigint, bits: number): bigint | undefined {
  const distance = right & BigInt(bits - 1);
  const operations: Partial<Record<BinaryOperator, () => bigint | undefined>> = {
    "+": () => left + right,
    "-": () => left - right,
    "*": () => left * right,
    "/": () => (right === 0n ? undefined : left / right),
    "%": () => (right === 0n ? undefined : left % right),
    "&": () => left & right,
    "|": () => left | right,
    "^": () => left ^ right,
    "<<": () => left << distance,
    ">>": () => left >> distance,
    ">>>": () => BigInt.asUintN(bits, left) >> distance,
  };
  return operations[operator]?.();
}

function applyFloating(operator: BinaryOperator, left: number, right: number): number | undefined {
  const results: Partial<Record<BinaryOperator, number>> = {
    "+": left + right,
    "-": left - right,
    "*": left * right,
    "/": left / right,
    "%": left % right,
  };
  return results[operator];
}
