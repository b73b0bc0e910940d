import type * as tree from "../../syntax/tree.js";
import { childrenOf } from "../../syntax/walk.js";
import { remembered } from "../../model/memory.js";
import type { Program } from "../../model/program.js";
import { classSymbolOf } from "../../model/symbols/source-class.js";
import type { ClassSymbol } from "../../model/symbols/symbol.js";
import { isCall } from "../../model/typing/calls.js";

/** The name of a class's file, without its package and `.class`. The numbers in it are javac's habit, not a promise. */
export function classFileNameOf(program: Program, symbol: ClassSymbol): string {
  const { outer, simpleName } = symbol;
  if (!outer) return simpleName;
  const number = symbol.nesting === "member" ? "" : String(numbersIn(program, outer).get(symbol));
  return `${classFileNameOf(program, outer)}$${number}${simpleName}`;
}

/** The local and anonymous classes of a class's own code. Each name is counted on its own, in the order in which javac checks them. */
const numbersIn = remembered((program, outer: ClassSymbol): ReadonlyMap<ClassSymbol, number> => {
  const numbers = new Map<ClassSymbol, number>();
  const counts = new Map<string, number>();
  const members = outer.declaration?.body?.members ?? [];
  const pending: tree.Node[] = members.filter(({ kind }) => kind !== "TypeDeclaration").reverse();
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.kind !== "ClassBody") {
      for (const child of inCheckingOrder(node).reverse()) pending.push(child);
      continue;
    }
    const symbol = classSymbolOf(program, node.parent as tree.TypeDeclaration);
    const number = (counts.get(symbol.simpleName) ?? 0) + 1;
    counts.set(symbol.simpleName, number);
    numbers.set(symbol, number);
  }
  return numbers;
});

/** Arguments come before the receiver or class that they go to, but for those that may be poly expressions, which come last. */
function inCheckingOrder(node: tree.Node): tree.Node[] {
  const children = childrenOf(node);
  if (!isCall(node)) return children;
  const others = children.filter((child) => !(node.arguments as readonly tree.Node[]).includes(child));
  const qualifier = node.kind === "ClassInstanceCreation" ? others.filter((child) => child === node.qualifier) : [];
  const rest = others.slice(qualifier.length);
  return [
    ...qualifier,
    ...node.arguments.filter((argument) => !isDeferred(argument)),
    ...rest,
    ...node.arguments.filter(isDeferred),
  ];
}

function isDeferred(argument: tree.Expression): boolean {
  if (argument.kind === "ClassInstanceCreation") return argument.type.typeArguments?.length === 0;
  if (argument.kind === "MethodInvocation") return argument.typeArguments.length === 0;
  return ["Lambda", "MethodReference", "Parenthesized", "Conditional", "SwitchExpression"].includes(argument.kind);
}
