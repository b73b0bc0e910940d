import type { PrimitiveName } from "../syntax/tree.js";

/** The access flags of JVMS 4.1, 4.5 and 4.6. */
export const Access = {
  public: 0x1,
  private: 0x2,
  protected: 0x4,
  static: 0x8,
  final: 0x10,
  synchronized: 0x20,
  volatile: 0x40,
  /** On a field the same bit means transient. */
  varargs: 0x80,
  transient: 0x80,
  native: 0x100,
  interface: 0x200,
  abstract: 0x400,
  annotation: 0x2000,
  enum: 0x4000,
} as const;

/** A type as a class file spells it (JVMS 4.7.9.1). Binary names have dots and dollars: `java.util.Map$Entry`. */
export type TypeSignature =
  | { readonly kind: "primitive"; readonly name: PrimitiveName }
  | ClassSignature
  | { readonly kind: "array"; readonly component: TypeSignature }
  | { readonly kind: "variable"; readonly name: string }
  | {
      readonly kind: "wildcard";
      readonly variance: "extends" | "super" | undefined;
      readonly bound: TypeSignature | undefined;
    };

export interface ClassSignature {
  readonly kind: "class";
  readonly binaryName: string;
  readonly arguments: readonly TypeSignature[];
  /** Only where the signature spells it: the `Outer<T>` of `Outer<T>.Inner`. */
  readonly outer: ClassSignature | undefined;
}

export interface TypeParameterSignature {
  readonly name: string;
  readonly bounds: readonly TypeSignature[];
}

export type ConstantValue = number | bigint | string | boolean;

export interface CompiledField {
  readonly name: string;
  readonly access: number;
  readonly type: TypeSignature;
  /** A `long` is a bigint, a `char` a number, a `boolean` a boolean. */
  readonly constant: ConstantValue | undefined;
}

/** Never synthetic, and never a bridge. */
export interface CompiledMethod {
  /** `<init>` for a constructor. */
  readonly name: string;
  readonly access: number;
  readonly typeParameters: readonly TypeParameterSignature[];
  /** As in the source: without an inner class's hidden outer instance, or an enum's name and ordinal. */
  readonly parameters: readonly TypeSignature[];
  readonly returnType: TypeSignature;
  readonly throws: readonly TypeSignature[];
}

/** What a jar, a class folder or the JDK index knows of a class. */
export interface CompiledClass {
  readonly binaryName: string;
  readonly simpleName: string;
  /** For a member class, the flags of its `InnerClasses` entry. */
  readonly access: number;
  /** The binary name of the class that it is a member of. */
  readonly outer: string | undefined;
  readonly typeParameters: readonly TypeParameterSignature[];
  readonly superclass: ClassSignature | undefined;
  readonly interfaces: readonly ClassSignature[];
  /** The simple names of the member types that it declares. */
  readonly memberTypes: readonly string[];
  readonly isSealed: boolean;
  /** Undefined unless it is a record. */
  readonly recordComponents: readonly string[] | undefined;
  /** The binary names of the annotations on the class. */
  readonly annotations: readonly string[];
  /** Undefined unless it is an annotation interface. */
  readonly retention: "source" | "class" | "runtime" | undefined;
  /** Whether its code calls `getClass()` on `this`. The JDK index does not record that. */
  readonly readsOwnClass?: boolean;
  /** Whether its constructors only fill in the new object, and neither call its methods nor let it out. Nor that. */
  readonly hasQuietConstructors?: boolean;
  /** All of them, or those of one name. Private ones too, since they hide what a supertype declares. */
  fields(name?: string): readonly CompiledField[];
  methods(name?: string): readonly CompiledMethod[];
}

/** Compiled classes, read one at a time. */
export interface ClassPath {
  find(binaryName: string): CompiledClass | undefined;
  /** Whether a class lies directly in that package. */
  hasPackage(name: string): boolean;
  /** Names of classes in a package, for hints. It may leave some out, or give some of another release. */
  namesIn?(packageName: string): readonly string[];
  /** The packages that `import module` brings (JLS 7.5.5), or undefined for a module that it does not hold. */
  packagesOfModule(name: string): readonly string[] | undefined;
}
