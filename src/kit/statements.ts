// The code of an expression becomes statements: before the one that holds it, or in a method.
import { anchorOf, mayRunFirst } from "../analysis/effects/anchor.js";
import { anonymousClassOf, mayJoinCodeAround } from "../analysis/nesting/anonymous-class.js";
import type { Skip } from "../analysis/skip.js";
import type { JavaType, NoSymbol, Verdict } from "../model/answers.js";
import type { Model } from "../model/model.js";
import { type Unknown, attempt } from "../model/unknown.js";
import { typeBehind } from "../model/views.js";
import { editsBesideBody, editsInBody } from "../refactor/detach/edit.js";
import { findOutOfReach, worksThrough } from "../refactor/detach/reach.js";
import { isHiddenByField, readSetUp } from "../refactor/detach/set-up.js";
import { editsOfFactory } from "../refactor/factory/edit.js";
import { planFactory } from "../refactor/factory/plan.js";
import { claimStatement, hoist, isValueDropped } from "../refactor/hoist.js";
import type { Context, Edit } from "../refactor/transform.js";
import type * as tree from "../syntax/tree.js";
import type { Code } from "./code.js";
import { type ReasonFor, unlessUnknown } from "./guards.js";
import { layoutOf } from "./unwrap.js";

/** The initializers of an anonymous class, once they work on a plain object through a variable. */
export interface DetachedBody {
  readonly kind: "detached";
  readonly usesObject: boolean;
  /** Whether a lambda or class in them uses the object, so that the variable must never change. */
  readonly isCaptured: boolean;
  /** Whether they would be legal in the method or initializer around the class, and fit into it. */
  mayJoinCodeAround(): boolean;
  /** Whether they are sure to mean the same through a variable of this type. */
  worksThrough(type: JavaType): boolean;
  /** Whether a class in them has a field that would hide a variable of this name. */
  hides(name: string): boolean;
  /** The edits in them, for `movedStatements`. `isInOwnMethod` says that they land in a new method of the class around them. */
  inCode(variable: string, isInOwnMethod: boolean): Edit[];
  /** Return these among the edits. */
  readonly edits: readonly Edit[];
}

/** Finds all in an anonymous class that means its object or what that inherits, and a way to say it from outside. */
export function detachBody(
  model: Model,
  creation: tree.ClassInstanceCreation,
): DetachedBody | Skip<ReasonFor<"plain-object">> {
  return unlessUnknown(() => {
    const setUp = readSetUp(anonymousClassOf(model.program, creation));
    if (setUp.kind === "skip") return setUp;
    return (
      findOutOfReach(setUp) ?? {
        kind: "detached",
        usesObject: setUp.objectUses.length > 0,
        isCaptured: setUp.isCaptured,
        mayJoinCodeAround: () => attempt(() => mayJoinCodeAround(setUp)) === true,
        worksThrough: (type) => worksThrough(setUp, typeBehind(type)),
        hides: (name) => isHiddenByField(setUp, name),
        inCode: (variable, isInOwnMethod) => editsInBody(setUp, variable, isInOwnMethod),
        edits: editsBesideBody(setUp),
      }
    );
  });
}

/** The place before the statement that holds an expression. */
export interface StatementPlace {
  readonly kind: "place";
  /** The statement with its labels, or the expression that is a lambda's body. */
  readonly statement: tree.Statement | tree.Expression;
  /** If not, `insert` adds braces. */
  readonly isInBlock: boolean;
  /** Where a local that is declared there is in scope. */
  readonly scope: tree.Range;
  /** Whether nothing takes the expression's value. `insert` then replaces its statement. */
  readonly isValueDropped: boolean;
  /** Whether it does the same to evaluate the expression first, and then what stands before it in the statement (JLS 15.7). */
  mayRunFirst(): Verdict | Unknown;
  /** Inserts statements, which are told what their later lines must start with, and puts `value` in the expression's place. */
  insert(statements: (lineStart: string) => Code, value: Code): Edit[];
  /** Return it among the edits: the sites of one statement go one at a time. */
  readonly reserve: Edit;
}

/**
 * `none` unless the expression is evaluated exactly once whenever some statement or lambda body is. Also for a
 * statement with more than eight class bodies, as each would take a pass, and for an expression that holds a lambda or a
 * class in the initializer of a field, where javac cannot capture a local.
 */
export function placeBefore({ program }: Model, expression: tree.Expression): StatementPlace | NoSymbol | Unknown {
  return attempt(() => {
    const anchor = anchorOf(program, expression);
    if (!anchor) return { kind: "none" };
    return {
      kind: "place",
      statement: anchor.node,
      isInBlock: anchor.form === "block",
      scope: anchor.scope,
      isValueDropped: isValueDropped(expression, anchor),
      mayRunFirst: () => attempt(() => (mayRunFirst(program, expression, anchor) ? "yes" : "no")),
      insert: (statements, value) => hoist(expression, anchor, (start) => layoutOf(statements(start)), layoutOf(value)),
      reserve: claimStatement(anchor.node),
    };
  });
}

/** A new private method that makes and returns an object. */
export interface Factory {
  readonly kind: "factory";
  /** The name of the local that it returns. */
  readonly variable: string;
  /** The names of that local, its parameters and the constants that it repeats. */
  readonly declared: readonly string[];
  /** The parameters that take the creation's arguments, where the caller has to evaluate them. */
  readonly passedArguments: readonly string[] | undefined;
  /** Whether it belongs to the class directly around the creation. */
  readonly isInOwnClass: boolean;
  /** Declares it, and calls it in the creation's place. `statements` declare the local; their later lines start with `\n\t`. */
  edits(returnType: string, statements: Code): Edit[];
}

/**
 * Finds a class, a name and a signature for a method that takes over the creation of an anonymous class, with the
 * locals, type parameters, exceptions and suppressed warnings that it needs. `isUnwanted` rules out names for its local.
 */
export function extractFactory(
  context: Context,
  creation: tree.ClassInstanceCreation,
  returnType: JavaType,
  isUnwanted: (name: string) => boolean = () => false,
): Factory | Skip<ReasonFor<"plain-object">> {
  return unlessUnknown(() => {
    const site = anonymousClassOf(context.model.program, creation);
    const plan = planFactory(context, site, typeBehind(returnType), isUnwanted);
    if (plan.kind === "skip") return plan;
    const { parameters, constants, passesArguments } = plan.signature;
    const names = [...parameters, ...constants].map(({ name }) => name);
    return {
      kind: "factory",
      variable: plan.result.name,
      declared: [plan.result.name, ...names],
      passedArguments: passesArguments ? names.slice(0, creation.arguments.length) : undefined,
      isInOwnClass: plan.host.passed.length === 0,
      edits: (type, statements) => editsOfFactory(context, plan, type, layoutOf(statements)),
    };
  });
}
