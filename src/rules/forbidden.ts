import { overriddenBy } from "../model/names/subclasses.js";
import { symbolAt } from "../model/names/symbol-at.js";
import type { Program } from "../model/program.js";
import { isStatic } from "../model/symbols/symbol.js";
import { attempt, isUnknown } from "../model/unknown.js";
import { importOf } from "../print/imports.js";
import { qualifierOf, simpleNameOf } from "../refactor/import-effects.js";
import type { SourceFile } from "../syntax/source-file.js";
import type * as tree from "../syntax/tree.js";
import { descendantsOf } from "../syntax/walk.js";
import { dottedName, identifierOf } from "./snippet.js";

/** The first use in a file of a class, of a class in a `package.*`, or of a `Class#member`. The imports in `leaving` do not count. */
export function findForbidden(
  program: Program,
  file: SourceFile,
  forbid: readonly string[],
  leaving: readonly tree.ImportDeclaration[],
): { readonly name: string; readonly at: tree.Node } | undefined {
  // A class from elsewhere has its package spelt somewhere in the file.
  const wanted = forbid.filter((entry) => {
    const [name = "", member] = entry.split("#");
    return file.mayMention(member ?? simpleNameOf(qualifierOf(name))) || file.mayMention(simpleNameOf(name));
  });
  if (wanted.length === 0) return undefined;
  const imports = file.unit.imports.filter((declaration) => !leaving.includes(declaration));
  const packages = imports.filter(({ isOnDemand }) => isOnDemand).map((each) => qualifierOf(importOf(each).name));
  for (const node of descendantsOf(file.unit)) {
    const names =
      node.kind === "ImportDeclaration"
        ? imports.includes(node)
          ? namesOfImport(node)
          : []
        : namesAt(program, node, packages);
    const name = names.find((each) => wanted.some((entry) => covers(entry, each)));
    if (name !== undefined) return { name, at: node };
  }
  return undefined;
}

function namesOfImport(declaration: tree.ImportDeclaration): string[] {
  const { name } = importOf(declaration);
  return declaration.isStatic ? [`${qualifierOf(name)}#${simpleNameOf(name)}`, qualifierOf(name)] : [name];
}

/** What the node may name. A name that cannot be resolved may come from any package that is imported on demand. */
function namesAt(program: Program, node: tree.Node, packages: readonly string[]): string[] {
  if (!["Name", "FieldAccess", "ClassType", "MethodInvocation", "MethodReference"].includes(node.kind)) return [];
  const word = identifierOf(node)?.text ?? "";
  const symbol = attempt(() => symbolAt(program, node));
  if (isUnknown(symbol) || (symbol?.kind === "class" && symbol.isMissing && symbol.qualifiedName === word)) {
    const words = dottedName(node) ?? [];
    return words.length === 1
      ? packages.map((name) => `${name}.${word}`).filter(() => /^\p{Lu}/u.test(word))
      : [words.join(".")];
  }
  if (!symbol || symbol.kind === "local") return [];
  if (symbol.kind === "class") return [symbol.qualifiedName];
  const owners = [symbol.owner, ...(symbol.kind === "method" ? overriddenBy(symbol).map(({ owner }) => owner) : [])];
  return [
    ...owners.map(({ qualifiedName }) => `${qualifiedName}#${word}`),
    ...(isStatic(symbol) ? [symbol.owner.qualifiedName] : []),
  ];
}

/** A class covers those nested in it. A package does not cover those below it, as in an import. */
function covers(entry: string, name: string): boolean {
  if (entry === name) return true;
  if (name.includes("#") || entry.includes("#")) return false;
  if (!entry.endsWith(".*")) return name.startsWith(`${entry}.`);
  return name.startsWith(entry.slice(0, -1)) && /^\p{Lu}/u.test(name.slice(entry.length - 1));
}
