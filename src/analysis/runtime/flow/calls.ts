// What a call does with a value that holds the object.
import { Access } from "../../../declarations/compiled-class.js";
import { remembered } from "../../../model/memory.js";
import { localSymbolOf } from "../../../model/names/meanings.js";
import { possibleSubtypesOf } from "../../../model/names/subclasses.js";
import { classSymbolOf } from "../../../model/symbols/source-class.js";
import type { Program } from "../../../model/program.js";
import { functionalMethodOf } from "../../../model/symbols/functional.js";
import {
  CONSTRUCTOR,
  ClassSymbol,
  type FieldSymbol,
  type MethodSymbol,
  has,
  isStatic,
} from "../../../model/symbols/symbol.js";
import { classBoundsOf } from "../../../model/types/supertypes.js";
import { isParameterized } from "../../../model/types/type.js";
import { siteOf } from "../../../model/typing/candidates.js";
import { createdClassOf } from "../../../model/typing/creations.js";
import { attempt } from "../../../model/unknown.js";
import { membersNamed } from "../../../syntax/class-bodies.js";
import { fileOf } from "../../../syntax/files.js";
import { EFFECTS_ON_CLASSES, OBJECT_METHODS } from "../known-apis.js";
import { CLASS_METHODS, GIVES_FULL_NAME } from "../known-reflection.js";
import {
  type Callee,
  type Invocation,
  type Port,
  goesBySignature,
  isCoreClass,
  isLibraryMethod,
  ownAncestorsOf,
} from "./invocations.js";
import { stepsOfKnownCall, stepsThroughSignature } from "./library-calls.js";
import { isLogged } from "./class-names.js";
import { stepsToGetters } from "./properties.js";
import { implementationsOf } from "./overriders.js";
import { ARRAY, CARRIED, Path, SOMEWHERE, decidesEquality, slotOfCall } from "./paths.js";
import { deliver, pathsInOwner, portsOf } from "./ports.js";
import { type Step, lostAt, moveTo } from "./steps.js";

/** At the port `result`, the object has been put into what the call returned. */
export function stepsAtPort(program: Program, invocation: Invocation, port: Port, path: Path): Step[] {
  const ofObject = stepsOfObjectMethod(program, invocation, port, path);
  if (ofObject) return ofObject;
  if (typeof port === "number" && path.leaf === "object" && callsLoggingFacade(invocation, port)) return [];
  const isChained = invocation.callees.some(({ method }) => !isLibraryMethod(method) && isChainedSetter(method));
  if (path === Path.object && port === "receiver" && !isChained)
    return stepsOfKnownCall(program, invocation, port, path);
  return [
    ...stepsOfKnownCall(program, invocation, port, path),
    ...invocation.callees.flatMap((callee) => [
      ...(goesBySignature(callee.method, port) ? stepsThroughSignature(program, invocation, callee, port, path) : []),
      ...(isLibraryMethod(callee.method)
        ? stepsToGetters(program, callee, port, path)
        : stepsIntoMethod(program, invocation, callee, port, path)),
      ...stepsIntoImplementations(program, invocation, callee, port, path),
    ]),
    ...(invocation.isResolved ? [] : stepsOfUnresolved(program, invocation, port, path)),
  ];
}

/** Whatever implements a logging interface of the project makes a message of what it gets, as a library's does. */
function callsLoggingFacade(invocation: Invocation, index: number): boolean {
  const isFacade = invocation.callees.some(({ method }) => method.owner.isInterface && !isLibraryMethod(method));
  return isFacade && invocation.name.length > 1 && isLogged(invocation, index);
}

function stepsOfObjectMethod(program: Program, invocation: Invocation, port: Port, path: Path): Step[] | undefined {
  const { name, count, node: at } = invocation;
  if (port === "result") return undefined;
  if (name === "equals" && count === 1)
    return path.leaf === "object" && decidesEquality(path) ? [{ effect: "equated", at }] : [];
  if (port !== "receiver") return undefined;
  // A copy has the class and the content of its original.
  if (name === "clone" && count === 0) return deliver(program, invocation, "result", path);
  if (path === Path.class) {
    const effect = CLASS_METHODS.get(name);
    if (GIVES_FULL_NAME.test(name))
      return at.kind === "MethodReference"
        ? [{ effect: "name-read", at }]
        : [{ ...moveTo(program, "value", at, Path.className), cause: at, towards: ["name-read"] }];
    return name === "asSubclass" ? deliver(program, invocation, "result", path) : effect ? [{ effect, at }] : [];
  }
  const effect = count === 0 || name === "wait" ? OBJECT_METHODS.get(name) : undefined;
  if (!effect || path.leaf !== "object") return undefined;
  if (effect === "equated") return decidesEquality(path) ? [{ effect, at }] : [];
  if (path.depth > 0 && path.slot !== SOMEWHERE) return [];
  if (effect !== "class-read") return [{ effect, at }];
  return [
    at.kind === "MethodReference"
      ? { effect, at }
      : { ...moveTo(program, "value", at, Path.className), cause: at, towards: [effect] },
    ...deliver(program, invocation, "result", Path.class).map((step) => ({ ...step, towards: EFFECTS_ON_CLASSES })),
  ];
}

export function isImplicitConstructor({ name, declaration }: MethodSymbol): boolean {
  return (
    name === CONSTRUCTOR && (!declaration || (declaration.kind === "ConstructorDeclaration" && declaration.isCompact))
  );
}

/** The fields that a generated accessor of this name may read or write. */
export function fieldsBehind(owner: ClassSymbol, accessor: string): FieldSymbol[] {
  const names = [accessor, accessor.replace(/^(get|set|with)/, "")].map((name) => name.toLowerCase());
  return ownAncestorsOf(owner).flatMap((each) =>
    each.declaredFields().filter(({ name }) => names.includes(name.toLowerCase())),
  );
}

function stepsIntoMethod(
  program: Program,
  invocation: Invocation,
  { method, isVarargs }: Callee,
  port: Port,
  path: Path,
): Step[] {
  const through = { invocation, method };
  if (port === "receiver") return [];
  if (port === "result")
    return method.name === CONSTRUCTOR ? [] : [{ ...moveTo(program, "returned", method, path), through }];
  if (has(method, Access.native)) return [];
  const isGathered = isVarargs && port >= method.arity - 1;
  const [index, held] = isGathered ? [method.arity - 1, path.inside(ARRAY)] : [port, path];
  const { declaration: type } = method.owner;
  const component =
    type?.kind === "TypeDeclaration" && isImplicitConstructor(method) ? type.components[index] : undefined;
  const parameter = component ?? method.declaration?.parameters[index];
  if (!parameter) return stepsIntoGenerated(program, invocation, method.owner, held);
  const fields = component ? method.owner.declaredFields(component.name.text) : [];
  return [
    { ...moveTo(program, "variable", localSymbolOf(program, parameter), held), through },
    ...fields.map((field) => moveTo(program, "variable", field, held)),
  ];
}

/** With `@Accessors(chain = true)`, Lombok's setter returns its receiver. */
function isChainedSetter({ declaration, name, arity, signature }: MethodSymbol): boolean {
  return !declaration && name !== CONSTRUCTOR && arity === 1 && signature.returnType.kind === "class";
}

/** Lombok's setters and constructors store their arguments. */
function stepsIntoGenerated(program: Program, { name, node }: Invocation, owner: ClassSymbol, path: Path): Step[] {
  const fields =
    name === "new" ? owner.declaredFields().filter((field) => !isStatic(field)) : fieldsBehind(owner, name);
  return fields.length > 0 ? fields.map((field) => moveTo(program, "variable", field, path)) : [lostAt(node)];
}

/** Into the methods that override the one called, and the lambdas that the receiver may be. */
function stepsIntoImplementations(
  program: Program,
  invocation: Invocation,
  callee: Callee,
  port: Port,
  path: Path,
): Step[] {
  const { node, receivers = [] } = invocation;
  const { method } = callee;
  const isVirtual =
    node.kind === "MethodInvocation" || node.kind === "MethodReference" ? node.target?.kind !== "Super" : false;
  if (port === "receiver" || !isVirtual || isStatic(method)) return [];
  // The implementations of a library's container are found by following the receiver to its creation.
  const isOfContainer = method.owner.typeParameters.length > 0 && isCoreClass(method.owner);
  if (isOfContainer || pathsInOwner(method, port, path).length > 0) return [];
  const overriders = implementationsOf(program, method, receivers);
  const isFunctional =
    has(method, Access.abstract) &&
    receivers.every((receiver) => mayBeLambda(program, receiver)) &&
    attempt(() => functionalMethodOf(method.owner)) === method;
  return [
    ...overriders.flatMap((each) => stepsIntoMethod(program, invocation, { ...callee, method: each }, port, path)),
    ...(isFunctional ? deliver(program, invocation, "receiver", path.inside(slotOfCall(method, port))) : []),
  ];
}

/** Whether it, or an interface of the project below it, is functional. */
const mayBeLambda = remembered((program, symbol: ClassSymbol): boolean => {
  const isFunctional = (each: ClassSymbol): boolean => attempt(() => functionalMethodOf(each)) !== undefined;
  if (!symbol.isInterface || isFunctional(symbol)) return symbol.isInterface;
  return [...possibleSubtypesOf(program, symbol)].some(
    (type) => type.form === "interface" && isFunctional(classSymbolOf(program, type)),
  );
});

/** The method is a missing library's, one that Lombok writes, or any of the project's if not even the receiver is known. */
function stepsOfUnresolved(program: Program, invocation: Invocation, port: Port, path: Path): Step[] {
  const { node, name, receivers, callees } = invocation;
  const held = path.slot === SOMEWHERE ? path : path.inside(SOMEWHERE);
  const owners = node.kind === "ClassInstanceCreation" ? [createdClassOf(program, node)] : (receivers ?? []);
  const generating = owners.find((owner) =>
    ownAncestorsOf(owner).some((each) =>
      name === "new" ? each === owner && each.mayHide("constructor", CONSTRUCTOR) : each.mayHide("method", name),
    ),
  );
  if (port === "result")
    return (generating ? fieldsBehind(generating, name) : []).flatMap((field) => [
      moveTo(program, "assigned", field, path),
      moveTo(program, "variable", field, path),
    ]);
  if (port === "receiver") {
    const inside = path.slot === SOMEWHERE ? path : path.rest.inside(SOMEWHERE);
    const functions = portsOf(invocation).filter(
      (index) =>
        node.kind !== "MethodReference" && /^(Lambda|MethodReference)$/.test(node.arguments[index]?.kind ?? ""),
    );
    return callees.length > 0 || path.slot === CARRIED
      ? []
      : ["result" as const, ...functions].flatMap((each) => deliver(program, invocation, each, inside));
  }
  if (generating && callees.length === 0) return stepsIntoGenerated(program, invocation, generating, path);
  if (!receivers && isDeclaredNearby(program, invocation)) return [lostAt(node)];
  if (callees.length > 0 || node.kind === "ConstructorInvocation" || node.kind === "EnumConstant") return [];
  const isGeneric =
    node.kind === "MethodInvocation" &&
    node.target &&
    attempt(() => classBoundsOf(siteOf(program, node.target ?? node)).some(isParameterized)) === true;
  return [
    ...deliver(program, invocation, "result", held),
    ...(isGeneric ? deliver(program, invocation, "receiver", held) : []),
  ];
}

/** Whether a class that the calling file declares or names has a method, or a field for Lombok's builder, of that name. */
function isDeclaredNearby(program: Program, { node, name, count }: Invocation): boolean {
  const caller = fileOf(node);
  return program.sources.filesMentioning(name).some((file) => {
    const className = file.path.slice(file.path.lastIndexOf("/") + 1, -".java".length);
    if (file !== caller && caller.offsetsOf(className).length === 0) return false;
    return file
      .typeDeclarations()
      .some((type) =>
        membersNamed(type.body, name).some((member) =>
          member.kind === "MethodDeclaration" ? member.parameters.length === count : file.mayMention("lombok"),
        ),
      );
  });
}
