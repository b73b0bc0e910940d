import { isStatementExpression, withoutParentheses } from "../syntax/expressions.js";
import { literalValue } from "../syntax/literals.js";
import type { SourceFile } from "../syntax/source-file.js";
import type { Binary, FieldDeclaration, Node, Parenthesized } from "../syntax/tree.js";
import { childrenOf, enclosing } from "../syntax/walk.js";
import { LINE_END } from "./lines.js";
import { hasEscapedLayout, marginOf } from "./shift.js";
import { tokenize } from "./tokens.js";

const MODIFIERS =
  /^(public|protected|private|static|abstract|final|native|synchronized|transient|volatile|strictfp|default|sealed|non|-)$/;

/** A token, or for a text block what decides its value (JLS 3.10.6). */
export function meaningOf(token: string): string {
  if (!token.startsWith('"""')) return token;
  if (hasEscapedLayout(token)) return token.split(LINE_END).join("\n");
  const margin = marginOf(token).length;
  const lines = token.split(LINE_END).slice(1);
  return lines.map((line) => line.slice(margin).replace(/[ \t\f]+$/, "")).join("\n");
}

/**
 * A file's tree as a flat list, for comparing it with what Prettier made of it. It leaves out what Prettier may change:
 * parentheses, empty statements, trailing commas, where a declaration has its brackets, and the order of modifiers and imports.
 */
export function shapeOf(file: SourceFile): string[] {
  const imports = file.unit.imports.map((declaration) => ownTokens(file, declaration, []).join(" "));
  return [...[...new Set(imports)].sort(), ...shapeWith(file, () => undefined)];
}

/** As `shapeOf`, for any formatter: without the imports, and however a string is split or spelt. */
export function shapeOfCode(file: SourceFile): string[] {
  return shapeWith(file, (node) => (isSum(node) || stringIn(node) !== undefined ? termsOf(node) : undefined));
}

const isSum = (node: Node): node is Binary => node.kind === "Binary" && node.operator === "+";

/** The value of a string literal, or of a sum of nothing else. */
function stringIn(node: Node): string | undefined {
  const operands = operandsOf(node).map((operand) => {
    if (operand.kind === "Parenthesized") return stringIn(operand.expression);
    const isString = operand.kind === "Literal" && (operand.form === "string" || operand.form === "textBlock");
    return isString ? String(literalValue(operand)) : undefined;
  });
  return operands.includes(undefined) ? undefined : operands.join("");
}

/** Those of `a + b + c`. A sum on the right is one operand, since `+` is not associative. */
function operandsOf(node: Node): Node[] {
  const operands: Node[] = [];
  let left = node;
  for (; isSum(left); left = withoutParentheses(left.left)) operands.push(left.right);
  return [left, ...operands.reverse()];
}

function termsOf(node: Node): (Node | string)[] {
  const terms: (Node | string)[] = [];
  for (const operand of operandsOf(node)) {
    const [value, last] = [stringIn(operand), terms.at(-1)];
    if (value !== undefined && typeof last === "string") terms[terms.length - 1] = last + value;
    else terms.push(value === undefined ? operand : `string ${value}`);
  }
  return terms.length === 1 ? terms : ["sum", ...terms, "end"];
}

/** `partsOf` may give what stands for a node. */
function shapeWith(file: SourceFile, partsOf: (node: Node) => (Node | string)[] | undefined): string[] {
  const shape: string[] = [];
  const pending: (Node | string)[] = childrenOf(file.unit)
    .filter(({ kind }) => kind !== "ImportDeclaration")
    .reverse();
  for (let item = pending.pop(); item !== undefined; item = pending.pop()) {
    const parts = typeof item === "string" ? undefined : partsOf(item);
    if (typeof item === "string") shape.push(item);
    else if (parts) for (const part of parts.reverse()) pending.push(part);
    else if (item.kind === "Parenthesized" && !choosesOverload(item)) pending.push(item.expression);
    else if (item.kind === "Binary" && continuesChain(item)) pending.push(item.right, item.left);
    else if (item.kind === "ArrayType" && isDeclaredType(item)) pending.push(...childrenOf(item));
    else if (item.kind !== "EmptyStatement") {
      const children = childrenOf(item);
      const dimensions = dimensionsOf(item);
      const tokens = ownTokens(file, item, children).filter((text) => dimensions === undefined || !"[]".includes(text));
      shape.push(`${item.kind} ${dimensions ?? ""} ${tokens.join(" ")}`);
      pending.push("end");
      for (const child of children.reverse()) pending.push(child);
    }
  }
  return shape;
}

/** In parentheses a lambda's body is no statement, so the lambda fits no interface whose method is void (JLS 15.12.2.1). */
function choosesOverload({ parent, expression }: Parenthesized): boolean {
  if (parent?.kind !== "Lambda" || !isStatementExpression(withoutParentheses(expression))) return false;
  return (
    enclosing(parent, "MethodInvocation", "ClassInstanceCreation", "ConstructorInvocation", "EnumConstant", "ClassBody")
      ?.kind !== "ClassBody"
  );
}

/** `a && (b && c)` means the same as `a && b && c` (JLS 15.23, 15.24). */
function continuesChain({ operator, parent }: Binary): boolean {
  let around = parent;
  while (around?.kind === "Parenthesized") around = around.parent;
  return (operator === "&&" || operator === "||") && around?.kind === "Binary" && around.operator === operator;
}

function isDeclaredType({ parent }: Node): boolean {
  if (parent?.kind === "ArrayType") return isDeclaredType(parent);
  return /^(Parameter|FieldDeclaration|LocalVariableDeclaration|MethodDeclaration)$/.test(parent?.kind ?? "");
}

/** The pairs of brackets of a variable or method, on its type and after its name together (JLS 10.2). */
function dimensionsOf(node: Node): number | undefined {
  if (node.kind !== "Parameter" && node.kind !== "VariableDeclarator" && node.kind !== "MethodDeclaration")
    return undefined;
  const declaration = node.kind === "VariableDeclarator" ? (node.parent as FieldDeclaration) : node;
  let type = declaration.kind === "MethodDeclaration" ? declaration.returnType : declaration.type;
  let { dimensions } = node;
  for (; type?.kind === "ArrayType"; type = type.component) dimensions++;
  return dimensions;
}

function ownTokens(file: SourceFile, node: Node, children: readonly Node[]): string[] {
  const tokens: string[] = [];
  let position = node.start;
  for (const { start, end } of [
    ...children.toSorted((a, b) => a.start - b.start),
    { start: node.end, end: node.end },
  ]) {
    for (const { kind, text } of tokenize(file.text.slice(position, start))) {
      // In the header of a `for`, the semicolons tell its parts apart.
      const isNoise = /^[(),]$/.test(text) || (text === ";" && node.kind !== "ForStatement");
      if (kind !== "comment" && !isNoise) tokens.push(meaningOf(text));
    }
    if (node.kind === "ForStatement") tokens.push("_");
    position = Math.max(position, end);
  }
  return [...tokens.filter((text) => MODIFIERS.test(text)).sort(), ...tokens.filter((text) => !MODIFIERS.test(text))];
}
