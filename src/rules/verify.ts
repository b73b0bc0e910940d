// What a rule asks of its result, beyond the engine's check that it resolves.
import { isWholeExpression, misfitOf } from "../analysis/result/fits.js";
import { problemOf } from "../analysis/result/problems.js";
import { type Skip, skip } from "../analysis/skip.js";
import { unlessUnknown } from "../analysis/unknowns.js";
import { consumerOf } from "../analysis/what-if/extent.js";
import { Access } from "../declarations/compiled-class.js";
import { traceAssignments } from "../model/flow/definite-assignment.js";
import { writeTo } from "../model/flow/effectively-final.js";
import { usesOfLocal } from "../model/names/uses.js";
import { hasModifier } from "../model/symbols/modifiers.js";
import { checkedExceptionsOf, thrownByTryBlock } from "../model/flow/exceptions.js";
import { symbolAt } from "../model/names/symbol-at.js";
import type { Program } from "../model/program.js";
import { accessOf } from "../model/symbols/modifiers.js";
import { describeType } from "../model/types/describe.js";
import { classBoundsOf } from "../model/types/supertypes.js";
import type { Type } from "../model/types/type.js";
import { type Call, argumentIndexOf, isCall } from "../model/typing/calls.js";
import { resolveCall } from "../model/typing/candidates.js";
import { constantValueOf } from "../model/typing/constants.js";
import { typeOf } from "../model/typing/expressions.js";
import { parameterTypeAt } from "../model/typing/overloads.js";
import { attempt, isUnknown, known } from "../model/unknown.js";
import type { Result } from "../refactor/checking.js";
import type * as tree from "../syntax/tree.js";
import { descendantsOf, enclosing } from "../syntax/walk.js";
import { expressionsOf } from "./bindings.js";
import { findSelfCall } from "./circularity.js";
import { excerptOf } from "./excerpt.js";
import type { Match } from "./matcher.js";
import { isAllVarargs } from "./members.js";

/** What cannot be told here has been judged by the engine, or is allowed to be missing. */
export function verifyResult(before: Program, match: Match, result: Result): Skip | undefined {
  for (const check of [
    () => findSelfCall(result),
    () => findChangeInVarargs(before, match, result),
    () => findChangeInExceptions(before, match, result),
    () => findChangeInConstancy(before, match, result),
    () => findBrokenLocal(result),
    () => findUnknownUser(before, match, result),
  ]) {
    const found = attempt(check);
    if (found && !isUnknown(found)) return found;
  }
  return undefined;
}

function findChangeInVarargs(before: Program, { bindings }: Match, result: Result): Skip | undefined {
  for (const code of [...bindings.values()].flatMap(expressionsOf)) {
    const now = result.successorOf(code);
    if (!now) continue;
    const [was, is] = [isAllVarargs(before, code), isAllVarargs(result.program, now)];
    // Where the old method took an array, or the code was no argument, the rule's author knew what it is.
    if (
      was === is ||
      (is &&
        (!code.parent || !isCall(code.parent) || argumentIndexOf(code.parent, code) < 0 || declaresArray(before, code)))
    )
      continue;
    return skip("varargs-array", { values: { code: excerptOf(code), how: was ? "no longer" : "now" } });
  }
  return undefined;
}

function declaresArray(program: Program, argument: tree.Expression): boolean {
  const call = argument.parent as Call;
  const { method, isVarargs } = resolveCall(program, call);
  return parameterTypeAt(method.signature, argumentIndexOf(call, argument), isVarargs).kind === "array";
}

function findChangeInExceptions(before: Program, { site }: Match, { program, nodes }: Result): Skip | undefined {
  const thrown = nodes.flatMap((node) => checkedExceptionsOf(program, node));
  const covers = (wide: Type, narrow: Type): boolean =>
    classBoundsOf(narrow).some(({ symbol }) =>
      classBoundsOf(wide).some((bound) => symbol.ancestry.classes.has(bound.symbol.key)),
    );
  const former = attempt(() => checkedExceptionsOf(before, site));
  if (isUnknown(former)) return thrown.length > 0 ? unlessUnknown(() => known<Skip>(former)) : undefined;
  const added = thrown.find((type) => !former.some((old) => covers(old, type)));
  if (added) return skip("new-exception", { values: { type: describeType(added) } });
  if (former.every((old) => thrown.some((type) => covers(type, old)))) return undefined;
  // The engine finds a catch that is left idle, unless it cannot tell what else the block throws.
  const statement = nodes[0] && enclosing(nodes[0], "TryStatement");
  return statement?.catches.length ? unlessUnknown(() => void thrownByTryBlock(program, statement)) : undefined;
}

/** A constant variable may be a label elsewhere, and a loop with a constant condition has other rules (JLS 4.12.4, 14.22). */
function findChangeInConstancy(before: Program, { site }: Match, { program, nodes }: Result): Skip | undefined {
  const wholeOf = (node: tree.Node): tree.Node =>
    node.parent && ["Parenthesized", "Binary", "Unary", "Cast", "Conditional"].includes(node.parent.kind)
      ? wholeOf(node.parent)
      : node;
  const [old, now] = [wholeOf(site), nodes[0] && wholeOf(nodes[0])];
  const { parent } = old;
  const declaration = parent?.kind === "VariableDeclarator" ? parent.parent : undefined;
  const isFinal =
    declaration?.kind === "FieldDeclaration"
      ? (accessOf(declaration) & Access.final) !== 0
      : declaration?.kind === "LocalVariableDeclaration" && hasModifier(declaration, "final");
  const isLoop = parent?.kind === "WhileStatement" || parent?.kind === "DoStatement" || parent?.kind === "ForStatement";
  if (!now || !isWholeExpression(old) || !isWholeExpression(now) || !(isFinal || isLoop)) return undefined;
  const [was, is] = [constantValueOf(before, old) !== undefined, constantValueOf(program, now) !== undefined];
  return was === is || (is && !isLoop)
    ? undefined
    : skip("constant-needed", { values: { is: is ? "now" : "no longer" } });
}

/** An assignment in another place may leave a later read unassigned (JLS 16), or a captured local no longer final. */
function findBrokenLocal({ program, nodes }: Result): Skip | undefined {
  const targets = nodes.flatMap((root) => [...descendantsOf(root)]).filter((node) => writeTo(node));
  for (const target of targets) {
    const local = target.kind === "Name" ? symbolAt(program, target) : undefined;
    if (local?.kind !== "local") continue;
    const { declaration, name } = local;
    const uses = usesOfLocal(program, local);
    const block = enclosing(declaration, "Block");
    const isUnassignedAt = (at: tree.Node): boolean =>
      declaration.kind === "VariableDeclarator" &&
      !declaration.hasInitializer &&
      declaration.parent?.parent?.kind !== "EnhancedForStatement" &&
      block !== undefined &&
      writeTo(at)?.operator !== "=" &&
      !traceAssignments(program, [block], { declaration, at, isMeant: (node) => uses.includes(node as tree.Name) })
        .isAssignedAtPlace;
    const captured = uses.map((use) => problemOf(program, use)).find((each) => each?.kind === "problem");
    const problem = captured?.message ?? (uses.some(isUnassignedAt) ? `${name} may not have been assigned` : undefined);
    if (problem !== undefined) return skip("result-unresolved", { values: { problem } });
  }
  return undefined;
}

/** Code that could not be resolved before is sure to mean the same only with a value of the same type. */
function findUnknownUser(before: Program, { site }: Match, { program, nodes }: Result): Skip | undefined {
  const [node, other] = nodes;
  if (!node || other || !isWholeExpression(node)) return undefined;
  const user = enclosingUserOf(site);
  const doubt = [user && problemOf(before, user), attempt(() => misfitOf(before, site))].find(isUnknown);
  if (!doubt) return undefined;
  const [was, is] = [
    attempt(() => describeType(typeOf(before, site), "qualified")),
    describeType(typeOf(program, node), "qualified"),
  ];
  return was === is ? undefined : unlessUnknown(() => known<Skip>(doubt));
}

/** The nearest call or selection that takes the value. */
function enclosingUserOf(expression: tree.Node): tree.Node | undefined {
  const user = consumerOf(expression);
  return user && !isCall(user) && user.kind !== "FieldAccess" ? enclosingUserOf(user) : user;
}
