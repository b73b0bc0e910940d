import type { Node } from "../syntax/tree.js";

/** A type (JLS 4). */
export interface JavaType {
  readonly kind: "primitive" | "null" | "class" | "array" | "type-variable" | "wildcard" | "intersection";
  /** Without type arguments: `int`, `java.util.Map.Entry`, `java.lang.String[]`, `T`. */
  readonly name: string;
  /** For a message, with simple names: `Map<String, List<T>>`. */
  readonly text: string;
  /** Empty unless it is a parameterized class. */
  readonly typeArguments: readonly JavaType[];
}

/** A class, interface, enum or record. */
export interface JavaClass {
  readonly kind: "class";
  /** The canonical name, such as `java.util.Map.Entry`. Empty for an anonymous class. */
  readonly name: string;
  /** Empty for an anonymous class. */
  readonly simpleName: string;
  readonly nesting: "top-level" | "member" | "local" | "anonymous";
  /** The class whose body holds it. */
  readonly outer: JavaClass | undefined;
  readonly isInterface: boolean;
  /** Also for an interface. */
  readonly isAbstract: boolean;
  /** Also for a nested type that is static without saying so, such as an enum or a member of an interface. */
  readonly isStatic: boolean;
  /** The type of `this` in its body. */
  readonly type: JavaType;
  /** Undefined for what comes from a jar or the JDK, or is declared implicitly. */
  readonly declaration: Node | undefined;
}

/** A method or constructor, with the types that it declares. */
export interface JavaMethod {
  readonly kind: "method" | "constructor";
  /** For a constructor, the simple name of its class. */
  readonly name: string;
  readonly owner: JavaClass;
  readonly isStatic: boolean;
  readonly parameterTypes: readonly JavaType[];
  readonly returnType: JavaType;
  readonly declaration: Node | undefined;
}

/** A field, an enum constant, a local variable or a parameter. */
export interface JavaVariable {
  readonly kind: "field" | "local";
  readonly name: string;
  /** Undefined for a local. */
  readonly owner: JavaClass | undefined;
  readonly isStatic: boolean;
  readonly declaration: Node | undefined;
}

export type JavaSymbol = JavaClass | JavaMethod | JavaVariable;

/** A name that means a package, a type variable or the length of an array, or a node that is no name. */
export interface NoSymbol {
  readonly kind: "none";
}

/** Not a boolean, so that an unknown cannot pass for true. `known` turns it into one. */
export type Verdict = "yes" | "no";
