// Handles, field updaters and reflection check access as javac does, for the class that asks (JVMS 5.4.4).
import { remembered } from "../../model/memory.js";
import { CONSTRUCTOR, type ClassSymbol, type MemberSymbol } from "../../model/symbols/symbol.js";
import { constantValueOf } from "../../model/typing/constants.js";
import { attempt } from "../../model/unknown.js";
import { fileOf } from "../../syntax/files.js";
import type * as tree from "../../syntax/tree.js";
import { descendantsOf } from "../../syntax/walk.js";
import { declarationOf } from "../nesting/outer-uses.js";
import { ownerOf, privateMembersOf } from "../nesting/widening.js";
import { memberOf } from "./class-initialization.js";
import { classBehind } from "./reflection.js";

const LOOK_UP = /\b(lookup|newUpdater|getDeclared\w+)\s*\(/g;

const FINDERS = /^(find(Static)?(VarHandle|Getter|Setter)|find(Static|Virtual|Special|Constructor)|newUpdater)$/;
const REFLECTORS = /^getDeclared(Field|Method|Constructor)s?$/;

export interface PrivateLookUp {
  readonly member: MemberSymbol;
  /** The code whose access counts. */
  readonly at: tree.Node;
}

/** The private members of a nest that its own code looks up, without `setAccessible`. */
export const privateLookUpsIn = remembered((program, host: ClassSymbol): PrivateLookUp[] => {
  const declaration = declarationOf(host);
  const file = fileOf(declaration);
  if (file.matchesOf(LOOK_UP).length === 0) return [];
  const calls = [...descendantsOf(declaration)].filter((node) => node.kind === "MethodInvocation");
  const lookups = calls.filter(isLookup);
  const members = privateMembersOf(program, host).filter((member) => member.kind !== "class");
  return calls.flatMap((call) => {
    const { name, target, arguments: given } = call;
    const isReflective =
      REFLECTORS.test(name.text) && !/[sS]etAccessible|makeAccessible/.test(file.textOf(memberOf(call) ?? call));
    // A helper that is handed `lookup()` finds members for its caller.
    if (!isReflective && !FINDERS.test(name.text) && !given.some(isLookup)) return [];
    const holder = (isReflective ? [target] : given)
      .map((each) => classBehind(program, each))
      .find((each) => each?.topLevel === host);
    const wanted = name.text.includes("Constructor")
      ? CONSTRUCTOR
      : given.map((each) => attempt(() => constantValueOf(program, each))).find((value) => typeof value === "string");
    const isSought = (member: MemberSymbol & { name: string }): boolean =>
      (wanted === undefined ? holder !== undefined : member.name === wanted) &&
      (!holder || !!given.find(isLookup) || ownerOf(member) === holder);
    const usesKeptLookup = name.text.startsWith("find") && !(target && isLookup(target));
    const askers = usesKeptLookup ? lookups : [call];
    return members.filter(isSought).flatMap((member) => askers.map((at) => ({ member, at })));
  });
});

function isLookup(node: tree.Node): boolean {
  return node.kind === "MethodInvocation" && node.name.text === "lookup" && node.arguments.length === 0;
}
