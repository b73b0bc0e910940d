// The place before which statements can run that stand in for an expression.
import { writeTo } from "../../model/flow/effectively-final.js";
import { mayCaptureInInitializer } from "../initializer-locals.js";
import { evaluatedBefore, isUnaffected } from "./evaluation-order.js";
import { isCollectionLiteral, runsOnlyJdkCode } from "./plain-data.js";
import { remembered } from "../../model/memory.js";
import { localMeantBy } from "../../model/names/variable-names.js";
import type { Program } from "../../model/program.js";
import { functionTypeOf } from "../../model/symbols/functional.js";
import { PRIMITIVES } from "../../model/types/type.js";
import { interfaceOf } from "../../model/typing/targets.js";
import { attempt } from "../../model/unknown.js";
import type * as tree from "../../syntax/tree.js";
import { descendantsOf, isWithin } from "../../syntax/walk.js";

export interface Anchor {
  /** The statement that holds the site, with its labels, or the expression that is a lambda's body. */
  readonly node: tree.Statement | tree.Expression;
  /** `block` if statements can stand beside it. The others need braces, and the last two that keyword too. */
  readonly form: "block" | "statement" | "expression" | "return" | "yield";
  /** Where a local that is declared before it is in scope. */
  readonly scope: tree.Range;
  /** What is evaluated between its start and the site. */
  readonly earlier: readonly tree.Node[];
}

/** Each site that is hoisted out of one statement takes a pass, and a long row of them reads better as methods. */
const MAX_SITES_OF_STATEMENT = 8;

/** Undefined unless the site is evaluated exactly once whenever some statement or lambda body is. */
export function anchorOf(program: Program, site: tree.Expression): Anchor | undefined {
  const node = statementAround(site);
  if (countSites(program, node) > MAX_SITES_OF_STATEMENT) return undefined;
  // Without the site, the label would have no statement.
  if (site.parent?.kind === "ExpressionStatement" && site.parent !== node) return undefined;
  let earlier: readonly tree.Node[] = [];
  for (let part: tree.Node = site; part !== node && part.parent; part = part.parent) {
    const before = part.parent.kind === "LabeledStatement" ? [] : evaluatedBefore(program, part.parent, part);
    if (!before) return undefined;
    earlier = [...before, ...earlier];
  }
  const form = formOf(program, node);
  if (!form || mayCaptureInInitializer(site)) return undefined;
  const around = node.parent?.kind === "SwitchCase" ? node.parent.parent : node.parent;
  const end = form === "block" && around ? around.end : node.end;
  return { node: node as Anchor["node"], form, scope: { start: node.start, end }, earlier };
}

/** The statement with its labels, the body of a lambda, or the member that an expression is a part of. */
export function statementAround(expression: tree.Expression): tree.Node {
  const isWhole = ({ kind, parent }: tree.Node): boolean =>
    parent?.kind !== "LabeledStatement" &&
    (kind.endsWith("Statement") ||
      kind === "LocalVariableDeclaration" ||
      parent?.kind === "Lambda" ||
      parent?.kind === "ClassBody");
  let node: tree.Node = expression;
  while (node.parent && !isWhole(node)) node = node.parent;
  return node;
}

const countSites = remembered((_program, statement: tree.Node): number => {
  const isEntered = (node: tree.Node): boolean =>
    node.kind !== "ClassBody" && node.kind !== "Block" && node.kind !== "SwitchCase";
  return [...descendantsOf(statement, isEntered)].filter(({ kind }) => kind === "ClassBody").length;
});

function formOf(program: Program, node: tree.Node): Anchor["form"] | undefined {
  const { parent } = node;
  switch (parent?.kind) {
    case "Block":
      return "block";
    case "SwitchCase":
      if (!parent.isRule) return "block";
      return parent.parent?.kind === "SwitchExpression" && node.kind === "ExpressionStatement" ? "yield" : "statement";
    case "Lambda":
      return functionTypeOf(interfaceOf(program, parent)).returnType === PRIMITIVES.void ? "expression" : "return";
    case "IfStatement":
      // Braces would push the rest of a chain of `else if` one level in.
      return node.kind === "IfStatement" ? undefined : "statement";
    case "WhileStatement":
    case "DoStatement":
    case "ForStatement":
    case "EnhancedForStatement":
      return parent.body === node ? "statement" : undefined;
    default:
      return undefined;
  }
}

/** Whether evaluating the site first, and only then evaluating what comes before it, does the same (JLS 15.7). */
export function mayRunFirst(program: Program, site: tree.Expression, { node: anchor, earlier }: Anchor): boolean {
  const classBody = site.kind === "ClassInstanceCreation" ? site.body : undefined;
  const variablesIn = (code: tree.Node): (tree.Name | tree.FieldAccess)[] =>
    [...descendantsOf(code)].filter((node) => node.kind === "Name" || node.kind === "FieldAccess");
  const inside = variablesIn(site);
  const isOfAnchor = (use: tree.Node): boolean => {
    const local = use.kind === "Name" ? localMeantBy(program, use) : undefined;
    return !!local && isWithin(local.declaration, anchor) && !isWithin(local.declaration, site);
  };
  if (inside.some(isOfAnchor)) return false;
  const named = new Set(inside.map(({ name }) => name.text));
  const written = new Set(
    inside.filter((use) => writeTo(use) && !(classBody && isWithin(use, classBody))).map(({ name }) => name.text),
  );
  if (earlier.flatMap(variablesIn).some((use) => (writeTo(use) ? named : written).has(use.name.text))) return false;

  const areUnaffected = (sparesFields: boolean): boolean =>
    attempt(() => earlier.every((node) => isUnaffected(program, node, sparesFields))) === true;
  if (areUnaffected(false) || (areUnaffected(true) && runsOnlyJdkCode(program, site))) return true;
  return site.kind === "ClassInstanceCreation" && attempt(() => isCollectionLiteral(program, site)) === true;
}
