import { writeTo } from "../model/flow/effectively-final.js";
import { classesAround } from "../analysis/nesting/outer-uses.js";
import type { Program } from "../model/program.js";
import { methodsOf } from "../model/symbols/members.js";
import type { ClassSymbol } from "../model/symbols/symbol.js";
import { resolveCall } from "../model/typing/candidates.js";
import type { ExecutableOutline } from "../syntax/scan/outline.js";
import type { SourceFile } from "../syntax/source-file.js";
import type * as tree from "../syntax/tree.js";
import { defineFinding } from "./finding.js";
import { isBranch, isUnconditional, ownNodesOf } from "./shared/control.js";
import { declares, isDeclaredAbove, membersOf, nestedClassesIn } from "./shared/evidence.js";
import { isWithinReach, methodThatFits, qualifiedUse, spelled } from "./shared/outer-members.js";

export const selfCallHidesOuter = defineFinding({
  id: "self-call-hides-outer",
  description: "A method of a nested class calls itself without end, where the outer method of its name was meant.",
  cure: "write Outer.this before the call.",
  isDefault: true,
  curedBy: [],

  suspectsIn: (program, file) =>
    nestedClassesIn(program, file).flatMap((nested) =>
      membersOf(nested.symbol).flatMap((member) =>
        member.kind === "method" && mayCallItself(file, member) ? { ...nested, file, name: member.name } : [],
      ),
    ),

  check(program, { symbol, declaration, file, name }) {
    const outer = classesAround(symbol).find((around) => mayHave(program, around, name.text));
    const method = outer && file.nodeAt(name.start);
    const call = method?.kind === "MethodDeclaration" ? endlessCallIn(program, method) : undefined;
    const meant = outer && call && methodThatFits(program, call, outer, methodsOf(outer, name.text).found);
    if (!meant) return undefined;
    const written = isWithinReach(symbol, outer, meant) ? qualifiedUse(outer, meant) : undefined;
    const cure =
      written === undefined
        ? "It hides the method of the enclosing class, which has to be reached in another way."
        : `To call the method of the enclosing class, write \`${written}\`.`;
    return {
      at: call,
      cause: declaration,
      message: `\`${spelled(meant)}\` calls itself and never returns. ${cure}`,
      related: meant.declaration && { at: meant.declaration, message: "the method that is hidden" },
    };
  },
});

/** Its name, not after a dot, with nothing but names as arguments. */
function mayCallItself(file: SourceFile, { name, body }: ExecutableOutline): boolean {
  const text = body ? file.textOf(body) : "";
  for (let at = text.indexOf(name.text); at >= 0; at = text.indexOf(name.text, at + 1)) {
    PLAIN_ARGUMENTS.lastIndex = at + name.text.length;
    if (!/[\w.]/.test(text.charAt(at - 1)) && PLAIN_ARGUMENTS.test(text)) return true;
  }
  return false;
}

const PLAIN_ARGUMENTS = /\s*\([^().;"]*\)/y;

function mayHave(program: Program, symbol: ClassSymbol, name: string): boolean {
  return declares(program, symbol, "method", name) || isDeclaredAbove(program, symbol, "method", name);
}

function endlessCallIn(program: Program, method: tree.MethodDeclaration): tree.MethodInvocation | undefined {
  const { body, parameters } = method;
  if (!body) return undefined;
  const nodes = ownNodesOf(body);
  const isParameter = (node: tree.Node, index: number): boolean =>
    node.kind === "Name" && node.name.text === parameters[index]?.name.text;
  const call = nodes
    .filter((node) => node.kind === "MethodInvocation")
    .find(
      (each) =>
        !each.target &&
        each.name.text === method.name.text &&
        each.arguments.length === parameters.length &&
        each.arguments.every(isParameter),
    );
  if (!call || !isUnconditional(call, body)) return undefined;
  const mayEndIt = (node: tree.Node): boolean =>
    isBranch(node) ||
    node.kind === "ReturnStatement" ||
    node.kind === "ThrowStatement" ||
    (writeTo(node) !== undefined && parameters.some((_, index) => isParameter(node, index)));
  if (nodes.some((node) => node.end <= call.start && mayEndIt(node))) return undefined;
  return resolveCall(program, call).method.declaration === method ? call : undefined;
}
