import { Access, type ConstantValue } from "../../declarations/compiled-class.js";
import type * as tree from "../../syntax/tree.js";
import { type ClassType, type Signature, type Type, type TypeVariable, classType } from "../types/type.js";
import type { ClassTable } from "./class-table.js";

export { Access };

export type ClassDeclaration = tree.TypeDeclaration | tree.ClassInstanceCreation | tree.EnumConstant;

export type LocalDeclaration = tree.VariableDeclarator | tree.Parameter | tree.TypePattern;

export type MemberSort = "field" | "method" | "constructor" | "type";

export interface Ancestry {
  /** The class itself and all its supertypes, by key, nearest first. */
  readonly classes: ReadonlyMap<string, ClassSymbol>;
  /** One of them that could not be found, and so may have any supertypes and members. */
  readonly missing: ClassSymbol | undefined;
}

/**
 * A class or interface from a source, a jar or the JDK, or one that is missing. A source class and its members have
 * one symbol each. A compiled class has one for each module, so compare classes with `isSameClass`.
 */
export abstract class ClassSymbol {
  readonly kind = "class";
  /** The binary name; for a class in a method or initializer, its place. */
  abstract readonly key: string;
  abstract readonly simpleName: string;
  /** The canonical name, as far as it has one (JLS 6.7). */
  abstract readonly qualifiedName: string;
  abstract readonly packageName: string;
  /** `Access` flags, with the implicit ones. */
  abstract readonly access: number;
  abstract readonly nesting: "top-level" | "member" | "local" | "anonymous";
  /** The class whose body holds it. */
  abstract readonly outer: ClassSymbol | undefined;
  abstract readonly declaration: ClassDeclaration | undefined;
  abstract readonly typeParameters: readonly TypeVariable[];
  /** The superclass, which for an interface is `Object`, then the interfaces. Cheaper than `supertypes`. */
  abstract readonly superSymbols: readonly ClassSymbol[];
  abstract readonly supertypes: readonly ClassType[];
  abstract readonly isSealed: boolean;
  abstract readonly recordComponents: readonly string[] | undefined;
  /** The binary names of its annotations. */
  abstract readonly annotations: readonly string[];
  /** Undefined unless it is an annotation interface that was found. */
  abstract readonly retention: "source" | "class" | "runtime" | undefined;

  private knownAncestry: Ancestry | undefined;
  private knownThisType: ClassType | undefined;

  constructor(readonly table: ClassTable) {}

  abstract declaredFields(name?: string): readonly FieldSymbol[];
  /** Without a name, all but the constructors, which are named `<init>`. Implicitly declared ones are included. */
  abstract declaredMethods(name?: string): readonly MethodSymbol[];
  abstract declaredMemberType(name: string): ClassSymbol | undefined;
  /** Whether it may have a member of that name that its declaration does not show. */
  abstract mayHide(sort: MemberSort, name: string): boolean;

  abstract readonly isMissing: boolean;

  get isInterface(): boolean {
    return has(this, Access.interface);
  }

  get isFinal(): boolean {
    return has(this, Access.final);
  }

  get isEnum(): boolean {
    return has(this, Access.enum);
  }

  /** A member class that is not static. */
  get isInnerMember(): boolean {
    return this.nesting === "member" && !has(this, Access.static);
  }

  get topLevel(): ClassSymbol {
    return this.outer?.topLevel ?? this;
  }

  /** The type of `this` in its body. */
  get thisType(): ClassType {
    return (this.knownThisType ??= classType(
      this,
      this.typeParameters,
      this.isInnerMember ? this.outer?.thisType : undefined,
    ));
  }

  get ancestry(): Ancestry {
    if (this.knownAncestry) return this.knownAncestry;
    const classes = new Map<string, ClassSymbol>([[this.key, this]]);
    for (const symbol of classes.values()) {
      for (const parent of symbol.superSymbols) if (!classes.has(parent.key)) classes.set(parent.key, parent);
    }
    return (this.knownAncestry = { classes, missing: [...classes.values()].find((symbol) => symbol.isMissing) });
  }
}

export interface FieldSymbol {
  readonly kind: "field";
  readonly name: string;
  readonly owner: ClassSymbol;
  readonly access: number;
  readonly type: Type;
  /** A record's field is declared by its component. */
  readonly declaration: tree.VariableDeclarator | tree.EnumConstant | tree.Parameter | undefined;
  /** As a class file gives it. For any field, ask `constantValueOfVariable`. */
  readonly compiledConstant: ConstantValue | undefined;
  /** Lombok writes it. */
  readonly isGenerated?: boolean;
}

export interface MethodSymbol {
  readonly kind: "method";
  /** `<init>` for a constructor. */
  readonly name: string;
  readonly owner: ClassSymbol;
  readonly access: number;
  readonly arity: number;
  readonly signature: Signature;
  readonly declaration: tree.MethodDeclaration | tree.ConstructorDeclaration | undefined;
  /** Lombok writes it: a getter or setter of the field of that name, or a constructor that stores its arguments. */
  readonly isGenerated?: boolean;
}

/** A local variable, a parameter or a pattern variable. */
export interface LocalSymbol {
  readonly kind: "local";
  readonly name: string;
  readonly declaration: LocalDeclaration;
}

export type VariableSymbol = FieldSymbol | LocalSymbol;

export type MemberSymbol = ClassSymbol | FieldSymbol | MethodSymbol;

export const CONSTRUCTOR = "<init>";

export function has(symbol: { readonly access: number }, flags: number): boolean {
  return (symbol.access & flags) !== 0;
}

export function isStatic(symbol: { readonly access: number }): boolean {
  return has(symbol, Access.static);
}

export function isVariableArity(method: MethodSymbol): boolean {
  return has(method, Access.varargs);
}

export function isSameClass(one: ClassSymbol, other: ClassSymbol): boolean {
  return one === other || one.key === other.key;
}
