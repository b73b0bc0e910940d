import { Access } from "../../declarations/compiled-class.js";
import { localSymbolOf } from "../../model/names/meanings.js";
import { overridersOf } from "../../model/names/subclasses.js";
import { filesThatMayUse } from "../../model/names/uses.js";
import type { Program } from "../../model/program.js";
import { enclosingClassOf } from "../../model/symbols/source-class.js";
import {
  type ClassSymbol,
  type FieldSymbol,
  type LocalSymbol,
  type MethodSymbol,
  has,
  isStatic,
} from "../../model/symbols/symbol.js";
import { erasure } from "../../model/types/substitution.js";
import { classBoundsOf, inheritsFrom } from "../../model/types/supertypes.js";
import { type Type, isObject } from "../../model/types/type.js";
import { type Call, argumentIndexOf, isCall } from "../../model/typing/calls.js";
import { methodsOfSite, resolveCall, siteOf } from "../../model/typing/candidates.js";
import { createdClassOf } from "../../model/typing/creations.js";
import { typeOf } from "../../model/typing/expressions.js";
import { fitsArity } from "../../model/typing/overloads.js";
import { passesValueTo, returnedBy } from "../../model/typing/targets.js";
import { attempt, isUnknown } from "../../model/unknown.js";
import { once } from "../../support/memoize.js";
import { withoutParentheses } from "../../syntax/expressions.js";
import type * as tree from "../../syntax/tree.js";
import {
  TAKES_CONTENT,
  catchersOf,
  hasSpecificResult,
  initializerOfReceiver,
  methodImplementedBy,
  parametersOfClosures,
  readersOfContent,
  variableNamedBy,
} from "./indirect-steps.js";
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
  /** Into the array or collection that a variable holds, or the function in it that returns the object. */
  | { readonly kind: "content"; readonly variable: LocalSymbol | FieldSymbol }
  /** Out of a lambda, to the calls of the method that it implements. */
  | { readonly kind: "calls"; readonly method: MethodSymbol }
  /** Into a parameter of the project. If the method returns it, it is the value of the call. */
  | { readonly kind: "argument"; readonly parameter: LocalSymbol; readonly call: Call }
  /** Into the same parameter of the methods that override the one called. Finding those is left until it is needed. */
  | { readonly kind: "overriders"; readonly steps: () => readonly Step[] }
  | { readonly kind: "result"; readonly method: tree.MethodDeclaration };

/** What cannot be resolved is not visible, and gives no step. */
export function stepsFrom(program: Program, value: tree.Node): Step[] {
  const steps = attempt(() => nextSteps(program, value));
  if (isUnknown(steps) || steps.length === 0) return [];
  const as = classOfValue(program, value as tree.Expression);
  return as ? steps.map((step) => ({ as, ...step })) : steps;
}

function classOfValue(program: Program, value: tree.Expression): ClassSymbol | undefined {
  const type = attempt(() => typeOf(program, value));
  return !isUnknown(type) && type.kind === "class" && !isOpaque(type) ? type.symbol : undefined;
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
  if (returner) return stepsOutOf(program, returner);
  if (!parent) return [];
  if (isCall(parent) && argumentIndexOf(parent, value) >= 0)
    return stepsIntoCall(program, parent, argumentIndexOf(parent, value));
  switch (parent.kind) {
    case "MethodInvocation":
    case "MethodReference": {
      const name = parent.name.text;
      // A copy has the class of its original.
      if (name === "clone" && parent.kind === "MethodInvocation") return stepsFrom(program, parent);
      const called = STRUCTURE_METHODS.includes(name) ? "structure-read" : OBJECT_METHODS.get(name);
      return called ? effect(called, parent) : [];
    }
    case "ThrowStatement":
      return catchersOf(program, parent).map((variable) => ({ kind: "variable", variable }));
    case "SynchronizedStatement":
      return effect("locked", parent);
    case "Binary": {
      const other = withoutParentheses(parent.left === value ? parent.right : parent.left);
      const isComparison =
        (parent.operator === "==" || parent.operator === "!=") && !(other.kind === "Literal" && other.form === "null");
      // An operand that cannot be this object is never the same, whatever the object is.
      const as = classOfValue(program, other);
      return isComparison ? [{ kind: "effect", effect: "compared", at: parent, ...(as && { as }) }] : [];
    }
    case "InstanceOf":
      return stepsIntoPatterns(program, [parent.test]);
    case "SwitchStatement":
    case "SwitchExpression":
      return stepsIntoPatterns(
        program,
        parent.cases.flatMap(({ labels }) => labels),
      );
    case "ArrayInitializer":
      return stepsIntoHolder(program, parent.parent?.kind === "ArrayCreation" ? parent.parent : parent);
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
  if (target.kind === "ArrayAccess") return stepsIntoContent(program, target.array);
  const variable = variableNamedBy(program, target);
  return variable ? [{ kind: "variable", variable }] : [];
}

function stepsIntoContent(program: Program, holder: tree.Expression | undefined): Step[] {
  const variable = holder && variableNamedBy(program, holder);
  return variable ? [{ kind: "content", variable }] : [];
}

/** The object is inside a new array, collection or function, which is followed to the first variable that holds it. */
function stepsIntoHolder(program: Program, holder: tree.Node): Step[] {
  const onward = stepsFrom(program, holder).flatMap((step): Step[] => {
    if (step.kind === "variable") return [{ kind: "content", variable: step.variable }];
    if (step.kind === "argument") return [{ kind: "content", variable: step.parameter }];
    if (step.kind !== "effect") return [];
    if (step.effect === "key" || step.effect === "elements-keyed") return effect("key", step.at);
    return step.effect === "serialized" || step.effect === "other-thread" ? effect(step.effect, step.at) : [];
  });
  return [...stepsOutOfHolder(program, holder), ...onward];
}

export function stepsOutOfHolder(program: Program, holder: tree.Node): Step[] {
  return readersOfContent(program, holder).flatMap((reader): Step[] =>
    reader.kind === "local" ? [{ kind: "variable", variable: reader }] : stepsFrom(program, reader),
  );
}

function stepsIntoPatterns(program: Program, tests: readonly tree.Node[]): Step[] {
  return tests.flatMap((test): Step[] =>
    test.kind === "TypePattern" ? [{ kind: "variable", variable: localSymbolOf(program, test) }] : [],
  );
}

function stepsOutOf(program: Program, returner: tree.Lambda | tree.MethodDeclaration): Step[] {
  const viaHolder = (closure: tree.Node | undefined): Step[] =>
    closure?.kind === "Lambda" || closure?.kind === "ClassInstanceCreation"
      ? stepsIntoHolder(program, closure).filter(({ kind }) => kind === "content")
      : [];
  if (returner.kind === "MethodDeclaration")
    return [{ kind: "result", method: returner }, ...viaHolder(returner.parent?.parent)];
  const method = methodImplementedBy(program, returner);
  return method && hasSpecificResult(method) ? [{ kind: "calls", method }] : viaHolder(returner);
}

function stepsIntoCollection(program: Program, call: Call, index: number): Step[] {
  if (call.kind !== "MethodInvocation") return [];
  if (TAKES_CONTENT.test(call.name.text)) {
    const created = initializerOfReceiver(program, call);
    const isSet =
      created?.kind === "ClassInstanceCreation" && inheritsFrom(createdClassOf(program, created), "java.util.Set");
    return isSet ? effect("key", call) : stepsIntoContent(program, call.target);
  }
  const [collection] = call.arguments;
  if (call.name.text !== "addAll" || !collection || index === 0) return [];
  const isSet = classBoundsOf(typeOf(program, collection)).some(({ symbol }) => inheritsFrom(symbol, "java.util.Set"));
  return isSet ? effect("key", call) : stepsIntoContent(program, collection);
}

function stepsIntoCall(program: Program, call: Call, index: number): Step[] {
  if (call.kind === "MethodInvocation" && call.name.text === "equals" && call.arguments.length === 1)
    return effect("equated", call);
  if (isOnParallelStream(call)) return effect("other-thread", call);
  const known = knownCallOf(program, call, index)?.effect;
  if (known === "returned") return stepsFrom(program, call);
  if (known === "collected") return stepsIntoHolder(program, call);
  if (known === "kept" && !isOwnImplementation(program, call)) return stepsIntoCollection(program, call, index);
  const isOwnSet = known === "elements-keyed" && attempt(() => isOwnImplementation(program, call)) === true;
  if (known && known !== "kept" && !isOwnSet) return effect(known, call);
  const into = (method: MethodSymbol): Step[] => {
    if (has(method, Access.varargs) && index >= method.arity - 1) {
      const array = method.declaration?.parameters.at(-1);
      return array ? [{ kind: "content", variable: localSymbolOf(program, array) }] : [];
    }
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
  const overriding = once(() => {
    const methods = attempt(() => overridersCalledBy(program, call, index));
    const parameters = attempt(() =>
      call.kind === "MethodInvocation" ? parametersOfClosures(program, call, index) : [],
    );
    return [
      ...(isUnknown(methods) ? [] : methods.flatMap(into)),
      ...(isUnknown(parameters) ? [] : parameters.map((parameter): Step => ({ kind: "argument", parameter, call }))),
    ];
  });
  return [
    ...(isOwnSet ? effect(known, call) : []),
    ...calleesOf(program, call).flatMap(into),
    { kind: "overriders", steps: overriding },
  ];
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
