// Whoever creates or extends a class that takes its owner hands that over as the first argument.
import { isNeverNull } from "../../analysis/effects/qualifiers.js";
import { creationsOf, directSubclassesOf, namesOfClass, superCallsOf } from "../../analysis/nesting/class-uses.js";
import {
  classesAround,
  constructorsIn,
  declarationOf,
  encloses,
  handsOnEnclosingInstance,
  holderOf,
} from "../../analysis/nesting/outer-uses.js";
import { initializersOf } from "../../analysis/runtime/construction.js";
import { skip } from "../../analysis/skip.js";
import { lookUpVariable } from "../../model/names/meanings.js";
import { mentionsVariable } from "../../model/names/variable-names.js";
import type { Program } from "../../model/program.js";
import { methodsOf } from "../../model/symbols/members.js";
import { enclosingClassOf } from "../../model/symbols/source-class.js";
import { type ClassSymbol, isStatic } from "../../model/symbols/symbol.js";
import { isCall } from "../../model/typing/calls.js";
import { resolveCall } from "../../model/typing/candidates.js";
import { referredBy } from "../../model/typing/method-references.js";
import { fitsArity } from "../../model/typing/overloads.js";
import { withoutParentheses } from "../../syntax/expressions.js";
import { fileOf } from "../../syntax/files.js";
import type * as tree from "../../syntax/tree.js";
import { isWithin } from "../../syntax/walk.js";
import { commentsOf } from "../comments.js";
import { passToSuper, prependArgument } from "../constructors.js";
import { moved, replace, span } from "../edits.js";
import { dotAfter, nullChecked } from "../member-class/qualifiers.js";
import type { SharedObstacle } from "../member-class/reasons.js";
import type { Move } from "../move/move.js";
import { freshName } from "../naming/fresh-names.js";

export function passOwner(move: Move, symbol: ClassSymbol, ownerName: string): SharedObstacle {
  const { program, patch } = move;
  const unnamed = (at: tree.Node): SharedObstacle => skip("unwritable-name", { values: { name: "the owner" }, at });
  const instanceAt = (place: tree.Node): string | undefined => implicitInstanceAt(program, symbol, place, ownerName);

  for (const call of [...creationsOf(program, symbol), ...superCallsOf(program, symbol)]) {
    const { qualifier } = call;
    if (!qualifier && call.kind === "ConstructorInvocation") continue;
    const value = qualifier && withoutParentheses(qualifier);
    const instance = !value
      ? instanceAt(call)
      : isNeverNull(program, value)
        ? moved(value)
        : nullChecked(program, value, patch);
    if (instance === undefined) return unnamed(call);
    patch.add(prependArgument(call, instance));
    if (!qualifier || !value) continue;
    const file = fileOf(call);
    const { end } = dotAfter(call, qualifier);
    const comments = [commentsOf(span(file, qualifier.start, value.start)), commentsOf(span(file, value.end, end))];
    patch.add(replace(span(file, qualifier.start, end), comments));
  }
  for (const { declaration } of directSubclassesOf(program, symbol)) {
    if (declaration?.kind !== "TypeDeclaration" || !handsOnEnclosingInstance(declaration)) continue;
    const instance = instanceAt(declaration);
    if (instance === undefined) return unnamed(declaration);
    patch.add(...passToSuper(declaration, instance, "argument"));
  }
  for (const { parent } of namesOfClass(program, symbol)) {
    if (parent?.kind !== "MethodReference" || parent.name.text !== "new") continue;
    const instance = instanceAt(parent);
    if (instance === undefined) return unnamed(parent);
    if (!replaceByLambda(move, symbol, parent, "new ", [instance]))
      return skip("constructor-reference", { at: parent });
  }
  return undefined;
}

/** The expression for the instance that a creation or subclass at this place hands over without saying so. */
function implicitInstanceAt(
  program: Program,
  symbol: ClassSymbol,
  place: tree.Node,
  ownerName: string,
): string | undefined {
  const [holder, innermost] = [holderOf(program, symbol, place), enclosingClassOf(program, place)];
  if (!holder || !innermost) return undefined;
  // For a private class javac takes the nearest subclass of its host, and the JLS takes the host.
  const around = [innermost, ...classesAround(innermost)];
  if (around.slice(0, around.indexOf(holder)).some(({ ancestry }) => ancestry.classes.has(symbol.outer?.key ?? "")))
    return undefined;
  if (around.includes(symbol) && encloses(holder, symbol)) return holder === symbol.outer ? ownerName : undefined;
  if (holder === innermost && place.kind !== "TypeDeclaration") return "this";
  return holder.nesting === "anonymous" ? undefined : `${holder.simpleName}.this`;
}

/** The initializers of an inner class may move into its constructors, if it takes its owner. */
function constructorsThatMayTake(program: Program, place: tree.Node): tree.Node[] {
  const symbol = enclosingClassOf(program, place);
  if (!symbol?.isInnerMember || !initializersOf(symbol, "instance").some((part) => isWithin(place, part))) return [];
  return constructorsIn(declarationOf(symbol));
}

/** Writes `Type::new` as a lambda that calls `head` with `leading` before its parameters, if that is sure to mean the same. */
export function replaceByLambda(
  { program, patch }: Move,
  created: ClassSymbol,
  reference: tree.MethodReference,
  head: string,
  leading: readonly string[],
): boolean {
  const { resolution, referenceArguments } = referredBy(program, reference);
  const { parent, target } = reference;
  if (parent && isCall(parent) && referenceArguments.length > 0) {
    // Its parameters are implicitly typed, so it no longer helps to choose or infer the call (JLS 15.12.2.2).
    const { method } = resolveCall(program, parent);
    const rivals = methodsOf(method.owner, method.name).found.filter((each) =>
      fitsArity(each, parent.arguments.length),
    );
    const isChainStart = isStatic(method) && method.signature.typeParameters.length > 0;
    if (rivals.length > 1 || isChainStart) return false;
  }
  if (reference.typeArguments.length > 0) return false;
  const parameters: string[] = [];
  const constructors = constructorsThatMayTake(program, reference);
  for (const index of referenceArguments.keys()) {
    const wanted = [resolution.method.declaration?.parameters[index]?.name.text ?? "value"];
    const isTaken = (name: string): boolean =>
      [...parameters, ...leading].includes(name) ||
      constructors.some((constructor) => mentionsVariable(program, constructor, name)) ||
      lookUpVariable(program, name, reference)?.kind === "local";
    parameters.push(freshName(wanted, isTaken));
  }
  const file = fileOf(reference);
  const list = parameters.length === 1 ? parameters.join() : `(${parameters.join(", ")})`;
  const isDiamond = created.typeParameters.length > 0 && !(target.kind === "ClassType" && target.typeArguments);
  const tail = span(file, target.end, reference.end);
  patch.add(
    replace(span(file, reference.start), `${list} -> ${head}`),
    replace(tail, [commentsOf(tail), `${isDiamond ? "<>" : ""}(${[...leading, ...parameters].join(", ")})`]),
  );
  return true;
}
