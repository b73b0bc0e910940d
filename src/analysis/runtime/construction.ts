import { writeTo } from "../../model/flow/effectively-final.js";
import { remembered } from "../../model/memory.js";
import { meaningOf } from "../../model/names/meanings.js";
import type { Program } from "../../model/program.js";
import { LibraryClass } from "../../model/symbols/library-class.js";
import { isStaticMember } from "../../model/symbols/modifiers.js";
import { enclosingClassOf } from "../../model/symbols/source-class.js";
import { type ClassSymbol, isStatic } from "../../model/symbols/symbol.js";
import { isClassNamed } from "../../model/types/type.js";
import { resolveCall } from "../../model/typing/candidates.js";
import { constantValueOf } from "../../model/typing/constants.js";
import { createdClassOf } from "../../model/typing/creations.js";
import { typeOf } from "../../model/typing/expressions.js";
import type * as tree from "../../syntax/tree.js";
import { descendantsOf } from "../../syntax/walk.js";
import { attempt, isUnknown } from "../../model/unknown.js";
import { classMadeBy } from "../nesting/outer-uses.js";
import { CALLED_BY_CONSTRUCTORS, QUIET_SUPERCLASSES } from "./known-reflection.js";

/** The initializer blocks, and the declarators with an initializer, in the order in which they run. */
export function initializersOf(
  symbol: ClassSymbol,
  sort: "static" | "instance",
): (tree.Initializer | tree.VariableDeclarator)[] {
  return (symbol.declaration?.body?.members ?? [])
    .filter((member) => (symbol.isInterface || isStaticMember(member)) === (sort === "static"))
    .flatMap((member): (tree.Initializer | tree.VariableDeclarator)[] => {
      if (member.kind === "FieldDeclaration") return member.declarators.filter((each) => each.hasInitializer);
      return member.kind === "Initializer" ? [member] : [];
    });
}

/** The constructors and instance initializers of one class. */
function constructionCodeOf(symbol: ClassSymbol): tree.Node[] {
  const constructors = symbol.declaredMethods("<init>").flatMap(({ declaration }) => declaration?.body ?? []);
  return [...constructors, ...initializersOf(symbol, "instance")];
}

function superclassesFrom(symbol: ClassSymbol | undefined): ClassSymbol[] {
  return symbol && symbol.key !== "java.lang.Object" ? [symbol, ...superclassesFrom(symbol.superSymbols[0])] : [];
}

/** Whether initializing the class runs code of the project, or of a library other than the JDK (JLS 12.4.1). */
export function hasStaticInitialization(program: Program, symbol: ClassSymbol): boolean {
  const runsCode = (part: tree.Initializer | tree.VariableDeclarator): boolean =>
    part.kind === "Initializer" || !part.initializer || constantValueOf(program, part.initializer) === undefined;
  return [...symbol.ancestry.classes.values()].some((each) =>
    each.declaration ? initializersOf(each, "static").some(runsCode) : !each.key.startsWith("java."),
  );
}

/** Whether `new C()` runs no code at all. */
export function isCreatedIdly(program: Program, symbol: ClassSymbol): boolean {
  return (
    symbol.declaration !== undefined &&
    superclassesFrom(symbol).length === 1 &&
    constructionCodeOf(symbol).length === 0 &&
    initializersOf(symbol, "static").length === 0 &&
    symbol.declaredMethods("finalize").length === 0 &&
    !symbol.mayHide("constructor", "<init>") &&
    !hasStaticInitialization(program, symbol)
  );
}

/** Whether its constructors do no more than fill in the new object, so that nobody could tell that one ran. */
export function isConstructedUnseen(program: Program, symbol: ClassSymbol): boolean {
  return superclassesFrom(symbol).every(
    (each) => each.declaration && constructionCodeOf(each).every((code) => leavesNoTrace(program, code)),
  );
}

/** What can neither throw nor read anything but the new object and the constructor's parameters. */
const PLAIN_CODE =
  /^(Block|ExpressionStatement|VariableDeclarator|Assignment|Literal|Name|This|FieldAccess|ArrayInitializer|ClassInstanceCreation|\w+Type)$/;

/** Whether a creation cannot fail, and nobody could tell when or how often it is evaluated. */
export function isCreatedUnseen(program: Program, creation: tree.ClassInstanceCreation): boolean {
  const symbol = createdClassOf(program, creation);
  const isPlain = (node: tree.Node): boolean => {
    if (node.kind === "Assignment") return node.operator === "=";
    if (node.kind === "FieldAccess") return node.target.kind === "This";
    if (node.kind !== "Name") return PLAIN_CODE.test(node.kind);
    // Unboxing may throw.
    const type = typeOf(program, node);
    return type.kind === "primitive" || isClassNamed(type, "java.lang.String");
  };
  const hasOnlyLiterals =
    !creation.body && !creation.qualifier && creation.arguments.every(({ kind }) => kind === "Literal");
  return (
    hasOnlyLiterals &&
    !symbol.isInnerMember &&
    isConstructedUnseen(program, symbol) &&
    superclassesFrom(symbol).every(
      (each) =>
        each.declaredMethods("finalize").length === 0 &&
        constructionCodeOf(each).every((code) => [...descendantsOf(code)].every(isPlain)),
    ) &&
    resolveCall(program, creation).signature.throws.length === 0 &&
    (enclosingClassOf(program, creation) === symbol || !hasStaticInitialization(program, symbol))
  );
}

/** Whether the code changes nothing but locals and the fields of `this`, and calls nothing. */
export function leavesNoTrace(program: Program, code: tree.Node): boolean {
  return [...descendantsOf(code, ({ kind }) => kind !== "Lambda")].every((node) => {
    if (node.kind === "MethodInvocation" || node.kind === "ThrowStatement") return false;
    if (node.kind === "ClassInstanceCreation")
      return !node.body && node.arguments.length === 0 && /^java\.util\.\w+$/.test(createdClassOf(program, node).key);
    // Concatenation calls `toString`.
    if (node.kind === "Binary" && node.operator === "+")
      return [node.left, node.right]
        .map((operand) => typeOf(program, operand))
        .every(
          (type) =>
            type.kind === "primitive" || (type.kind === "class" && /^java\.lang\.(?!Object)/.test(type.symbol.key)),
        );
    if (!writeTo(node) || node.kind === "Parenthesized") return true;
    if (node.kind === "FieldAccess") return node.target.kind === "This" && !node.target.qualifier;
    const meaning = node.kind === "Name" ? meaningOf(program, node) : undefined;
    return meaning?.kind === "local" || (meaning?.kind === "field" && !isStatic(meaning.symbol));
  });
}

/** The names of the methods that code calls on its own object, and whether it lets the object out. */
export function selfCallsIn(code: tree.Node): { names: string[]; escapes: boolean } {
  const names: string[] = [];
  let escapes = false;
  for (const node of descendantsOf(code)) {
    if (node.kind === "MethodInvocation" && !node.target) names.push(node.name.text);
    if (node.kind !== "This" && node.kind !== "Super") continue;
    const { parent } = node;
    const isCalled = parent?.kind === "MethodInvocation" || parent?.kind === "MethodReference";
    if (isCalled && parent.target === node) names.push(parent.name.text);
    else escapes ||= parent?.kind !== "FieldAccess";
  }
  return { names, escapes };
}

/** The inner classes, with their superclasses, that get an object of this class as their enclosing instance in the code. */
export function innerClassesCreatedIn(program: Program, code: tree.Node, symbol: ClassSymbol): ClassSymbol[] {
  return [...descendantsOf(code)]
    .map((node) => attempt(() => classMadeBy(program, node)))
    .flatMap((created) => (isUnknown(created) ? [] : superclassesFrom(created)))
    .filter(({ isInnerMember, outer }) => isInnerMember && outer && symbol.ancestry.classes.has(outer.key));
}

/** The names of the methods that may be called on a new object before the constructor of this class returns. */
export const calledDuringConstruction = remembered((program, symbol: ClassSymbol): ReadonlySet<string> | "any" => {
  const chain = superclassesFrom(symbol);
  const names = new Set<string>();
  const compiled = chain.find(
    (each) => !each.declaration && !(each instanceof LibraryClass && each.hasQuietConstructors),
  );
  if (compiled && !QUIET_SUPERCLASSES.test(compiled.key)) {
    const row = compiled.ancestry.classes.has("java.lang.Throwable") ? "java.lang.Throwable" : compiled.key;
    const known = CALLED_BY_CONSTRUCTORS.get(row);
    if (!known) return "any";
    for (const name of known) names.add(name);
  }
  const ancestors = [...symbol.ancestry.classes.values()];
  const pending = new Set(chain.filter(({ declaration }) => declaration).flatMap(constructionCodeOf));
  for (const code of pending) {
    const calls = selfCallsIn(code);
    const inner = innerClassesCreatedIn(program, code, symbol);
    if (calls.escapes || inner.some(({ declaration }) => !declaration)) return "any";
    for (const { declaration } of inner) if (declaration?.body) pending.add(declaration.body);
    for (const name of calls.names) {
      names.add(name);
      for (const { owner, declaration } of ancestors.flatMap((each) => each.declaredMethods(name))) {
        if (declaration?.body) pending.add(declaration.body);
        else if (!owner.declaration && !owner.isInterface && name !== "getClass") return "any";
      }
    }
  }
  return names;
});
