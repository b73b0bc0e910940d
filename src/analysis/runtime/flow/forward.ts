// Where a value goes next.
import { Access } from "../../../declarations/compiled-class.js";
import { localSymbolOf } from "../../../model/names/meanings.js";
import { classNamedBy } from "../../../model/names/type-names.js";
import type { Program } from "../../../model/program.js";
import { classSymbolOf, enclosingClassOf } from "../../../model/symbols/source-class.js";
import {
  ClassSymbol,
  type FieldSymbol,
  type LocalDeclaration,
  type LocalSymbol,
  type MethodSymbol,
  type VariableSymbol,
  has,
} from "../../../model/symbols/symbol.js";
import { classBoundsOf } from "../../../model/types/supertypes.js";
import { argumentIndexOf, isCall } from "../../../model/typing/calls.js";
import { classOfThis, typeOf } from "../../../model/typing/expressions.js";
import { passesValueTo, returnedBy } from "../../../model/typing/targets.js";
import { attempt } from "../../../model/unknown.js";
import { withoutParentheses } from "../../../syntax/expressions.js";
import { fileOf } from "../../../syntax/files.js";
import { textFrom } from "../../../syntax/text-near.js";
import type * as tree from "../../../syntax/tree.js";
import { enclosing } from "../../../syntax/walk.js";
import { namesOfClass, subclassesOf } from "../../nesting/class-uses.js";
import { KNOWN_FIELD_ANNOTATIONS, OBJECT_METHODS } from "../known-apis.js";
import { possibleNamesOf } from "../known-calls.js";
import { isMeantToBeSerialized } from "../serialization.js";
import { stepsIntoClass } from "./backward.js";
import { stepsAtPort } from "./calls.js";
import { stepsOfThrow } from "./handlers.js";
import { goesBySignature, invocationOf } from "./invocations.js";
import { ARRAY, CARRIED, COMPONENT, ELEMENT, Path, SOMEWHERE } from "./paths.js";
import { deliver, stepsOutOfClosure, stepsToCallers } from "./ports.js";
import { classHeldIn, staticTypeOf } from "./static-types.js";
import { type Move, type Step, lostAt, moveTo } from "./steps.js";
import {
  callsOfGeneratedGetter,
  methodOfDeclaration,
  patternsOfComponent,
  usesOfVariable,
  variableNamedBy,
} from "./uses.js";

export function stepsFromValue(program: Program, value: tree.Node, path: Path): Step[] {
  const { parent } = value;
  const around = passesValueTo(value) ?? (parent?.kind === "Cast" ? parent : undefined);
  if (around) return [moveTo(program, "value", around, path)];
  const returner = returnedBy(value);
  if (returner?.kind === "Lambda") return stepsOutOfClosure(program, returner, "result", path);
  if (returner) {
    const method = methodOfDeclaration(program, returner);
    return [method ? moveTo(program, "result", method, path) : lostAt(value)];
  }
  if (!parent) return [];
  if (isCall(parent) && argumentIndexOf(parent, value) >= 0)
    return stepsAtPort(program, invocationOf(program, parent), argumentIndexOf(parent, value), path);
  switch (parent.kind) {
    case "MethodInvocation":
      return stepsAtPort(program, invocationOf(program, parent), "receiver", path);
    case "MethodReference":
      return [...stepsAtPort(program, invocationOf(program, parent), "receiver", path), carriedBy(program, parent)];
    case "ArrayAccess":
      return parent.array === value ? stepsFromElement(program, parent, path) : [];
    case "ArrayInitializer":
      return [
        moveTo(program, "value", parent.parent?.kind === "ArrayCreation" ? parent.parent : parent, path.inside(ARRAY)),
      ];
    case "EnhancedForStatement": {
      const element =
        path.slot === SOMEWHERE ? path : path.slot === ARRAY || path.slot === ELEMENT ? path.rest : undefined;
      return element ? parent.variable.declarators.flatMap((each) => intoLocal(program, each, element)) : [];
    }
    case "InstanceOf":
      return intoPatterns(program, [parent.test], path);
    case "SwitchStatement":
    case "SwitchExpression":
      return intoPatterns(
        program,
        parent.cases.flatMap(({ labels }) => labels),
        path,
      );
    case "VariableDeclarator": {
      if (parent.parent?.kind !== "FieldDeclaration") return intoLocal(program, parent, path);
      const [field] = enclosingClassOf(program, parent)?.declaredFields(parent.name.text) ?? [];
      return [field ? moveTo(program, "variable", field, path) : lostAt(parent)];
    }
    case "Assignment":
      if (parent.value !== value || parent.operator !== "=") return [];
      return [...intoTarget(program, parent, path), moveTo(program, "value", parent, path)];
    case "ElementValuePair":
    case "ElementValueArray":
      return enclosing(value, "ElementValuePair")?.name?.text.startsWith("expected")
        ? []
        : [{ effect: "class-handed-over", at: value }];
    default:
      return path === Path.object ? usesOfObject(program, value, parent) : [];
  }
}

function usesOfObject(program: Program, value: tree.Node, parent: tree.Node): Step[] {
  if (parent.kind === "SynchronizedStatement") return [{ effect: "locked", at: value }];
  if (parent.kind === "ThrowStatement") {
    const thrown = classBoundsOf(typeOf(program, parent.expression))[0]?.symbol;
    return thrown ? stepsOfThrow(program, parent, thrown) : [];
  }
  if (parent.kind !== "Binary" || (parent.operator !== "==" && parent.operator !== "!=")) return [];
  const other = withoutParentheses(parent.left === value ? parent.right : parent.left);
  if (other.kind === "Literal") return [];
  // An operand that cannot be this object is never the same, whatever the object is.
  const type = staticTypeOf(program, other);
  return [{ effect: "compared", at: parent, as: type && classHeldIn(type, Path.object) }];
}

function stepsFromElement(program: Program, access: tree.ArrayAccess, path: Path): Step[] {
  if (path.slot === SOMEWHERE) return [moveTo(program, "value", access, path)];
  if (path.slot !== ARRAY) return [];
  const { parent } = access;
  if (parent?.kind !== "Assignment" || parent.target !== access) return [moveTo(program, "value", access, path.rest)];
  // What is stored here may be the container that got the object.
  return path.rest.isWritten ? [moveTo(program, "holder", parent.value, path.rest)] : [];
}

function intoLocal(program: Program, declaration: LocalDeclaration, path: Path): Step[] {
  return [moveTo(program, "variable", localSymbolOf(program, declaration), path)];
}

function intoPatterns(program: Program, tests: readonly tree.Node[], path: Path): Step[] {
  return tests.flatMap((test) => (test.kind === "TypePattern" ? intoLocal(program, test, path) : []));
}

function intoTarget(program: Program, assignment: tree.Assignment, path: Path): Step[] {
  const target = withoutParentheses(assignment.target);
  if (target.kind === "ArrayAccess")
    return [{ ...moveTo(program, "holder", target.array, path.inside(ARRAY)), cause: assignment }];
  const variable = variableNamedBy(program, target);
  return [variable ? moveTo(program, "variable", variable, path) : lostAt(assignment)];
}

/** Code that is handed to another thread takes along what it captures. */
function carriedBy(program: Program, closure: tree.Node): Move {
  return { ...moveTo(program, "value", closure, Path.object.inside(CARRIED)), towards: ["other-thread"] };
}

export function stepsFromVariable(program: Program, variable: VariableSymbol, path: Path): Step[] {
  const uses = usesOfVariable(program, variable, path === Path.object);
  const reads = uses.map((use) => moveTo(program, "value", use, path));
  if (variable.kind === "field") return [...stepsFromField(program, variable, path), ...reads];
  return [...reads, ...uses.flatMap((use) => stepsFromCapture(program, use, variable))];
}

function stepsFromCapture(program: Program, use: tree.Node, local: LocalSymbol): Step[] {
  const steps: Step[] = [];
  for (let around = use.parent; around && around.start > local.declaration.start; around = around.parent) {
    if (around.kind === "Lambda") steps.push(carriedBy(program, around));
    if (around.kind !== "ClassBody" || around.parent?.kind !== "ClassInstanceCreation") continue;
    const creation = around.parent;
    const isThread = classSymbolOf(program, creation).ancestry.classes.has("java.lang.Thread");
    steps.push(isThread ? { effect: "other-thread", at: creation } : carriedBy(program, creation));
  }
  return steps;
}

function stepsFromField(program: Program, field: FieldSymbol, path: Path): Step[] {
  const { declaration, owner } = field;
  const steps = callsOfGeneratedGetter(program, field).flatMap((call) => deliver(program, call, "result", path));
  const annotations =
    declaration?.parent?.kind === "FieldDeclaration" && path === Path.object ? declaration.parent.annotations : [];
  for (const at of annotations) {
    const names = possibleNamesOf(classNamedBy(program, at.type), at);
    steps.push(...names.flatMap((name) => KNOWN_FIELD_ANNOTATIONS.get(name) ?? []).map((effect) => ({ effect, at })));
  }
  if (declaration?.kind === "Parameter") {
    const accessors = owner.declaredMethods(field.name).filter((each) => each.arity === 0 && !each.declaration);
    steps.push(
      ...intoPatterns(program, patternsOfComponent(program, field), path),
      ...accessors.map((accessor) => moveTo(program, "result", accessor, path)),
      { ...moveTo(program, "instances", owner, path.inside(COMPONENT)), towards: ["equated", "key"] },
    );
  }
  if (!has(field, Access.static | Access.transient) && path.leaf === "object") {
    const inOwner = moveTo(program, "instances", owner, Path.object.inside(CARRIED));
    if (isMeantToBeSerialized(owner)) steps.push({ ...inOwner, towards: ["serialized"] });
    if (TASKS.some((task) => owner.ancestry.classes.has(task))) steps.push({ ...inOwner, towards: ["other-thread"] });
  }
  return steps;
}

const TASKS = ["java.lang.Runnable", "java.util.concurrent.Callable", "java.util.concurrent.ForkJoinTask"];

export function stepsFromResult(program: Program, method: MethodSymbol, path: Path): Step[] {
  return stepsToCallers(program, method, "result", path, (held) => moveTo(program, "instances", method.owner, held));
}

/** From `this` and `super` in the code of one class, written or not. */
export function stepsFromThis(program: Program, symbol: ClassSymbol, path: Path): Step[] {
  const body = symbol.declaration?.body;
  if (!body) return [];
  const file = fileOf(body);
  const isWhole = path.depth === 0 || path.slot === CARRIED || path.slot === COMPONENT;
  const inherited = isWhole ? [...OBJECT_METHODS.keys(), "clone"] : namesOfGenericMethods(symbol);
  return ["this", "super", ...inherited]
    .flatMap((name) => file.offsetsOf(name, body))
    .filter((offset) => !isWhole || !/^this\s*\.\s*\w+\s*[^\w\s(]/.test(textFrom(file, offset, 80)))
    .map((offset) => file.nodeAt(offset))
    .flatMap((node): Step[] => {
      if (node.kind === "This" || node.kind === "Super")
        return attempt(() => classOfThis(program, node)) === symbol ? [moveTo(program, "value", node, path)] : [];
      const call = node.kind === "MethodInvocation" && !node.target ? invocationOf(program, node) : undefined;
      return call && (call.receivers?.[0] ?? symbol) === symbol ? stepsAtPort(program, call, "receiver", path) : [];
    });
}

function namesOfGenericMethods(symbol: ClassSymbol): Set<string> {
  const generic = [...symbol.ancestry.classes.values()].filter(({ typeParameters }) => typeParameters.length > 0);
  return new Set(
    generic
      .flatMap((each) => each.declaredMethods().filter((method) => goesBySignature(method, "result")))
      .map(({ name }) => name),
  );
}

export function stepsFromInstances(program: Program, symbol: ClassSymbol, path: Path): Step[] {
  const classes = symbol.nesting === "anonymous" ? [symbol] : [symbol, ...subclassesOf(program, symbol)];
  return classes.flatMap((each): Step[] => {
    const { declaration } = each;
    const own = stepsIntoClass(program, each, path);
    if (declaration?.kind === "ClassInstanceCreation") return [...own, moveTo(program, "value", declaration, path)];
    if (declaration?.kind !== "TypeDeclaration") return own;
    const constants = each.declaredFields().filter((field) => field.declaration?.kind === "EnumConstant");
    const created = namesOfClass(program, each).flatMap(({ parent }): Step[] => {
      if (parent?.kind === "ClassInstanceCreation" && !parent.body) return [moveTo(program, "value", parent, path)];
      const isReference = parent?.kind === "MethodReference" && parent.name.text === "new";
      return isReference ? stepsOutOfClosure(program, parent, "result", path) : [];
    });
    return [...own, ...created, ...constants.map((constant) => moveTo(program, "variable", constant, path))];
  });
}
