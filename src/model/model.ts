import type { Expression, Node, TypeNode } from "../syntax/tree.js";
import type { JavaMethod, JavaSymbol, JavaType, NoSymbol, Verdict } from "./answers.js";
import { classByCanonicalName } from "./names/imports.js";
import { overriddenBy } from "./names/subclasses.js";
import { symbolAt } from "./names/symbol-at.js";
import { resolveType } from "./names/type-names.js";
import { usesOf, usesOfLocal } from "./names/uses.js";
import { Program } from "./program.js";
import type { Sources } from "./sources.js";
import { methodsOf } from "./symbols/members.js";
import { classSymbolOf } from "./symbols/source-class.js";
import type { ClassDeclaration, ClassSymbol, MethodSymbol } from "./symbols/symbol.js";
import { isSubtype } from "./types/subtyping.js";
import { ARRAY_SUPERTYPES, classBoundsOf, inheritsFrom, withoutVariables } from "./types/supertypes.js";
import type { Type } from "./types/type.js";
import { typeOf } from "./typing/expressions.js";
import { type Unknown, attempt, undecided } from "./unknown.js";
import { symbolBehind, typeBehind, viewOfMethod, viewOfSymbol, viewOfType } from "./views.js";

/** What the project's Java means. An answer that depends on a missing class is `Unknown`. */
export class Model {
  /**
   * For the model's own modules, which throw `Undecided` in place of an unknown.
   * @internal
   */
  readonly program: Program;
  /** @internal */
  readonly sources: Sources;
  /** Hears of each class that a transform names, so that a slip can be reported. @internal */
  private readonly onClassName: ((name: string, program: Program) => void) | undefined;

  /** @internal */
  constructor(sources: Sources, onClassName?: (name: string, program: Program) => void) {
    this.sources = sources;
    this.onClassName = onClassName;
    this.program = new Program(sources);
  }

  /** The type of an expression, or the one that a type in the code stands for. */
  typeOf(node: Expression | TypeNode): JavaType | Unknown {
    return attempt(() => viewOfType(isTypeNode(node) ? resolveType(this.program, node) : typeOf(this.program, node)));
  }

  /** What a name means, what a call, creation or method reference invokes, or what a declaration declares. */
  symbolOf(node: Node): JavaSymbol | NoSymbol | Unknown {
    return attempt(() => {
      const symbol = symbolAt(this.program, node);
      if (symbol?.kind === "class" && symbol.isMissing) undecided(symbol.qualifiedName);
      return symbol ? viewOfSymbol(symbol) : { kind: "none" };
    });
  }

  /**
   * Whether a type is another, or a subtype of it. A class given by its canonical name may have any type arguments.
   * A name that no class has gets a warning.
   */
  isSubtype(type: JavaType, supertype: JavaType | string): Verdict | Unknown {
    const own = typeBehind(type);
    if (typeof supertype === "string") this.onClassName?.(supertype, this.program);
    return attempt(() =>
      (typeof supertype === "string" ? extendsClassNamed(own, supertype) : isSubtype(own, typeBehind(supertype)))
        ? "yes"
        : "no",
    );
  }

  /** The methods of that name which a type declares or inherits. */
  methodsOf(type: JavaType, name: string): readonly JavaMethod[] | Unknown {
    return attempt(() =>
      classBoundsOf(typeBehind(type)).flatMap(({ symbol }) => {
        const { found, missing } = methodsOf(symbol, name);
        return missing === undefined ? found.map(viewOfMethod) : undecided(missing);
      }),
    );
  }

  /** The methods of its supertypes that a method overrides. */
  overriddenBy(method: JavaMethod): readonly JavaMethod[] | Unknown {
    const symbol = symbolBehind(method) as MethodSymbol;
    const { missing } = symbol.owner.ancestry;
    return attempt(() => (missing ? undecided(missing.qualifiedName) : overriddenBy(symbol).map(viewOfMethod)));
  }

  /** The names, calls and method references in the whole project that resolve to a symbol. Imports and Javadoc are left out. */
  usesOf(symbol: JavaSymbol): readonly Node[] | Unknown {
    const own = symbolBehind(symbol);
    return attempt(() => {
      if (own.kind === "local") return usesOfLocal(this.program, own);
      const { found, unsure } = usesOf(this.program, own);
      return unsure[0] ? undecided(unsure[0].missing) : found;
    });
  }

  /** @internal */
  classOf(declaration: ClassDeclaration): ClassSymbol {
    return classSymbolOf(this.program, declaration);
  }
}

function isTypeNode(node: Node): node is TypeNode {
  return node.kind.endsWith("Type") || node.kind === "Wildcard";
}

function extendsClassNamed(type: Type, name: string): boolean {
  if (withoutVariables(type).kind === "array") return ARRAY_SUPERTYPES.includes(name);
  return classBoundsOf(type).some(({ symbol }) =>
    inheritsFrom(symbol, classByCanonicalName(symbol.table, name.split("."))?.key ?? name),
  );
}
