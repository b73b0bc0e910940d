// Questions about expressions and variables.
import { runsOnlyJdkCode as isOnlyJdkCode } from "../analysis/effects/plain-data.js";
import { suppressedWarningsOf as warningsOf } from "../analysis/suppressed-warnings.js";
import { Access } from "../declarations/compiled-class.js";
import type { JavaType, JavaVariable, NoSymbol, Verdict } from "../model/answers.js";
import { isEffectivelyFinal as isNeverReassigned } from "../model/flow/effectively-final.js";
import type { Model } from "../model/model.js";
import { mentionsVariable as mentionsIn } from "../model/names/variable-names.js";
import { lombokMayAddModifiers } from "../model/symbols/lombok.js";
import { type VariableSymbol, has } from "../model/symbols/symbol.js";
import type { Type } from "../model/types/type.js";
import { argumentIndexOf, isCall } from "../model/typing/calls.js";
import { resolveCall } from "../model/typing/candidates.js";
import { parameterTypeAt } from "../model/typing/overloads.js";
import { returnedBy, targetOf } from "../model/typing/targets.js";
import { type Unknown, attempt } from "../model/unknown.js";
import { symbolBehind, viewOfType } from "../model/views.js";
import type * as tree from "../syntax/tree.js";
import { memberOf } from "./where.js";

const verdictOf = (question: () => boolean): Verdict | Unknown => attempt(() => (question() ? "yes" : "no"));

/**
 * The type of the variable, parameter or result that takes an expression's value, or `none`. A parameter has the type
 * that its method declares, before any type argument is inferred.
 */
export function expectedTypeOf(model: Model, expression: tree.Expression): JavaType | NoSymbol | Unknown {
  const { program } = model;
  const { parent } = expression;
  return attempt(() => {
    let type: Type | undefined;
    if (parent && isCall(parent)) {
      const index = argumentIndexOf(parent, expression);
      const resolution = index < 0 ? undefined : resolveCall(program, parent);
      type = resolution && parameterTypeAt(resolution.signature, index, resolution.isVarargs);
    } else if (
      ["VariableDeclarator", "Assignment", "ArrayInitializer"].includes(parent?.kind ?? "") ||
      returnedBy(expression)?.kind === "MethodDeclaration"
    ) {
      type = targetOf(program, expression);
    }
    return type ? viewOfType(type) : { kind: "none" };
  });
}

/** Whether a variable is final, or a local that could be (JLS 4.12.4). */
export function isEffectivelyFinal(model: Model, variable: JavaVariable): Verdict | Unknown {
  const symbol = symbolBehind(variable) as VariableSymbol;
  return verdictOf(() =>
    symbol.kind === "local" ? isNeverReassigned(model.program, symbol) : has(symbol, Access.final),
  );
}

/** Whether code declares a variable of this name, or uses the name where one could be meant. */
export function mentionsVariable(model: Model, code: tree.Node, name: string): boolean {
  const scope = code.kind === "ClassBody" ? memberOf(code.parent ?? code) : memberOf(code);
  return mentionsIn(model.program, scope ?? code, name, code);
}

/** Whether evaluating code is sure to run none of the project's and to assign no field, so that nothing can watch it. */
export function runsOnlyJdkCode(model: Model, code: tree.Node): boolean {
  return isOnlyJdkCode(model.program, code);
}

/** Whether an annotation processor may move a variable's initializer, wrap what follows it, or add modifiers, as Lombok does. */
export function mayBeProcessed(
  model: Model,
  declaration: tree.FieldDeclaration | tree.LocalVariableDeclaration,
): boolean {
  const isPassive = ({ type }: tree.Annotation): boolean =>
    /^(SuppressWarnings|Deprecated|Nullable|No[nt][Nn]ull)$/.test(type.name.text);
  const owner = declaration.kind === "FieldDeclaration" ? declaration.parent?.parent : undefined;
  return (
    !declaration.annotations.every(isPassive) ||
    (owner?.kind === "TypeDeclaration" && lombokMayAddModifiers(model.program, owner))
  );
}

/** The warnings, as literals with their quotes, that a declaration suppresses in its code: all but `serial` and `unused`. */
export const suppressedWarningsOf: (declaration: tree.Node) => string[] = warningsOf;
