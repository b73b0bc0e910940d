import type { SourceFile } from "../syntax/source-file.js";
import type { Node } from "../syntax/tree.js";
import { childrenOf } from "../syntax/walk.js";
import { LINE_END } from "./lines.js";
import { marginOf } from "./shift.js";
import { tokenize } from "./tokens.js";

const MODIFIERS =
  /^(public|protected|private|static|abstract|final|native|synchronized|transient|volatile|strictfp|default|sealed|non|-)$/;

/** A token, or for a text block what decides its value (JLS 3.10.6). */
export function meaningOf(token: string): string {
  if (!token.startsWith('"""')) return token;
  const margin = marginOf(token).length;
  const lines = token.split(LINE_END).slice(1);
  return lines.map((line) => line.slice(margin).replace(/[ \t\f]+$/, "")).join("\n");
}

/**
 * A file's tree as a flat list, for comparing it with what Prettier made of it. It leaves out what Prettier may change:
 * parentheses, empty statements, trailing commas, and the order of modifiers and imports.
 */
export function shapeOf(file: SourceFile): string[] {
  const { unit } = file;
  const imports = unit.imports.map((declaration) => ownTokens(file, declaration, []).join(" "));
  const shape = [...new Set(imports)].sort();
  const pending: (Node | string)[] = childrenOf(unit)
    .filter(({ kind }) => kind !== "ImportDeclaration")
    .reverse();
  for (let item = pending.pop(); item !== undefined; item = pending.pop()) {
    if (typeof item === "string") shape.push(item);
    else if (item.kind === "Parenthesized") pending.push(item.expression);
    else if (item.kind !== "EmptyStatement") {
      const children = childrenOf(item);
      shape.push(`${item.kind} ${ownTokens(file, item, children).join(" ")}`);
      pending.push("end");
      for (const child of children.reverse()) pending.push(child);
    }
  }
  return shape;
}

function ownTokens(file: SourceFile, node: Node, children: readonly Node[]): string[] {
  const tokens: string[] = [];
  let position = node.start;
  for (const { start, end } of [
    ...children.toSorted((a, b) => a.start - b.start),
    { start: node.end, end: node.end },
  ]) {
    for (const { kind, text } of tokenize(file.text.slice(position, start))) {
      if (kind !== "comment" && !/^[(),;]$/.test(text)) tokens.push(meaningOf(text));
    }
    position = Math.max(position, end);
  }
  return [...tokens.filter((text) => MODIFIERS.test(text)).sort(), ...tokens.filter((text) => !MODIFIERS.test(text))];
}
