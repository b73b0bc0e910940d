// `outer.new Inner()` and `outer.super()` evaluate `outer` and throw if it is null (JLS 8.8.7.1, 15.9.4).
import { isNeverNull, statementThatStartsWith } from "../../analysis/effects/qualifiers.js";
import { creationsOf, superCallsOf } from "../../analysis/nesting/class-uses.js";
import {
  isConstructedUnseen,
  isCreatedIdly,
  isCreatedUnseen,
  leavesNoTrace,
} from "../../analysis/runtime/construction.js";
import { skip } from "../../analysis/skip.js";
import { isEffectivelyFinal } from "../../model/flow/effectively-final.js";
import { meaningOf } from "../../model/names/meanings.js";
import type { Program } from "../../model/program.js";
import type { ClassSymbol } from "../../model/symbols/symbol.js";
import { createdClassOf } from "../../model/typing/creations.js";
import { withoutParentheses } from "../../syntax/expressions.js";
import { fileOf } from "../../syntax/files.js";
import type * as tree from "../../syntax/tree.js";
import { descendantsOf } from "../../syntax/walk.js";
import { commentsOf } from "../comments.js";
import { type Code, type Place, moved, replace, span } from "../edits.js";
import { insertLinesAfter, insertLinesBefore, startsLine, withLeadingComments } from "../lines.js";
import type { Patch } from "../patch.js";
import { writeType } from "../write-type.js";
import type { SharedObstacle } from "./reasons.js";

export type Qualified = tree.ClassInstanceCreation | tree.ConstructorInvocation;

/** From the end of the qualifier to `new`, `super`, or the type arguments before `super`. */
export function dotAfter(call: Qualified, qualifier: tree.Expression): Place {
  const file = fileOf(call);
  if (call.kind === "ClassInstanceCreation") return span(file, qualifier.end, call.newStart);
  const [typeArgument] = call.typeArguments;
  return span(file, qualifier.end, typeArgument ? file.text.lastIndexOf("<", typeArgument.start) : call.keyword.start);
}

/** An expression that has the value of `value`, and throws if that is null. Undefined before Java 7. */
export function nullChecked(program: Program, value: tree.Expression, patch: Patch): Code | undefined {
  const objects = program.tableAt(value).typeNamed("java.util.Objects");
  const isThere = program.sources.moduleOf(fileOf(value)).release >= 7;
  const written = isThere ? writeType(program, objects, value) : undefined;
  return written && [patch.use(written, value), ".requireNonNull(", moved(value), ")"];
}

/** Takes the qualifiers from the creations of a class that no longer has an enclosing instance. */
export function dropQualifiers(program: Program, symbol: ClassSymbol, patch: Patch): SharedObstacle {
  for (const call of [...creationsOf(program, symbol), ...superCallsOf(program, symbol)]) {
    const { qualifier } = call;
    if (!qualifier) continue;
    const isIdle = doesNothing(program, qualifier);
    if (!isIdle && !keepEffects(program, symbol, call, qualifier, patch))
      return skip("qualifier-effects", { at: call });
    const dot = dotAfter(call, qualifier);
    const whole = span(fileOf(call), qualifier.start, dot.end);
    patch.add(replace(whole, commentsOf(isIdle ? whole : dot)));
  }
  return undefined;
}

function doesNothing(program: Program, qualifier: tree.Expression): boolean {
  const value = withoutParentheses(qualifier);
  if (value.kind !== "ClassInstanceCreation") return isNeverNull(program, value);
  return !value.body && !value.qualifier && isCreatedIdly(program, createdClassOf(program, value));
}

/** The statement before which the qualifier can be evaluated. Where nobody can tell when that happens, any will do. */
function statementFor(program: Program, qualifier: tree.Expression): tree.Node | undefined {
  const exact = statementThatStartsWith(program, qualifier);
  if (exact || qualifier.kind !== "ClassInstanceCreation" || !isCreatedUnseen(program, qualifier)) return exact;
  let node: tree.Node = qualifier;
  while (node.parent && node.parent.kind !== "Block" && node.parent.kind !== "ClassBody") node = node.parent;
  return node.parent?.kind === "Block" && node.kind !== "ConstructorInvocation" ? node : undefined;
}

function keepEffects(
  program: Program,
  symbol: ClassSymbol,
  call: Qualified,
  qualifier: tree.Expression,
  patch: Patch,
): boolean {
  const check = qualifier.kind === "ClassInstanceCreation" ? moved(qualifier) : nullChecked(program, qualifier, patch);
  // Its own qualifier may have to go before the same statement, and be evaluated first.
  const holdsAnother = [...descendantsOf(qualifier)].some(
    (node) =>
      node.kind === "ClassInstanceCreation" &&
      node.qualifier &&
      createdClassOf(program, node) !== symbol &&
      !doesNothing(program, node.qualifier),
  );
  if (!check || holdsAnother) return false;

  const allowsPrologue = program.sources.moduleOf(fileOf(call)).release >= 25;
  const statement = call.kind === "ClassInstanceCreation" ? statementFor(program, qualifier) : allowsPrologue && call;
  if (statement) {
    const place = withLeadingComments(statement);
    patch.add(
      startsLine(place)
        ? insertLinesBefore(place, [check, ";"])
        : replace(span(fileOf(call), place.start), [check, "; "]),
    );
    return true;
  }
  // Nothing may stand before `super(...)`. A check after it is as good if nobody can tell that it ran.
  const meaning = qualifier.kind === "Name" ? meaningOf(program, qualifier) : undefined;
  const mayFollow =
    call.kind === "ConstructorInvocation" &&
    meaning?.kind === "local" &&
    isEffectivelyFinal(program, meaning.symbol) &&
    call.arguments.every((argument) => leavesNoTrace(program, argument)) &&
    isConstructedUnseen(program, symbol);
  if (mayFollow) patch.add(insertLinesAfter(call, [check, ";"]));
  return mayFollow;
}
