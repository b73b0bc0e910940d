import type * as tree from "../../syntax/tree.js";
import { descendantsOf } from "../../syntax/walk.js";
import { remembered } from "../../model/memory.js";
import type { Program } from "../../model/program.js";
import { isInitializer, memberOf } from "../runtime/class-initialization.js";

/** A method holds 65,535 bytes of code (JVMS 4.9.1), and a node seldom takes more than six. */
const MAX_NODES = 10_000;
/** No text this short has that many nodes. */
const SURELY_SMALL = MAX_NODES;

function isLarge(code: readonly tree.Node[]): boolean {
  if (code.reduce((sum, { start, end }) => sum + end - start, 0) < SURELY_SMALL) return false;
  let count = 0;
  for (const part of code) {
    const nodes = descendantsOf(part);
    while (!nodes.next().done) if (++count > MAX_NODES) return true;
  }
  return false;
}

const isLargeMethod = remembered((_program, method: tree.Node): boolean => isLarge([method]));

/** Initializers are compiled together: the static ones into one method, and the others into each constructor. */
const hasLargeInitialization = remembered((_program, body: tree.ClassBody): boolean =>
  isLarge(body.members.filter((member) => isInitializer(member) || member.kind === "ConstructorDeclaration")),
);

/** Whether the method that a place is compiled into could overflow if it took in the code of the classes in it. */
export function mayOverflowMethod(program: Program, place: tree.Node): boolean {
  const member = memberOf(place);
  if (member?.parent?.kind !== "ClassBody") return false;
  return member.kind === "MethodDeclaration"
    ? isLargeMethod(program, member)
    : hasLargeInitialization(program, member.parent);
}
