// The class file format (JVMS 4). Code is only searched for what it does with `this`.
import { Access, type CompiledClass } from "../declarations/compiled-class.js";
import { ByteReader, DamageError, asBuffer } from "./bytes.js";
import type { ClassFacts, MemberFacts } from "./class-facts.js";
import { ConstantPool } from "./constant-pool.js";
import { keepsThisToItself } from "./constructor-code.js";
import type { ModuleFacts } from "./modules.js";
import { parseMethodSignature } from "./signatures.js";

const MAGIC = 0xcafebabe;
const SUPER = 0x20;
const BRIDGE = 0x40;
const SYNTHETIC = 0x1000;
const TRANSITIVE = 0x20;
const [ALOAD_0, INVOKEVIRTUAL, INVOKESPECIAL, POP] = [0x2a, 0xb6, 0xb7, 0x57];
const MAX_ANNOTATION_DEPTH = 256;

type Attributes = ReadonlyMap<string, Buffer>;

interface RawMember {
  readonly access: number;
  readonly name: string;
  readonly descriptor: string;
  readonly attributes: Attributes;
}

interface InnerClass {
  readonly name: string;
  readonly outer: string | undefined;
  readonly simpleName: string | undefined;
  readonly access: number;
}

const dotted = (name: string): string => name.replaceAll("/", ".");

/** The constructor and both methods throw a `DamageError` for bytes that are no class file. */
export class ClassFile {
  private readonly pool: ConstantPool;
  private readonly access: number;
  private readonly name: string;
  private readonly supertypes: readonly string[];
  private readonly fields: readonly RawMember[];
  private readonly methods: readonly RawMember[];
  private readonly attributes: Attributes;

  constructor(bytes: Uint8Array) {
    const reader = new ByteReader(asBuffer(bytes));
    if (reader.u4() !== MAGIC) throw new DamageError("it does not start as a class file does");
    reader.u4(); // Any version will do: the parts that we read have only ever been added to.
    const pool = (this.pool = new ConstantPool(reader));
    this.access = reader.u2() & ~SUPER;
    this.name = pool.name(reader.u2());
    const superclass = reader.u2();
    this.supertypes = [...(superclass ? [superclass] : []), ...reader.list(() => reader.u2())].map((index) =>
      pool.name(index),
    );
    this.fields = reader.list(() => this.readMember(reader));
    this.methods = reader.list(() => this.readMember(reader));
    this.attributes = this.readAttributes(reader);
  }

  facts(): ClassFacts {
    const innerClasses = this.listIn(this.attributes, "InnerClasses", (reader) => this.readInnerClass(reader)) ?? [];
    const own = innerClasses.find((inner) => inner.name === this.name);
    const access = own?.access ?? this.access;
    const annotations = this.readAnnotations();
    const outerInstance = (access & (Access.static | Access.interface)) === 0 ? own?.outer : undefined;
    const hiddenParameters =
      access & Access.enum ? ["Ljava/lang/String;", "I"] : outerInstance ? [`L${outerInstance};`] : [];
    return {
      header: {
        binaryName: dotted(this.name),
        simpleName: own?.simpleName ?? this.name.slice(this.name.lastIndexOf("/") + 1),
        access,
        outer: own?.outer === undefined ? undefined : dotted(own.outer),
        signature: this.signatureIn(this.attributes) ?? this.supertypes.map((name) => `L${name};`).join(""),
        isSealed: this.attributes.has("PermittedSubclasses"),
        recordComponents: this.listIn(this.attributes, "Record", (reader) => this.readComponent(reader)),
        annotations: [...annotations.keys()],
        retention: access & Access.annotation ? retentionOf(annotations) : undefined,
        readsOwnClass: this.readsOwnClass(),
        hasQuietConstructors: this.hasQuietConstructors(),
      },
      memberTypes: innerClasses.flatMap(({ outer, simpleName, access: flags }) =>
        outer === this.name && simpleName !== undefined && !(flags & SYNTHETIC) ? [simpleName] : [],
      ),
      fields: this.fields.filter(isDeclared).map((field) => this.fieldFacts(field)),
      methods: this.methods
        .filter((method) => isDeclared(method) && !(method.access & BRIDGE) && method.name !== "<clinit>")
        .map((method) => this.methodFacts(method, method.name === "<init>" ? hiddenParameters : [])),
    };
  }

  /** Of a `module-info.class` (JVMS 4.7.25). */
  module(): ModuleFacts {
    const bytes = this.attributes.get("Module");
    if (!bytes) throw new DamageError("it declares no module");
    const reader = new ByteReader(bytes);
    const readEntry = (): { name: string; flags: number } => ({
      name: this.pool.name(reader.u2()),
      flags: reader.u2(),
    });
    const { name } = readEntry();
    reader.u2();
    const requires = reader.list(() => ({ ...readEntry(), version: reader.u2() }));
    const exports = reader.list(() => ({ ...readEntry(), targets: reader.list(() => reader.u2()) }));
    return {
      name,
      transitive: requires.filter(({ flags }) => flags & TRANSITIVE).map((module) => module.name),
      exports: exports.filter(({ targets }) => targets.length === 0).map((entry) => dotted(entry.name)),
      qualifiedExports: exports.filter(({ targets }) => targets.length > 0).map((entry) => dotted(entry.name)),
    };
  }

  /** A call whose result is dropped is an old javac's null check. */
  private readsOwnClass(): boolean {
    const calls = this.pool
      .methodsNamed("getClass")
      .flatMap((index) =>
        [INVOKEVIRTUAL, INVOKESPECIAL].map((call) => Buffer.of(ALOAD_0, call, index >> 8, index & 0xff)),
      );
    const holds = (code: Buffer, call: Buffer): boolean => {
      let at = code.indexOf(call);
      while (at >= 0 && code[at + call.length] === POP) at = code.indexOf(call, at + 1);
      return at >= 0;
    };
    return this.methods.some(({ access, attributes }) => {
      const code = access & Access.static ? undefined : attributes.get("Code");
      return code !== undefined && calls.some((call) => holds(code, call));
    });
  }

  private hasQuietConstructors(): boolean {
    return this.methods.every(({ name, attributes }) => {
      const code = attributes.get("Code");
      return name !== "<init>" || (code !== undefined && keepsThisToItself(code, this.pool));
    });
  }

  private fieldFacts({ name, access, descriptor, attributes }: RawMember): MemberFacts {
    const index = attributes.get("ConstantValue");
    const value = index && this.pool.constant(new ByteReader(index).u2());
    const constant = descriptor === "Z" && value !== undefined ? value !== 0 : value;
    return { name, access, signature: this.signatureIn(attributes) ?? descriptor, constant };
  }

  private methodFacts({ name, access, descriptor, attributes }: RawMember, hiddenParameters: string[]): MemberFacts {
    const hidden = `(${hiddenParameters.join("")}`;
    let signature = this.signatureIn(attributes) ?? descriptor;
    // javac leaves hidden parameters out of a generic signature, but not every compiler does.
    const arityOf = (text: string): number => parseMethodSignature(text).parameters.length;
    if (hiddenParameters.length > 0 && signature.includes(hidden) && arityOf(signature) === arityOf(descriptor)) {
      signature = signature.replace(hidden, "(");
    }
    if (!signature.includes("^")) {
      const thrown = this.listIn(attributes, "Exceptions", (reader) => `^L${this.pool.name(reader.u2())};`);
      signature += thrown?.join("") ?? "";
    }
    return { name, access, signature };
  }

  private readMember(reader: ByteReader): RawMember {
    const access = reader.u2();
    const name = this.pool.text(reader.u2());
    return { access, name, descriptor: this.pool.text(reader.u2()), attributes: this.readAttributes(reader) };
  }

  private readAttributes(reader: ByteReader): Attributes {
    return new Map(reader.list(() => [this.pool.text(reader.u2()), reader.take(reader.u4())]));
  }

  private readInnerClass(reader: ByteReader): InnerClass {
    const name = this.pool.name(reader.u2());
    const outer = reader.u2();
    const simpleName = reader.u2();
    return {
      name,
      outer: outer ? this.pool.name(outer) : undefined,
      simpleName: simpleName ? this.pool.text(simpleName) : undefined,
      access: reader.u2(),
    };
  }

  private readComponent(reader: ByteReader): string {
    const name = this.pool.text(reader.u2());
    reader.u2();
    this.readAttributes(reader);
    return name;
  }

  /** The class's annotations by binary name, each with the enum constant that is its first element, if one is. */
  private readAnnotations(): Map<string, string | undefined> {
    const lists = ["RuntimeVisibleAnnotations", "RuntimeInvisibleAnnotations"].flatMap(
      (name) => this.listIn(this.attributes, name, (reader) => this.readAnnotation(reader, 0)) ?? [],
    );
    return new Map(lists);
  }

  private readAnnotation(reader: ByteReader, depth: number): [string, string | undefined] {
    const type = dotted(this.pool.text(reader.u2()).slice(1, -1));
    const values = reader.list(() => {
      reader.u2();
      return this.readElementValue(reader, depth + 1);
    });
    return [type, values[0]];
  }

  private readElementValue(reader: ByteReader, depth: number): string | undefined {
    if (depth > MAX_ANNOTATION_DEPTH) throw new DamageError("its annotations are nested too deeply");
    const tag = String.fromCharCode(reader.u1());
    if (tag === "@") this.readAnnotation(reader, depth);
    else if (tag === "[") reader.list(() => this.readElementValue(reader, depth + 1));
    else reader.u2();
    return tag === "e" ? this.pool.text(reader.u2()) : undefined;
  }

  private signatureIn(attributes: Attributes): string | undefined {
    const bytes = attributes.get("Signature");
    return bytes && this.pool.text(new ByteReader(bytes).u2());
  }

  private listIn<Item>(attributes: Attributes, name: string, read: (reader: ByteReader) => Item): Item[] | undefined {
    const bytes = attributes.get(name);
    const reader = bytes && new ByteReader(bytes);
    return reader?.list(() => read(reader));
  }
}

function isDeclared(member: RawMember): boolean {
  return !(member.access & SYNTHETIC) && !member.attributes.has("Synthetic");
}

function retentionOf(annotations: ReadonlyMap<string, string | undefined>): CompiledClass["retention"] {
  const policy = annotations.get("java.lang.annotation.Retention");
  return policy === "SOURCE" ? "source" : policy === "RUNTIME" ? "runtime" : "class";
}

/** The major version is 52 at release 8, and grows by one with each (JVMS 4.1). Undefined if it is no class file. */
export function releaseOfClassFile(bytes: Buffer): number | undefined {
  const isClassFile = bytes.length >= 8 && bytes.readUInt32BE(0) === 0xcafebabe && bytes.readUInt16BE(6) > 44;
  return isClassFile ? bytes.readUInt16BE(6) - 44 : undefined;
}
