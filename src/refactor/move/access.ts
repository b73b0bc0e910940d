// Private members are open to a whole top-level class, and protected ones to all that is nested in a subclass (JLS 6.6).
import { classMeantBy, directSubclassesOf } from "../../analysis/nesting/class-uses.js";
import {
  classesAround,
  classesWithin,
  constructorsIn,
  declarationOf,
  invocationIn,
} from "../../analysis/nesting/outer-uses.js";
import { nameOfMember, ownerOf, privateMembersOf } from "../../analysis/nesting/widening.js";
import { privateLookUpsIn } from "../../analysis/runtime/private-look-ups.js";
import { skip } from "../../analysis/skip.js";
import { signatureOf } from "../../model/inference/invocation-type.js";
import { functionTypeOf } from "../../model/symbols/functional.js";
import { erasure } from "../../model/types/substitution.js";
import { interfaceOf } from "../../model/typing/targets.js";
import { remembered } from "../../model/memory.js";
import { meaningOf, qualifierMeaning } from "../../model/names/meanings.js";
import { usesOf } from "../../model/names/uses.js";
import type { Program } from "../../model/program.js";
import { fieldsOf, methodsOf } from "../../model/symbols/members.js";
import { enclosingClassOf } from "../../model/symbols/source-class.js";
import { Access, CONSTRUCTOR, type ClassSymbol, type MemberSymbol, has, isStatic } from "../../model/symbols/symbol.js";
import { asSuper, classBoundsOf } from "../../model/types/supertypes.js";
import { type Type, mentions } from "../../model/types/type.js";
import { isCall } from "../../model/typing/calls.js";
import { resolveCall, siteOf } from "../../model/typing/candidates.js";
import { createdClassOf } from "../../model/typing/creations.js";
import { typeOf } from "../../model/typing/expressions.js";
import { referredBy } from "../../model/typing/method-references.js";
import { fitsArity } from "../../model/typing/overloads.js";
import { attempt, isUnknown } from "../../model/unknown.js";
import type * as tree from "../../syntax/tree.js";
import { descendantsOf } from "../../syntax/walk.js";
import type { Move } from "./move.js";
import type { MoveObstacle } from "./reasons.js";

interface Reference {
  readonly member: MemberSymbol;
  readonly at: tree.Node;
  /** The type of the object through which an instance member is reached, unless that is `this` or `super`. */
  readonly receiver?: Type | undefined;
}

/** Notes the private members that will be used across the new border of files, in either direction. */
export function checkAccess(move: Move, symbol: ClassSymbol): MoveObstacle {
  const named = move.named.map(({ symbol: member, at }) => ({ member, at }));
  const lookedUp = privateLookUpsIn(move.program, symbol.topLevel);
  for (const reference of [
    ...referencesFrom(move.program, symbol),
    ...referencesInto(move, symbol),
    ...named,
    ...lookedUp,
  ]) {
    const { member, at } = reference;
    if (isOutOfReach(move, symbol, reference))
      return skip("protected-access", { values: { name: nameOfMember(member) }, at });
    const isGenerated = member.kind !== "class" && member.isGenerated && has(member, Access.private);
    if (isGenerated && move.carrierOf(declarationOf(member.owner)) !== move.carrierOf(at))
      return skip("cannot-widen", { values: { name: nameOfMember(member) }, at });
    // A default constructor follows its class, and a class that moves is widened by that.
    const isOwnMatter = member.kind === "class" ? move.moves(member) : !member.declaration;
    if (isOwnMatter || !has(member, Access.private) || move.widened.has(member)) continue;
    const home = member.declaration;
    if (home && move.carrierOf(home) !== move.carrierOf(at)) move.widened.set(member, at);
  }
  return undefined;
}

function isOutOfReach(move: Move, symbol: ClassSymbol, { member, at, receiver }: Reference): boolean {
  const owner = ownerOf(member);
  const isConstructor = member.kind === "method" && member.name === CONSTRUCTOR;
  if (!has(member, Access.protected) || owner.packageName === symbol.packageName || isConstructor) return false;
  // An array's `clone` is public (JLS 10.7).
  if (move.carrierOf(at) !== symbol || receiver?.kind === "array") return false;
  const innermost = enclosingClassOf(move.program, at);
  const around = innermost ? [innermost, ...classesAround(innermost)] : [];
  const isAnyReceiver = !receiver || member.kind === "class" || isStatic(member);
  return !around
    .slice(0, around.indexOf(symbol) + 1)
    .some((each) => each.ancestry.classes.has(owner.key) && (isAnyReceiver || asSuper(receiver, each)));
}

const privateNamesOf = remembered(
  (program, topLevel: ClassSymbol) => new Set(privateMembersOf(program, topLevel).map(nameOfMember)),
);

/** Only names that a class of the nest keeps to itself are resolved, so that unknown types elsewhere do no harm. */
function referencesFrom(program: Program, symbol: ClassSymbol): Reference[] {
  const around = classesAround(symbol);
  const mayBeRestricted = (name: string): boolean =>
    privateNamesOf(program, symbol.topLevel).has(name) ||
    around.some((each) =>
      [...fieldsOf(each, name).found, ...methodsOf(each, name).found].some((member) => has(member, Access.protected)),
    );
  const declaration = declarationOf(symbol);
  return [
    ...[symbol, ...classesWithin(program, declaration)].flatMap(implicitSuperCallsOf),
    ...[...descendantsOf(declaration)].flatMap((node) => {
      const reference = referenceAt(program, node, mayBeRestricted, around);
      return [...(reference ? [reference] : []), ...classesUsedBy(program, node)];
    }),
  ];
}

function referenceAt(
  program: Program,
  at: tree.Node,
  mayBeRestricted: (name: string) => boolean,
  around: readonly ClassSymbol[],
): Reference | undefined {
  if (at.kind === "ClassInstanceCreation" || at.kind === "ConstructorInvocation") {
    const created = attempt(() =>
      at.kind === "ClassInstanceCreation"
        ? createdClassOf(program, at)
        : enclosingClassOf(program, at)?.superSymbols[0],
    );
    const isConcerned = created && !isUnknown(created) && mayBeRestricted(created.simpleName) && !created.isInterface;
    return isConcerned && created.declaration ? { member: resolveCall(program, at).method, at } : undefined;
  }
  if (
    at.kind !== "Name" &&
    at.kind !== "FieldAccess" &&
    at.kind !== "MethodInvocation" &&
    at.kind !== "MethodReference"
  )
    return undefined;
  const target = at.kind === "Name" ? undefined : at.target;
  const isValue = target && target.kind !== "ClassType" && target.kind !== "ArrayType" && target.kind !== "Super";
  const site = isValue ? attempt(() => siteOf(program, target)) : undefined;
  const receiver = isUnknown(site) ? undefined : site;
  const classes = receiver ? classBoundsOf(receiver).map(({ symbol }) => symbol) : [];
  // A missing superclass of an enclosing class may declare it as protected.
  const isOnHeirOfMissing = classes.some((each) =>
    around.some((outer) => outer.ancestry.missing && each.ancestry.classes.has(outer.key)),
  );
  if (at.name.text === "new" && at.kind === "MethodReference") {
    const isConcerned = classes.length === 0 || classes.some(({ simpleName }) => mayBeRestricted(simpleName));
    return isConcerned ? { member: referredBy(program, at).resolution.method, at } : undefined;
  }
  if (!isOnHeirOfMissing && (!mayBeRestricted(at.name.text) || classes.some(({ isMissing }) => isMissing)))
    return undefined;
  if (at.kind === "MethodReference") return { member: referredBy(program, at).resolution.method, at, receiver };
  if (at.kind === "MethodInvocation") {
    const { method, via } = resolveCall(program, at);
    return { member: method, at, receiver: via?.thisType ?? receiver };
  }
  const meaning = meaningOf(program, at);
  return meaning.kind === "field"
    ? { member: meaning.symbol, at, receiver: meaning.via?.thisType ?? receiver }
    : undefined;
}

/** The member classes that a node names, or whose objects it handles: javac checks the access to those too. */
function classesUsedBy(program: Program, at: tree.Node): Reference[] {
  const found: Reference[] = [];
  const note = (symbol: ClassSymbol | undefined): boolean => {
    if (symbol?.nesting === "member") found.push({ member: symbol, at });
    return false;
  };
  const noteIn = (type: Type): boolean =>
    mentions(type, (part) => classBoundsOf(part).some(({ symbol }) => has(symbol, Access.private) && note(symbol)));
  attempt(() => {
    if (at.kind === "ClassType") note(classMeantBy(program, at));
    else if ((at.kind === "Name" || at.kind === "FieldAccess") && qualifierMeaning(program, at))
      note(classMeantBy(program, at));
    else if (at.kind === "Name" || at.kind === "FieldAccess" || at.kind === "MethodInvocation") {
      const type = typeOf(program, at);
      noteIn(type);
      if (at.parent && "target" in at.parent && at.parent.kind !== "Assignment" && at.parent.target === at)
        note(classBoundsOf(type)[0]?.symbol);
    }
    if (isCall(at)) resolveCall(program, at).signature.parameters.forEach(noteIn);
  });
  attempt(() => {
    for (const type of unwrittenTypesAt(program, at).map(erasure))
      mentions(type, (part) => part.kind === "class" && note(part.symbol));
  });
  return found;
}

/** The types that javac names in the code that it makes for a node: in a cast, a gathered array or a lambda's method. */
function unwrittenTypesAt(program: Program, at: tree.Node): readonly Type[] {
  if (at.kind === "Lambda" || at.kind === "MethodReference") {
    const type = interfaceOf(program, at);
    const { returnType, parameters, throws } = functionTypeOf(type);
    return [type, returnType, ...parameters, ...throws];
  }
  if (!isCall(at)) return [];
  const { method, isVarargs } = resolveCall(program, at);
  const isCast = method.signature.returnType.kind === "variable" && at.parent?.kind !== "ExpressionStatement";
  if (!isCast && !isVarargs) return [];
  const { returnType, parameters } = signatureOf(program, at);
  return [...(isCast ? [returnType] : []), ...(isVarargs ? parameters.slice(-1) : [])];
}

/** The constructors that a `super()` which is not written may call. */
function implicitSuperCallsOf({ declaration, superSymbols }: ClassSymbol): Reference[] {
  if (declaration?.kind !== "TypeDeclaration" || !declaration.superclass) return [];
  const constructors = constructorsIn(declaration);
  if (constructors.length > 0 && constructors.every(invocationIn)) return [];
  const fitting = superSymbols[0]?.declaredMethods(CONSTRUCTOR).filter((each) => fitsArity(each, 0)) ?? [];
  return fitting.map((member) => ({ member, at: declaration }));
}

function referencesInto(move: Move, symbol: ClassSymbol): Reference[] {
  const { program } = move;
  const members = privateMembersOf(program, symbol);
  const references = members.flatMap((member): Reference[] => {
    const { found, unsure } = usesOf(program, member);
    const heirs =
      member.kind === "method" && member.name === CONSTRUCTOR ? directSubclassesOf(program, member.owner) : [];
    return [
      ...[...found, ...unsure.map(({ node }) => node)].map((at) => ({ member, at })),
      ...heirs.flatMap(implicitSuperCallsOf),
    ];
  });
  if (!members.some(({ kind }) => kind === "class")) return references;
  const handled = classesHandledIn(program, symbol.topLevel).filter(({ member }) => members.includes(member));
  return [...references, ...handled];
}

const classesHandledIn = remembered((program, topLevel: ClassSymbol): Reference[] =>
  [...descendantsOf(declarationOf(topLevel))].flatMap((node) => classesUsedBy(program, node)),
);
