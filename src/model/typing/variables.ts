import type * as tree from "../../syntax/tree.js";
import { BoundSet } from "../inference/bound-set.js";
import { inferredParameters, rememberedInBody } from "./in-order.js";
import { itemAt } from "../memory.js";
import { declaredTypeOf, resolveType } from "../names/type-names.js";
import type { Program } from "../program.js";
import { functionTypeOf } from "../symbols/functional.js";
import { fieldTypeIn } from "../symbols/members.js";
import type { LocalDeclaration } from "../symbols/symbol.js";
import { capture, withoutCaptures } from "../types/capture.js";
import { isSameType } from "../types/subtyping.js";
import { asSuper, withoutVariables } from "../types/supertypes.js";
import { substituteInClass } from "../types/substitution.js";
import { type Type, classType, isProper, isRaw, wildcard } from "../types/type.js";
import { attempt, known, undecided } from "../unknown.js";
import { typeOf } from "./expressions.js";
import { interfaceOf } from "./targets.js";

/** The type of a local variable or parameter, declared or inferred. */
export function typeOfLocal(program: Program, declaration: LocalDeclaration): Type {
  const declared = declaredTypeOf(program, declaration);
  if (declared) return declared;
  return declaration.kind === "Parameter"
    ? typeOfLambdaParameter(program, declaration)
    : typeOfVar(program, declaration);
}

function typeOfLambdaParameter(program: Program, parameter: tree.Parameter): Type {
  const lambda = parameter.parent as tree.Lambda;
  const index = lambda.parameters.indexOf(parameter);
  const early = inferredParameters(program).get(lambda);
  if (early) return itemAt(early, index);
  // The inference may learn the parameters and then meet an unknown in the body.
  const type = attempt(() => interfaceOf(program, lambda));
  return itemAt(inferredParameters(program).get(lambda) ?? functionTypeOf(known(type)).parameters, index);
}

/** JLS 14.4.1, 14.14.2 and 14.30.1. */
const typeOfVar = rememberedInBody((program, declaration: tree.VariableDeclarator | tree.TypePattern): Type => {
  if (declaration.kind === "TypePattern") return withoutCaptures(matchedTypeOf(program, declaration));
  const loop = declaration.parent?.parent;
  if (declaration.initializer) return withoutCaptures(typeOf(program, declaration.initializer));
  return loop?.kind === "EnhancedForStatement"
    ? withoutCaptures(elementTypeOf(program, loop.iterable))
    : undecided(declaration.name.text);
});

function elementTypeOf(program: Program, iterable: tree.Expression): Type {
  const table = program.tableAt(iterable);
  const type = withoutVariables(typeOf(program, iterable));
  if (type.kind === "array") return type.component;
  const element = (asSuper(capture(type), table.classNamed("java.lang.Iterable")) ?? undecided("Iterable"))
    .arguments[0];
  return (element?.kind === "wildcard" ? element.upper : element) ?? table.object;
}

/** The type of what a pattern is matched against. */
function matchedTypeOf(program: Program, pattern: tree.Pattern): Type {
  const { parent } = pattern;
  if (parent?.kind === "InstanceOf") return typeOf(program, parent.expression);
  if (parent?.kind !== "RecordPattern") return typeOf(program, (parent?.parent as tree.SwitchStatement).selector);
  const record = recordTypeOf(program, parent);
  const name =
    record.kind === "class" ? record.symbol.recordComponents?.[parent.components.indexOf(pattern)] : undefined;
  const field = record.kind === "class" && name !== undefined ? record.symbol.declaredFields(name)[0] : undefined;
  return field ? fieldTypeIn(capture(record), field) : undecided("a record's component");
}

/** JLS 18.5.5, for the type arguments that the matched type fixes. The others are unbounded wildcards. */
function recordTypeOf(program: Program, pattern: tree.RecordPattern): Type {
  const written = resolveType(program, pattern.type);
  if (written.kind !== "class" || !isRaw(written)) return written;
  const matched = withoutVariables(matchedTypeOf(program, pattern));
  const bounds = new BoundSet(written.symbol.table);
  const open = substituteInClass(written.symbol.thisType, bounds.variablesFor(written.symbol.typeParameters));
  const ancestor = matched.kind === "class" ? asSuper(open, matched.symbol) : undefined;
  if (ancestor && ancestor.arguments.length > 0) isSameType(ancestor, capture(matched));
  return classType(
    written.symbol,
    bounds.variables.map((variable) => variable.bounds.equal.find(isProper) ?? wildcard()),
  );
}
