// Whether a template evaluates the holes as the pattern did: as often, under the same conditions, in the same order.
import { type Skip, skip } from "../analysis/skip.js";
import { isEffectivelyFinal, writeTo } from "../model/flow/effectively-final.js";
import { meaningOf, qualifierMeaning } from "../model/names/meanings.js";
import type { Program } from "../model/program.js";
import { isStatic } from "../model/symbols/symbol.js";
import { constantValueOf } from "../model/typing/constants.js";
import { attempt, isUnknown } from "../model/unknown.js";
import { withoutParentheses } from "../syntax/expressions.js";
import type * as tree from "../syntax/tree.js";
import { expressionsOf } from "./bindings.js";
import { excerptOf } from "./excerpt.js";
import type { Match } from "./matcher.js";
import { holesIn } from "./snippet.js";

/** A read through another object is plain too, but it fails if that is null, so it may not lose its guard. */
type Effect = "constant" | "read" | "read that may fail" | "effectful";

/** One place at which a snippet evaluates an expression of the code. */
interface Evaluation {
  readonly code: tree.Expression;
  /** The conditionals of the snippet around it, each with the operand that holds it. */
  readonly branches: ReadonlyMap<tree.Node, tree.Node>;
  /** The holes on which it hangs whether it is evaluated. */
  readonly conditions: string;
  readonly lambdas: number;
}

export function findChangeInEvaluation(
  program: Program,
  match: Match,
  pattern: tree.Expression,
  template: tree.Expression,
  allowsReorder: boolean,
): Skip | undefined {
  const leave = (reason: string, code: tree.Node, other = code): Skip =>
    skip(reason, { values: { code: excerptOf(code), other: excerptOf(other) } });
  const lost = match.qualifiers.find((qualifier) => effectOf(program, qualifier) === "effectful");
  if (lost) return leave("effect-dropped", lost);

  const [before, after] = [evaluationsIn(pattern, match), evaluationsIn(template, match)];
  const effects = new Map(before.map(({ code }) => [code, effectOf(program, code)]));
  for (const [code, effect] of effects) {
    const [was, is] = [before, after].map((all) => all.filter((each) => each.code === code)) as [
      Evaluation[],
      Evaluation[],
    ];
    if (effect === "constant") continue;
    const depthsOf = (all: readonly Evaluation[]): string =>
      [...new Set(all.map(({ lambdas }) => lambdas))].sort().join();
    if (is.length > 0 && depthsOf(was) !== depthsOf(is)) return leave("crosses-lambda", code);
    if (effect === "read") continue;
    if (is.length === 0 || (effect === "effectful" && is.length < was.length)) return leave("effect-dropped", code);
    if (effect === "effectful" && is.length > was.length) return leave("effect-repeated", code);
    const guardsOf = (all: readonly Evaluation[]): string =>
      (effect === "effectful" ? all : all.slice(0, 1))
        .map(({ branches, conditions }) => `${branches.size > 0} ${conditions}`)
        .join();
    if (guardsOf(was) !== guardsOf(is)) return leave("crosses-branch", code);
  }
  if (allowsReorder) return undefined;

  const kept = (all: readonly Evaluation[]): Evaluation[] =>
    all.filter(({ code }) => effects.get(code) !== "constant" && after.some((each) => each.code === code));
  const [was, is] = [kept(before), kept(after)];
  const codes = [...new Set(was.map(({ code }) => code))];
  for (const code of codes.filter((each) => effects.get(each) === "effectful")) {
    const other = codes.find((each) => each !== code && orderOf(was, code, each) !== orderOf(is, code, each));
    if (other) return leave("reordered", code, other);
  }
  return undefined;
}

/** Whether `other` is evaluated before `code`, and whether after it. The two branches of a conditional have no order. */
function orderOf(all: readonly Evaluation[], code: tree.Node, other: tree.Node): string {
  const precedes = (first: tree.Node, second: tree.Node): boolean =>
    all.some(
      (one, index) =>
        one.code === first && all.slice(index + 1).some((later) => later.code === second && !excludes(one, later)),
    );
  return `${precedes(other, code)} ${precedes(code, other)}`;
}

function excludes(one: Evaluation, other: Evaluation): boolean {
  return [...one.branches].some(([conditional, operand]) => (other.branches.get(conditional) ?? operand) !== operand);
}

/** Java evaluates from left to right (JLS 15.7). */
function evaluationsIn(root: tree.Expression, { bindings }: Match): Evaluation[] {
  return holesIn(root).flatMap(({ name, node }) => {
    const branches = new Map<tree.Node, tree.Node>();
    const conditions = new Set<string>();
    let lambdas = 0;
    for (let inner = node; inner !== root && inner.parent; inner = inner.parent) {
      const { parent } = inner;
      if (parent.kind === "Lambda" || parent.kind === "ClassBody") lambdas++;
      const condition = conditionOf(parent);
      if (!condition || condition === inner) continue;
      branches.set(parent, inner);
      for (const hole of holesIn(condition)) conditions.add(hole.name);
    }
    return expressionsOf(bindings.get(name)).map((code) => ({
      code,
      branches,
      conditions: [...conditions].sort().join(),
      lambdas,
    }));
  });
}

/** The part of a node that decides whether its other parts are evaluated. */
function conditionOf(node: tree.Node): tree.Node | undefined {
  if (node.kind === "Binary") return node.operator === "&&" || node.operator === "||" ? node.left : undefined;
  return "selector" in node ? node.selector : "condition" in node ? node.condition : undefined;
}

function effectOf(program: Program, given: tree.Expression): Effect {
  const node = withoutParentheses(given);
  if (node.kind === "Literal" || node.kind === "This" || node.kind === "Super" || node.kind === "ClassLiteral")
    return "constant";
  const value = attempt(() => constantValueOf(program, node));
  if (value !== undefined && !isUnknown(value)) return "constant";
  const isPlain = (part: tree.Expression): boolean => effectOf(program, part) !== "effectful";
  if (node.kind === "ArrayAccess")
    return isPlain(node.array) && isPlain(node.index) ? "read that may fail" : "effectful";
  if (node.kind !== "Name" && node.kind !== "FieldAccess") return "effectful";

  const meaning = attempt(() => meaningOf(program, node));
  if (node.kind === "Name") {
    const isFixed =
      meaning.kind === "local" && !writeTo(node) && attempt(() => isEffectivelyFinal(program, meaning.symbol)) === true;
    return isFixed ? "constant" : "read";
  }
  if (!isPlain(node.target)) return "effectful";
  const isSafe =
    node.target.kind === "This" ||
    node.target.kind === "Super" ||
    meaning.kind === "type" ||
    meaning.kind === "package" ||
    (meaning.kind === "field" && isStatic(meaning.symbol) && qualifierMeaning(program, node.target) !== undefined);
  return isSafe ? "read" : "read that may fail";
}
