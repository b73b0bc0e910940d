import { isAssignable } from "../../model/inference/constraints.js";
import { localSymbolOf, meaningOf, qualifierMeaning } from "../../model/names/meanings.js";
import { assumedTypes, lookUpType } from "../../model/names/type-names.js";
import { type WrittenType, writeType } from "../write-type.js";
import { isAccessible } from "../../model/symbols/access.js";
import { functionTypeOf } from "../../model/symbols/functional.js";
import { isSameMethod } from "../../model/symbols/members.js";
import { isStatic } from "../../model/symbols/symbol.js";
import { hasWildcards } from "../../model/types/capture.js";
import { isCall } from "../../model/typing/calls.js";
import { inferenceRootOf } from "../../analysis/what-if/extent.js";
import { erasure } from "../../model/types/substitution.js";
import { isSameButForCaptures } from "../../model/types/subtyping.js";
import { type Type, classType, isRaw } from "../../model/types/type.js";
import { methodsOfSite, resolveCall, siteOf } from "../../model/typing/candidates.js";
import { createdTypeOf } from "../../model/typing/creations.js";
import { classOfThis, isSignaturePolymorphic, typeOf } from "../../model/typing/expressions.js";
import { referredBy } from "../../model/typing/method-references.js";
import { type Resolution, fitsArity } from "../../model/typing/overloads.js";
import { interfaceOf } from "../../model/typing/targets.js";
import { attempt, isUnknown } from "../../model/unknown.js";
import type * as tree from "../../syntax/tree.js";
import { textWithoutComments } from "../comments.js";
import { type LambdaSite, soleExpressionOf } from "../../analysis/lambda/site.js";

export interface Reference extends WrittenType {
  readonly node: tree.MethodReference;
  /** Whether the reference, put in the site's place, refers to what the body called. */
  isMeant(placed: tree.Lambda | tree.MethodReference): boolean;
}

interface Qualifier extends WrittenType {
  readonly node: tree.MethodReference["target"];
  /** For a type, how many arguments a rival method would take that made the reference ambiguous (JLS 15.13.1). */
  readonly rival?: { readonly type: Type; readonly arity: number };
}

/** Methods that look at who calls them, which for a reference is a generated class. */
const CALLER_SENSITIVE =
  /^java\.(lang\.(Class|ClassLoader|StackWalker|System|Runtime|Thread|reflect\.\w+|invoke\.\w+)|security\.AccessController|util\.(ResourceBundle|ServiceLoader|logging\.Logger))$/;

/** The reference that means just what the body does, if the body only passes its parameters on. */
export function referenceFor(site: LambdaSite): Reference | undefined {
  const reference = attempt(() => buildReference(site));
  return isUnknown(reference) ? undefined : reference;
}

function buildReference(site: LambdaSite): Reference | undefined {
  const { program, creation, file, body, method: own } = site;
  const call = soleExpressionOf(body);
  if (call?.kind === "ArrayCreation") return arrayReference(site, call);
  const isPlainCall =
    call?.kind === "MethodInvocation" || (call?.kind === "ClassInstanceCreation" && !call.body && !call.qualifier);
  if (!isPlainCall || call.typeArguments.length > 0 || file.commentsIn(creation).length > 0) return undefined;
  // javac captures a parameter's wildcards before it has inferred their bounds, and may then refuse the reference.
  if (own.signature.parameters.some(hasWildcards) && isInGenericCall(site)) return undefined;
  const resolution = resolveCall(program, call);
  const { method } = resolution;
  const isSensitive =
    CALLER_SENSITIVE.test(method.owner.key) &&
    call.kind === "MethodInvocation" &&
    !/^(getName|getSimpleName|isInstance|cast|nanoTime|currentTimeMillis)$/.test(method.name);
  // A reference is linked when it is evaluated, to the class that declares the method.
  if (
    resolution.isVarargs ||
    resolution.isUnchecked ||
    isSensitive ||
    isSignaturePolymorphic(method) ||
    !isAccessible(program, method.owner, creation)
  )
    return undefined;
  const qualifier = qualifierOf(site, call, resolution);
  if (!qualifier) return undefined;
  const name = call.kind === "MethodInvocation" ? call.name : { text: "new", start: call.start, end: call.start };
  const { rival } = qualifier;
  const isRival = (other: Resolution["method"]): boolean =>
    rival !== undefined && rival.arity >= 0 && fitsArity(other, rival.arity) && isStatic(other) !== isStatic(method);
  if (
    rival &&
    methodsOfSite(program, rival.type, name.text, creation, { isSuper: false }).found.some((other) =>
      isRival(other.method),
    )
  )
    return undefined;
  return {
    text: `${qualifier.text}::${call.kind === "MethodInvocation" ? file.textOf(name) : "new"}`,
    imports: qualifier.imports,
    node: referenceNode(creation, qualifier.node, name),
    isMeant(placed) {
      const referred = placed.kind === "MethodReference" ? referredBy(program, placed).resolution : undefined;
      const { returnType } = functionTypeOf(interfaceOf(program, placed));
      // What is inferred for a generic method or a diamond depends on the type that it returns to.
      const keepsResult =
        isSameButForCaptures(own.signature.returnType, returnType) ||
        (resolution.signature.typeParameters.length === 0 && isAssignable(program, call, returnType));
      return referred !== undefined && !referred.isVarargs && isSameMethod(referred.method, method) && keepsResult;
    },
  };
}

function arrayReference(
  { program, creation, file, declaration }: LambdaSite,
  array: tree.ArrayCreation,
): Reference | undefined {
  const [[length], [parameter]] = [array.lengths, declaration.parameters];
  const passesOn = length?.kind === "Name" && length.name.text === parameter?.name.text;
  const isPlain = array.lengths.length === 1 && declaration.parameters.length === 1 && array.annotations.length === 0;
  if (!passesOn || !isPlain || file.commentsIn(creation).length > 0) return undefined;
  const target = { ...creation.type };
  assumedTypes(program).set(target, typeOf(program, array));
  return {
    text: `${file.textOf(array.elementType)}${"[]".repeat(array.dimensions)}::new`,
    imports: [],
    node: referenceNode(creation, target, { text: "new", start: array.start, end: array.start }),
    isMeant: () => true,
  };
}

function referenceNode(
  { start, end }: tree.Range,
  target: Qualifier["node"],
  name: tree.Identifier,
): tree.MethodReference {
  return { kind: "MethodReference", start, end, parent: undefined, target, typeArguments: [], name };
}

function isInGenericCall({ program, creation }: LambdaSite): boolean {
  const root = inferenceRootOf(program, creation);
  for (let around = creation.parent; around && around !== root.parent; around = around.parent) {
    if (isCall(around) && resolveCall(program, around).signature.typeParameters.length > 0) return true;
  }
  return false;
}

function qualifierOf(
  site: LambdaSite,
  call: tree.MethodInvocation | tree.ClassInstanceCreation,
  { method, via }: Resolution,
): Qualifier | undefined {
  const { program, creation, declaration, anonymous } = site;
  const passesOn = (expressions: readonly tree.Expression[]): boolean =>
    expressions.length === declaration.parameters.length &&
    declaration.parameters.every((parameter, index) => {
      const expression = expressions[index];
      const meaning = expression?.kind === "Name" ? meaningOf(program, expression) : undefined;
      return meaning?.kind === "local" && meaning.symbol === localSymbolOf(program, parameter);
    });
  const typed = (
    type: Type,
    rivalArity: number,
    written = writeType(program, type, creation),
  ): Qualifier | undefined => {
    const node = { ...creation.type };
    assumedTypes(program).set(node, type);
    return written && { ...written, node, rival: { type, arity: rivalArity } };
  };
  const count = call.arguments.length;

  if (call.kind === "ClassInstanceCreation") {
    const created = createdTypeOf(program, call);
    const isDiamond = call.type.typeArguments?.length === 0;
    // `Raw::new` would infer type arguments, and javac has long had trouble with what a local class captures.
    if (!passesOn(call.arguments) || created.symbol.nesting === "local" || (!isDiamond && isRaw(created)))
      return undefined;
    const text = textWithoutComments(call.type, {
      start: call.type.start,
      end: isDiamond ? call.type.name.end : call.type.end,
    });
    return typed(isDiamond ? classType(created.symbol) : created, -1, { text, imports: [] });
  }
  const { target } = call;
  if (target && !isStatic(method) && passesOn([target, ...call.arguments])) {
    const type = erasure(typeOf(program, target));
    return type.kind === "class" ? typed(type, count + 1) : undefined;
  }
  if (!passesOn(call.arguments)) return undefined;
  if (isStatic(method)) {
    if (target)
      return (
        qualifierMeaning(program, target) &&
        typed(siteOf(program, target), count - 1, { text: textWithoutComments(target), imports: [] })
      );
    return typed(classType(via && via.nesting !== "anonymous" ? via : method.owner), count - 1);
  }
  if (target && !(target.kind === "This" && classOfThis(program, target) === anonymous.outer))
    return isFixedAndNotNull(site, target)
      ? { node: target, text: textWithoutComments(target), imports: [] }
      : undefined;
  const self = {
    kind: "This",
    start: creation.start,
    end: creation.end,
    parent: undefined,
    qualifier: undefined,
  } as const;
  if (target || via === anonymous.outer) return { node: self, text: "this", imports: [] };
  if (!via || lookUpType(program, via.simpleName, creation) !== via) return undefined;
  const qualifier = {
    ...creation.type,
    parent: undefined,
    qualifier: undefined,
    typeArguments: undefined,
    name: { ...creation.type.name, text: via.simpleName },
  };
  return { node: { ...self, qualifier }, text: `${via.simpleName}.this`, imports: [] };
}

/** A bound reference evaluates its receiver once and at once, and throws if it is null (JLS 15.13.3). */
function isFixedAndNotNull({ program }: LambdaSite, receiver: tree.Expression): boolean {
  if (receiver.kind === "This" || receiver.kind === "Super" || receiver.kind === "ClassLiteral") return true;
  if (receiver.kind === "Literal") return receiver.form === "string";
  const meaning = receiver.kind === "Name" ? meaningOf(program, receiver) : undefined;
  // A local that the class captures is effectively final.
  const declaration = meaning?.kind === "local" ? meaning.symbol.declaration : undefined;
  return declaration?.kind === "VariableDeclarator" && declaration.initializer?.kind === "ClassInstanceCreation";
}
