// How a class tells its own instances from those of a subclass that overrides nothing.
import type { Program } from "../../model/program.js";
import { LibraryClass } from "../../model/symbols/library-class.js";
import { methodsOf } from "../../model/symbols/members.js";
import type { ClassSymbol } from "../../model/symbols/symbol.js";
import { isObject } from "../../model/types/type.js";
import { withoutParentheses } from "../../syntax/expressions.js";
import type * as tree from "../../syntax/tree.js";
import { descendantsOf } from "../../syntax/walk.js";
import { JDK_CLASSES_THAT_READ_THEIR_CLASS } from "./known-types.js";

/**
 * The call of `getClass()` in the `equals` that a class of the project declares or inherits, or in one that this
 * calls through `super`. An instance of an anonymous subclass then equals no plain instance.
 */
export function classComparisonInEquals(program: Program, symbol: ClassSymbol): tree.MethodInvocation | undefined {
  const equals = methodsOf(symbol, "equals").found.find(
    ({ arity, signature }) => arity === 1 && signature.parameters.every(isObject),
  );
  if (!equals?.declaration?.body) return undefined;
  const calls = [...descendantsOf(equals.declaration.body)].filter((node) => node.kind === "MethodInvocation");
  const parameter = equals.declaration.parameters[0]?.name.text;
  const comparison = calls.find(({ name, target }) => {
    if (name.text !== "getClass") return false;
    const receiver = target && withoutParentheses(target);
    return receiver?.kind === "Name" ? receiver.name.text === parameter : !receiver || receiver.kind === "This";
  });
  const [superclass] = equals.owner.superSymbols;
  const asksSuperclass = calls.some(({ name, target }) => name.text === "equals" && target?.kind === "Super");
  return comparison ?? (asksSuperclass && superclass ? classComparisonInEquals(program, superclass) : undefined);
}

/** The class or supertype, in a jar or the JDK, whose code calls `getClass()` on itself. */
export function compiledReaderOfOwnClass(symbol: ClassSymbol): ClassSymbol | undefined {
  return [...symbol.ancestry.classes.values()].find(
    (ancestor) =>
      (ancestor instanceof LibraryClass && ancestor.readsOwnClass) ||
      JDK_CLASSES_THAT_READ_THEIR_CLASS.includes(ancestor.key),
  );
}
