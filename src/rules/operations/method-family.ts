// The methods that can only be renamed together (JLS 8.4.8).
import { describe } from "../../analysis/result/sameness.js";
import { type Skip, skip } from "../../analysis/skip.js";
import { symbolAt } from "../../model/names/symbol-at.js";
import { classNamedBy } from "../../model/names/type-names.js";
import type { Program } from "../../model/program.js";
import { isOverrideEquivalent, methodsOf, signatureIn } from "../../model/symbols/members.js";
import { Access, type ClassSymbol, type MethodSymbol, has, isStatic } from "../../model/symbols/symbol.js";
import { describeType } from "../../model/types/describe.js";
import { erasure } from "../../model/types/substitution.js";
import { attempt, isUnknown } from "../../model/unknown.js";
import type * as tree from "../../syntax/tree.js";
import { withSubclasses } from "../inheritance.js";

export interface Family {
  readonly methods: ReadonlySet<MethodSymbol>;
  readonly refusal: Skip | undefined;
}

/** `declarations` are all in the project that have the method's name. */
export function familyOf(
  program: Program,
  first: MethodSymbol,
  declarations: readonly tree.Node[],
  newName: string,
): Family {
  const namesakes = declarations.flatMap((node) => {
    const symbol = symbolAt(program, node);
    return symbol?.kind === "method" && symbol.arity === first.arity ? [symbol] : [];
  });
  const methods = new Set([first]);
  const heirs = new Set<ClassSymbol>();
  const isVirtual = (method: MethodSymbol): boolean => !isStatic(method) && !has(method, Access.private);
  for (const method of methods) {
    if (!method.declaration) continue;
    const hasRivals = namesakes.some((each) => each.owner.isInterface && !methods.has(each));
    const below = namesakes.map(({ owner }) => owner).filter(({ ancestry }) => ancestry.classes.has(method.owner.key));
    for (const heir of has(method, Access.private)
      ? [method.owner]
      : [...withSubclasses(program, [method.owner]), ...below]) {
      heirs.add(heir);
      // A class may inherit from one supertype the method that implements another's.
      const partners = hasRivals ? castTogetherWith(program, heir) : [];
      const above = [heir, ...partners].flatMap(({ ancestry }) => [...ancestry.classes.values()]);
      const rivals = isVirtual(method) ? above.flatMap((each) => each.declaredMethods(method.name)) : [];
      for (const rival of rivals.filter(isVirtual)) {
        if (seeEachOther(method, rival) && attempt(() => isOverrideEquivalent(rival, method, heir.thisType)) !== false)
          methods.add(rival);
      }
    }
  }
  const strangers =
    isVirtual(first) && !has(first, Access.final)
      ? namesakes.filter((each) => !methods.has(each) && isVirtual(each))
      : [];
  const refusal =
    findFixedName(methods) ??
    (isVirtual(first) ? findUnknownSupertype(heirs) : undefined) ??
    findPossibleOverrider(program, strangers) ??
    findClash(methods, heirs, newName);
  return { methods, refusal };
}

/** A lambda that is cast to `A & B` implements the methods of both. */
function castTogetherWith(program: Program, symbol: ClassSymbol): ClassSymbol[] {
  const { simpleName, isInterface } = symbol;
  return (isInterface ? program.sources.filesMentioning(simpleName) : []).flatMap((file) =>
    file.offsetsOf(simpleName).flatMap((offset) => {
      const { parent } = file.nodeAt(offset);
      const types = parent?.kind === "IntersectionType" && parent.parent?.kind === "Cast" ? parent.types : [];
      const classes = types.flatMap((type) => (type.kind === "ClassType" ? classNamedBy(program, type) : []));
      return classes.includes(symbol) ? classes : [];
    }),
  );
}

/** A package-private method is overridden only in its package. */
function seeEachOther(one: MethodSymbol, other: MethodSymbol): boolean {
  const upper = one.owner.ancestry.classes.has(other.owner.key) ? other : one;
  return has(upper, Access.public | Access.protected) || one.owner.packageName === other.owner.packageName;
}

function findFixedName(methods: Iterable<MethodSymbol>): Skip | undefined {
  for (const method of methods) {
    const { owner, declaration } = method;
    if (!owner.declaration) return skip("library-method", { values: { method: describe(method) } });
    const what =
      (method.arity === 0 && owner.recordComponents?.includes(method.name) && "the accessor of a record's component") ||
      (!declaration && "declared implicitly") ||
      (has(method, Access.native) && "native") ||
      (has(owner, Access.annotation) && "an element of an annotation");
    if (what) return skip("fixed-name", { values: { method: describe(method), what }, at: declaration });
  }
  return undefined;
}

function findUnknownSupertype(heirs: Iterable<ClassSymbol>): Skip | undefined {
  const heir = [...heirs].find(({ ancestry }) => ancestry.missing);
  const name = heir?.ancestry.missing?.qualifiedName;
  return heir && name !== undefined
    ? skip("unknown-supertype", { values: { type: describe(heir), name }, at: heir.declaration, missing: name })
    : undefined;
}

/** A library cannot extend the project's classes, but a generated class that is not there yet can. */
function findPossibleOverrider({ sources }: Program, strangers: readonly MethodSymbol[]): Skip | undefined {
  for (const { owner, declaration } of strangers) {
    const name = owner.ancestry.missing?.qualifiedName;
    const packageName = name?.slice(0, Math.max(0, name.lastIndexOf(".")));
    if (
      name === undefined ||
      packageName === undefined ||
      (packageName !== "" && sources.inPackage(packageName).length === 0)
    )
      continue;
    return skip("unresolved-use", { values: { name }, at: declaration, missing: name });
  }
  return undefined;
}

function findClash(
  methods: ReadonlySet<MethodSymbol>,
  heirs: Iterable<ClassSymbol>,
  newName: string,
): Skip | undefined {
  for (const heir of heirs) {
    const keysOf = (method: MethodSymbol): string[] => {
      const seen = attempt(() => signatureIn(heir.thisType, method));
      return [method.signature, ...(isUnknown(seen) ? [] : [seen])].map(({ parameters }) =>
        parameters.map((type) => describeType(erasure(type), "qualified")).join(),
      );
    };
    const own = [...methods].filter(({ owner }) => heir.ancestry.classes.has(owner.key)).flatMap(keysOf);
    const rival = methodsOf(heir, newName).found.find((method) => keysOf(method).some((key) => own.includes(key)));
    if (rival)
      return skip("name-clash", { values: { type: describe(heir), method: describe(rival) }, at: rival.declaration });
  }
  return undefined;
}
