import { JavaSyntaxError } from "../../src/syntax/errors.js";
import { createSourceFile } from "../../src/syntax/files.js";
import { checkSyntax, parseFragment, type FragmentForm } from "../../src/syntax/fragments.js";
import type { Node } from "../../src/syntax/tree.js";
import { childrenOf } from "../../src/syntax/walk.js";

export const fileWith = (text: string) => createSourceFile("/project/A.java", text);

/** Each node as `Kind[its text]`, with the children in their places. Names, literals and plain types stay bare. */
export function shapeOf(source: string, as: FragmentForm) {
  const { nodes, file } = parseFragment(source, as);
  const show = (node: Node): string => {
    let text = "";
    let at = node.start;
    for (const child of childrenOf(node).sort((a, b) => a.start - b.start)) {
      if (child.parent !== node) throw new Error(`${child.kind} has the wrong parent`);
      text += file.text.slice(at, child.start) + show(child);
      at = child.end;
    }
    text += file.text.slice(at, node.end);
    return ["Name", "Literal", "ClassType", "PrimitiveType"].includes(node.kind) ? text : `${node.kind}[${text}]`;
  };
  return nodes.map(show).join(" ");
}

export function errorIn(text: string) {
  try {
    checkSyntax(fileWith(text));
  } catch (error) {
    if (error instanceof JavaSyntaxError) return `${error.line}:${error.column} ${error.cause}`;
    throw error;
  }
  return undefined;
}
