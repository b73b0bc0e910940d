import type * as tree from "../../syntax/tree.js";
import { isChecked } from "../../model/flow/exceptions.js";
import { writeTo } from "../../model/flow/effectively-final.js";
import { isAssignable } from "../../model/inference/constraints.js";
import { signatureOf } from "../../model/inference/invocation-type.js";
import { meaningOf } from "../../model/names/meanings.js";
import { resolveType } from "../../model/names/type-names.js";
import type { Program } from "../../model/program.js";
import { isAccessible } from "../../model/symbols/access.js";
import { functionTypeOf } from "../../model/symbols/functional.js";
import { isSameMethod, overrides } from "../../model/symbols/members.js";
import { type ClassSymbol, type MethodSymbol, isSameClass } from "../../model/symbols/symbol.js";
import { unboxed } from "../../model/types/conversions.js";
import { erasure } from "../../model/types/substitution.js";
import { isSameButForCaptures, isSubtype } from "../../model/types/subtyping.js";
import { PRIMITIVES, type Signature, type Type, isClassNamed, mentions } from "../../model/types/type.js";
import { type Call, isCall } from "../../model/typing/calls.js";
import { resolveCall } from "../../model/typing/candidates.js";
import { isSignaturePolymorphic, typeOf } from "../../model/typing/expressions.js";
import { referredBy } from "../../model/typing/method-references.js";
import { parameterTypeAt } from "../../model/typing/overloads.js";
import { isPolyExpression, operandsOf, resultsOf } from "../../model/typing/poly.js";
import { interfaceOf, returnedBy, targetOf } from "../../model/typing/targets.js";
import { attempt, isUnknown } from "../../model/unknown.js";
import type { Variant } from "./copy.js";
import { consumerOf } from "./extent.js";
import { onlyReadsGatheredArray } from "./gathered-array.js";

/** What the replaced expressions may change without changing the meaning of the code around them. */
export interface Allowance {
  /** The replaced expressions, which the caller judges itself. */
  readonly sites: ReadonlySet<tree.Node>;
  /** The methods whose bodies the replacements take over, and whose results the caller judges too. */
  readonly methods?: ReadonlySet<tree.Node>;
  /** Classes that the variant has their supertypes in place of, and that show no more than those supertypes. */
  readonly vanishing?: ReadonlySet<ClassSymbol>;
}

export type Outcome =
  | "different"
  /** It means the same so far, but the root has another type, so what uses that must be looked at too. */
  | "spreads"
  | "same";

/** Whether every call and lambda of a variant means what it meant. Undecided if that depends on an unknown. */
export class Comparison {
  /** Whether any call or lambda in it has other types than it had. */
  changesTypes = false;

  constructor(
    private readonly program: Program,
    private readonly variant: Variant,
    private readonly allowance: Allowance,
  ) {}

  outcome(): Outcome {
    let outcome: Outcome = "same";
    const { sites } = this.allowance;
    const holders = new Set(sites);
    for (const { parent } of holders) if (parent) holders.add(parent);
    for (const [original, copy] of this.variant.copies) {
      if (!original.parent) continue;
      // What was unknown beside the site stays so, unless the calls around it come out differently.
      if (
        !holders.has(original) &&
        !this.isInSite(original) &&
        isCall(original) &&
        isUnknown(attempt(() => signatureOf(this.program, original)))
      )
        continue;
      if (!sites.has(original) && !this.meansTheSame(original, copy)) return "different";
      const use = this.judgeUse(original, copy);
      if (use === "different") return use;
      if (use === "spreads") outcome = use;
    }
    return outcome;
  }

  private isInSite(node: tree.Node): boolean {
    const { sites, methods } = this.allowance;
    return sites.has(node) || methods?.has(node) === true || (node.parent !== undefined && this.isInSite(node.parent));
  }

  meansTheSame(original: tree.Node, copy: tree.Node): boolean {
    if (isCall(original) && isCall(copy)) return this.isSameCall(original, copy);
    if (original.kind === "Lambda" && copy.kind === "Lambda") return this.isSameLambda(original, copy);
    if (original.kind === "MethodReference" && copy.kind === "MethodReference") {
      const [before, after] = [
        referredBy(this.program, original).resolution,
        referredBy(this.program, copy).resolution,
      ];
      return (
        isSameClass(interfaceOf(this.program, original).symbol, interfaceOf(this.program, copy).symbol) &&
        isSameMethod(before.method, after.method) &&
        !before.isVarargs &&
        !after.isVarargs
      );
    }
    if (original.kind !== "FieldAccess" || copy.kind !== "FieldAccess") return true;
    const [before, after] = [meaningOf(this.program, original), meaningOf(this.program, copy)];
    return before.kind === "field" && after.kind === "field"
      ? isSameClass(before.symbol.owner, after.symbol.owner) && isAccessible(this.program, after.symbol, copy)
      : before.kind === after.kind;
  }

  private isSameCall(original: Call, copy: Call): boolean {
    const { program } = this;
    const [before, after] = [resolveCall(program, original), resolveCall(program, copy)];
    if (
      !runsTheSame(before.method, after.method) ||
      before.isVarargs !== after.isVarargs ||
      isSignaturePolymorphic(before.method)
    )
      return false;
    const [was, is] = [signatureOf(program, original), signatureOf(program, copy)];
    const [thrownBefore, thrownAfter] = [was.throws.filter(isChecked), is.throws.filter(isChecked)];
    if (!this.areSame(thrownBefore, thrownAfter)) return false;
    if (this.areSame([was.returnType, ...was.parameters], [is.returnType, ...is.parameters])) return true;
    this.changesTypes = true;
    if (original.kind === "ClassInstanceCreation" && original.body) return false;
    // An argument that was unknown in both fits only as long as its parameter stays.
    const stillFits = (argument: tree.Expression, index: number): boolean => {
      const [from, to] = [parameterTypeAt(was, index, before.isVarargs), parameterTypeAt(is, index, before.isVarargs)];
      return this.isSame(from, to) || (isAssignable(program, argument, to) && isAccessibleType(program, to, copy));
    };
    if (!copy.arguments.every(stillFits)) return false;
    // The class of the array that gathers the arguments can be seen, unless the method only reads from it.
    const elementOf = (signature: Signature): Type => erasure(parameterTypeAt(signature, before.method.arity, true));
    return (
      !before.isVarargs ||
      this.isSame(elementOf(was), elementOf(is)) ||
      (onlyReadsGatheredArray(program, before.method) && isAccessibleType(program, elementOf(is), copy))
    );
  }

  private isSameLambda(original: tree.Lambda, copy: tree.Lambda): boolean {
    const { program } = this;
    const [before, after] = [interfaceOf(program, original), interfaceOf(program, copy)];
    if (!isSameClass(before.symbol, after.symbol)) return false;
    const [was, is] = [functionTypeOf(before), functionTypeOf(after)];
    const keepsParameter = (_: tree.Parameter, index: number): boolean =>
      this.areSame(was.parameters.slice(index, index + 1), is.parameters.slice(index, index + 1));
    if (!original.parameters.every(keepsParameter) || !this.areSame(was.throws, is.throws)) return false;
    return this.keepsResults(resultsOf(original), was.returnType, is.returnType);
  }

  /** Whether results that went to one type also go to another, and as the same values. */
  keepsResults(results: readonly tree.Expression[], was: Type, is: Type): boolean {
    const { program } = this;
    if (is === PRIMITIVES.void) return was === is;
    const fits = (result: tree.Expression): boolean => {
      const copy = (this.variant.copies.get(result) ?? result) as tree.Expression;
      if (isSameButForCaptures(was, is) && copy === result) return true;
      if (isPolyExpression(program, result) && operandsOf(result).length > 0) return operandsOf(result).every(fits);
      if (!isAssignable(program, copy, is)) return false;
      // The cast that javac puts after such a call is the only check of its result.
      if (!this.isSame(erasure(was), erasure(is)) && returnsWhateverIsAsked(program, result)) return false;
      const type = isPolyExpression(program, result) ? undefined : typeOf(program, result);
      // A constant is narrowed to the box that is asked for (JLS 5.2).
      return type?.kind !== "primitive" || (unboxed(was) ?? type) === (unboxed(is) ?? type);
    };
    return results.every(fits);
  }

  /** Whether the code that takes the value of an expression is content with the type that it has now. */
  private judgeUse(original: tree.Node, copy: tree.Node): Outcome {
    const { program } = this;
    const { parent } = original;
    if (!parent || !isValue(original)) return "same";
    const consumer = consumerOf(original);
    const returner = returnedBy(original);
    const isReturnedBySite = returner && this.allowance.methods?.has(returner);
    if (isReturnedBySite || (consumer && this.variant.copies.has(consumer))) return "same";
    const [before, after] = [typeOf(program, original), typeOf(program, copy as tree.Expression)];
    if (this.isSame(before, after)) {
      const isKeptInVar =
        parent.kind === "VariableDeclarator" && !targetOf(program, original) && !this.allowance.sites.has(original);
      return isKeptInVar && this.mentionsVanishing(before) ? "different" : "same";
    }
    this.changesTypes ||= !this.allowance.sites.has(original);
    if (before.kind === "primitive" || after.kind === "primitive" || writeTo(original)) return "different";
    if (consumer) return "spreads";
    return isIndifferent(program, original, copy as tree.Expression, before, after) ? "same" : "different";
  }

  private mentionsVanishing(type: Type): boolean {
    return mentions(type, (part) => part.kind === "class" && this.allowance.vanishing?.has(part.symbol) === true);
  }

  private areSame(before: readonly Type[], after: readonly Type[]): boolean {
    return (
      before.length === after.length &&
      before.every((type, index) => after[index] !== undefined && this.isSame(type, after[index]))
    );
  }

  private isSame(before: Type, after: Type): boolean {
    return isSameButForCaptures(before, after, this.allowance.vanishing);
  }
}

function isValue(node: tree.Node): node is tree.Expression {
  return [
    "Name",
    "FieldAccess",
    "Parenthesized",
    "ClassInstanceCreation",
    "ArrayAccess",
    "MethodInvocation",
    "Conditional",
    "SwitchExpression",
    "Assignment",
  ].includes(node.kind);
}

/** Calls of a method and of its overrider are dispatched alike. */
function runsTheSame(one: MethodSymbol, other: MethodSymbol): boolean {
  return isSameMethod(one, other) || overrides(one, other) || overrides(other, one);
}

/** A call of a method like `<T> T lookUp(String name)`. */
function returnsWhateverIsAsked(program: Program, expression: tree.Expression): boolean {
  if (expression.kind !== "MethodInvocation") return false;
  const { returnType, typeParameters, parameters } = resolveCall(program, expression).method.signature;
  return (
    typeParameters.some((each) => each === returnType) &&
    !parameters.some((parameter) => mentions(parameter, (part) => part === returnType))
  );
}

/** javac casts to an inferred type, and makes arrays of it, so its class has to be within reach. */
export function isAccessibleType(program: Program, type: Type, place: tree.Node): boolean {
  const erased = erasure(type);
  if (erased.kind === "array") return isAccessibleType(program, erased.component, place);
  return (
    erased.kind !== "class" || erased.symbol.nesting === "anonymous" || isAccessible(program, erased.symbol, place)
  );
}

/** Whether a use does the same with a reference of either type. */
function isIndifferent(
  program: Program,
  original: tree.Expression,
  copy: tree.Expression,
  before: Type,
  after: Type,
): boolean {
  const { parent } = original;
  switch (parent?.kind) {
    case "ExpressionStatement":
      return true;
    case "Cast":
    case "InstanceOf": {
      const written = parent.kind === "Cast" ? parent.type : parent.test;
      // Only a cast upwards is sure to stay legal.
      return !written.kind.endsWith("Pattern") && isSubtype(after, resolveType(program, written as tree.TypeNode));
    }
    case "Binary": {
      const other = typeOf(program, parent.left === original ? parent.right : parent.left);
      return parent.operator === "+" ? isClassNamed(other, "java.lang.String") : other.kind === "null";
    }
    default: {
      const target = targetOf(program, original);
      return (
        target !== undefined &&
        (target.kind !== "primitive" || unboxed(before) === unboxed(after)) &&
        isAssignable(program, copy, target)
      );
    }
  }
}
