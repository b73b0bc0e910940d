// A library's class may keep an object under a plain type, such as an event's source or a button's listener, and give it back.
import { remembered } from "../../../model/memory.js";
import type { Program } from "../../../model/program.js";
import {
  Access,
  CONSTRUCTOR,
  type ClassSymbol,
  type MethodSymbol,
  has,
  isStatic,
} from "../../../model/symbols/symbol.js";
import type { Type } from "../../../model/types/type.js";
import { parameterTypeAt } from "../../../model/typing/overloads.js";
import type { Callee, Port } from "./invocations.js";
import { ARRAY, ELEMENT, type Path, type Slot } from "./paths.js";
import { type Step, moveTo } from "./steps.js";

const STORES = /^(set|put|add|attach|register|insert)/;

const gettersOf = remembered((_program, owner: ClassSymbol): MethodSymbol[] =>
  [...owner.ancestry.classes.values()]
    .flatMap((each) => each.declaredMethods())
    .filter((method) => /^(get|attachment)/.test(method.name) && has(method, Access.public | Access.protected)),
);

/** What is stored as one type may come out of each getter of that class that gives this type, or several of it, wherever that is called. */
export function stepsToGetters(program: Program, { method, isVarargs }: Callee, port: Port, path: Path): Step[] {
  const { owner, name, signature } = method;
  if (typeof port !== "number" || path.depth > 0 || (name !== CONSTRUCTOR && !STORES.test(name))) return [];
  const stored = parameterTypeAt(signature, port, isVarargs);
  if (stored.kind !== "class" || stored.symbol.isFinal || owner.ancestry.classes.has("java.util.Map")) return [];
  return gettersOf(program, owner)
    .filter((getter) => isStatic(getter) === isStatic(method))
    .flatMap((getter) => {
      const slots = slotsDownTo(stored.symbol, getter.signature.returnType);
      return slots ? moveTo(program, "result", getter, path.inside(...slots)) : [];
    });
}

function slotsDownTo(stored: ClassSymbol, type: Type): Slot[] | undefined {
  const isStored = (each: Type | undefined): boolean => each?.kind === "class" && each.symbol.key === stored.key;
  if (isStored(type)) return [];
  if (type.kind === "array") return isStored(type.component) ? [ARRAY] : undefined;
  const isCollection = type.kind === "class" && type.symbol.ancestry.classes.has("java.lang.Iterable");
  return isCollection && isStored(type.arguments[0]) ? [ELEMENT] : undefined;
}
