// The class that takes the method which builds the object.
import type { AnonymousClass } from "../../analysis/nesting/anonymous-class.js";
import { needsInstance, usesOfClassScope } from "../../analysis/nesting/class-scope.js";
import { classesAround, invocationIn } from "../../analysis/nesting/outer-uses.js";
import { memberOf } from "../../analysis/runtime/class-initialization.js";
import { isBuilderDefault } from "../../model/symbols/lombok.js";
import { isStaticMember } from "../../model/symbols/modifiers.js";
import { Access, type ClassSymbol, has } from "../../model/symbols/symbol.js";
import { isParameterized } from "../../model/types/type.js";
import { attempt } from "../../model/unknown.js";
import type * as tree from "../../syntax/tree.js";
import { descendantsOf } from "../../syntax/walk.js";

export interface Host {
  readonly symbol: ClassSymbol;
  /** Its member that holds the site. */
  readonly member: tree.Member;
  /** The classes between it and the site. */
  readonly passed: readonly ClassSymbol[];
  readonly isStatic: boolean;
}

/**
 * The classes that could take it, best first: a named class before an anonymous one. It leaves a class only where
 * the site needs nothing of it.
 */
export function hostsFor(site: AnonymousClass): Host[] {
  const { program, creation, anonymous } = site;
  const hosts: Host[] = [];
  const passed: ClassSymbol[] = [];
  let member: tree.Member | undefined = site.member;
  for (let symbol = anonymous.outer; symbol?.declaration && member; symbol = symbol.outer) {
    const isStatic = staticnessIn(site, symbol, member);
    if (isStatic !== undefined) hosts.push({ symbol, member, passed: [...passed], isStatic });
    if (isStatic !== undefined && symbol.nesting !== "anonymous") break;
    const current = symbol;
    const mayLeave = symbol.nesting === "anonymous" || !isSelfContained(symbol);
    if (
      !mayLeave ||
      attempt(() => usesOfClassScope(program, current, creation).length) !== 0 ||
      symbol.ancestry.missing
    )
      break;
    passed.push(symbol);
    member =
      symbol.declaration.parent?.kind === "ClassBody"
        ? (symbol.declaration as tree.Member)
        : memberOf(symbol.declaration);
  }
  const isAnonymous = ({ symbol }: Host): boolean => symbol.nesting === "anonymous";
  return [...hosts.filter((host) => !isAnonymous(host)), ...hosts.filter(isAnonymous)];
}

/** Its code reaches neither an enclosing object nor a local around it. */
function isSelfContained(symbol: ClassSymbol): boolean {
  return symbol.nesting === "top-level" || has(symbol, Access.static);
}

/** Whether the method is static in that class. Undefined if it can be neither. */
function staticnessIn(site: AnonymousClass, symbol: ClassSymbol, member: tree.Member): boolean | undefined {
  const { creation, release } = site;
  // Private methods came to interfaces in Java 9, and never to annotations (JLS 9.4, 9.6.1).
  if (symbol.isInterface && (release < 9 || has(symbol, Access.annotation))) return undefined;
  if (isStaticMember(member) || isBuilderDefault(member)) return true;
  // JLS 8.1.3. In a local class, a static method could not reach the locals around it.
  const isOutsideCode = (around: ClassSymbol | undefined): boolean =>
    !!around &&
    around.nesting !== "anonymous" &&
    (isSelfContained(around) || (around.nesting === "member" && isOutsideCode(around.outer)));
  const mayBeStatic = isOutsideCode(symbol) && (release >= 16 || !symbol.isInnerMember);
  const invocation = member.kind === "ConstructorDeclaration" ? invocationIn(member) : undefined;
  const isBeforeSuper = invocation !== undefined && creation.start < invocation.end;
  if (isBeforeSuper) return mayBeStatic && (!symbol.isInnerMember || needsNoInstance(site, symbol)) ? true : undefined;
  return mayBeStatic && needsNoInstance(site, symbol) && !holdsClassOrTypeVariable(site, symbol);
}

function needsNoInstance({ program, creation }: AnonymousClass, symbol: ClassSymbol): boolean {
  const isFree = (around: ClassSymbol): boolean => !usesOfClassScope(program, around, creation).some(needsInstance);
  return attempt(() => [symbol, ...classesAround(symbol)].every(isFree)) === true;
}

/** A class would lose its enclosing instance in a static method, and a class's type parameter its meaning. */
function holdsClassOrTypeVariable({ classBody, creation }: AnonymousClass, symbol: ClassSymbol): boolean {
  const isRealClass = (node: tree.Node): boolean =>
    node.kind === "ClassBody" && node !== classBody && !node.members.every(({ kind }) => kind === "Initializer");
  return isParameterized(symbol.thisType) || [...descendantsOf(creation)].some(isRealClass);
}
