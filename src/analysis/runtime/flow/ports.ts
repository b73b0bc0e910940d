// What passes through the ports of a call, and in and out of the code that implements a method.
import { remembered } from "../../../model/memory.js";
import { overriddenBy } from "../../../model/names/subclasses.js";
import type { Program } from "../../../model/program.js";
import { functionalMethodOf } from "../../../model/symbols/functional.js";
import { isSameMethod } from "../../../model/symbols/members.js";
import { enclosingClassOf } from "../../../model/symbols/source-class.js";
import { CONSTRUCTOR, ClassSymbol, type MethodSymbol } from "../../../model/symbols/symbol.js";
import type { Type } from "../../../model/types/type.js";
import { interfaceOf } from "../../../model/typing/targets.js";
import { attempt, isUnknown } from "../../../model/unknown.js";
import type * as tree from "../../../syntax/tree.js";
import { stepsIntoThis } from "./backward.js";
import { type Invocation, type Port, goesBySignature, ownAncestorsOf } from "./invocations.js";
import { ARRAY, Path, SOMEWHERE, bindingsIn, isSlotOfCall, positionsIn, slotOfCall } from "./paths.js";
import { type Step, moveTo } from "./steps.js";
import { callsOf } from "./uses.js";

export type Closure = tree.Lambda | tree.MethodReference;

/** Hands the object to the code around a call: as its result, or inside the receiver or an argument. */
export function deliver(program: Program, invocation: Invocation, port: Port, path: Path): Step[] {
  const { node, isUnbound } = invocation;
  if (node.kind === "MethodReference") {
    if (port === "result") return stepsOutOfClosure(program, node, port, path);
    if (port === "receiver" && !isUnbound) return [moveTo(program, "holder", node.target, path)];
    return stepsOutOfClosure(program, node, port === "receiver" ? 0 : port + Number(isUnbound), path);
  }
  if (typeof port === "number") {
    const argument = node.arguments[port];
    return argument ? [moveTo(program, "holder", argument, path)] : [];
  }
  if (node.kind === "ClassInstanceCreation")
    return [moveTo(program, "value", node, path), moveTo(program, "holder", node, path)];
  if (node.kind === "MethodInvocation" && port === "result") return [moveTo(program, "value", node, path)];
  if (node.kind === "MethodInvocation" && node.target) return [moveTo(program, "holder", node.target, path)];
  const own = node.kind === "MethodInvocation" ? invocation.receivers?.[0] : enclosingClassOf(program, node);
  return own ? stepsIntoThis(program, node, own, path) : [];
}

/** What a parameter has come to hold, its argument holds too. */
export function deliverToArguments(
  program: Program,
  invocation: Invocation,
  method: MethodSymbol,
  index: number,
  path: Path,
): Step[] {
  const isGathered = index === method.arity - 1 && invocation.callees.some(({ isVarargs }) => isVarargs);
  if (!isGathered) return deliver(program, invocation, index, path);
  if (path.slot !== ARRAY || !path.rest.isWritten) return [];
  return portsOf(invocation)
    .slice(index)
    .flatMap((port) => deliver(program, invocation, port, path.rest));
}

export function portsOf({ count }: Invocation): number[] {
  return Array.from({ length: count }, (_, index) => index);
}

/** A method, and all that it overrides. */
export const declarationsOf = remembered((_program, method: MethodSymbol): readonly MethodSymbol[] => {
  const overridden = method.name === CONSTRUCTOR ? [] : attempt(() => overriddenBy(method));
  return [method, ...(isUnknown(overridden) ? [] : overridden)];
});

export function methodImplementedBy(program: Program, closure: Closure): MethodSymbol | undefined {
  const method = attempt(() => functionalMethodOf(interfaceOf(program, closure).symbol));
  return isUnknown(method) ? undefined : method;
}

export function typeAtPort({ signature }: MethodSymbol, port: number | "result"): Type | undefined {
  return port === "result" ? signature.returnType : signature.parameters[port];
}

/** How an object of a generic type holds what passes through a port of one of its methods. */
export function pathsInOwner(method: MethodSymbol, port: number | "result", path: Path): Path[] {
  const type = goesBySignature(method, port) ? typeAtPort(method, port) : undefined;
  return (type ? bindingsIn(type, path) : []).flatMap(({ variable, rest }) =>
    positionsIn(method.owner.thisType, (part) => part === variable).map(({ slots }) => rest.inside(...slots)),
  );
}

/**
 * From the code that implements a method to those who call it. For a generic type, such as `Supplier<T>`,
 * that code's object is followed as a container of the `T`. Otherwise every call of the method counts.
 */
export function stepsToCallers(
  program: Program,
  method: MethodSymbol,
  port: number | "result",
  path: Path,
  inImplementation: (path: Path) => Step | Step[],
): Step[] {
  return declarationsOf(program, method).flatMap((declared) => {
    if (!isFoundByCalls(declared, port, path)) return pathsInOwner(declared, port, path).flatMap(inImplementation);
    return callsOf(program, declared, port !== "result" ? "all" : path === Path.object ? "object" : "value")
      .filter((invocation) => mayRun(invocation, method))
      .flatMap((invocation) =>
        port === "result"
          ? deliver(program, invocation, port, path)
          : deliverToArguments(program, invocation, declared, port, path),
      );
  });
}

/** A `clone` that is called as `Object`'s is nearly always `super.clone()`, and otherwise counts as a copy of its receiver. */
export function isFoundByCalls(method: MethodSymbol, port: number | "result", path: Path): boolean {
  const isClone = method.name === "clone" && method.owner.key === "java.lang.Object";
  return !isClone && pathsInOwner(method, port, path).length === 0;
}

/** A call on a class cannot run the method of a class that is neither above nor below it, nor one on `super` that of a subclass. */
function mayRun({ node, receivers, callees, isResolved }: Invocation, method: MethodSymbol): boolean {
  const { owner } = method;
  if (isResolved && "target" in node && node.target?.kind === "Super")
    return callees.some((each) => isSameMethod(each.method, method));
  const isApart = (receiver: ClassSymbol): boolean =>
    !receiver.isInterface &&
    !receiver.ancestry.missing &&
    !receiver.ancestry.classes.has(owner.key) &&
    !owner.ancestry.classes.has(receiver.key);
  return owner.isInterface || !receivers?.some(isApart);
}

export function stepsOutOfClosure(program: Program, closure: Closure, port: number | "result", path: Path): Step[] {
  const method = methodImplementedBy(program, closure);
  // The default methods of its interface have it as `this`.
  const inClosure = (held: Path): Step[] => [
    moveTo(program, "value", closure, held),
    ...ownAncestorsOf(interfaceOf(program, closure).symbol).map((each) => moveTo(program, "this", each, held)),
  ];
  if (method) return stepsToCallers(program, method, port, path, inClosure);
  // The interface is a missing library's, or a call that takes the lambda cannot be resolved.
  return [moveTo(program, "value", closure, path.inside(SOMEWHERE))];
}

/** The ports of a method through which its object hands on what it holds, each with how the value there holds it. */
export function portsHolding(
  program: Program,
  method: MethodSymbol,
  path: Path,
): (readonly [number | "result", Path])[] {
  const ports = [...method.signature.parameters.keys(), "result" as const];
  if (isSlotOfCall(path.slot))
    return ports.filter((port) => slotOfCall(method, port) === path.slot).map((port) => [port, path.rest]);
  return declarationsOf(program, method)
    .flatMap((declared) =>
      bindingsIn(declared.owner.thisType, path).flatMap(({ variable, rest }) =>
        ports
          .filter((port) => goesBySignature(declared, port))
          .flatMap((port) =>
            positionsIn(typeAtPort(declared, port) ?? variable, (part) => part === variable).map(
              ({ slots }) => [port, rest.inside(...slots)] as const,
            ),
          ),
      ),
    )
    .filter(([port, held]) => port !== "result" || held.isWritten);
}
