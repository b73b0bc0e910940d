import type * as tree from "../../syntax/tree.js";
import { fileOf } from "../../syntax/files.js";
import { descendantsOf } from "../../syntax/walk.js";
import { remembered } from "../../model/memory.js";
import { meaningOfTypeName } from "../../model/names/type-names.js";
import type { Program } from "../../model/program.js";

/**
 * Whether the member of a named class around a node has what heap pollution comes from (JLS 4.12.2): a raw type, a
 * cast to a generic type, or a suppression of the warnings about them on it or around it.
 */
export function mayPolluteHeap(program: Program, node: tree.Node): boolean {
  const file = fileOf(node);
  let member = node;
  for (let around = node.parent; around; around = around.parent) {
    const annotations = "annotations" in around ? around.annotations : [];
    if (annotations.some((annotation) => /"(unchecked|rawtypes|all)"/.test(file.textOf(annotation)))) return true;
    if (around.parent?.kind === "ClassBody" && around.kind !== "TypeDeclaration") member = around;
  }
  return hasUncheckedCode(program, member);
}

const hasUncheckedCode = remembered((program, member: tree.Node): boolean => {
  for (const node of descendantsOf(member)) {
    if (node.kind !== "ClassType" || node.parent?.kind === "ClassLiteral" || node.parent?.kind === "InstanceOf")
      continue;
    if (node.parent?.kind === "ClassType" && node.parent.qualifier === node) continue;
    const meaning = meaningOfTypeName(program, node);
    const isGeneric = meaning.kind === "class" && meaning.typeParameters.length > 0;
    if (node.parent?.kind === "Cast" ? isGeneric || meaning.kind === "variable" : isGeneric && !node.typeArguments)
      return true;
  }
  return false;
});
