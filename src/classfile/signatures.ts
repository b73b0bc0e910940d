// Signatures and descriptors (JVMS 4.7.9.1, 4.3).
import type {
  ClassSignature,
  CompiledClass,
  CompiledMethod,
  TypeParameterSignature,
  TypeSignature,
} from "../declarations/compiled-class.js";
import type { PrimitiveName } from "../syntax/tree.js";
import { DamageError } from "./bytes.js";

/** `java.lang.Object` has an empty signature. */
export function parseClassSignature(text: string): Pick<CompiledClass, "typeParameters" | "superclass" | "interfaces"> {
  const reader = new SignatureReader(text);
  const typeParameters = reader.typeParameters();
  const supertypes: ClassSignature[] = [];
  while (!reader.isAtEnd()) supertypes.push(reader.classType());
  return { typeParameters, superclass: supertypes[0], interfaces: supertypes.slice(1) };
}

export function parseFieldSignature(text: string): TypeSignature {
  const reader = new SignatureReader(text);
  const type = reader.type();
  if (!reader.isAtEnd()) throw reader.damage();
  return type;
}

export function parseMethodSignature(text: string): Omit<CompiledMethod, "name" | "access"> {
  const reader = new SignatureReader(text);
  const typeParameters = reader.typeParameters();
  if (!reader.take("(")) throw reader.damage();
  const parameters: TypeSignature[] = [];
  while (!reader.take(")")) parameters.push(reader.type());
  const returnType = reader.type();
  const thrown: TypeSignature[] = [];
  while (reader.take("^")) thrown.push(reader.type());
  if (!reader.isAtEnd()) throw reader.damage();
  return { typeParameters, parameters, returnType, throws: thrown };
}

const PRIMITIVE_NAMES: Readonly<Record<string, PrimitiveName>> = {
  Z: "boolean",
  B: "byte",
  S: "short",
  C: "char",
  I: "int",
  J: "long",
  F: "float",
  D: "double",
  V: "void",
};
const NAME = /[^.;[<>:]+/y;
/** An array has at most 255 dimensions, and no real type comes near this. */
const MAX_DEPTH = 512;

class SignatureReader {
  private position = 0;
  private depth = 0;

  constructor(private readonly text: string) {}

  isAtEnd(): boolean {
    return this.position >= this.text.length;
  }

  take(character: string): boolean {
    const isNext = this.text[this.position] === character;
    if (isNext) this.position++;
    return isNext;
  }

  damage(): DamageError {
    return new DamageError("it has a malformed signature");
  }

  typeParameters(): TypeParameterSignature[] {
    const parameters: TypeParameterSignature[] = [];
    if (!this.take("<")) return parameters;
    while (!this.take(">")) {
      const name = this.name();
      const bounds: TypeSignature[] = [];
      // The place of the class bound is empty where the first bound is an interface.
      while (this.take(":")) if (this.text[this.position] !== ":") bounds.push(this.type());
      parameters.push({ name, bounds });
    }
    return parameters;
  }

  type(): TypeSignature {
    if (++this.depth > MAX_DEPTH) throw this.damage();
    const type = this.nestedType();
    this.depth--;
    return type;
  }

  classType(): ClassSignature {
    if (!this.take("L")) throw this.damage();
    let type: ClassSignature | undefined;
    do {
      const binaryName: string = type ? `${type.binaryName}$${this.name()}` : this.name().replaceAll("/", ".");
      type = { kind: "class", binaryName, arguments: this.typeArguments(), outer: type };
    } while (this.take("."));
    if (!this.take(";")) throw this.damage();
    return type;
  }

  private nestedType(): TypeSignature {
    const primitive = PRIMITIVE_NAMES[this.text.charAt(this.position)];
    if (primitive) {
      this.position++;
      return { kind: "primitive", name: primitive };
    }
    if (this.take("[")) return { kind: "array", component: this.type() };
    if (!this.take("T")) return this.classType();
    const name = this.name();
    if (!this.take(";")) throw this.damage();
    return { kind: "variable", name };
  }

  private typeArguments(): TypeSignature[] {
    const types: TypeSignature[] = [];
    if (!this.take("<")) return types;
    while (!this.take(">")) {
      if (this.take("*")) types.push({ kind: "wildcard", variance: undefined, bound: undefined });
      else if (this.take("+")) types.push({ kind: "wildcard", variance: "extends", bound: this.type() });
      else if (this.take("-")) types.push({ kind: "wildcard", variance: "super", bound: this.type() });
      else types.push(this.type());
    }
    return types;
  }

  private name(): string {
    NAME.lastIndex = this.position;
    const name = NAME.exec(this.text)?.[0];
    if (name === undefined) throw this.damage();
    this.position += name.length;
    return name;
  }
}
