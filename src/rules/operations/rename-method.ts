import { describe } from "../../analysis/result/sameness.js";
import { skip } from "../../analysis/skip.js";
import { known } from "../../model/unknown.js";
import { findClass } from "../../model/names/class-search.js";
import { classByCanonicalName } from "../../model/names/imports.js";
import { symbolAt } from "../../model/names/symbol-at.js";
import type { Program } from "../../model/program.js";
import { fieldsOf, isSameMethod, methodsOf } from "../../model/symbols/members.js";
import { type MethodSymbol, isStatic } from "../../model/symbols/symbol.js";
import { lookUpMethods, methodsOfSite, siteOf } from "../../model/typing/candidates.js";
import { qualifierOfReference } from "../../model/typing/method-references.js";
import { fitsArity } from "../../model/typing/overloads.js";
import { attempt, isUnknown } from "../../model/unknown.js";
import { importOf } from "../../print/imports.js";
import { addImport } from "../../refactor/edits.js";
import { qualifierOf } from "../../refactor/import-effects.js";
import type * as tree from "../../syntax/tree.js";
import { mayHold } from "../candidates.js";
import type { Rule, RuleSettings } from "../rule.js";
import type { RuleScope } from "../scope.js";
import type { Where } from "../where.js";
import { docReferencesTo, hasParameters } from "./doc-references.js";
import { familyOf } from "./method-family.js";
import { type Part, checkNames, operationRule, syntaxErrorOf } from "./operation.js";
import { FileChange } from "./relocation.js";

export function renameMethod(
  { method, to }: { readonly method: string; readonly to: string },
  scope: RuleScope,
  settings: RuleSettings,
  where: Where,
): Rule {
  const [, owner = "", name = "", parameters] = /^([^#]*)#([^(]*)(?:\((.*)\))?$/s.exec(method) ?? [];
  checkNames({ method: name, to }, where);
  if (to === "yield") throw where.at("to").error("a method named yield cannot be called by its simple name");
  const overloadsIn = (program: Program): readonly MethodSymbol[] => {
    const symbol = findClass(program, scope.canonicalName(program, owner));
    return symbol ? methodsOf(symbol, name).found : [];
  };
  const methodsIn = (program: Program): MethodSymbol[] =>
    overloadsIn(program).filter((each) => parameters === undefined || hasParameters(each, parameters));
  return operationRule(settings, {
    description: `The method ${method} becomes ${to}`,
    validate(program) {
      const all = methodsIn(program);
      if (all.length > 1)
        throw where
          .at("method")
          .error(`${method} may be ${all.map(describe).join(" or ")}. Give the parameters of the one that you mean`);
    },
    whyIdle(program) {
      if (methodsIn(program).length > 0) return undefined;
      const others = overloadsIn(program).map(describe);
      return `the method ${method} does not exist, or no longer does${others.length > 0 ? `. There is ${others.join(" and ")}` : ""}`;
    },
    plan: ({ model: { program } }) =>
      methodsIn(program)
        .slice(0, 1)
        .map((first) => planRenaming(program, first, to)),
  });
}

function planRenaming(program: Program, first: MethodSymbol, to: string): Part {
  const { name } = first;
  const changes = program.sources.files
    .filter((file) => file.text.includes(name) || mayHold(file, name))
    .map((file) => new FileChange(file));
  const named = new Map<FileChange, tree.Node[]>();
  for (const change of changes) {
    change.refusal = syntaxErrorOf(() =>
      named.set(
        change,
        change.file.offsetsOf(name).map((offset) => change.file.nodeAt(offset)),
      ),
    );
  }
  const declarations = [...named.values()].flat().filter(({ kind }) => kind === "MethodDeclaration");
  const family = familyOf(program, first, declarations, to);
  const isRenamed = (method: MethodSymbol): boolean => [...family.methods].some((each) => isSameMethod(each, method));
  for (const [change, nodes] of named) {
    const error = syntaxErrorOf(() => {
      for (const node of nodes) renameAt(program, change, node, { family: family.methods, isRenamed, name, to });
      for (const reference of docReferencesTo(program, change.file, name)) {
        if (reference.methods.length > 0 && reference.methods.every(isRenamed))
          change.write(reference, to, change.file.nodeAt(reference.comment.start));
      }
    });
    change.refusal ??= error;
  }
  return {
    sites: [...(first.declaration ? [first.declaration] : []), ...changes.flatMap(({ sites }) => sites)],
    edits: changes.flatMap(({ edits }) => edits),
    refusal: family.refusal ?? changes.find(({ refusal }) => refusal)?.refusal,
    checking: { isStrict: true, followsRenames: true, names: [name, to] },
  };
}

interface Renaming {
  readonly family: ReadonlySet<MethodSymbol>;
  readonly isRenamed: (method: MethodSymbol) => boolean;
  readonly name: string;
  readonly to: string;
}

function renameAt(program: Program, change: FileChange, node: tree.Node, renaming: Renaming): void {
  if (node.kind === "ImportDeclaration") renameImport(program, change, node, renaming);
  if (node.kind !== "MethodDeclaration" && node.kind !== "MethodInvocation" && node.kind !== "MethodReference") return;
  if (
    node.kind === "MethodInvocation" &&
    ![...renaming.family].some((method) => fitsArity(method, node.arguments.length))
  )
    return;
  const symbol = attempt(() => symbolAt(program, node));
  const isUse = isUnknown(symbol)
    ? attempt(() => isUseAnyway(program, node, renaming) ?? known<boolean>(symbol))
    : symbol?.kind === "method" && renaming.isRenamed(symbol);
  if (isUnknown(isUse)) change.refusal ??= skip("unresolved-use", { values: { name: isUse.missing }, at: node });
  else if (isUse) change.write(node.name, renaming.to, node);
}

/** False where the receiver has no method of the family at all, whatever the arguments are. */
function isUseAnyway(program: Program, node: tree.Node, { name, isRenamed }: Renaming): false | undefined {
  if (node.kind !== "MethodInvocation" && node.kind !== "MethodReference") return undefined;
  const site =
    node.kind === "MethodReference"
      ? qualifierOfReference(program, node).type
      : node.target && siteOf(program, node.target);
  const { found, missing } = site
    ? methodsOfSite(program, site, name, node, { isSuper: node.target?.kind === "Super" })
    : lookUpMethods(program, name, node);
  return missing === undefined && !found.some(({ method }) => isRenamed(method)) ? false : undefined;
}

function renameImport(
  program: Program,
  change: FileChange,
  declaration: tree.ImportDeclaration,
  { name, to, isRenamed }: Renaming,
): void {
  if (!declaration.isStatic || declaration.isOnDemand || declaration.segments.at(-1)?.text !== name) return;
  const ownerName = qualifierOf(importOf(declaration).name);
  const owner = classByCanonicalName(program.tableAt(declaration), ownerName.split("."));
  const methods = owner ? methodsOf(owner, name).found.filter(isStatic) : [];
  if (!owner || !methods.some(isRenamed)) return;
  if (methods.every(isRenamed) && fieldsOf(owner, name).found.length === 0)
    change.changeImport(declaration, `${ownerName}.${to}`);
  else {
    // Whichever of the two is left unused goes by itself.
    change.edits.push(addImport(change.file, `${ownerName}.${to}`, declaration));
    change.sites.push(declaration);
  }
}
