import { mayOverflowMethod } from "../../src/analysis/effects/code-size.js";
import { findIllegalFieldUse } from "../../src/analysis/effects/initializer-rules.js";
import { lookUpVariable } from "../../src/model/names/meanings.js";
import { isLocalInScope, mentionsVariable } from "../../src/model/names/variable-names.js";
import { hasEnclosingInstance } from "../../src/analysis/nesting/outer-uses.js";
import { attempt, isUnknown } from "../../src/model/unknown.js";
import { enclosing } from "../../src/syntax/walk.js";
import { claim, span } from "../../src/refactor/edits.js";
import type { Context, Skip } from "../../src/refactor/transform.js";
import { type Anchor, anchorOf, mayRunFirst } from "./anchor.js";
import { type Helper, planHelper } from "./helper.js";
import { type InPlace, planOnField, planOnVariable } from "./in-place.js";
import { type Locals, planLocals } from "./locals.js";
import { freshNameIn, namesForObject } from "./names.js";
import type { Reason } from "./reasons.js";
import { type SetUp, isHiddenByField } from "./set-up.js";
import type { Site } from "./site.js";
import { suppressedWarningsOf } from "./suppressions.js";
import { type NewVariable, declareAs } from "./variable.js";

export type Plan = Bare | InPlace | Hoisted | Helper;

/** There is nothing to set up, so the body just goes. */
export interface Bare {
  readonly kind: "bare";
  readonly setUp: SetUp;
}

/** A new local is set up before the statement that holds the site. */
export interface Hoisted {
  readonly kind: "hoisted";
  readonly setUp: SetUp;
  readonly anchor: Anchor;
  readonly variable: NewVariable;
  readonly locals: Locals;
}

/** The first form that is safe: on the variable itself, on a new local, or in a method. */
export function choosePlan(setUp: SetUp, context: Context): Plan | Skip<Reason> {
  if (setUp.statements.length === 0) return { kind: "bare", setUp };
  const inline = (): Plan | undefined => {
    const plan = attempt(() => planInline(setUp, context));
    return isUnknown(plan) ? undefined : plan;
  };
  // A method can take along the suppressions of a declaration, and statements after it cannot.
  const holder = enclosing(setUp.creation, "LocalVariableDeclaration", "FieldDeclaration", "Block");
  if (holder?.kind === "Block" || !holder || suppressedWarningsOf(holder).length === 0)
    return inline() ?? planHelper(setUp, context);
  const helper = planHelper(setUp, context);
  return helper.kind === "skip" ? (inline() ?? helper) : helper;
}

function planInline(setUp: SetUp, context: Context): Plan | undefined {
  const { program, creation, blocks } = setUp;
  if (mayOverflowMethod(program, creation) || isInLambdaOfPrologue(setUp)) return undefined;
  if (blocks.some((block) => findIllegalFieldUse(program, creation, block))) return undefined;
  const onField = planOnField(setUp, context);
  if (onField) return onField;
  const anchor = anchorOf(setUp);
  if (!anchor) return undefined;
  const onVariable = attempt(() => planOnVariable(setUp, anchor, context));
  return onVariable && !isUnknown(onVariable) ? onVariable : planHoisted(setUp, anchor, context);
}

/** Before Java 9, javac miscompiles such a lambda if it comes to use an enclosing instance. */
function isInLambdaOfPrologue({ creation, anonymous, release }: Site): boolean {
  const isInPrologue = enclosing(creation, "ConstructorInvocation", "ClassBody")?.kind === "ConstructorInvocation";
  return isInPrologue && release <= 8 && !!anonymous.outer && hasEnclosingInstance(anonymous.outer);
}

function planHoisted(setUp: SetUp, anchor: Anchor, context: Context): Hoisted | undefined {
  const { program, file, creation, member } = setUp;
  if (!mayRunFirst(setUp, anchor)) return undefined;
  const { scope } = anchor;
  const hidesField = (name: string): boolean => {
    const meaning = attempt(() => lookUpVariable(program, name, creation));
    return !!meaning && !isUnknown(meaning);
  };
  const isTaken = (name: string): boolean =>
    mentionsVariable(program, member, name, scope) ||
    isLocalInScope(program, name, creation) ||
    context.isClaimed(claim(span(file, scope.start, scope.end), `name:${name}`)) ||
    hidesField(name) ||
    isHiddenByField(setUp, name);
  const name = freshNameIn(program, member, namesForObject(setUp), isTaken);
  const variable = declareAs(setUp, name);
  const isDeclared = (each: string): boolean => each === name || isLocalInScope(program, each, creation);
  const locals = planLocals(setUp, { rest: scope, isDeclared }, context);
  return variable && locals && { kind: "hoisted", setUp, anchor, variable, locals };
}

export function describePlan(plan: Plan): string {
  const plain = `The double braces go, and a plain ${plan.setUp.created.simpleName} is`;
  switch (plan.kind) {
    case "bare":
      return `The empty body of the ${plan.setUp.created.simpleName} goes.`;
    case "in-place":
      return `${plain} set up through ${plan.name}.`;
    case "hoisted":
      return `${plain} set up in a local first.`;
    case "helper":
      return `${plain} built by a private method.`;
  }
}
