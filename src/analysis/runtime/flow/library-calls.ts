// What library code does with a value: what its signature allows, and what the table says.
import type { Program } from "../../../model/program.js";
import { signatureIn } from "../../../model/symbols/members.js";
import { CONSTRUCTOR, ClassSymbol, type MethodSymbol, isStatic } from "../../../model/symbols/symbol.js";
import { classBoundsOf } from "../../../model/types/supertypes.js";
import { type Signature, type Type, isClassNamed, mentions } from "../../../model/types/type.js";
import { typeOf } from "../../../model/typing/expressions.js";
import { parameterTypeAt } from "../../../model/typing/overloads.js";
import { attempt, isUnknown } from "../../../model/unknown.js";
import type * as tree from "../../../syntax/tree.js";
import { type Effect, KNOWN_CONTAINERS, type KnownEffect, isEffectOnClass } from "../known-apis.js";
import { isReflectiveApi, knownCallsOf } from "../known-calls.js";
import { HARMLESS_CLASS_TAKERS } from "../known-reflection.js";
import { type Callee, type Invocation, type Port, goesBySignature } from "./invocations.js";
import { ARRAY, CARRIED, Path, bindingsIn, decidesEquality, positionsIn, typesAlong } from "./paths.js";
import { declarationsOf, deliver, portsOf } from "./ports.js";
import type { Step } from "./steps.js";

/** A method as a member of one class, with that class's own type variables. */
interface View {
  readonly owner: ClassSymbol;
  readonly signature: Signature;
}

/** `Properties.put` is also `Map.put`, and `parallel()` gives a `Stream<T>` only as a member of `Stream`. */
function viewsOf(program: Program, { receivers = [] }: Invocation, method: MethodSymbol): readonly View[] {
  const { owner, signature } = method;
  if (method.name === CONSTRUCTOR) return [{ owner, signature: { ...signature, returnType: owner.thisType } }];
  if (isStatic(method)) return [method];
  if (owner.typeParameters.length === 0) return declarationsOf(program, method);
  const heirs = receivers.filter(
    (each) => each !== owner && each.typeParameters.length > 0 && each.ancestry.classes.has(owner.key),
  );
  return signature.returnType.kind === "variable"
    ? [method, ...heirs.map((heir) => ({ owner: heir, signature: signatureIn(heir.thisType, method) }))]
    : [method];
}

/** What goes in as a type variable may come out wherever the signature mentions that variable. */
export function stepsThroughSignature(
  program: Program,
  invocation: Invocation,
  { method, isVarargs }: Callee,
  from: Port,
  path: Path,
): Step[] {
  const hasReceiver = !isStatic(method) && method.name !== CONSTRUCTOR;
  if (from === "receiver" && !hasReceiver) return [];
  const all: Port[] = ["result", ...(hasReceiver ? ["receiver" as const] : []), ...portsOf(invocation)];
  const ports = all.filter((port) => goesBySignature(method, port));
  return viewsOf(program, invocation, method).flatMap(({ owner, signature }) => {
    const typeAt = (port: Port): Type =>
      port === "receiver"
        ? owner.thisType
        : port === "result"
          ? signature.returnType
          : parameterTypeAt(signature, port, isVarargs);
    const wasKept = keepingIn(typeAt(from), path).length > 0;
    return bindingsIn(typeAt(from), path).flatMap(({ variable, rest }) =>
      ports.flatMap((to) =>
        positionsIn(typeAt(to), (part) => part === variable).flatMap(({ slots, isReadOnly }): Step[] => {
          const held = rest.inside(...slots);
          if (to === from && held.plain === path.plain) return [];
          // A container that comes in may be the very one that gets the object later.
          if (to !== "result" && !rest.isWritten && (isReadOnly || slots.length === 0)) return [];
          const steps = deliver(program, invocation, to, held).map((step) =>
            to === "result" || from === "result" ? step : { ...step, cause: invocation.node },
          );
          return to === "result" && !wasKept
            ? [...keepingInResult(program, invocation, typeAt(to), held), ...steps]
            : steps;
        }),
      ),
    );
  });
}

function keepingInResult(program: Program, { node }: Invocation, declared: Type, path: Path): Step[] {
  const isTyped = node.kind === "MethodInvocation" && declared.kind === "variable";
  const actual = isTyped ? attempt(() => typeOf(program, node)) : declared;
  return keepingIn(isUnknown(actual) ? declared : actual, path).map((effect) => ({ effect, at: node }));
}

/** What a value of this type does to the object by holding it. */
export function keepingIn(type: Type, path: Path): Effect[] {
  if (path.leaf !== "object" || path.slot === "java.util.stream.Collector#2") return [];
  let level = path;
  return typesAlong(type, path).flatMap((each) => {
    const { slot, rest } = level;
    level = rest;
    const isOf = (name: string): boolean => classBoundsOf(each).some(({ symbol }) => symbol.ancestry.classes.has(name));
    return KNOWN_CONTAINERS.filter((row) => slot?.split(" ").includes(row.slot) && isOf(row.type))
      .filter(({ effect }) => (effect === "key" ? decidesEquality(rest) : rest.depth === 0))
      .map(({ effect }) => effect);
  });
}

export function stepsOfKnownCall(program: Program, invocation: Invocation, port: Port, path: Path): Step[] {
  if (port === "result") return [];
  const { node: at } = invocation;
  const steps = knownCallsOf(program, invocation, port).flatMap((row): Step[] => {
    if ("to" in row) {
      if (row.takes === "content" && path.depth === 0) return [];
      const taken = row.takes === "content" ? path.rest : path;
      return deliver(program, invocation, row.to, row.gives === "array" ? taken.inside(ARRAY) : taken).map((step) => ({
        ...step,
        cause: at,
      }));
    }
    return row.effect !== "message" && appliesTo(row, path) ? [{ effect: row.effect, at }] : [];
  });
  if (port === "receiver") return steps;
  if (isReflectiveApi(program, invocation) && path.slot !== CARRIED) steps.push({ effect: "configured", at });
  if (isOnParallelStream(at)) steps.push({ effect: "other-thread", at });
  if (path.leaf === "class" && mayBuildClass(invocation, port)) steps.push({ effect: "class-handed-over", at });
  return steps;
}

function appliesTo({ effect, isDeep }: KnownEffect, path: Path): boolean {
  if (effect === "lost") return path.slot !== CARRIED;
  if (isEffectOnClass(effect) !== (path.leaf === "class")) return false;
  if (effect === "other-thread" || effect === "serialized") return true;
  if (isDeep) return !path.slots.includes(CARRIED);
  return effect === "equated" || effect === "key" ? decidesEquality(path) : path.depth === 0;
}

/** A library that asks for a `Class` may well create its objects. */
function mayBuildClass({ name, callees }: Invocation, index: number): boolean {
  if (HARMLESS_CLASS_TAKERS.test(name)) return false;
  const takesClass = ({ method, isVarargs }: Callee): boolean =>
    !method.owner.declaration &&
    !method.owner.key.startsWith("java.") &&
    mentions(
      parameterTypeAt(method.signature, index, isVarargs),
      (part) => isClassNamed(part, "java.lang.Class") || isClassNamed(part, "java.lang.reflect.Type"),
    );
  return callees.length === 0 || callees.some(takesClass);
}

function isOnParallelStream(call: tree.Node): boolean {
  const receiver = call.kind === "MethodInvocation" ? call.target : undefined;
  return (
    receiver?.kind === "MethodInvocation" &&
    (/^parallel(Stream)?$/.test(receiver.name.text) || isOnParallelStream(receiver))
  );
}
