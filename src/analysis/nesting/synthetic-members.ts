import { writeTo } from "../../model/flow/effectively-final.js";
import { remembered } from "../../model/memory.js";
import { meaningOf } from "../../model/names/meanings.js";
import type { Program } from "../../model/program.js";
import { fieldsOf, methodsOf } from "../../model/symbols/members.js";
import { classSymbolOf, enclosingClassOf } from "../../model/symbols/source-class.js";
import {
  Access,
  CONSTRUCTOR,
  type ClassSymbol,
  type FieldSymbol,
  type LocalSymbol,
  type MethodSymbol,
  has,
  isStatic,
} from "../../model/symbols/symbol.js";
import { isCall } from "../../model/typing/calls.js";
import { resolveCall } from "../../model/typing/candidates.js";
import { constantValueOfVariable } from "../../model/typing/constants.js";
import { attempt, isUnknown, undecided } from "../../model/unknown.js";
import { getOrCreate } from "../../support/maps.js";
import type * as tree from "../../syntax/tree.js";
import { descendantsOf, enclosing } from "../../syntax/walk.js";
import { isSerializable } from "../runtime/serialization.js";
import { classOfThis } from "../../model/typing/expressions.js";
import { classMadeBy, classesAround, hasEnclosingInstance, outerUsesOf } from "./outer-uses.js";

/** From this release on, javac leaves out an outer reference that is not used. */
const DROPS_UNUSED_OUTER = 18;

/** From this release on, the classes of a nest reach each other's private members directly (JVMS 5.4.4). */
export const HAS_NESTMATES = 11;

/** `this$0`, or `this$1` one level deeper; undefined if the class file has no such field. */
export function outerFieldOf(program: Program, symbol: ClassSymbol): string | undefined {
  if (!hasEnclosingInstance(symbol)) return undefined;
  if (symbol.table.module.release >= DROPS_UNUSED_OUTER && !readsOuterField(program, symbol) && !isSerializable(symbol))
    return undefined;
  let depth = 0;
  for (let outer = symbol.outer; outer && hasEnclosingInstance(outer); outer = outer.outer) depth++;
  return `this$${String(depth)}`;
}

/** A constructor uses its hidden parameter, and not the field. */
function readsOuterField(program: Program, symbol: ClassSymbol): boolean {
  let missing: string | undefined;
  for (const use of outerUsesOf(program, symbol)) {
    if (use.kind === "unknown") missing ??= use.missing;
    if ((use.kind !== "instance" && use.kind !== "creation") || use.node === symbol.declaration) continue;
    const around = enclosing(use.node, "ConstructorDeclaration", "ClassBody");
    if (around?.kind !== "ConstructorDeclaration" || around.parent !== symbol.declaration?.body) return true;
  }
  // A local class that is further out may hold the locals that this one uses.
  if (localsUsedBy(program, symbol).some((local) => enclosingClassOf(program, local.declaration) !== symbol.outer))
    return true;
  return missing === undefined ? false : undecided(missing);
}

/** The locals from outside that its code uses, or hands to a local class that it creates or extends. Constants are copied into the code. */
export function localsUsedBy(program: Program, symbol: ClassSymbol): LocalSymbol[] {
  const locals = new Set<LocalSymbol>();
  const classes = new Set([symbol]);
  for (const each of classes) {
    const { declaration } = each;
    if (each !== symbol && (each.nesting !== "local" || isStatic(each))) continue;
    if (each.superSymbols[0]) classes.add(each.superSymbols[0]);
    for (const node of declaration?.body ? descendantsOf(declaration.body) : []) {
      const found = attempt(() => (node.kind === "Name" ? meaningOf(program, node) : classMadeBy(program, node)));
      if (found?.kind === "class") classes.add(found);
      const isOutside = found?.kind === "local" && found.symbol.declaration.start < (symbol.declaration?.start ?? 0);
      if (isOutside && constantValueOfVariable(program, found.symbol) === undefined) locals.add(found.symbol);
    }
  }
  return [...locals];
}

/** `val$name`, for each local of the code directly around the class. Those further out it reaches through its outer instance. */
export function capturedFieldsOf(program: Program, symbol: ClassSymbol): string[] {
  if (symbol.nesting === "member") return [];
  const direct = localsUsedBy(program, symbol).filter(
    ({ declaration }) => enclosingClassOf(program, declaration) === symbol.outer,
  );
  return direct.map(({ name }) => `val$${name}`);
}

export interface Accessors {
  /** The `access$NNN` methods. */
  readonly methods: number;
  /** The twins of private constructors, which have a dummy parameter. */
  readonly constructors: number;
}

/** What javac adds to a class so that the rest of its nest can reach its private members. */
export function accessorsOf(program: Program, symbol: ClassSymbol): Accessors {
  const uses = symbol.table.module.release < HAS_NESTMATES ? privateUsesIn(program, symbol.topLevel) : [];
  const own = [...uses].filter(([member]) => member.owner === symbol);
  const count = (isConstructor: boolean): number =>
    own.reduce((sum, [{ name }, ways]) => sum + ((name === CONSTRUCTOR) === isConstructor ? ways.size : 0), 0);
  return { methods: count(false), constructors: count(true) };
}

/** For each private member of a nest, the ways in which other classes than its own use it. */
const privateUsesIn = remembered(
  (program, host: ClassSymbol): ReadonlyMap<FieldSymbol | MethodSymbol, ReadonlySet<string>> => {
    const uses = new Map<FieldSymbol | MethodSymbol, Set<string>>();
    for (const { node, member } of accessorUsesIn(program, host).filter((use) => has(use.member, Access.private))) {
      const write = member.kind === "field" ? writeTo(node) : undefined;
      const isPostfix = write?.kind === "Unary" && write.isPostfix;
      getOrCreate(uses, member, () => new Set()).add(write ? write.operator + String(isPostfix) : "read");
    }
    return uses;
  },
);

export interface AccessorUse {
  readonly node: tree.Node;
  readonly member: FieldSymbol | MethodSymbol;
  /** The class to which javac adds the accessor. */
  readonly holder: ClassSymbol;
}

/** The uses in a top-level class that need an accessor: of a private member, a protected one of another package, or through `Outer.super`. */
export const accessorUsesIn = remembered((program, host: ClassSymbol): readonly AccessorUse[] =>
  host.declaration ? accessorUsesWithin(program, host, host.declaration) : [],
);

/** The same for a part of it. */
export function accessorUsesWithin(program: Program, host: ClassSymbol, code: tree.Node): AccessorUse[] {
  return [...descendantsOf(code)].flatMap((node) => {
    const member = attempt(() => (mayNeedAccessor(program, host, node) ? memberUsedBy(program, node) : undefined));
    if (!member || isUnknown(member)) return [];
    const holder = attempt(() => holderOfAccessor(program, host, node, member));
    return holder && !isUnknown(holder) ? [{ node, member, holder }] : [];
  });
}

/** Tells by the name alone, where private members need none. */
function mayNeedAccessor(program: Program, host: ClassSymbol, node: tree.Node): boolean {
  if (host.table.module.release < HAS_NESTMATES) return true;
  if (node.kind !== "Name" && node.kind !== "FieldAccess" && node.kind !== "MethodInvocation") return false;
  if (node.kind !== "Name" && node.target?.kind === "Super") return true;
  const user = enclosingClassOf(program, node);
  const membersOf = node.kind === "MethodInvocation" ? methodsOf : fieldsOf;
  return (user ? classesAround(user) : []).some((outer) =>
    membersOf(outer, node.name.text).found.some(
      (member) => has(member, Access.protected) && member.owner.packageName !== host.packageName,
    ),
  );
}

function holderOfAccessor(
  program: Program,
  host: ClassSymbol,
  node: tree.Node,
  member: FieldSymbol | MethodSymbol,
): ClassSymbol | undefined {
  const user = node.kind === "TypeDeclaration" ? classSymbolOf(program, node) : enclosingClassOf(program, node);
  if (has(member, Access.private)) {
    const isSubclassed = isCall(node) && "body" in node && node.body !== undefined;
    const isAcross = member.owner.topLevel === host && (user !== member.owner || isSubclassed);
    return isAcross && host.table.module.release < HAS_NESTMATES ? member.owner : undefined;
  }
  const target = "target" in node ? node.target : undefined;
  const named = target?.kind === "Super" ? classOfThis(program, target) : undefined;
  if (named) return named !== user && !named.isInterface ? named : undefined;
  if (
    !user ||
    !has(member, Access.protected) ||
    member.name === CONSTRUCTOR ||
    member.owner.packageName === host.packageName
  )
    return undefined;
  const heirs = [user, ...classesAround(user)].filter(({ ancestry }) => ancestry.classes.has(member.owner.key));
  const isOwn = heirs[0] === user && (!target || isStatic(member) || (target.kind === "This" && !target.qualifier));
  return isOwn ? undefined : heirs.find((each) => each !== user);
}

function memberUsedBy(program: Program, node: tree.Node): FieldSymbol | MethodSymbol | undefined {
  if (isCall(node)) return resolveCall(program, node).method;
  if (node.kind === "TypeDeclaration") {
    const symbol = classSymbolOf(program, node);
    const callsSuperUnseen = symbol
      .declaredMethods(CONSTRUCTOR)
      .some(({ declaration }) => !declaration?.body?.statements.some(({ kind }) => kind === "ConstructorInvocation"));
    return callsSuperUnseen
      ? symbol.superSymbols[0]?.declaredMethods(CONSTRUCTOR).find(({ arity }) => arity === 0)
      : undefined;
  }
  const meaning = node.kind === "Name" || node.kind === "FieldAccess" ? meaningOf(program, node) : undefined;
  return meaning?.kind === "field" && constantValueOfVariable(program, meaning.symbol) === undefined
    ? meaning.symbol
    : undefined;
}
