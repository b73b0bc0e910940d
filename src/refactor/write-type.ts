import { implicitOuterType, lookUpType } from "../model/names/type-names.js";
import type { Program } from "../model/program.js";
import { isAccessible } from "../model/symbols/access.js";
import { enclosingClassOf } from "../model/symbols/source-class.js";
import { type ClassSymbol, isSameClass } from "../model/symbols/symbol.js";
import { isIdentical } from "../model/types/subtyping.js";
import { type ClassType, type Type, TypeVariable, isObject, isParameterized } from "../model/types/type.js";
import { fileOf } from "../syntax/files.js";
import type { Node } from "../syntax/tree.js";

export interface WrittenType {
  readonly text: string;
  /** The canonical names that the file has to import for it. */
  readonly imports: readonly string[];
}

/** A static member class that is about to be declared, for a type that is written in it. */
export interface StaticScope {
  /** The type variables that it declares anew. No other is in scope. */
  readonly variables: readonly TypeVariable[];
  /** The local classes that become members with it, with their new names and first type parameters. */
  readonly newMembers: ReadonlyMap<ClassSymbol, { readonly name: string; readonly lifted: readonly TypeVariable[] }>;
}

/**
 * The shortest text that means a type at a place. Undefined if none does: it is anonymous, a capture or an
 * intersection, out of scope, or not accessible.
 */
export function writeType(program: Program, type: Type, place: Node, scope?: StaticScope): WrittenType | undefined {
  const writer = new TypeWriter(program, place, scope);
  const text = writer.write(type);
  return text === undefined ? undefined : { text, imports: [...writer.imports.values()] };
}

class TypeWriter {
  /** Canonical names by simple name. */
  readonly imports = new Map<string, string>();

  constructor(
    private readonly program: Program,
    private readonly place: Node,
    private readonly scope: StaticScope | undefined,
  ) {}

  write(type: Type): string | undefined {
    const around = (before: string, part: Type, after = ""): string | undefined => {
      const text = this.write(part);
      return text === undefined ? undefined : before + text + after;
    };
    switch (type.kind) {
      case "primitive":
        return type.name;
      case "array":
        return around("", type.component, "[]");
      case "wildcard":
        if (type.lower) return around("? super ", type.lower);
        return type.upper && !isObject(type.upper) ? around("? extends ", type.upper) : "?";
      case "variable":
        if (this.scope) return this.scope.variables.includes(type) ? type.name : undefined;
        return lookUpType(this.program, type.name, this.place) === type ? type.name : undefined;
      case "class":
        return this.writeClass(type);
      default:
        return undefined;
    }
  }

  private writeClass(type: ClassType): string | undefined {
    const { symbol, outer } = type;
    const implied =
      symbol.isInnerMember && symbol.outer ? implicitOuterType(this.program, this.place, symbol.outer) : undefined;
    const isImplied = outer
      ? !this.scope && implied !== undefined && isIdentical(implied, outer)
      : !implied || !isParameterized(implied);
    const name = isImplied
      ? this.nameOf(symbol)
      : this.qualify(outer ? this.writeClass(outer) : symbol.outer && this.nameOf(symbol.outer), symbol);
    const lifted = this.scope?.newMembers.get(symbol)?.lifted ?? [];
    const typeArguments = [...lifted, ...type.arguments].map((argument) => this.write(argument));
    if (name === undefined || typeArguments.includes(undefined)) return undefined;
    // `Outer.Inner` is raw where `Inner` alone is not.
    if (outer && isImplied && name !== symbol.simpleName) return undefined;
    return typeArguments.length > 0 ? `${name}<${typeArguments.join(", ")}>` : name;
  }

  private qualify(qualifier: string | undefined, symbol: ClassSymbol): string | undefined {
    return qualifier !== undefined && isAccessible(this.program, symbol, this.place)
      ? `${qualifier}.${symbol.simpleName}`
      : undefined;
  }

  private nameOf(symbol: ClassSymbol): string | undefined {
    const { simpleName, qualifiedName } = symbol;
    if (symbol.nesting === "anonymous") return undefined;
    const newMember = this.scope?.newMembers.get(symbol);
    if (newMember) return newMember.name;
    const inScope = lookUpType(this.program, simpleName, this.place);
    if (inScope?.kind === "class" && isSameClass(inScope, symbol)) return simpleName;
    if (symbol.isMissing)
      return !inScope && symbol.key === `${simpleName} in ${fileOf(this.place).path}` ? simpleName : undefined;
    if (symbol.nesting === "local" || !isAccessible(this.program, symbol, this.place)) return undefined;
    if (symbol.outer) return this.qualify(this.nameOf(symbol.outer), symbol);
    if (symbol.packageName === "") return undefined;
    // A name that the file has anywhere may be a class that the import would shadow, or that would shadow it.
    const isTaken =
      inScope ??
      (this.isMentionedUnqualified(simpleName) || enclosingClassOf(this.program, this.place)?.ancestry.missing);
    if (isTaken || (this.imports.get(simpleName) ?? qualifiedName) !== qualifiedName) return qualifiedName;
    this.imports.set(simpleName, qualifiedName);
    return simpleName;
  }

  private isMentionedUnqualified(name: string): boolean {
    const file = fileOf(this.place);
    return file.offsetsOf(name).some((offset) => file.text[offset - 1] !== ".");
  }
}
