import { Access } from "../../declarations/compiled-class.js";
import type * as tree from "../../syntax/tree.js";
import { lazy } from "../memory.js";
import { localSymbolOf, meaningOf } from "../names/meanings.js";
import type { Program } from "../program.js";
import { enclosingClassOf } from "../symbols/source-class.js";
import {
  type ClassSymbol,
  type FieldSymbol,
  type LocalSymbol,
  type MethodSymbol,
  has,
  isStatic,
} from "../symbols/symbol.js";
import { erasure } from "../types/substitution.js";
import { type Type, isObject } from "../types/type.js";
import { typeOf } from "../typing/expressions.js";
import { createdClassOf } from "../typing/creations.js";
import { classBoundsOf, inheritsFrom } from "../types/supertypes.js";
import { type Call, argumentIndexOf, isCall } from "../typing/calls.js";
import { methodsOfSite, resolveCall, siteOf } from "../typing/candidates.js";
import { fitsArity } from "../typing/overloads.js";
import { withoutParentheses } from "../typing/poly.js";
import { passesValueTo, returnedBy } from "../typing/targets.js";
import { overridersOf } from "../names/subclasses.js";
import { filesThatMayUse } from "../names/uses.js";
import { attempt, isUnknown } from "../unknown.js";
import { type Effect, OBJECT_METHODS } from "./known-apis.js";
import { knownCallOf } from "./known-calls.js";
import { STRUCTURE_METHODS } from "./known-reflection.js";

/** Where the value of one expression goes next. */
export type Step = Move & {
  /** The class as which the object is handed on, where that is more than `Object`. */
  readonly as?: ClassSymbol;
};

type Move =
  | { readonly kind: "effect"; readonly effect: Effect; readonly at: tree.Node }
  | { readonly kind: "variable"; readonly variable: LocalSymbol | FieldSymbol }
  /** Into a parameter of the project. If the method returns it, it is the value of the call. */
  | { readonly kind: "argument"; readonly parameter: LocalSymbol; readonly call: Call }
  /** Into the same parameter of the methods that override the one called. Finding those is left until it is needed. */
  | { readonly kind: "overriders"; readonly steps: () => readonly Step[] }
  | { readonly kind: "result"; readonly method: tree.MethodDeclaration };

/** What cannot be resolved is not visible, and gives no step. */
export function stepsFrom(program: Program, value: tree.Node): Step[] {
  const steps = attempt(() => nextSteps(program, value));
  if (isUnknown(steps) || steps.length === 0) return [];
  const type = attempt(() => typeOf(program, value as tree.Expression));
  const as = !isUnknown(type) && type.kind === "class" && !isOpaque(type) ? type.symbol : undefined;
  return as ? steps.map((step) => ({ as, ...step })) : steps;
}

/** A variable of this type may hold anything. */
function isOpaque(type: Type): boolean {
  return isObject(erasure(type));
}

const MAX_FILES_OF_CONTAINER = 20;

/**
 * A member that holds any object, and whose name is all over the project, is a general container like the JDK's
 * collections. All that goes in would seem to come out at every use, so objects are not followed through it.
 */
export function isGeneralContainer(
  program: Program,
  member: FieldSymbol | MethodSymbol,
  held: Type | undefined,
): boolean {
  return (
    held !== undefined &&
    isOpaque(held) &&
    filesThatMayUse(program, member, member.name).length > MAX_FILES_OF_CONTAINER
  );
}

const effect = (name: Effect, at: tree.Node): Step[] => [{ kind: "effect", effect: name, at }];

function nextSteps(program: Program, value: tree.Node): Step[] {
  const { parent } = value;
  const around = passesValueTo(value) ?? (parent?.kind === "Cast" ? parent : undefined);
  if (around) return stepsFrom(program, around);
  const returner = returnedBy(value);
  if (returner) return returner.kind === "MethodDeclaration" ? [{ kind: "result", method: returner }] : [];
  if (!parent) return [];
  if (isCall(parent) && argumentIndexOf(parent, value) >= 0)
    return stepsIntoCall(program, parent, argumentIndexOf(parent, value));
  switch (parent.kind) {
    case "MethodInvocation":
    case "MethodReference": {
      const name = parent.name.text;
      const called = STRUCTURE_METHODS.includes(name) ? "structure-read" : OBJECT_METHODS.get(name);
      return called ? effect(called, parent) : [];
    }
    case "SynchronizedStatement":
      return effect("locked", parent);
    case "Binary": {
      const other = withoutParentheses(parent.left === value ? parent.right : parent.left);
      const isComparison =
        (parent.operator === "==" || parent.operator === "!=") && !(other.kind === "Literal" && other.form === "null");
      return isComparison ? effect("compared", parent) : [];
    }
    case "InstanceOf":
      return parent.test.kind === "TypePattern"
        ? [{ kind: "variable", variable: localSymbolOf(program, parent.test) }]
        : [];
    case "VariableDeclarator": {
      const isField = parent.parent?.kind === "FieldDeclaration";
      const variable = isField
        ? enclosingClassOf(program, parent)?.declaredFields(parent.name.text)[0]
        : localSymbolOf(program, parent);
      return variable ? [{ kind: "variable", variable }] : [];
    }
    case "Assignment":
      return parent.value === value && parent.operator === "="
        ? [...stepsIntoVariable(program, parent.target), ...stepsFrom(program, parent)]
        : [];
    default:
      return [];
  }
}

function stepsIntoVariable(program: Program, written: tree.Expression): Step[] {
  const target = withoutParentheses(written);
  const meaning = target.kind === "Name" || target.kind === "FieldAccess" ? meaningOf(program, target) : undefined;
  return meaning?.kind === "local" || meaning?.kind === "field" ? [{ kind: "variable", variable: meaning.symbol }] : [];
}

function stepsIntoCall(program: Program, call: Call, index: number): Step[] {
  if (call.kind === "MethodInvocation" && call.name.text === "equals" && call.arguments.length === 1)
    return effect("equated", call);
  if (isOnParallelStream(call)) return effect("other-thread", call);
  const known = knownCallOf(program, call, index)?.effect;
  if (known === "returned") return stepsFrom(program, call);
  if (known === "collected")
    return call.parent && isCall(call.parent) ? stepsFrom(program, call).filter(reachesElements) : [];
  if (known === "kept" && !isOwnImplementation(program, call)) return [];
  if (known && known !== "kept") return effect(known, call);
  const into = (method: MethodSymbol): Step[] => {
    if (has(method, Access.varargs) && index >= method.arity - 1) return [];
    const record = method.owner.declaration?.kind === "TypeDeclaration" ? method.owner.declaration : undefined;
    const isImplicit =
      method.name === "<init>" &&
      (!method.declaration || (method.declaration.kind === "ConstructorDeclaration" && method.declaration.isCompact));
    const field = isImplicit ? method.owner.declaredFields(record?.components[index]?.name.text ?? "")[0] : undefined;
    const parameter = field ? record?.components[index] : method.declaration?.parameters[index];
    return [
      ...(parameter ? [{ kind: "argument", parameter: localSymbolOf(program, parameter), call } as const] : []),
      ...(field ? [{ kind: "variable", variable: field } as const] : []),
    ];
  };
  const overriding = lazy(() => {
    const methods = attempt(() => overridersCalledBy(program, call, index));
    return isUnknown(methods) ? [] : methods.flatMap(into);
  });
  return [...calleesOf(program, call).flatMap(into), { kind: "overriders", steps: overriding }];
}

function isOnParallelStream(call: Call): boolean {
  const receiver = call.kind === "MethodInvocation" ? call.target : undefined;
  return (
    receiver?.kind === "MethodInvocation" &&
    (/^parallel(Stream)?$/.test(receiver.name.text) || isOnParallelStream(receiver))
  );
}

/** Code that is handed to another thread takes the locals that it captures along. */
export function stepsFromCapture(program: Program, use: tree.Name, local: LocalSymbol): Step[] {
  const steps: Step[] = [];
  for (let around = use.parent; around && around.start > local.declaration.start; around = around.parent) {
    const creation =
      around.kind === "ClassBody" && around.parent?.kind === "ClassInstanceCreation" ? around.parent : undefined;
    const closure = around.kind === "Lambda" ? around : creation;
    const isThread =
      creation && attempt(() => inheritsFrom(createdClassOf(program, creation), "java.lang.Thread")) === true;
    if (isThread) steps.push(...effect("other-thread", creation));
    const handedOver =
      closure && stepsFrom(program, closure).find((step) => step.kind === "effect" && step.effect === "other-thread");
    if (handedOver?.kind === "effect") steps.push(...effect("other-thread", handedOver.at));
  }
  return steps;
}

function reachesElements(step: Step): boolean {
  return (
    step.kind === "effect" && (step.effect === "key" || step.effect === "serialized" || step.effect === "other-thread")
  );
}

/** A collection of the project's own making may do anything with its elements. */
function isOwnImplementation(program: Program, call: Call): boolean {
  const { owner } = resolveCall(program, call).method;
  return owner.declaration !== undefined && !owner.packageName.startsWith("java.util");
}

/** The method that a call resolves to; where that is unknown, each one that it may. */
function calleesOf(program: Program, call: Call): readonly MethodSymbol[] {
  const resolution = attempt(() => resolveCall(program, call));
  if (!isUnknown(resolution)) return [resolution.method];
  if (call.kind !== "MethodInvocation" || !call.target) return [];
  const { found } = methodsOfSite(program, siteOf(program, call.target), call.name.text, call, { isSuper: false });
  return found.map(({ method }) => method).filter((method) => fitsArity(method, call.arguments.length));
}

function overridersCalledBy(program: Program, call: Call, index: number): readonly MethodSymbol[] {
  if (call.kind !== "MethodInvocation" || call.target?.kind === "Super") return [];
  const { method, via } = resolveCall(program, call);
  if (
    !method.owner.declaration ||
    isStatic(method) ||
    isGeneralContainer(program, method, method.signature.parameters[index])
  )
    return [];
  const receivers = call.target
    ? classBoundsOf(siteOf(program, call.target)).map(({ symbol }) => symbol)
    : [via ?? method.owner];
  return receivers.flatMap((receiver) => overridersOf(program, method, receiver));
}
