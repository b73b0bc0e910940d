import { getOrCreate } from "../../support/maps.js";
import { arrayOf, type ClassType, PRIMITIVES } from "../types/type.js";
import type { ClassTable } from "./class-table.js";
import { Access, ClassSymbol, type FieldSymbol } from "./symbol.js";

const KINDS = new Set(
  "anim animator array attr bool color dimen drawable font fraction id integer interpolator layout menu mipmap navigation plurals raw string style styleable transition xml".split(
    " ",
  ),
);

/** Android's `R`, or one of its members such as `R.string`, before a build has generated it. It has every field. */
export class ResourceClass extends ClassSymbol {
  readonly isMissing = false;
  readonly key: string;
  readonly qualifiedName: string;
  readonly access: number;
  readonly nesting: "top-level" | "member";
  readonly declaration = undefined;
  readonly typeParameters = [];
  readonly isSealed = false;
  readonly recordComponents = undefined;
  readonly annotations = [];
  readonly retention = undefined;
  private readonly kinds = new Map<string, ResourceClass>();
  private readonly fields = new Map<string, FieldSymbol>();

  constructor(
    table: ClassTable,
    readonly packageName: string,
    readonly simpleName: string,
    readonly outer: ResourceClass | undefined,
  ) {
    super(table);
    this.key = outer ? `${outer.key}$${simpleName}` : `${packageName}.R`;
    this.qualifiedName = this.key.replace("$", ".");
    this.access = Access.public | Access.final | (outer ? Access.static : 0);
    this.nesting = outer ? "member" : "top-level";
  }

  get superSymbols(): readonly ClassSymbol[] {
    return [this.table.object.symbol];
  }

  get supertypes(): readonly ClassType[] {
    return [this.table.object];
  }

  declaredFields(name?: string): readonly FieldSymbol[] {
    if (name === undefined || !this.outer) return [];
    const access = Access.public | Access.static | Access.final;
    const create = (): FieldSymbol => {
      const type = this.isArray(name) ? arrayOf(PRIMITIVES.int, 1) : PRIMITIVES.int;
      return { kind: "field", name, owner: this, access, type, declaration: undefined, compiledConstant: undefined };
    };
    return [getOrCreate(this.fields, name, create)];
  }

  declaredMethods(): [] {
    return [];
  }

  declaredMemberType(name: string): ClassSymbol | undefined {
    if (this.outer || !KINDS.has(name)) return undefined;
    return getOrCreate(this.kinds, name, () => new ResourceClass(this.table, this.packageName, name, this));
  }

  mayHide(): boolean {
    return false;
  }

  /** The styleable `Dial` is an array, and `Dial_size` an index into it, unless the resources declare that name too. */
  private isArray(name: string): boolean {
    if (this.simpleName !== "styleable") return false;
    const [first = name] = name.split("_");
    if (first === name) return true;
    const { host } = this.table.program.sources;
    return [...host.mentionsOf(name), ...host.mentionsOf(first)].some(
      (mention) => /\/values[^/]*\/[^/]+\.xml$/.test(mention.file) && mention.name.replaceAll(".", "_") === name,
    );
  }
}
