import { skip } from "../../analysis/skip.js";
import { findClass, tablesOf, classIn } from "../../model/names/class-search.js";
import { fileScopeAt } from "../../model/names/imports.js";
import { lookUpVariable } from "../../model/names/meanings.js";
import { lookUpType } from "../../model/names/type-names.js";
import type { Program } from "../../model/program.js";
import type { ClassSymbol } from "../../model/symbols/symbol.js";
import { attempt, isUnknown } from "../../model/unknown.js";
import { importOf } from "../../print/imports.js";
import { addImport } from "../../refactor/edits.js";
import { type ImportEffect, effectOfImport, qualifierOf, simpleNameOf } from "../../refactor/import-effects.js";
import { fileOf } from "../../syntax/files.js";
import type { SourceFile } from "../../syntax/source-file.js";
import type * as tree from "../../syntax/tree.js";
import { mayHold } from "../candidates.js";
import type { Rule, RuleContext, RuleSettings } from "../rule.js";
import type { RuleScope } from "../scope.js";
import type { Where } from "../where.js";
import { docLinksToConstructors } from "./doc-references.js";
import { filesThatExchange } from "./exchange.js";
import { changeDirectives } from "./module-info.js";
import { type Part, checkNames, operationRule, syntaxErrorOf } from "./operation.js";
import { FileChange, type Relocation, isUnder, partsOf } from "./relocation.js";
import { referencesTo } from "./type-references.js";

interface Names {
  readonly from: string;
  readonly to: string;
}

/** JLS 3.8. */
const NO_CLASS_NAMES = new Set(["permits", "record", "sealed", "var", "yield"]);

export function changeType(given: Names, scope: RuleScope, settings: RuleSettings, where: Where): Rule {
  checkNames({ ...given }, where);
  if (NO_CLASS_NAMES.has(simpleNameOf(given.to)))
    throw where.at("to").error(`a class cannot be named ${simpleNameOf(given.to)}`);
  const namesIn = (program: Program): Names => ({
    from: scope.canonicalName(program, given.from),
    to: scope.canonicalName(program, given.to),
  });
  return operationRule(settings, {
    description: `The class ${given.from} becomes ${given.to}`,
    whyIdle(program) {
      const { from } = namesIn(program);
      return findClass(program, from) ? undefined : { absent: from };
    },
    plan: (context) => new TypeChange(context, namesIn(context.model.program)).plan(settings),
  });
}

class TypeChange implements Relocation {
  readonly from: string;
  readonly to: string;
  readonly isOwn: boolean;
  private readonly program: Program;
  private readonly old: ClassSymbol | undefined;
  private readonly target: ClassSymbol | undefined;
  /** By file. Modules that do not see each other may each declare the class. */
  private readonly declarations: ReadonlyMap<SourceFile, tree.TypeDeclaration>;
  /** Where both classes exist, only the references change. */
  private readonly isRenamed: boolean;

  constructor(
    private readonly context: RuleContext,
    { from, to }: Names,
  ) {
    this.program = context.model.program;
    [this.from, this.to, this.old] = [from, to, findClass(this.program, from)];
    const declarations = tablesOf(this.program, this.program.sources).flatMap(
      (table) => (classIn(table, from)?.declaration as tree.TypeDeclaration | undefined) ?? [],
    );
    this.declarations = new Map(declarations.map((declaration) => [fileOf(declaration), declaration]));
    this.isOwn = declarations.length > 0;
    this.target = findClass(this.program, to);
    this.isRenamed = this.isOwn && !this.target;
  }

  readonly newNameOf = (name: string): string | undefined =>
    isUnder(name, this.from) ? this.to + name.slice(this.from.length) : undefined;

  plan(settings: RuleSettings): Part[] {
    const { program, declarations, isRenamed } = this;
    const { sources } = program;
    const word = simpleNameOf(this.from);
    const changes = [...new Set([...declarations.keys(), ...sources.files])]
      .filter(
        (file) =>
          file.text.includes(word) ||
          mayHold(file, word) ||
          (isRenamed && (file.path.endsWith("/module-info.java") || mayHold(file, simpleNameOf(this.to)))) ||
          this.losesImportOnDemand(file),
      )
      .map((file) => {
        const change = new FileChange(file);
        const error = syntaxErrorOf(() => this.changeFile(change));
        change.refusal ??= error;
        return change;
      });
    const edited = changes.filter(({ edits }) => edits.length > 0).map(({ file }) => file);
    // Package-private members are used without the name of their class. Values also pass through files that name neither class.
    const others = isRenamed
      ? this.changesPackage
        ? sources.inPackage(this.old?.packageName ?? "")
        : []
      : this.isOwn
        ? filesThatExchange(
            program,
            this,
            changes.filter(({ file }) => edited.includes(file)),
          ).flat()
        : [];
    const files = isRenamed && !this.changesPackage ? [] : [...new Set([...edited, ...others])];
    return partsOf(this.context, settings, this, changes, { files, names: isRenamed ? [simpleNameOf(this.to)] : [] });
  }

  private get changesPackage(): boolean {
    return this.isRenamed && !this.old?.outer && qualifierOf(this.from) !== qualifierOf(this.to);
  }

  /** An import of a package that has no classes left is an error. */
  private get emptiesPackage(): boolean {
    return (
      this.changesPackage &&
      this.program.sources
        .inPackage(qualifierOf(this.from))
        .every((file) => this.declarations.has(file) || file.path.endsWith("/package-info.java"))
    );
  }

  private losesImportOnDemand(file: SourceFile): boolean {
    return this.emptiesPackage && file.text.includes(qualifierOf(this.from));
  }

  private changeFile(change: FileChange): void {
    const { file } = change;
    const declared = this.declarations.get(file);
    const isHome = declared !== undefined;
    if (isHome && this.isRenamed) this.rename(change, declared);
    for (const link of this.isRenamed ? docLinksToConstructors(this.program, file, this.from) : [])
      change.write(link, simpleNameOf(this.to), file.nodeAt(link.comment.start));
    const packageName = isHome && this.changesPackage ? qualifierOf(this.to) : file.packageName;
    if (this.isRenamed && !this.old?.outer) change.keepNames(this.program, packageName, [this.to], this);
    // A class that stays goes on naming itself.
    const isItself = ({ start }: tree.Range): boolean =>
      isHome && !this.isRenamed && start >= declared.start && start < declared.end;
    const references = referencesTo(this.program, this.from, change).filter((each) => !isItself(each));
    const imports = file.unit.imports.filter(
      (each) => !each.isModule && this.newNameOf(importOf(each).name) !== undefined,
    );
    const own = imports.find((each) => importOf(each).name === this.from);

    const simpleName = simpleNameOf(this.to);
    const isKept = (offset: number): boolean =>
      own?.start !== offset && !references.some(({ start, end }) => start <= offset && offset < end);
    const effect = isHome && this.isRenamed && !this.old?.outer ? undefined : this.effectIn(file, isKept);
    // Nothing can be imported from the unnamed package (JLS 7.5).
    const isOutOfReach = this.target?.outer !== undefined && this.target.packageName === "";
    const isFree =
      !isOutOfReach && effect?.kind !== "clash" && !(effect?.kind === "safe" && effect.replaces.length > 0);
    const needsImport = effect?.kind === "safe" && qualifierOf(this.to) !== packageName && this.to !== simpleName;
    let isImported = false;
    for (const reference of references) {
      const { site, place, isInFull } = reference;
      const isQualified = file.textOf(reference).includes(".");
      const isRenamedMember = this.isRenamed && this.old?.outer !== undefined;
      if (isRenamedMember)
        change.write({ start: reference.end - simpleNameOf(this.from).length, end: reference.end }, simpleName, site);
      else if (!isInFull && isFree && !this.isShadowedAt(place)) {
        change.write(reference, simpleName, site);
        if (!change.sites.includes(site)) change.sites.push(site);
        isImported = true;
      } else change.write(reference, this.to, site);
      if (!isQualified || this.context.writerOf(site)?.longNames.length)
        change.longNames.push({ name: this.to, sort: "class" });
      if (isRenamedMember && !isQualified) isImported ||= own !== undefined;
    }
    for (const declaration of imports) {
      const isGone = declaration === own && !(isFree && needsImport && (isImported || references.length === 0));
      change.changeImport(declaration, isGone ? undefined : this.newNameOf(importOf(declaration).name));
    }
    if (isImported && needsImport && !own) change.edits.push(addImport(file, this.to));
    if (change.edits.length > 0 && !this.isRenamed) change.targets.add(this.to);
    change.words.add(simpleNameOf(this.from));

    if (!this.changesPackage) return;
    const oldPackage = qualifierOf(this.from);
    for (const declaration of this.emptiesPackage ? file.unit.imports : []) {
      if (importOf(declaration).name === `${oldPackage}.*`) change.changeImport(declaration, undefined);
    }
    changeDirectives(change, (name) =>
      name === oldPackage ? { to: qualifierOf(this.to), isEmptied: this.emptiesPackage } : undefined,
    );
  }

  /** The old class does not stand in the way of its successor, also where they share their simple name. */
  private effectIn(file: SourceFile, isKept: (offset: number) => boolean): ImportEffect {
    const effect = effectOfImport(this.program, file, { name: this.to, isStatic: false }, isKept);
    return effect.kind === "clash" && effect.rival === this.from && (this.isRenamed || !this.declarations.has(file))
      ? { kind: "safe", replaces: [] }
      : effect;
  }

  private isShadowedAt(place: tree.Node): boolean {
    const { program } = this;
    const name = simpleNameOf(this.to);
    const type = lookUpType(program, name, place);
    const isOwn =
      type?.kind === "class" &&
      (type.qualifiedName === this.to || (this.isRenamed && type.qualifiedName === this.from));
    const variable =
      place.kind === "Name" || place.kind === "FieldAccess"
        ? attempt(() => lookUpVariable(program, name, place))
        : undefined;
    return (
      (type !== fileScopeAt(program, place).type(name) && !isOwn) || (variable !== undefined && !isUnknown(variable))
    );
  }

  private rename(change: FileChange, declaration: tree.TypeDeclaration): void {
    const { file } = change;
    const [oldName, newName] = [simpleNameOf(this.from), simpleNameOf(this.to)];
    const why = this.old?.outer
      ? qualifierOf(this.from) !== qualifierOf(this.to) && "a nested class can only be renamed where it is"
      : findClass(this.program, qualifierOf(this.to))
        ? "a top-level class cannot become a nested one"
        : this.changesPackage &&
          (file.unit.types.length > 1
            ? "its file declares other classes too"
            : this.to === newName && "the unnamed package cannot be imported");
    change.sites.push(declaration);
    if (why) change.refusal = skip("cannot-move", { values: { name: this.from, why } });
    change.write(declaration.name, newName, declaration);
    for (const member of declaration.body.members)
      if (member.kind === "ConstructorDeclaration") change.write(member.name, newName, member);
    if (this.old?.outer) return;
    const isNamesake = this.context.pathOf(file).endsWith(`/${oldName}.java`);
    change.move(this.context, qualifierOf(this.to), isNamesake ? `${newName}.java` : undefined);
    if (this.changesPackage) change.importSiblings(this.program, qualifierOf(this.to), this);
  }
}
