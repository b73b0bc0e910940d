// Questions about classes and their members.
import { isDeclaredAs } from "../analysis/nesting/class-uses.js";
import { needsBesideHelpersOf, needsOf, variablesThrough, withBounds } from "../analysis/nesting/needs.js";
import { declarationOf, outerUsesOf } from "../analysis/nesting/outer-uses.js";
import { localsUsedBy } from "../analysis/nesting/synthetic-members.js";
import { allOverridersOf } from "../analysis/overriders.js";
import type { JavaClass, JavaMethod, JavaType, JavaVariable } from "../model/answers.js";
import type { Model } from "../model/model.js";
import { classesOfSegments, docNamesHolding, scopeOfDoc } from "../model/names/javadoc.js";
import { typeVariableOf } from "../model/names/type-names.js";
import { classSymbolOf } from "../model/symbols/source-class.js";
import type { MethodSymbol } from "../model/symbols/symbol.js";
import { asSuper, classBoundsOf } from "../model/types/supertypes.js";
import type { TypeVariable } from "../model/types/type.js";
import { createdClassOf as classCreated, createdTypeOf as typeCreated } from "../model/typing/creations.js";
import { type Unknown, attempt, undecided } from "../model/unknown.js";
import { symbolBehind, typeBehind, viewOfClass, viewOfMethod, viewOfType, viewOfVariable } from "../model/views.js";
import { matchesClassGlob } from "../analysis/class-globs.js";
import type * as tree from "../syntax/tree.js";
import type { Place } from "./code.js";
import { classBehind } from "./unwrap.js";

/** The class that a declaration declares, or the anonymous class of a creation that has a body. */
export function classOf(model: Model, declaration: tree.TypeDeclaration | tree.ClassInstanceCreation): JavaClass {
  if (!declaration.body) throw new TypeError("classOf takes a creation only if it has a class body");
  return viewOfClass(classSymbolOf(model.program, declaration));
}

/** The class or interface that is named after `new`. */
export function createdClassOf(model: Model, creation: tree.ClassInstanceCreation): JavaClass | Unknown {
  return attempt(() => {
    const symbol = classCreated(model.program, creation);
    return symbol.isMissing ? undecided(symbol.qualifiedName) : viewOfClass(symbol);
  });
}

/** That class with its type arguments, also those that a diamond infers. */
export function createdTypeOf(model: Model, creation: tree.ClassInstanceCreation): JavaType | Unknown {
  return attempt(() => viewOfType(typeCreated(model.program, creation)));
}

/** A class or interface type and all its supertypes, nearest first, each with the type arguments that it inherits. */
export function supertypesOf(type: JavaType): readonly JavaType[] | Unknown {
  const own = typeBehind(type);
  return attempt(() =>
    classBoundsOf(own).flatMap(({ symbol: { ancestry } }) => {
      if (ancestry.missing) undecided(ancestry.missing.qualifiedName);
      return [...ancestry.classes.values()].flatMap((ancestor) => asSuper(own, ancestor) ?? []).map(viewOfType);
    }),
  );
}

/** The methods in the whole project that override a method, in anonymous and local classes too. */
export function overridersOf(model: Model, method: JavaMethod): readonly JavaMethod[] | Unknown {
  return attempt(() => allOverridersOf(model.program, symbolBehind(method) as MethodSymbol).map(viewOfMethod));
}

/** Where the project's Javadoc names a class, as in `{@link Outer.Inner}`. `model.usesOf` gives the uses in code. */
export function docLinksTo(model: Model, linked: JavaClass): Place[] {
  const symbol = classBehind(linked);
  return docNamesHolding(model.program, symbol.simpleName).flatMap((name) => {
    const classes = classesOfSegments(model.program, name.segments, scopeOfDoc(name));
    const own = name.segments[classes.findIndex((each) => each && isDeclaredAs(each, symbol))];
    return own ? [{ file: name.file, start: own.start, end: own.end }] : [];
  });
}

/** Whether a glob such as `Outer.*Listener` matches the canonical name of a class, or its last segments. */
export function matchesClass(glob: string, candidate: JavaClass): boolean {
  return matchesClassGlob(glob, candidate.name);
}

/** A use of the enclosing instance, or of its type arguments, that ends once another class is no longer inner. */
export interface Tie {
  /** That other class. */
  readonly inner: tree.TypeDeclaration;
  readonly use: tree.Node;
  /** The type parameters that the class then needs, if the other takes over these from the classes around it. */
  typeParametersFor(lifted: readonly tree.TypeParameter[]): tree.TypeParameter[];
}

/** What a nested class takes from the classes around it. */
export interface OuterNeeds {
  /** A use of `Outer.this`, or of an instance member, that no other change can end. The rest is then not complete. */
  readonly lasting: tree.Node | undefined;
  readonly ties: readonly Tie[];
  /** Those of the classes around it that it uses, with those that their bounds name. */
  readonly typeParameters: readonly tree.TypeParameter[];
  /** With `staticHelpers`, the private methods that have to become static too. */
  readonly helpers: readonly JavaMethod[];
  /** What keeps a name in it from being resolved. It may then need more, and the operations that rely on this refuse. */
  readonly doubt: Unknown | undefined;
}

/**
 * What a member class would lose if it were static. It parses no more of the class than the answer needs. With
 * `staticHelpers`, calls of private methods that use no instance state do not count.
 */
export function outerNeedsOf(
  model: Model,
  declaration: tree.TypeDeclaration,
  { staticHelpers = false }: { readonly staticHelpers?: boolean } = {},
): OuterNeeds {
  const { program } = model;
  const { lasting, ties, variables, helpers, missing } = (staticHelpers ? needsBesideHelpersOf : needsOf)(
    program,
    classSymbolOf(program, declaration),
  );
  const declared = (all: Iterable<TypeVariable>): tree.TypeParameter[] =>
    withBounds(all).flatMap((variable) => variable.declaration ?? []);
  return {
    lasting,
    ties: ties.map((tie) => ({
      inner: declarationOf(tie.inner),
      use: tie.node,
      typeParametersFor(lifted) {
        const theirs = lifted.map((parameter) => typeVariableOf(program, parameter));
        return tie.inner === tie.holder ? [] : declared(variablesThrough(tie, theirs));
      },
    })),
    typeParameters: lasting ? [] : declared(variables),
    helpers: Array.from(helpers, viewOfMethod),
    doubt: missing === undefined ? undefined : { kind: "unknown", missing },
  };
}

/** The locals and parameters from outside that a local or anonymous class needs. Constants are copied, and do not count. */
export function capturedLocalsOf(model: Model, nested: JavaClass): readonly JavaVariable[] | Unknown {
  const symbol = classBehind(nested);
  for (const use of outerUsesOf(model.program, symbol))
    if (use.kind === "unknown" && use.node.kind === "Name") return { kind: "unknown", missing: use.missing };
  return attempt(() => localsUsedBy(model.program, symbol).map(viewOfVariable));
}
