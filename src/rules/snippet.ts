// Java with holes, as a tree.
import { JavaSyntaxError } from "../syntax/errors.js";
import { fileOf } from "../syntax/files.js";
import { parseFragment } from "../syntax/fragments.js";
import { tokensOf } from "../syntax/tokens.js";
import type * as tree from "../syntax/tree.js";
import { descendantsOf } from "../syntax/walk.js";
import { withoutParentheses } from "../syntax/expressions.js";
import type { Where } from "./where.js";

/** It takes the place of the dots of `$xs...`, which makes a name of the same length. */
const LIST_MARK = "$$$";

/** What a hole stands for, by its position. A `qualifier` stands before a dot, for an expression or a type. */
export type HoleSort = "expression" | "qualifier" | "list" | "type" | "name";

export interface Hole {
  /** With its `$`, and without dots. */
  readonly name: string;
  readonly sort: HoleSort;
  readonly node: tree.Node;
}

export function parseSnippet(text: string, where: Where): tree.Expression {
  let root: tree.Node | undefined;
  try {
    const tokens = tokensOf(text);
    const marked = tokens.reduce(
      (result, { text: word, start, end }, index) =>
        word === "..." && tokens[index - 1]?.text.startsWith("$") && tokens[index - 1]?.end === start
          ? result.slice(0, start) + LIST_MARK + result.slice(end)
          : result,
      text,
    );
    if (tokens.at(-1)?.text === ";") throw where.error("it takes one expression, without a semicolon");
    [root] = parseFragment(marked, "expression").nodes;
  } catch (error) {
    if (!(error instanceof JavaSyntaxError)) throw error;
    throw where.error(
      `"${text.trim()}" is not a Java expression: ${error.offset >= text.trimEnd().length ? "it ends too soon" : error.cause}`,
    );
  }
  if (!root || root.kind === "ArrayInitializer") throw where.error(`"${text.trim()}" is not a Java expression`);
  for (const { name, sort, node } of holesIn(root)) {
    if (sort !== "list") continue;
    const siblings = listAround(node);
    if (!siblings) throw where.error(`${name}... can stand only among arguments`);
  }
  return withoutParentheses(root as tree.Expression);
}

/** The arguments or array elements among which a node stands. */
export function listAround(node: tree.Node): readonly tree.Node[] | undefined {
  const list = node.parent && listIn(node.parent);
  return list?.includes(node as tree.Expression) ? list : undefined;
}

export function listIn(node: tree.Node): readonly tree.Expression[] | undefined {
  return "argumentList" in node ? node.arguments : node.kind === "ArrayInitializer" ? node.elements : undefined;
}

export function identifierOf(node: tree.Node): tree.Identifier | undefined {
  return "name" in node && typeof node.name === "object" ? node.name : undefined;
}

/** The hole that a node is, or that stands for its name. */
export function holeAt(node: tree.Node): Hole | undefined {
  const word = identifierOf(node)?.text;
  if (word === undefined || !/^\$[^$]/.test(word)) return undefined;
  if (word.endsWith(LIST_MARK)) return { name: word.slice(0, -LIST_MARK.length), sort: "list", node };
  if (node.kind === "ClassType" && !node.qualifier) return { name: word, sort: "type", node };
  if (node.kind !== "Name" || isLocal(node)) return { name: word, sort: "name", node };
  const { parent } = node;
  const isQualifier = parent && parent.kind !== "Assignment" && "target" in parent && parent.target === node;
  return { name: word, sort: isQualifier ? "qualifier" : "expression", node };
}

/** In the order of the text. */
export function holesIn(root: tree.Node): Hole[] {
  const start = ({ node }: Hole): number => identifierOf(node)?.start ?? 0;
  return [...descendantsOf(root)].flatMap((node) => holeAt(node) ?? []).sort((a, b) => start(a) - start(b));
}

const localNames = new WeakMap<object, ReadonlySet<string>>();

/** Whether it declares or names a variable of the snippet's own, such as the parameter of a lambda. */
export function isLocal(node: tree.Node): boolean {
  if (node.kind !== "Name") return declaresLocal(node);
  const { unit } = fileOf(node);
  let names = localNames.get(unit);
  if (!names) {
    names = new Set(
      [...descendantsOf(unit)].flatMap((each) => (declaresLocal(each) ? (identifierOf(each)?.text ?? []) : [])),
    );
    localNames.set(unit, names);
  }
  return names.has(node.name.text);
}

function declaresLocal({ kind, parent }: tree.Node): boolean {
  return (
    kind === "Parameter" ||
    kind === "TypePattern" ||
    (kind === "VariableDeclarator" && parent?.kind !== "FieldDeclaration")
  );
}

/** The words of a name such as `java.util.List`. Undefined for anything else. */
export function dottedName(node: tree.Node): string[] | undefined {
  if (node.kind === "Name") return [node.name.text];
  if (node.kind !== "FieldAccess" && node.kind !== "ClassType") return undefined;
  const qualifier = node.kind === "FieldAccess" ? node.target : node.qualifier;
  const before = qualifier ? dottedName(qualifier) : [];
  return before && [...before, node.name.text];
}

export function isTypeNode(node: tree.Node): node is tree.TypeNode {
  return node.kind.endsWith("Type") || node.kind === "Wildcard";
}
