import { withoutParentheses } from "../../syntax/expressions.js";
import type * as tree from "../../syntax/tree.js";
import { childrenOf, descendantsOf } from "../../syntax/walk.js";
import { signatureOf } from "../inference/invocation-type.js";
import { itemAt } from "../memory.js";
import { meaningOf } from "../names/meanings.js";
import { resolveType } from "../names/type-names.js";
import type { Program } from "../program.js";
import { isStaticMember } from "../symbols/modifiers.js";
import { isSubtype } from "../types/subtyping.js";
import { classBoundsOf, inheritsFrom } from "../types/supertypes.js";
import type { Type } from "../types/type.js";
import { type Call, isCall } from "../typing/calls.js";
import { methodsOfSite, resolveCall } from "../typing/candidates.js";
import { typeOf } from "../typing/expressions.js";
import { typeOfLocal } from "../typing/variables.js";
import { undecided } from "../unknown.js";
import { canCompleteNormally } from "./completion.js";
import { isEffectivelyFinal } from "./effectively-final.js";

/** JLS 11.1.1. */
export function isChecked(type: Type): boolean {
  const bounds = classBoundsOf(type);
  return (
    bounds.length > 0 &&
    !bounds.some(
      ({ symbol }) => inheritsFrom(symbol, "java.lang.RuntimeException") || inheritsFrom(symbol, "java.lang.Error"),
    )
  );
}

/** The checked exceptions that a statement or expression can throw (JLS 11.2), none a subtype of another. */
export function checkedExceptionsOf(program: Program, code: tree.Node): Type[] {
  let widest: Type[] = [];
  for (const type of thrownBy(program, code).filter(isChecked)) {
    if (!widest.some((kept) => isSubtype(type, kept)))
      widest = [...widest.filter((kept) => !isSubtype(kept, type)), type];
  }
  return widest;
}

function thrownBy(program: Program, code: tree.Node): Type[] {
  const thrown: Type[] = [];
  const isEntered = (node: tree.Node): boolean =>
    !["Lambda", "ClassBody", "TypeDeclaration", "TryStatement"].includes(node.kind);
  for (const node of descendantsOf(code, isEntered)) {
    if (isCall(node)) thrown.push(...declaredToThrow(program, node));
    else if (node.kind === "ThrowStatement") thrown.push(...thrownByThrow(program, node));
    else if (node.kind === "TryStatement") thrown.push(...thrownByTry(program, node));
    else if (node.kind === "ClassBody") {
      // The constructor of an anonymous class throws what its initializers throw (JLS 15.9.5.1).
      const initializers = node.members.filter(
        (member) => (member.kind === "Initializer" || member.kind === "FieldDeclaration") && !isStaticMember(member),
      );
      thrown.push(...initializers.flatMap((member) => thrownBy(program, member)));
    }
  }
  return thrown;
}

export function declaredToThrow(program: Program, call: Call): readonly Type[] {
  const { signature, isUnchecked } = resolveCall(program, call);
  const isInferred = signature.throws.some((type) => (signature.typeParameters as readonly Type[]).includes(type));
  return isInferred || isUnchecked ? signatureOf(program, call).throws : signature.throws;
}

export function caughtBy(program: Program, { parameter }: tree.CatchClause): Type[] {
  const written = parameter.type ?? undecided(parameter.name.text);
  return (written.kind === "UnionType" ? written.types : [written]).map((type) => resolveType(program, type));
}

export function thrownByTryBlock(program: Program, statement: tree.TryStatement): Type[] {
  const closing = statement.resources.flatMap((resource) => {
    const type =
      resource.kind === "LocalVariableDeclaration"
        ? typeOfLocal(program, itemAt(resource.declarators, 0))
        : typeOf(program, resource);
    const { found, missing } = methodsOfSite(program, type, "close", statement, { isSuper: false, count: 0 });
    return found[0]?.signature.throws ?? undecided(missing ?? "close()");
  });
  return [...closing, ...[...statement.resources, statement.body].flatMap((part) => thrownBy(program, part))];
}

function uncaught(program: Program, thrown: readonly Type[], catches: readonly tree.CatchClause[]): Type[] {
  const caught = catches.flatMap((clause) => caughtBy(program, clause));
  return thrown.filter((type) => !caught.some((each) => isSubtype(type, each)));
}

function thrownByTry(program: Program, statement: tree.TryStatement): Type[] {
  const { catches, finalizer } = statement;
  const fromFinally = finalizer ? thrownBy(program, finalizer) : [];
  if (finalizer && !canCompleteNormally(program, finalizer)) return fromFinally;
  const fromCatches = catches.flatMap((clause) => childrenOf(clause).flatMap((part) => thrownBy(program, part)));
  return [...uncaught(program, thrownByTryBlock(program, statement), catches), ...fromCatches, ...fromFinally];
}

/** Throwing a catch parameter again throws only what could have been caught (JLS 11.2.2). */
function thrownByThrow(program: Program, statement: tree.ThrowStatement): Type[] {
  const expression = withoutParentheses(statement.expression);
  const meaning = expression.kind === "Name" ? meaningOf(program, expression) : undefined;
  const clause = meaning?.kind === "local" ? meaning.symbol.declaration.parent : undefined;
  if (meaning?.kind !== "local" || clause?.kind !== "CatchClause" || !isEffectivelyFinal(program, meaning.symbol))
    return [typeOf(program, expression)];
  const tryStatement = clause.parent as tree.TryStatement;
  const reaching = uncaught(
    program,
    thrownByTryBlock(program, tryStatement),
    tryStatement.catches.slice(0, tryStatement.catches.indexOf(clause)),
  );
  return caughtBy(program, clause).flatMap((caught) =>
    reaching.flatMap((type) => (isSubtype(type, caught) ? [type] : isSubtype(caught, type) ? [caught] : [])),
  );
}
