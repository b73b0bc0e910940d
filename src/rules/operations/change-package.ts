import { findClass, tablesOf } from "../../model/names/class-search.js";
import { fileScopeAt } from "../../model/names/imports.js";
import { docNamesIn } from "../../model/names/javadoc.js";
import { symbolAt } from "../../model/names/symbol-at.js";
import type { Program } from "../../model/program.js";
import { ClassSymbol } from "../../model/symbols/symbol.js";
import { attempt, isUnknown } from "../../model/unknown.js";
import { importOf } from "../../print/imports.js";
import { qualifierOf, simpleNameOf } from "../../refactor/import-effects.js";
import { memoize } from "../../support/memoize.js";
import type * as tree from "../../syntax/tree.js";
import { mayHold } from "../candidates.js";
import { classesIn } from "../inheritance.js";
import type { Rule, RuleContext, RuleSettings } from "../rule.js";
import { dottedName, identifierOf } from "../snippet.js";
import type { Where } from "../where.js";
import { changeDirectives } from "./module-info.js";
import { checkNames, operationRule, syntaxErrorOf } from "./operation.js";
import { FileChange, type Relocation, isUnder, partsOf } from "./relocation.js";

export function changePackage(
  { from, to }: { readonly from: string; readonly to: string },
  settings: RuleSettings,
  where: Where,
): Rule {
  checkNames({ from, to }, where);
  // What lies in `to` already stays, so that a second run does not move it again.
  const isMoved = (name: string): boolean => isUnder(name, from) && !(isUnder(to, from) && isUnder(name, to));
  const renamed = (name: string): string => to + name.slice(from.length);
  return operationRule(settings, {
    description: `The package ${from} becomes ${to}`,
    whyIdle: (program) =>
      tablesOf(program, program.sources).some((table) => table.hasPackage(from)) ? undefined : { absent: from },
    plan(context) {
      const { program, sources } = context.model;
      const moved = new Set(sources.files.filter(({ packageName }) => isMoved(packageName)));
      const isOwn = moved.size > 0;
      const packages = new Set([...moved].map(({ packageName }) => packageName));
      // A jar's classes stay where the project's own move, also if they share a package.
      const follows = memoize((name: string): boolean => {
        if (!isOwn || packages.has(name.replace(/\.\*$/, ""))) return true;
        const owner = ownerOf(program, name);
        return owner
          ? owner.declaration !== undefined
          : [...packages].some((each) => isUnder(name, each) && /^\p{Lu}/u.test(name.slice(each.length + 1)));
      });
      const newNameOf = (name: string): string | undefined =>
        isMoved(name) && follows(name) ? renamed(name) : undefined;
      const relocation: Relocation = { from, to, isOwn, newNameOf };
      // In a package that was there before, old and new classes may take names away from each other's users.
      const hosts = [...packages]
        .flatMap((name) => sources.inPackage(renamed(name)))
        .filter((file) => !moved.has(file));
      const hostPackages = [...new Set(hosts.map(({ packageName }) => packageName))];
      const importers = sources.files.filter(({ text }) => hostPackages.some((name) => text.includes(`${name}.*`)));
      const newcomers = (hosts.length > 0 ? [...moved, ...hosts] : [])
        .flatMap((file) => classesIn(program, file))
        .flatMap(({ outer, qualifiedName }) => (outer ? [] : (newNameOf(qualifiedName) ?? qualifiedName)));
      const touched = new Set([...moved, ...hosts, ...importers]);
      const word = simpleNameOf(from);
      const changes = sources.files
        .filter((file) => touched.has(file) || file.text.includes(word) || mayHold(file, word))
        .map((file) => {
          const change = new FileChange(file);
          change.refusal = syntaxErrorOf(() => {
            if (moved.has(file)) {
              change.move(context, renamed(file.packageName));
              change.importSiblings(program, renamed(file.packageName), relocation);
            }
            change.keepNames(
              program,
              moved.has(file) ? renamed(file.packageName) : file.packageName,
              newcomers,
              relocation,
            );
            changeReferences(context, change, relocation);
            changeDirectives(change, (name) =>
              packages.has(name) ? { to: renamed(name), isEmptied: true } : undefined,
            );
          });
          return change;
        });
      const first = changes.toSorted((a, b) => Number(moved.has(b.file)) - Number(moved.has(a.file)));
      return partsOf(context, settings, relocation, first, {
        files: [...touched],
        names: [],
      });
    },
  });
}

/** The class that a name, or the start of it, means. */
function ownerOf(program: Program, name: string): ClassSymbol | undefined {
  return name.includes(".") ? (findClass(program, name) ?? ownerOf(program, qualifierOf(name))) : undefined;
}

function changeReferences(
  { model: { program } }: RuleContext,
  change: FileChange,
  { from, to, newNameOf, isOwn }: Relocation,
): void {
  const { file } = change;
  const length = from.split(".").length;
  const note = (name: string, newName: string): void => {
    const words = newName.split(".");
    const end = words.findIndex((each) => each === "*" || /^\p{Lu}/u.test(each));
    if (!isOwn) change.targets.add(words.slice(0, end < 0 ? undefined : words[end] === "*" ? end : end + 1).join("."));
    for (const each of name.split(".").slice(length)) if (/^\p{Lu}/u.test(each)) change.words.add(each);
  };
  for (const declaration of file.unit.imports.filter(({ isModule }) => !isModule)) {
    const { name } = importOf(declaration);
    const newName = newNameOf(name);
    if (newName === undefined) continue;
    change.changeImport(declaration, newName);
    note(name, newName);
    if (declaration.isOnDemand && !declaration.isStatic && !isOwn)
      noteWordsOnDemand(program, change, qualifierOf(name));
  }
  for (const offset of file.offsetsOf(simpleNameOf(from))) {
    const node = file.nodeAt(offset);
    const name =
      dottedName(node)?.join(".") === from && identifierOf(node)?.start === offset
        ? packageUseAt(program, node)
        : undefined;
    const newName = name === undefined ? undefined : newNameOf(name);
    if (name === undefined || newName === undefined) continue;
    change.write(node, to, node);
    note(name, newName);
  }
  for (const { segments, isMember, comment } of file.text.includes(from) ? docNamesIn(file, file.unit) : []) {
    const [first, last] = [segments[0], segments[length - 1]];
    if (isMember || !first || !last || newNameOf(segments.map(({ text }) => text).join(".")) === undefined) continue;
    change.write({ start: first.start, end: last.end }, to, file.nodeAt(comment.start));
  }
}

/** The whole dotted name that starts with a package's name. Undefined if a variable or class is meant. */
function packageUseAt(program: Program, node: tree.Node): string | undefined {
  let whole = node;
  while (whole.parent?.start === node.start && dottedName(whole.parent)) whole = whole.parent;
  const symbol = attempt(() => symbolAt(program, node));
  return whole === node || (symbol && !isUnknown(symbol)) ? undefined : dottedName(whole)?.join(".");
}

/** Where the package is missing, any name that nothing else explains may come from it. */
function noteWordsOnDemand(program: Program, { file, words }: FileChange, packageName: string): void {
  const table = program.tableAt(file.unit);
  const scope = fileScopeAt(program, file.unit);
  for (const word of new Set(file.text.match(/\p{Lu}[\p{L}\p{N}_$]*/gu))) {
    if (table.hasPackage(packageName) ? table.topLevel(packageName, word) : !scope.type(word)) words.add(word);
  }
}
