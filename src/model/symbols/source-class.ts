import { Access } from "../../declarations/compiled-class.js";
import { getOrCreate } from "../../support/maps.js";
import { fileOf, membersNamed } from "../../syntax/files.js";
import type * as tree from "../../syntax/tree.js";
import { enclosing } from "../../syntax/walk.js";
import { itemAt, remembered } from "../memory.js";
import { classNamedBy, resolveClassType, typeVariableOf } from "../names/type-names.js";
import type { Program } from "../program.js";
import { type ClassType, type TypeVariable, classType } from "../types/type.js";
import { createdClassOf, createdTypeOf } from "../typing/creations.js";
import { lombokMayGenerate } from "./lombok.js";
import { type Generated, generatedIn } from "./lombok/members.js";
import { accessOf } from "./modifiers.js";
import { fieldsDeclaredBy, implicitMethodsOf, methodDeclaredBy, recordFieldOf } from "./source-members.js";
import { CONSTRUCTOR, type ClassDeclaration, ClassSymbol, type FieldSymbol, type MethodSymbol } from "./symbol.js";

export const classSymbolOf: (program: Program, declaration: ClassDeclaration) => ClassSymbol = remembered(
  (program, declaration: ClassDeclaration): ClassSymbol => new SourceClass(program, declaration),
);

export function classOfBody(program: Program, body: tree.ClassBody): ClassSymbol {
  return classSymbolOf(program, body.parent as ClassDeclaration);
}

/** The innermost class whose body holds the node. */
export function enclosingClassOf(program: Program, node: tree.Node): ClassSymbol | undefined {
  const body = enclosing(node, "ClassBody");
  return body && classOfBody(program, body);
}

const IMPLICIT_SUPERCLASS: Readonly<Record<tree.TypeDeclarationForm, string>> = {
  class: "java.lang.Object",
  interface: "java.lang.Object",
  annotation: "java.lang.Object",
  enum: "java.lang.Enum",
  record: "java.lang.Record",
};

class SourceClass extends ClassSymbol {
  readonly isMissing = false;
  readonly key: string;
  readonly simpleName: string;
  readonly qualifiedName: string;
  readonly packageName: string;
  readonly access: number;
  readonly nesting: ClassSymbol["nesting"];
  readonly outer: ClassSymbol | undefined;
  private readonly named: tree.TypeDeclaration | undefined;
  private readonly fields = new Map<string, readonly FieldSymbol[]>();
  private readonly methods = new Map<string, readonly MethodSymbol[]>();
  private memberTypes: ReadonlyMap<string, tree.TypeDeclaration> | undefined;
  private knownTypeParameters: readonly TypeVariable[] | undefined;
  private knownSuperSymbols: readonly ClassSymbol[] | undefined;
  private knownSupertypes: readonly ClassType[] | undefined;
  private isResolvingSupers = false;

  constructor(
    private readonly program: Program,
    readonly declaration: ClassDeclaration,
  ) {
    super(program.tableAt(declaration));
    const file = fileOf(declaration);
    this.named = declaration.kind === "TypeDeclaration" ? declaration : undefined;
    this.simpleName = this.named?.name.text ?? "";
    this.packageName = file.packageName;
    this.outer = enclosingClassOf(program, declaration);
    this.access = this.named ? accessOf(this.named) : 0;
    if (!this.outer) {
      this.nesting = "top-level";
      this.key = this.qualifiedName =
        this.packageName === "" ? this.simpleName : `${this.packageName}.${this.simpleName}`;
    } else if (this.named?.parent?.kind === "ClassBody") {
      this.nesting = "member";
      this.key = `${this.outer.key}$${this.simpleName}`;
      this.qualifiedName =
        this.outer.qualifiedName === "" ? this.simpleName : `${this.outer.qualifiedName}.${this.simpleName}`;
    } else {
      this.nesting = this.named ? "local" : "anonymous";
      this.key = `${file.path}:${String(declaration.body?.start)}`;
      this.qualifiedName = this.simpleName;
    }
  }

  get isSealed(): boolean {
    return this.named?.modifiers.some(({ keyword }) => keyword === "sealed") ?? false;
  }

  get recordComponents(): readonly string[] | undefined {
    return this.named?.form === "record" ? this.named.components.map(({ name }) => name.text) : undefined;
  }

  get annotations(): readonly string[] {
    return this.named?.annotations.map(({ type }) => classNamedBy(this.program, type).key) ?? [];
  }

  get retention(): ClassSymbol["retention"] {
    if (this.named?.form !== "annotation") return undefined;
    const annotation = this.named.annotations[this.annotations.indexOf("java.lang.annotation.Retention")];
    const value = annotation?.elements[0]?.value;
    const policy = value?.kind === "Name" || value?.kind === "FieldAccess" ? value.name.text : undefined;
    if (!annotation || policy === "CLASS") return "class";
    return policy === "SOURCE" ? "source" : "runtime";
  }

  get typeParameters(): readonly TypeVariable[] {
    return (this.knownTypeParameters ??=
      this.named?.typeParameters.map((each) => typeVariableOf(this.program, each)) ?? []);
  }

  get superSymbols(): readonly ClassSymbol[] {
    if (this.knownSuperSymbols) return this.knownSuperSymbols;
    // An import of this class's members leads back here. What it inherits cannot name its own supertypes (JLS 8.1.4).
    if (this.isResolvingSupers) return [];
    this.isResolvingSupers = true;
    try {
      const parents = this.resolveSuperSymbols();
      const isCyclic = (parent: ClassSymbol): boolean => parent === this || parent.superSymbols.some(isCyclic);
      return (this.knownSuperSymbols = parents.map((parent) =>
        parent.declaration && isCyclic(parent) ? this.table.missing(parent.qualifiedName, "a cycle") : parent,
      ));
    } finally {
      this.isResolvingSupers = false;
    }
  }

  get supertypes(): readonly ClassType[] {
    return (this.knownSupertypes ??= this.resolveSupertypes());
  }

  declaredFields(name?: string): readonly FieldSymbol[] {
    if (name === undefined) return this.fieldNames().flatMap((each) => this.declaredFields(each));
    return getOrCreate(this.fields, name, () => [
      ...this.components()
        .filter((component) => component.name.text === name)
        .map((component) => recordFieldOf(this, component)),
      ...this.membersNamed(name).flatMap((member) => fieldsDeclaredBy(this, member, name)),
      ...(this.generated.fields ?? []).filter((field) => field.name === name),
    ]);
  }

  declaredMethods(name?: string): readonly MethodSymbol[] {
    if (name === undefined) return this.methodNames().flatMap((each) => this.declaredMethods(each));
    return getOrCreate(this.methods, name, () => {
      const isConstructor = name === CONSTRUCTOR;
      const explicit = this.membersNamed(isConstructor ? this.simpleName : name).flatMap((member) =>
        (isConstructor ? member.kind === "ConstructorDeclaration" : member.kind === "MethodDeclaration")
          ? [methodDeclaredBy(this, member as tree.MethodDeclaration | tree.ConstructorDeclaration)]
          : [],
      );
      const generated = (isConstructor ? this.generated.constructors : this.generated.accessors) ?? [];
      const all = [...explicit, ...generated.filter((method) => method.name === name)];
      return this.named ? [...all, ...implicitMethodsOf(this, this.named, name, all)] : all;
    });
  }

  declaredMemberType(name: string): ClassSymbol | undefined {
    this.memberTypes ??= new Map(this.declaration.body?.memberTypes.toReversed().map((type) => [type.name.text, type]));
    const member = this.memberTypes.get(name);
    return member && classSymbolOf(this.program, member);
  }

  mayHide(...member: Parameters<ClassSymbol["mayHide"]>): boolean {
    return this.named !== undefined && lombokMayGenerate(this.program, this.generated, this.named, ...member);
  }

  private get generated(): Generated {
    return generatedIn(this.program, this);
  }

  private membersNamed(name: string): readonly tree.Member[] {
    return this.declaration.body ? membersNamed(this.declaration.body, name) : [];
  }

  private components(): readonly tree.Parameter[] {
    return this.named?.form === "record" ? this.named.components : [];
  }

  private fieldNames(): string[] {
    const declared = (this.declaration.body?.members ?? []).flatMap(
      (member): readonly (tree.VariableDeclarator | tree.EnumConstant)[] => {
        if (member.kind === "FieldDeclaration") return member.declarators;
        return member.kind === "EnumConstant" ? [member] : [];
      },
    );
    const written = [...this.components(), ...declared].map(({ name }) => name.text);
    return [...written, ...(this.generated.fields ?? []).map(({ name }) => name)];
  }

  private methodNames(): string[] {
    const declared = (this.declaration.body?.members ?? []).filter((member) => member.kind === "MethodDeclaration");
    const implicit = this.recordComponents ? [...this.recordComponents, "equals", "hashCode", "toString"] : [];
    return [
      ...new Set([
        ...declared.map(({ name }) => name.text),
        ...implicit,
        ...(this.generated.accessors ?? []).map(({ name }) => name),
        ...(this.isEnum ? ["values", "valueOf"] : []),
      ]),
    ];
  }

  private resolveSuperSymbols(): ClassSymbol[] {
    const { declaration, program, table } = this;
    if (declaration.kind === "EnumConstant") return this.outer ? [this.outer] : [];
    if (declaration.kind === "ClassInstanceCreation") {
      const created = createdClassOf(program, declaration);
      return created.isInterface ? [table.object.symbol, created] : [created];
    }
    if (this.key === "java.lang.Object") return [];
    const { superclass, interfaces, form } = declaration;
    return [
      superclass ? classNamedBy(program, superclass) : table.classNamed(IMPLICIT_SUPERCLASS[form]),
      ...interfaces.map((type) => classNamedBy(program, type)),
      ...(this.access & Access.annotation ? [table.classNamed("java.lang.annotation.Annotation")] : []),
    ];
  }

  private resolveSupertypes(): ClassType[] {
    const { declaration, program, superSymbols } = this;
    const types = superSymbols.map((symbol) => classType(symbol));
    if (declaration.kind === "ClassInstanceCreation")
      return [...types.slice(0, -1), createdTypeOf(program, declaration)];
    if (declaration.kind === "EnumConstant") return types;
    if (declaration.form === "enum") types[0] = classType(itemAt(superSymbols, 0), [this.thisType]);
    for (const [index, written] of [declaration.superclass, ...declaration.interfaces].entries()) {
      const type = written && resolveClassType(program, written);
      if (type && type.symbol === superSymbols[index]) types[index] = type;
    }
    return types;
  }
}
