// What the method that builds the object has to be given, and to declare.
import { type AnonymousClass, mayThrowChecked } from "../../analysis/nesting/anonymous-class.js";
import { differsAsParameter, parameterTypeFor } from "../../analysis/nesting/captures.js";
import { hasStaticInitialization } from "../../analysis/runtime/construction.js";
import { type Skip, skip } from "../../analysis/skip.js";
import { writeTo } from "../../model/flow/effectively-final.js";
import { checkedExceptionsOf } from "../../model/flow/exceptions.js";
import { signatureOf } from "../../model/inference/invocation-type.js";
import { implicitOuterType, lookUpType, resolveType } from "../../model/names/type-names.js";
import { isLocalDeclaration, localMeantBy, mentionsVariable } from "../../model/names/variable-names.js";
import type { Program } from "../../model/program.js";
import { isStaticMember } from "../../model/symbols/modifiers.js";
import type { ClassSymbol, LocalSymbol } from "../../model/symbols/symbol.js";
import { describeType } from "../../model/types/describe.js";
import { type Type, type TypeVariable, classType, partsOf } from "../../model/types/type.js";
import { resolveCall } from "../../model/typing/candidates.js";
import { typeOfLocal } from "../../model/typing/variables.js";
import { attempt, isUnknown, known, undecided } from "../../model/unknown.js";
import type * as tree from "../../syntax/tree.js";
import { descendantsOf, enclosing, isWithin } from "../../syntax/walk.js";
import type { DetachReason } from "../detach/reasons.js";
import { freshName } from "../naming/fresh-names.js";
import { namesForType } from "../naming/words.js";
import { type WrittenType, writeType } from "../write-type.js";
import type { Host } from "./host.js";

export interface FactorySignature {
  readonly kind: "signature";
  readonly typeParameters: readonly tree.TypeParameter[];
  /** The first of them take the constructor's arguments if `passesArguments`. The rest are locals of the caller. */
  readonly parameters: readonly FactoryParameter[];
  readonly passesArguments: boolean;
  /** Constants of the caller that it declares again. */
  readonly constants: readonly (FactoryParameter & { readonly value: tree.Expression })[];
  readonly throws: readonly WrittenType[];
  /** Every type that it spells. */
  readonly types: readonly Type[];
  /** What stands before the type arguments of the call, if it has any. */
  readonly receiver: WrittenType | undefined;
}

export interface FactoryParameter {
  readonly name: string;
  readonly written: WrittenType;
}

/** The local that holds the object until the method returns it. */
export interface Result {
  readonly name: string;
  readonly type: Type;
}

export function noPlace(why: string, at?: tree.Node): Skip<DetachReason> {
  return skip("no-place", { values: { why }, at });
}

export function signatureFor(
  site: AnonymousClass,
  host: Host,
  variable: Result,
): FactorySignature | Skip<DetachReason> {
  const { program, creation, classBody } = site;
  const isOfCaller = (declaration: tree.Node | undefined): boolean =>
    !!declaration &&
    declaration !== host.member &&
    isWithin(declaration, host.member) &&
    !isWithin(declaration, creation);
  const localsIn = (code: tree.Node): { use: tree.Name; local: LocalSymbol }[] =>
    [...descendantsOf(code)].flatMap((use) => {
      const local = use.kind === "Name" ? localMeantBy(program, use) : undefined;
      const isComponent =
        host.member.kind === "ConstructorDeclaration" && local?.declaration.parent === host.symbol.declaration;
      return use.kind === "Name" && local && (isOfCaller(local.declaration) || isComponent) ? [{ use, local }] : [];
    });

  // A method cannot change its caller's locals, so then the caller evaluates the arguments.
  const passesArguments = localsIn(creation).some(({ use }) => writeTo(use));
  const passed = passesArguments ? parametersForArguments(site, variable) : [];
  if (!passed) return noPlace("the creation assigns a local");
  const captured = localsIn(passesArguments ? classBody : creation);
  const special = captured.filter(({ use, local }) => differsAsParameter(program, local, use));
  const blocking = special.find(({ local }) => !isLiteralConstant(local));
  if (blocking) return noPlace(`${blocking.local.name} would mean something else as its parameter`, blocking.use);
  const repeated = new Set(special.map(({ local }) => local));
  const taken = [...new Set(captured.map(({ local }) => local))]
    .filter((local) => !repeated.has(local))
    .map(({ name, declaration }) => ({ name, type: parameterTypeFor(program, declaration) }));
  const clash = creation.arguments
    .flatMap((argument) => [...descendantsOf(argument, ({ kind }) => kind !== "ClassBody")])
    .find((node) => isLocalDeclaration(node) && captured.some(({ local }) => local.name === node.name.text));
  if (clash) return noPlace("an argument declares the name of a local that the set-up uses", clash);
  const thrown = thrownBy(site);

  const types = [variable.type, ...[...passed, ...taken].map(({ type }) => type), ...thrown];
  const named = typesNamedIn(program, creation);
  const localClass = partsOf([...types, ...named]).find(
    (type) => type.kind === "class" && isOfCaller(type.symbol.declaration),
  );
  if (localClass) return noPlace(`it needs the local class ${describeType(localClass)}`);
  const unwritable = types.find((type) => !isWritableInHost(site, host, type));
  if (unwritable) return skip("unwritable-type", { values: { type: describeType(unwritable) } });

  const typeParameters = typeParametersFor(site, host, [...types, ...named]);
  const receiver = typeParameters?.length ? receiverFor(site, host) : undefined;
  if (!typeParameters || (typeParameters.length > 0 && !receiver))
    return noPlace("its type parameters cannot be passed on");
  const write = (type: Type): WrittenType => writeType(program, type, creation) ?? undecided(describeType(type));
  const parameters = [...passed, ...taken].map(({ name, type }) => ({ name, written: write(type) }));
  const constants = [...repeated].map(({ name, declaration }) => ({
    name,
    written: write(typeOfLocal(program, declaration)),
    value: (declaration as tree.VariableDeclarator).initializer as tree.Expression,
  }));
  return {
    kind: "signature",
    constants,
    typeParameters,
    parameters,
    passesArguments,
    throws: thrown.map(write),
    types,
    receiver,
  };
}

/** The class is initialized before the arguments are evaluated (JLS 15.9.4), so that must not matter. */
function parametersForArguments(site: AnonymousClass, variable: Result): { name: string; type: Type }[] | undefined {
  const { program, creation, created, member } = site;
  const { method, isVarargs } = resolveCall(program, creation);
  if (creation.qualifier || isVarargs || hasStaticInitialization(program, created)) return undefined;
  const names = new Set([variable.name]);
  return signatureOf(program, creation).parameters.map((type, index) => {
    const declared = method.declaration?.parameters[index]?.name.text;
    const candidates = [
      declared ?? "",
      ...(type.kind === "class" ? namesForType(type.symbol.simpleName) : []),
      "argument",
    ];
    const name = freshName(
      candidates,
      (each) => names.has(each) || mentionsVariable(program, member, each, site.classBody),
    );
    names.add(name);
    return { name, type };
  });
}

/** A constant whose value names nothing can be declared again in the method. */
function isLiteralConstant({ declaration }: LocalSymbol): boolean {
  const value = declaration.kind === "VariableDeclarator" ? declaration.initializer : undefined;
  return (
    !!value &&
    ![...descendantsOf(value)].some(
      (node) => node.kind === "Name" || (node.kind === "Literal" && node.form === "textBlock"),
    )
  );
}

/** What the set-up throws. If that is unknown, what its method may throw does as well, unless a `try` could tell. */
function thrownBy(site: AnonymousClass): readonly Type[] {
  const { program, creation, member } = site;
  if (!mayThrowChecked(site)) return [];
  const thrown = attempt(() => checkedExceptionsOf(program, creation));
  const isUncaught = enclosing(creation, "Lambda", "TryStatement", "ClassBody")?.kind === "ClassBody";
  if (isUnknown(thrown) && isUncaught && "throws" in member)
    return member.throws.map((type) => resolveType(program, type));
  return known(thrown);
}

function typesNamedIn(program: Program, code: tree.Node): Type[] {
  return [...descendantsOf(code)].flatMap((node): Type[] => {
    const isSimple = node.kind === "Name" || (node.kind === "ClassType" && !node.qualifier);
    const found = isSimple ? lookUpType(program, node.name.text, node) : undefined;
    if (!found || (found.declaration && isWithin(found.declaration, code))) return [];
    // The simple name of an inner class stands for the type arguments of its owner too.
    return found.kind === "class"
      ? [classType(found, [], found.thisType.outer && implicitOuterType(program, node, found.thisType.outer.symbol))]
      : [found];
  });
}

/** The text that means the type at the site has to mean it in the new method too. */
function isWritableInHost({ program, creation }: AnonymousClass, host: Host, type: Type): boolean {
  if (!writeType(program, type, creation)) return false;
  return partsOf([type]).every((part) => {
    if (part.kind !== "class") return true;
    const [here, there] = [creation, host.member].map(
      (place) => writeType(program, classType(part.symbol), place)?.text,
    );
    return here === there;
  });
}

/** Those of the caller that it needs, and in a static method those of the class. Undefined if they cannot be copied. */
function typeParametersFor(
  { program, creation }: AnonymousClass,
  host: Host,
  types: readonly Type[],
): tree.TypeParameter[] | undefined {
  const variables = new Set<TypeVariable>();
  const pending = partsOf(types);
  for (const part of pending) {
    // A static method has its own `T`, and cannot tell that an `Outer<T>.Inner` is meant by `Inner`.
    if (part.kind === "class" && part.outer && host.isStatic && !isStaticMember(host.member)) return undefined;
    if (part.kind === "class" && host.passed.includes(part.symbol.outer as ClassSymbol)) return undefined;
    if (part.kind !== "variable" || !part.declaration || variables.has(part)) continue;
    if (!host.isStatic && !isWithin(part.declaration, host.member)) continue;
    if (lookUpType(program, part.name, creation) !== part) return undefined;
    variables.add(part);
    pending.push(
      ...partsOf([part.upper]).filter(
        (bound) => bound.kind === "variable" || (bound.kind === "class" && bound.symbol.nesting === "local"),
      ),
    );
    if (part.upper.kind === "class" && part.upper.symbol.nesting === "local") return undefined;
  }
  return [...variables].flatMap(({ declaration }) => declaration ?? []).sort((a, b) => a.start - b.start);
}

/** Type arguments are spelled out, since inference could find others, and they need a receiver (JLS 15.12). */
function receiverFor({ program, creation }: AnonymousClass, host: Host): WrittenType | undefined {
  if (!host.isStatic && host.passed.length === 0) return { text: "this", imports: [] };
  const owner = host.symbol.declaration;
  if (owner?.kind !== "TypeDeclaration" || owner.isImplicit) return undefined;
  const isNamed = lookUpType(program, owner.name.text, creation) === host.symbol;
  return isNamed ? { text: host.isStatic ? owner.name.text : `${owner.name.text}.this`, imports: [] } : undefined;
}
