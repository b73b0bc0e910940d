import type * as tree from "../../syntax/tree.js";

/** Code that invokes a method or a constructor. */
export type Call = tree.MethodInvocation | tree.ClassInstanceCreation | tree.ConstructorInvocation | tree.EnumConstant;

export function isCall(node: tree.Node): node is Call {
  const { kind } = node;
  return (
    kind === "MethodInvocation" ||
    kind === "ClassInstanceCreation" ||
    kind === "ConstructorInvocation" ||
    kind === "EnumConstant"
  );
}

/** Which argument of a call holds the node, or -1. It goes by offsets, so it also knows a copy of the argument. */
export function argumentIndexOf(call: Call, node: tree.Node): number {
  return call.arguments.findIndex(({ start, end }) => start <= node.start && node.start < end);
}

export function describeCall(call: Call): string {
  if (call.kind === "ClassInstanceCreation") return `new ${call.type.name.text}(...)`;
  return `${call.kind === "ConstructorInvocation" ? call.keyword.text : call.name.text}(...)`;
}
