import type {
  ClassSignature,
  CompiledClass,
  CompiledField,
  CompiledMethod,
  TypeParameterSignature,
  TypeSignature,
} from "../../declarations/compiled-class.js";
import { getOrCreate } from "../../support/maps.js";
import { once } from "../../support/memoize.js";
import {
  type ClassType,
  PRIMITIVES,
  type Signature,
  type Type,
  TypeVariable,
  arrayOf,
  classType,
  intersectionOf,
  wildcard,
} from "../types/type.js";
import type { ClassTable } from "./class-table.js";
import { CONSTRUCTOR, ClassSymbol, type FieldSymbol, type MethodSymbol } from "./symbol.js";

/** A class from a jar, a class folder or the JDK. */
export class LibraryClass extends ClassSymbol {
  readonly isMissing = false;
  readonly declaration = undefined;
  readonly key: string;
  readonly simpleName: string;
  readonly packageName: string;
  readonly access: number;
  readonly nesting: "top-level" | "member";
  private readonly fields = new Map<string, readonly FieldSymbol[]>();
  private readonly methods = new Map<string, readonly MethodSymbol[]>();
  private knownTypeParameters: readonly TypeVariable[] | undefined;
  private knownSuperSymbols: readonly ClassSymbol[] | undefined;
  private knownSupertypes: readonly ClassType[] | undefined;

  constructor(
    table: ClassTable,
    private readonly compiled: CompiledClass,
  ) {
    super(table);
    this.key = compiled.binaryName;
    this.simpleName = compiled.simpleName;
    this.packageName = this.key.slice(0, Math.max(0, this.key.lastIndexOf(".")));
    this.access = compiled.access;
    this.nesting = compiled.outer === undefined ? "top-level" : "member";
  }

  get outer(): ClassSymbol | undefined {
    return this.compiled.outer === undefined ? undefined : this.table.classNamed(this.compiled.outer);
  }

  get qualifiedName(): string {
    return this.outer ? `${this.outer.qualifiedName}.${this.simpleName}` : this.key;
  }

  get isSealed(): boolean {
    return this.compiled.isSealed;
  }

  get recordComponents(): readonly string[] | undefined {
    return this.compiled.recordComponents;
  }

  get annotations(): readonly string[] {
    return this.compiled.annotations;
  }

  get hasQuietConstructors(): boolean {
    return this.compiled.hasQuietConstructors ?? false;
  }

  get readsOwnClass(): boolean {
    return this.compiled.readsOwnClass ?? false;
  }

  get retention(): CompiledClass["retention"] {
    return this.compiled.retention;
  }

  get typeParameters(): readonly TypeVariable[] {
    return (this.knownTypeParameters ??= this.readTypeParameters(this.compiled.typeParameters));
  }

  get superSymbols(): readonly ClassSymbol[] {
    return (this.knownSuperSymbols ??= this.superSignatures().map(({ binaryName }) =>
      this.table.classNamed(binaryName),
    ));
  }

  get supertypes(): readonly ClassType[] {
    return (this.knownSupertypes ??= this.superSignatures().map((signature) => this.readClass(signature, [])));
  }

  declaredFields(name?: string): readonly FieldSymbol[] {
    if (name === undefined) return namesOf(this.compiled.fields()).flatMap((each) => this.declaredFields(each));
    return getOrCreate(this.fields, name, () => this.compiled.fields(name).map((field) => this.readField(field)));
  }

  declaredMethods(name?: string): readonly MethodSymbol[] {
    if (name === undefined) return namesOf(this.compiled.methods()).flatMap((each) => this.declaredMethods(each));
    return getOrCreate(this.methods, name, () => this.compiled.methods(name).map((method) => this.readMethod(method)));
  }

  declaredMemberType(name: string): ClassSymbol | undefined {
    return this.compiled.memberTypes.includes(name) ? this.table.classNamed(`${this.key}$${name}`) : undefined;
  }

  mayHide(): boolean {
    return false;
  }

  private superSignatures(): readonly ClassSignature[] {
    const { superclass, interfaces } = this.compiled;
    if (this.key === "java.lang.Object") return [];
    return [
      superclass ?? { kind: "class", binaryName: "java.lang.Object", arguments: [], outer: undefined },
      ...interfaces,
    ];
  }

  private readField({ name, access, type, constant }: CompiledField): FieldSymbol {
    const resolve = once(() => this.read(type, []));
    return {
      kind: "field",
      name,
      owner: this,
      access,
      declaration: undefined,
      compiledConstant: constant,
      get type() {
        return resolve();
      },
    };
  }

  private readMethod(method: CompiledMethod): MethodSymbol {
    const resolve = once((): Signature => {
      const typeParameters = this.readTypeParameters(method.typeParameters);
      const read = (signature: TypeSignature): Type => this.read(signature, typeParameters);
      return {
        typeParameters,
        parameters: method.parameters.map(read),
        returnType: read(method.returnType),
        throws: method.throws.map(read),
      };
    });
    return {
      kind: "method",
      name: method.name,
      owner: this,
      access: method.access,
      arity: method.parameters.length,
      declaration: undefined,
      get signature() {
        return resolve();
      },
    };
  }

  private readTypeParameters(parameters: readonly TypeParameterSignature[]): readonly TypeVariable[] {
    const variables: TypeVariable[] = parameters.map(
      ({ name, bounds }) =>
        new TypeVariable(name, () =>
          bounds.length > 0 ? intersectionOf(bounds.map((bound) => this.read(bound, variables))) : this.table.object,
        ),
    );
    return variables;
  }

  private read(signature: TypeSignature, inScope: readonly TypeVariable[]): Type {
    switch (signature.kind) {
      case "primitive":
        return PRIMITIVES[signature.name];
      case "class":
        return this.readClass(signature, inScope);
      case "array":
        return arrayOf(this.read(signature.component, inScope));
      case "wildcard": {
        const bound = signature.bound && this.read(signature.bound, inScope);
        return signature.variance === "super" ? wildcard(undefined, bound) : wildcard(bound);
      }
      case "variable":
        return (
          inScope.find(({ name }) => name === signature.name) ??
          typeParameterAround(this, signature.name) ??
          classType(this.table.missing(signature.name))
        );
    }
  }

  private readClass(signature: ClassSignature, inScope: readonly TypeVariable[]): ClassType {
    const typeArguments = signature.arguments.map((argument) => this.read(argument, inScope));
    return classType(
      this.table.classNamed(signature.binaryName),
      typeArguments,
      signature.outer && this.readClass(signature.outer, inScope),
    );
  }
}

function typeParameterAround(symbol: ClassSymbol | undefined, name: string): TypeVariable | undefined {
  return (
    symbol &&
    (symbol.typeParameters.find((variable) => variable.name === name) ?? typeParameterAround(symbol.outer, name))
  );
}

function namesOf(members: readonly { readonly name: string }[]): string[] {
  return [...new Set(members.map(({ name }) => name))].filter((name) => name !== CONSTRUCTOR && name !== "<clinit>");
}
