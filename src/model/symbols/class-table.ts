import type { Module } from "../../declarations/host.js";
import { getOrCreate } from "../../support/maps.js";
import type { SourceFile } from "../../syntax/source-file.js";
import type { TypeDeclaration } from "../../syntax/tree.js";
import type { Program } from "../program.js";
import { type ClassType, classType } from "../types/type.js";
import { LibraryClass } from "./library-class.js";
import { MissingClass } from "./missing-class.js";
import { ResourceClass } from "./resource-class.js";
import { classSymbolOf } from "./source-class.js";
import type { ClassSymbol } from "./symbol.js";

/** The classes that one module can see, by name. Sources come before the class path, as they do for javac. */
export class ClassTable {
  /** The module itself, then those that it depends on. */
  private readonly visible: readonly Module[];
  private readonly topLevels = new Map<string, ClassSymbol | undefined>();
  private readonly binaryNames = new Map<string, ClassSymbol>();
  private readonly missingClasses = new Map<string, ClassSymbol>();
  private readonly packages = new Map<string, ReadonlyMap<string, SourceFile>>();
  private knownObject: ClassType | undefined;

  constructor(
    readonly program: Program,
    readonly module: Module,
  ) {
    this.visible = [module, ...module.dependencies];
  }

  get object(): ClassType {
    return (this.knownObject ??= this.typeNamed("java.lang.Object"));
  }

  get string(): ClassType {
    return this.typeNamed("java.lang.String");
  }

  /** The raw type of a class. */
  typeNamed(binaryName: string): ClassType {
    return classType(this.classNamed(binaryName));
  }

  /** A missing class if there is none of that name. */
  classNamed(binaryName: string): ClassSymbol {
    return getOrCreate(
      this.binaryNames,
      binaryName,
      () => this.findByBinaryName(binaryName) ?? this.missing(binaryName.replaceAll("$", ".")),
    );
  }

  topLevel(packageName: string, simpleName: string): ClassSymbol | undefined {
    const name = packageName === "" ? simpleName : `${packageName}.${simpleName}`;
    return getOrCreate(this.topLevels, name, () => {
      const declaration = this.findDeclaration(packageName, simpleName);
      if (declaration) return classSymbolOf(this.program, declaration);
      const compiled = this.module.classPath.find(name);
      if (compiled) return compiled.outer === undefined ? new LibraryClass(this, compiled) : undefined;
      const isResources =
        simpleName === "R" && this.visible.some((module) => module.resourcePackages?.includes(packageName));
      return isResources ? new ResourceClass(this, packageName, "R", undefined) : undefined;
    });
  }

  /** `scope` tells apart classes of which only the simple name is known. */
  missing(name: string, scope = ""): ClassSymbol {
    const key = scope === "" ? name : `${name} in ${scope}`;
    return getOrCreate(this.missingClasses, key, () => new MissingClass(this, name, key));
  }

  hasPackage(name: string): boolean {
    return this.filesOf(name).size > 0 || this.module.classPath.hasPackage(name);
  }

  /** This module's view of a class that another module named. They differ if their releases or jars do. */
  localize(symbol: ClassSymbol): ClassSymbol {
    if (symbol.table === this || symbol.declaration || symbol.isMissing) return symbol;
    const own = this.classNamed(symbol.key);
    return own.isMissing ? symbol : own;
  }

  private findByBinaryName(binaryName: string): ClassSymbol | undefined {
    const dot = binaryName.lastIndexOf(".");
    const topLevel = this.topLevel(binaryName.slice(0, Math.max(0, dot)), binaryName.slice(dot + 1));
    const dollar = binaryName.lastIndexOf("$");
    if (topLevel ?? dollar <= dot + 1) return topLevel;
    const outer = this.classNamed(binaryName.slice(0, dollar));
    if (outer.declaration ?? outer instanceof ResourceClass)
      return outer.declaredMemberType(binaryName.slice(dollar + 1));
    const compiled = this.module.classPath.find(binaryName);
    return compiled && new LibraryClass(this, compiled);
  }

  private findDeclaration(packageName: string, simpleName: string): TypeDeclaration | undefined {
    const files = this.filesOf(packageName);
    const declaredIn = (file: SourceFile): TypeDeclaration | undefined =>
      file.unit.types.find((type) => type.name.text === simpleName);
    const namesake = files.get(`${simpleName}.java`);
    const found = namesake && declaredIn(namesake);
    if (found ?? files.size === 0) return found;
    const [file] = this.nearestFirst(this.program.sources.declaringUnderAnotherName(packageName, simpleName));
    return file && declaredIn(file);
  }

  /** Those of the files that this module can see. */
  private nearestFirst(files: readonly SourceFile[]): SourceFile[] {
    const distanceOf = (file: SourceFile): number => this.visible.indexOf(this.program.sources.moduleOf(file));
    return files
      .map((file) => ({ file, distance: distanceOf(file) }))
      .filter(({ distance }) => distance >= 0)
      .sort((one, other) => one.distance - other.distance)
      .map(({ file }) => file);
  }

  /** By file name. Of two with one name, that of the nearest module. */
  private filesOf(packageName: string): ReadonlyMap<string, SourceFile> {
    return getOrCreate(this.packages, packageName, () => {
      const files = new Map<string, SourceFile>();
      for (const file of this.nearestFirst(this.program.sources.inPackage(packageName))) {
        const name = file.path.slice(file.path.lastIndexOf("/") + 1);
        if (!files.has(name)) files.set(name, file);
      }
      return files;
    });
  }
}
