// What `changeType` and `changePackage` share: classes get other canonical names, and every file follows.
import type { IsMeant } from "../../analysis/result/sameness.js";
import { type Skip, skip } from "../../analysis/skip.js";
import { classIn } from "../../model/names/class-search.js";
import { attempt } from "../../model/unknown.js";
import { fileScopeAt } from "../../model/names/imports.js";
import type { Program } from "../../model/program.js";
import { enclosingClassOf, classSymbolOf } from "../../model/symbols/source-class.js";
import type { ClassSymbol } from "../../model/symbols/symbol.js";
import { describeType } from "../../model/types/describe.js";
import { erasure } from "../../model/types/substitution.js";
import { classBoundsOf } from "../../model/types/supertypes.js";
import type { Type } from "../../model/types/type.js";
import { siteOf } from "../../model/typing/candidates.js";
import { isUnknown } from "../../model/unknown.js";
import type { AnyEdit } from "../../print/edit.js";
import { importOf } from "../../print/imports.js";
import { lineEndAt } from "../../print/lines.js";
import { SimpleNames } from "../../print/simple-names.js";
import type { LongName } from "../../refactor/checking.js";
import { replaceKeepingComments } from "../../refactor/comments.js";
import { addImport, replace, span } from "../../refactor/edits.js";
import { qualifierOf, simpleNameOf } from "../../refactor/import-effects.js";
import { withLeadingComments } from "../../refactor/lines.js";
import type { JavaSyntaxError } from "../../syntax/errors.js";
import type { SourceFile } from "../../syntax/source-file.js";
import type * as tree from "../../syntax/tree.js";
import { uncheckedNote } from "../rewrite-match.js";
import type { RuleContext, RuleSettings } from "../rule.js";
import { filesThatExchange } from "./exchange.js";
import { listMentions, listResources } from "./mentions.js";
import type { Part } from "./operation.js";

export interface Relocation {
  readonly from: string;
  readonly to: string;
  /** The new name of a class, or of a member or `*` after one. Undefined for what stays. */
  readonly newNameOf: (name: string) => string | undefined;
  /** Whether the project declares what moves. If so it is made in all files or in none. */
  readonly isOwn: boolean;
}

/** Whether a name is `prefix`, or lies in it, by whole segments. */
export function isUnder(name: string, prefix: string): boolean {
  return name === prefix || name.startsWith(`${prefix}.`);
}

/** What a relocation does to one file. */
export class FileChange {
  readonly sites: tree.Node[] = [];
  readonly edits: AnyEdit[] = [];
  readonly longNames: LongName[] = [];
  /** The new names that it writes, to tell whether they exist. */
  readonly targets = new Set<string>();
  /** The simple names that the classes had in it. */
  readonly words = new Set<string>();
  refusal: Skip | JavaSyntaxError | undefined;

  constructor(readonly file: SourceFile) {}

  write(range: tree.Range, text: string, site: tree.Node): void {
    if (this.file.textOf(range) === text) return;
    const place = span(this.file, range.start, range.end);
    this.edits.push(
      this.file.commentsIn(range).length > 0 ? replaceKeepingComments(place, text) : replace(place, text),
    );
    this.sites.push(site);
  }

  /** The new import finds its place in the file's order, unless a comment holds it where it is. */
  changeImport(declaration: tree.ImportDeclaration, name: string | undefined): void {
    const { file } = this;
    const rest = { start: declaration.start, end: lineEndAt(file.text, declaration.end) };
    const [first, last] = [declaration.segments[0], declaration.segments.at(-1)];
    if (name !== undefined && first && last && file.commentsIn(rest).length > 0) {
      this.write({ start: first.start, end: last.end }, name.replace(/\.\*$/, ""), declaration);
      return;
    }
    this.edits.push({ kind: "remove-import", file, ...importOf(declaration) });
    if (name !== undefined) this.edits.push(addImport(file, name, declaration));
    this.sites.push(declaration);
  }

  /** Gives the file another package, and the folder that goes with it. */
  move(context: RuleContext, packageName: string, fileName?: string): void {
    const { file } = this;
    const { package: declaration, imports, types } = file.unit;
    const [first, last] = [declaration?.segments[0], declaration?.segments.at(-1)];
    if (declaration && first && last) this.write({ start: first.start, end: last.end }, packageName, declaration);
    else if (packageName !== "" && types[0]) {
      const { start } = imports[0] ?? withLeadingComments(types[0]);
      this.edits.push(replace(span(file, start), `package ${packageName};\n\n`));
    }
    const path = context.pathOf(file);
    const folder = path.slice(0, path.lastIndexOf("/"));
    const folderOf = (name: string): string => (name === "" ? "" : `/${name.replaceAll(".", "/")}`);
    const own = folderOf(file.packageName);
    // Folders need not mirror packages, and then the file stays in its own.
    const target = folder.endsWith(own) ? folder.slice(0, folder.length - own.length) + folderOf(packageName) : folder;
    this.edits.push({ kind: "move-file", file, to: `${target}/${fileName ?? path.slice(folder.length + 1)}` });
  }

  /** Imports by name each class that came on demand, and that one of the `newcomers` would shadow or make ambiguous. */
  keepNames(program: Program, packageName: string, newcomers: readonly string[], { newNameOf }: Relocation): void {
    const { file } = this;
    const imports = file.unit.imports.map((declaration) => importOf(declaration).name);
    const offers = new Set([`${packageName}.*`, ...imports.map((name) => newNameOf(name) ?? name)]);
    for (const newcomer of newcomers.filter((name) => offers.has(`${qualifierOf(name)}.*`))) {
      const word = simpleNameOf(newcomer);
      if (!file.mayMention(word) || imports.some((name) => simpleNameOf(name) === word)) continue;
      const meant = fileScopeAt(program, file.unit).type(word)?.qualifiedName;
      const name = meant === undefined ? newcomer : (newNameOf(meant) ?? meant);
      // A file cannot import a namesake of its own class.
      const isDeclared = file.unit.types.some((type) => {
        const own = classSymbolOf(program, type).qualifiedName;
        return simpleNameOf(newNameOf(own) ?? own) === word;
      });
      if (name === newcomer || qualifierOf(name) === packageName || isDeclared || !new SimpleNames(file).has(word))
        continue;
      this.edits.push(addImport(file, name));
      this.sites.push(file.nodeAt(file.offsetsOf(word)[0] ?? 0));
    }
  }

  /** Imports the classes that the file's old package gave it, and that do not come along. */
  importSiblings(program: Program, packageName: string, { newNameOf }: Relocation): void {
    const { file } = this;
    const words = new Set(file.text.match(/[\p{L}_$][\p{L}\p{N}_$]*/gu));
    const table = program.tableAt(file.unit);
    for (const word of words) {
      const sibling = table.topLevel(file.packageName, word);
      if (!sibling || newNameOf(sibling.qualifiedName) !== undefined || sibling.packageName === packageName) continue;
      // One that turns out to be unused goes again.
      if (fileScopeAt(program, file.unit).type(word) === sibling && new SimpleNames(file).has(word))
        this.edits.push(addImport(file, sibling.qualifiedName));
    }
  }
}

/** The changes to make, with the checks that they need. */
export function partsOf(
  context: RuleContext,
  { name: rule, allow }: RuleSettings,
  relocation: Relocation,
  all: readonly FileChange[],
  alsoChecked: { readonly files: readonly SourceFile[]; readonly names: readonly string[] },
): Part[] {
  const { program } = context.model;
  const changes = all.filter(({ edits, refusal }) => edits.length > 0 || refusal);
  const byFile = new Map(changes.map((change) => [change.file, change]));
  const isMeant = meantBy(program, relocation);
  const notes =
    changes.length > 0
      ? [...listMentions(program, rule, relocation.from), ...listResources(program, rule, changes)]
      : [];
  const groups = relocation.isOwn ? [[...byFile.keys()]] : filesThatExchange(program, relocation, changes);
  return groups.flatMap((files): Part[] => {
    const own = files.flatMap((file) => byFile.get(file) ?? []);
    if (own.length === 0) return [];
    const lacking = own.flatMap((change) => [...change.targets].filter((name) => !exists(program, change.file, name)));
    const [missing] = lacking;
    const isRefused = missing !== undefined && !allow.includes("unresolved-target");
    const checked = relocation.isOwn ? alsoChecked.files : files;
    return [
      {
        sites: own.flatMap(({ sites }) => sites),
        edits: own.flatMap(({ edits }) => edits),
        refusal:
          own.find(({ refusal }) => refusal)?.refusal ??
          (isRefused ? skip("unresolved-target", { values: { name: missing }, missing }) : undefined),
        longNames: own.flatMap(({ longNames }) => longNames),
        notes: missing === undefined ? notes : [...notes, uncheckedNote(rule, relocation.to)],
        checking: {
          isStrict: true,
          isMeant,
          wholeFiles: checked.map(({ path }) => path),
          names: alsoChecked.names,
          // What is missing and comes through an import on demand is known only by its simple name.
          mayLack: (name) =>
            missing !== undefined && (isUnder(name, relocation.to) || own.some(({ words }) => words.has(name))),
        },
      },
    ];
  });
}

function exists(program: Program, file: SourceFile, name: string): boolean {
  const table = program.tableAt(file.unit);
  return classIn(table, name) !== undefined || table.hasPackage(name);
}

/** A class may become its successor, and a member the one of its name that the successor has. */
function meantBy(program: Program, { newNameOf }: Relocation): IsMeant {
  const moves = ({ qualifiedName }: ClassSymbol): boolean => newNameOf(qualifiedName) !== undefined;
  const nameOf = (type: Type): string => describeType(erasure(type), "qualified");
  const newTypeName = (type: Type): string => nameOf(type).replace(/^[^[]+/, (name) => newNameOf(name) ?? name);
  return (was, is, use) => {
    if (was.kind === "class" || is.kind === "class") {
      if (was.kind !== "class" || is.kind !== "class") return false;
      return newNameOf(was.qualifiedName) === is.qualifiedName;
    }
    if (was.kind === "local" || is.kind === "local" || was.kind !== is.kind || was.name !== is.name) return false;
    if (moves(was.owner)) return true;
    const receiver =
      "target" in use && use.target && use.kind !== "Assignment"
        ? attempt(() => siteOf(program, use.target as tree.Expression))
        : enclosingClassOf(program, use)?.thisType;
    const heirs =
      receiver && !isUnknown(receiver)
        ? classBoundsOf(receiver).flatMap(({ symbol }) => [...symbol.ancestry.classes.values()])
        : [];
    if (
      heirs.some(
        (heir) => moves(heir) && heir.ancestry.classes.has(was.owner.key) && was.owner.key !== "java.lang.Object",
      )
    )
      return true;
    // A library may have an overload for each of the two.
    return (
      was.kind === "method" &&
      is.kind === "method" &&
      was.owner.key === is.owner.key &&
      was.signature.parameters.map(newTypeName).join() === is.signature.parameters.map(nameOf).join()
    );
  };
}
