import type { AnonymousClass } from "../../analysis/nesting/anonymous-class.js";
import type { Skip } from "../../analysis/skip.js";
import { mentionsVariable } from "../../model/names/variable-names.js";
import { methodsOf } from "../../model/symbols/members.js";
import type { Type } from "../../model/types/type.js";
import type { DetachReason } from "../detach/reasons.js";
import { claim } from "../edits.js";
import { freshName, numbersIn } from "../naming/fresh-names.js";
import { namesForMethod, namesForObject } from "../naming/object-names.js";
import type { Context } from "../transform.js";
import { type Host, hostsFor } from "./host.js";
import { type FactorySignature, type Result, noPlace, signatureFor } from "./signature.js";

/** A private method builds the object, and is called just where the creation stood. */
export interface FactoryPlan {
  readonly kind: "factory";
  readonly site: AnonymousClass;
  readonly host: Host;
  readonly name: string;
  readonly result: Result;
  readonly signature: FactorySignature;
}

/** `isUnwanted` rules out names for the local that holds the object. */
export function planFactory(
  context: Context,
  site: AnonymousClass,
  type: Type,
  isUnwanted: (name: string) => boolean,
): FactoryPlan | Skip<DetachReason> {
  const { program, creation, member, anonymous } = site;
  const isTaken = (name: string): boolean => mentionsVariable(program, member, name, creation) || isUnwanted(name);
  const result = { name: freshName(namesForObject(site), isTaken), type };
  let refusal: Skip<DetachReason> | undefined;
  for (const host of hostsFor(site)) {
    const signature = signatureFor(site, host, result);
    if (signature.kind === "signature")
      return { kind: "factory", site, host, name: nameOfMethod(site, host, context), result, signature };
    refusal ??= signature;
  }
  const isInInterface = anonymous.outer?.isInterface;
  return (
    refusal ??
    noPlace(isInInterface ? "this interface cannot have a private one" : "this class cannot have a static one")
  );
}

/** A name that the class's text lacks hides no method that it calls. One that the class inherits could be overridden by accident. */
function nameOfMethod(site: AnonymousClass, host: Host, context: Context): string {
  const { program, file } = site;
  const body = host.member.parent ?? host.member;
  const isTaken = (name: string): boolean =>
    context.isClaimed(claim(body, `method:${name}`)) ||
    file.offsetsOf(name, body).length > 0 ||
    [host.symbol, ...host.passed].some((symbol) => methodsOf(symbol, name).found.length > 0);
  // A supertype that cannot be seen may have any plain name, but hardly one that names its subclass.
  const suffix = host.symbol.ancestry.missing ? `For${host.symbol.topLevel.simpleName}` : "";
  const candidates = namesForMethod(site, host.member).map((name) => name + suffix);
  return freshName(candidates, isTaken, numbersIn(program, body));
}
