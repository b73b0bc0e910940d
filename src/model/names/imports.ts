import { Access } from "../../declarations/compiled-class.js";
import { getOrCreate } from "../../support/maps.js";
import { fileOf } from "../../syntax/files.js";
import type * as tree from "../../syntax/tree.js";
import { remembered } from "../memory.js";
import type { Program } from "../program.js";
import type { ClassTable } from "../symbols/class-table.js";
import { type Members, fieldsOf, memberTypesOf, methodsOf } from "../symbols/members.js";
import { classSymbolOf } from "../symbols/source-class.js";
import {
  type ClassSymbol,
  type FieldSymbol,
  type MemberSymbol,
  type MethodSymbol,
  has,
  isStatic,
} from "../symbols/symbol.js";

/** The class that a canonical name means, or undefined for a package or a class that is missing. */
export function classByCanonicalName(table: ClassTable, segments: readonly string[]): ClassSymbol | undefined {
  let packageName = "";
  for (const [index, segment] of segments.entries()) {
    const topLevel = index > 0 || segments.length === 1 ? table.topLevel(packageName, segment) : undefined;
    if (topLevel)
      return segments
        .slice(index + 1)
        .reduce<ClassSymbol | undefined>((outer, name) => outer && memberTypesOf(outer, name).found[0], topLevel);
    packageName = index === 0 ? segment : `${packageName}.${segment}`;
  }
  return undefined;
}

const namesOf = (declaration: tree.ImportDeclaration): string[] => declaration.segments.map(({ text }) => text);

/** The names that a file sees outside all its classes (JLS 6.4.1, 7.5). */
export class FileScope {
  private readonly table: ClassTable;
  private readonly packageName: string;
  private readonly single = new Map<string, tree.ImportDeclaration[]>();
  private readonly onDemand: readonly tree.ImportDeclaration[];
  private readonly types = new Map<string, ClassSymbol | undefined>();

  constructor(
    private readonly program: Program,
    private readonly unit: tree.CompilationUnit,
  ) {
    this.table = program.tableAt(unit);
    this.packageName = fileOf(unit).packageName;
    this.onDemand = unit.imports.filter(({ isOnDemand }) => isOnDemand);
    for (const declaration of unit.imports) {
      const name = declaration.segments.at(-1)?.text;
      if (name !== undefined && !declaration.isOnDemand && !declaration.isModule)
        getOrCreate(this.single, name, () => []).push(declaration);
    }
  }

  /** A missing class where an import names one. */
  type(name: string): ClassSymbol | undefined {
    return getOrCreate(this.types, name, () => {
      const own = this.unit.types.find((type) => type.name.text === name);
      if (own) return classSymbolOf(this.program, own);
      return (
        this.singleType(name) ??
        this.table.topLevel(this.packageName, name) ??
        this.onDemandType(name) ??
        this.moduleType(name)
      );
    });
  }

  /** Another class that imports on demand offer for a name, which makes it ambiguous (JLS 6.5.5.1). */
  rivalOf(symbol: ClassSymbol): ClassSymbol | undefined {
    const name = symbol.simpleName;
    const isShadowing =
      this.onDemand.length === 0 || this.single.has(name) || (!symbol.outer && symbol.packageName === this.packageName);
    if (isShadowing || this.type(name) !== symbol) return undefined;
    return [...this.offersOnDemand(name)].find(({ key }) => key !== symbol.key);
  }

  fields(name: string): Members<FieldSymbol> {
    return this.staticMembers(name, (owner) => fieldsOf(owner, name));
  }

  methods(name: string): Members<MethodSymbol> {
    return this.staticMembers(name, (owner) => methodsOf(owner, name, this.table));
  }

  /** The classes from which a static import may bring that name, missing ones too. */
  staticSources(name: string): ClassSymbol[] {
    return [...(this.single.get(name) ?? []), ...this.onDemand]
      .filter((each) => each.isStatic)
      .map((each) => this.sourceOf(each));
  }

  private staticMembers<Member extends MemberSymbol>(
    name: string,
    lookUp: (owner: ClassSymbol) => Members<Member>,
  ): Members<Member> {
    // A single import shadows all imports on demand of its name, as javac has it.
    for (const imports of [this.single.get(name) ?? [], this.onDemand]) {
      const offers = imports.filter((each) => each.isStatic).map((each) => lookUp(this.sourceOf(each)));
      const found = offers
        .flatMap((offer) => offer.found)
        .filter((member) => isStatic(member) && this.canImport(member));
      const missing = offers.find((offer) => offer.missing !== undefined)?.missing;
      if (found.length > 0 || missing !== undefined) return { found: [...new Set(found)], missing };
    }
    return { found: [], missing: undefined };
  }

  private sourceOf(declaration: tree.ImportDeclaration): ClassSymbol {
    const names = declaration.isOnDemand ? namesOf(declaration) : namesOf(declaration).slice(0, -1);
    return classByCanonicalName(this.table, names) ?? this.table.missing(names.join("."));
  }

  private canImport(member: MemberSymbol): boolean {
    const { packageName } = member.kind === "class" ? member : member.owner;
    return has(member, Access.public) || (!has(member, Access.private) && packageName === this.packageName);
  }

  private singleType(name: string): ClassSymbol | undefined {
    for (const declaration of this.single.get(name) ?? []) {
      const names = namesOf(declaration);
      if (!declaration.isStatic) return classByCanonicalName(this.table, names) ?? this.table.missing(names.join("."));
      const source = this.sourceOf(declaration);
      const member = memberTypesOf(source, name).found.find(isStatic);
      if (member) return member;
      if (source.isMissing && /^\p{Lu}.*\p{Ll}/u.test(name)) return this.table.missing(names.join("."));
    }
    return undefined;
  }

  private onDemandType(name: string): ClassSymbol | undefined {
    const [first] = this.offersOnDemand(name);
    return first;
  }

  private *offersOnDemand(name: string): Generator<ClassSymbol, void> {
    // Two of one name would be ambiguous, so the order is free. This one needs no other file.
    const implicit = this.table.topLevel("java.lang", name);
    if (implicit && this.canImport(implicit)) yield implicit;
    for (const declaration of this.onDemand) {
      const names = namesOf(declaration);
      const source = classByCanonicalName(this.table, names);
      const found = source ? memberTypesOf(source, name).found[0] : this.table.topLevel(names.join("."), name);
      if (found && this.canImport(found) && (!declaration.isStatic || isStatic(found))) yield found;
    }
  }

  private moduleType(name: string): ClassSymbol | undefined {
    const modules = this.unit.imports.filter(({ isModule }) => isModule).map((each) => namesOf(each).join("."));
    if (this.unit.types[0]?.isImplicit) modules.push("java.base");
    return modules
      .flatMap((module) => this.table.module.classPath.packagesOfModule(module) ?? [])
      .map((packageName) => this.table.topLevel(packageName, name))
      .find((found) => found && has(found, Access.public));
  }
}

const scopeOfUnit = remembered((program, unit: tree.CompilationUnit) => new FileScope(program, unit));

export function fileScopeAt(program: Program, node: tree.Node): FileScope {
  return scopeOfUnit(program, fileOf(node).unit);
}
