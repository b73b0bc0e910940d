// What `getClass()` gives counts for nothing while it only goes into a log message or an exception's message.
import { Access } from "../../../declarations/compiled-class.js";
import { localSymbolOf } from "../../../model/names/meanings.js";
import type { Program } from "../../../model/program.js";
import { enclosingClassOf } from "../../../model/symbols/source-class.js";
import { type VariableSymbol, has } from "../../../model/symbols/symbol.js";
import { type Call, argumentIndexOf, isCall } from "../../../model/typing/calls.js";
import { createdClassOf } from "../../../model/typing/creations.js";
import { passesValueTo, returnedBy } from "../../../model/typing/targets.js";
import { fileOf } from "../../../syntax/files.js";
import type * as tree from "../../../syntax/tree.js";
import { knownCallsOf } from "../known-calls.js";
import { type Invocation, invocationOf, isLibraryMethod } from "./invocations.js";
import { implementationsOf } from "./overriders.js";
import { Path } from "./paths.js";
import { declarationsOf } from "./ports.js";
import { classHeldIn, staticTypeOf } from "./static-types.js";
import { type Step, moveTo } from "./steps.js";
import { methodOfDeclaration, variableNamedBy } from "./uses.js";

const READ: Step[] = [
  { effect: "class-read", at: undefined },
  { effect: "name-read", at: undefined },
];

/** Methods of `Class` and of text that give text. */
const GIVES_TEXT =
  /^(get(Simple|Canonical|Type)?Name|toString|substring|trim|strip|replace(All|First)?|to(Lower|Upper)Case|concat|formatted|format|valueOf|join|append)$/;

/** Methods of `Class` whose answer no rewrite changes. */
const SAME_FOR_ALL = /^(isArray|isPrimitive|isInterface|isEnum|isRecord|getComponentType)$/;

const TEXT_CLASSES = /^java\.(lang\.(Class|Object|String(Builder|Buffer)?)|util\.Objects|text\.MessageFormat)$/;

const LOG_METHODS =
  /^(log[fpv]?|(trace|debug|info|warn|error|fatal)[fv]?|warning|severe|config|fine(r|st)?|entering|exiting|[vdiwe]|wtf)$/;

const LOGGER = /(^|[a-z\d_])(Log|LOG)(ger|GER|gerApi)?$|^_?log(ger)?$|^Timber$/;

/** Every use is a read, but for those that are known to end in a message. */
export function stepsFromClassName(program: Program, value: tree.Node): Step[] {
  const { parent } = value;
  const onward = (node: tree.Node): Step[] => [moveTo(program, "value", node, Path.className)];
  const around = passesValueTo(value);
  if (around) return onward(around);
  const returner = returnedBy(value);
  if (returner?.kind === "Lambda") return isCall(returner.parent ?? returner) ? onward(returner) : READ;
  if (returner) {
    const method = methodOfDeclaration(program, returner);
    // Anyone may call a `toString`, with no call in sight.
    return method && declarationsOf(program, method).length === 1
      ? [moveTo(program, "result", method, Path.className)]
      : READ;
  }
  if (!parent) return READ;
  if (isCall(parent)) return stepsIntoCall(program, parent, argumentIndexOf(parent, value));
  switch (parent.kind) {
    case "ExpressionStatement":
      return [];
    case "AssertStatement":
      return parent.message === value ? [] : READ;
    case "Binary":
      return parent.operator === "+"
        ? onward(parent)
        : stepsOfComparison(program, parent.left === value ? parent.right : parent.left);
    case "ArrayInitializer":
    case "ArrayCreation":
    case "Cast":
      return onward(parent);
    case "VariableDeclarator":
      return parent.parent?.kind === "FieldDeclaration" ? READ : intoVariable(program, localSymbolOf(program, parent));
    case "Assignment":
      return parent.target === value
        ? []
        : [...intoVariable(program, variableNamedBy(program, parent.target)), ...onward(parent)];
    default:
      return READ;
  }
}

/** Before and after a rewrite, the class differs from each that the object is no instance of. */
function stepsOfComparison(program: Program, other: tree.Expression): Step[] {
  const type = staticTypeOf(program, other);
  const as = type && classHeldIn(type, Path.class);
  return [{ effect: "class-read", at: undefined, as }];
}

function intoVariable(program: Program, variable: VariableSymbol | undefined): Step[] {
  return variable?.kind === "local" ? [moveTo(program, "variable", variable, Path.className)] : READ;
}

/** The index is -1 for the receiver. */
function stepsIntoCall(program: Program, call: Call, index: number): Step[] {
  const invocation = invocationOf(program, call);
  if (index >= 0 && isMessage(program, invocation, index)) return [];
  if (index < 0 && SAME_FOR_ALL.test(invocation.name)) return [];
  const [callee] = invocation.callees;
  if (!callee || !invocation.isResolved) return READ;
  const { method } = callee;
  if (!isLibraryMethod(method)) {
    const parameter = method.declaration?.parameters[Math.min(index, method.arity - 1)];
    if (
      !parameter ||
      has(method, Access.abstract | Access.native) ||
      implementationsOf(program, method, invocation.receivers ?? []).length > 0
    )
      return READ;
    return [
      {
        ...moveTo(program, "variable", localSymbolOf(program, parameter), Path.className),
        through: { invocation, method },
      },
    ];
  }
  if (!TEXT_CLASSES.test(method.owner.key) || !(invocation.name === "new" || GIVES_TEXT.test(invocation.name)))
    return READ;
  const result = moveTo(program, "value", call, Path.className);
  return invocation.name === "append" && index >= 0 ? [result, ...intoBuilder(program, call)] : [result];
}

/** Only a builder that the method itself creates is sure to have no other reader. */
function intoBuilder(program: Program, appended: tree.Expression | Call): Step[] {
  if (appended.kind === "ClassInstanceCreation") return [];
  if (appended.kind === "MethodInvocation")
    return appended.name.text === "append" && appended.target ? intoBuilder(program, appended.target) : READ;
  const builder = appended.kind === "Name" ? variableNamedBy(program, appended) : undefined;
  const isOwn =
    builder?.declaration?.kind === "VariableDeclarator" &&
    builder.declaration.initializer?.kind === "ClassInstanceCreation";
  return isOwn ? intoVariable(program, builder) : READ;
}

function isMessage(program: Program, invocation: Invocation, index: number): boolean {
  const { node, name, callees } = invocation;
  if (name === "new") {
    const isOfLibrary = callees.every(({ method }) => isLibraryMethod(method));
    const own = enclosingClassOf(program, node);
    const created = node.kind === "ClassInstanceCreation" ? createdClassOf(program, node) : own?.superSymbols[0];
    return (
      isOfLibrary &&
      created !== undefined &&
      (created.ancestry.classes.has("java.lang.Throwable") ||
        (created.isMissing && /(Exception|Error)$/.test(created.simpleName)))
    );
  }
  if (node.kind !== "MethodInvocation") return false;
  if (index > 0 && knownCallsOf(program, invocation, index).some((row) => "effect" in row && row.effect === "message"))
    return true;
  return isLogged(invocation, index);
}

/** Whether an argument goes into a log message, as the names of the method and its class tell. */
export function isLogged({ node, name, receivers = [] }: Invocation, index: number): boolean {
  if (node.kind !== "MethodInvocation") return false;
  const receiver = node.target ? fileOf(node).textOf(node.target).replace(/\s/g, "") : "";
  if (/^(java\.lang\.)?System\.err$/.test(receiver)) return true;
  // Android's first argument is the tag, which is the logger's name.
  if (!LOG_METHODS.test(name) || (index === 0 && /(^|\.)Log$/.test(receiver) && /^(.|wtf)$/.test(name))) return false;
  const names = receivers.flatMap(({ ancestry }) => [...ancestry.classes.values()].map(({ simpleName }) => simpleName));
  // Lombok's `log` and the fluent `log.atInfo()` may have no known type.
  return (names.length > 0 ? names : [receiver.replace(/\.at[A-Z].*/, "")]).some(
    (each) => LOGGER.test(each) || /^Logging(EventBuilder|Api)$|^LogBuilder$/.test(each),
  );
}
