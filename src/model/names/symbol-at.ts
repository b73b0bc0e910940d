import type { Node } from "../../syntax/tree.js";
import type { Program } from "../program.js";
import { classSymbolOf, enclosingClassOf } from "../symbols/source-class.js";
import { CONSTRUCTOR, type MemberSymbol, type VariableSymbol } from "../symbols/symbol.js";
import { isCall } from "../typing/calls.js";
import { resolveCall } from "../typing/candidates.js";
import { referredBy } from "../typing/method-references.js";
import { localSymbolOf, meaningOf } from "./meanings.js";
import { meaningOfTypeName } from "./type-names.js";

/** What a node declares, names or calls. */
export function symbolAt(program: Program, node: Node): MemberSymbol | VariableSymbol | undefined {
  switch (node.kind) {
    case "Name":
    case "FieldAccess": {
      const meaning = meaningOf(program, node);
      return "symbol" in meaning && meaning.symbol.kind !== "variable" ? meaning.symbol : undefined;
    }
    case "ClassType": {
      const meaning = meaningOfTypeName(program, node);
      return meaning.kind === "class" ? meaning : undefined;
    }
    case "MethodReference":
      return referredBy(program, node).resolution.method;
    case "TypeDeclaration":
      return classSymbolOf(program, node);
    case "MethodDeclaration":
    case "ConstructorDeclaration": {
      const name = node.kind === "MethodDeclaration" ? node.name.text : CONSTRUCTOR;
      return enclosingClassOf(program, node)
        ?.declaredMethods(name)
        .find(({ declaration }) => declaration === node);
    }
    case "EnumConstant":
    case "VariableDeclarator":
      if (node.kind === "VariableDeclarator" && node.parent?.kind !== "FieldDeclaration")
        return localSymbolOf(program, node);
      return enclosingClassOf(program, node)?.declaredFields(node.name.text)[0];
    case "Parameter":
      if (node.parent?.kind === "TypeDeclaration")
        return classSymbolOf(program, node.parent).declaredFields(node.name.text)[0];
      return localSymbolOf(program, node);
    case "TypePattern":
      return localSymbolOf(program, node);
    default:
      return isCall(node) ? resolveCall(program, node).method : undefined;
  }
}
