import type { ClassTable } from "../symbols/class-table.js";
import { hasWildcards } from "../types/capture.js";
import { isSubtypeOrUnchecked } from "../types/conversions.js";
import { substitute, substituteInSignature, substitutionOf } from "../types/substitution.js";
import { isIdentical, isSameType } from "../types/subtyping.js";
import { asSuper } from "../types/supertypes.js";
import {
  type BoundKind,
  type ClassType,
  type InferenceVariable,
  type Signature,
  type Type,
  type TypeVariable,
  type WildcardType,
  classType,
  componentsOf,
  isObject,
  mentions,
  settled,
} from "../types/type.js";
import { undecided } from "../unknown.js";

const OPPOSITE: Readonly<Record<BoundKind, BoundKind>> = { equal: "equal", lower: "upper", upper: "lower" };

export const BOUND_KINDS: readonly BoundKind[] = ["equal", "lower", "upper"];

/** Incorporation need not end (JLS 18.3 only claims that it does for sane declarations). */
const MAX_STEPS = 50_000;

export class Variable implements InferenceVariable {
  readonly kind = "inference";
  instance: Type | undefined;
  readonly bounds: Readonly<Record<BoundKind, Type[]>> = { equal: [], lower: [], upper: [] };
  /** It stands in a `throws` clause, so it is `RuntimeException` if nothing else is asked of it. */
  isThrown = false;

  constructor(
    private readonly set: BoundSet,
    readonly name: string,
    /** The wildcard of a result type, where this variable stands for its capture (JLS 18.5.2.1). */
    readonly captured?: WildcardType,
  ) {}

  addBound(kind: BoundKind, bound: Type): void {
    const type = substitute(bound);
    if (type instanceof Variable && !type.captured) type.record(OPPOSITE[kind], this);
    if (!this.captured) this.record(kind, type);
    else if (!(type instanceof Variable) || type.captured) this.set.require(() => this.captureSatisfies(kind, type));
  }

  private record(kind: BoundKind, type: Type): void {
    const known = this.bounds[kind];
    if (type === this || known.some((other) => settled(other) === other && isIdentical(other, type))) return;
    const earlier = BOUND_KINDS.map((each) => [each, this.bounds[each].length] as const);
    known.push(type);
    this.set.require(() =>
      earlier.every(([otherKind, count]) =>
        this.bounds[otherKind].slice(0, count).every((other) => this.set.agree(kind, type, otherKind, other)),
      ),
    );
  }

  /** JLS 18.3.2: nothing can be asked of a capture, only of the bound of its wildcard. */
  private captureSatisfies(kind: BoundKind, type: Type): boolean {
    if (kind === "equal") return false;
    if (kind === "lower") return this.bounds.lower.some((lower) => this.set.isSubtype(type, lower));
    return isObject(type) || this.bounds.upper.some((upper) => this.set.isSubtype(upper, type));
  }
}

/** The inference variables of a call and of the generic calls nested in it, with their bounds (JLS 18.1.3). */
export class BoundSet {
  readonly variables: Variable[] = [];
  /** Whether a bound held only through unchecked conversion. */
  isUnchecked = false;
  private pending: (() => boolean)[] = [];
  private readonly captured: (readonly [Type, Type])[] = [];
  private steps = 0;

  constructor(readonly table: ClassTable) {}

  /** Puts a new inference variable in the place of each type parameter. */
  open(signature: Signature): Signature {
    if (signature.typeParameters.length === 0) return signature;
    const opened = substituteInSignature(signature, this.variablesFor(signature.typeParameters));
    for (const thrown of opened.throws) if (thrown instanceof Variable) thrown.isThrown = true;
    return opened;
  }

  variablesFor(parameters: readonly TypeVariable[]): Map<Type, Type> {
    const variables = parameters.map(({ name }) => new Variable(this, name));
    const substitution = substitutionOf(parameters, variables);
    this.variables.push(...variables);
    for (const [index, parameter] of parameters.entries()) {
      for (const bound of componentsOf(parameter.upper))
        variables[index]?.addBound("upper", substitute(bound, substitution));
    }
    return substitution;
  }

  /** Capture conversion of a type whose wildcards are not yet proper. */
  openCaptures(type: ClassType): ClassType {
    const typeArguments = type.arguments.map((argument) =>
      argument.kind === "wildcard" ? new Variable(this, "capture", argument) : argument,
    );
    const formals = type.symbol.typeParameters;
    const substitution = substitutionOf(formals, typeArguments);
    for (const [index, variable] of typeArguments.entries()) {
      if (!(variable instanceof Variable) || variable === type.arguments[index] || !variable.captured) continue;
      const declared = substitute(formals[index]?.upper ?? this.table.object, substitution);
      const { upper, lower } = variable.captured;
      variable.bounds.upper.push(...(upper ? [upper] : []), ...(upper && isObject(declared) ? [] : [declared]));
      if (lower) variable.bounds.lower.push(lower);
      this.variables.push(variable);
    }
    return classType(type.symbol, typeArguments, type.outer);
  }

  require(check: () => boolean): void {
    this.pending.push(check);
  }

  /** JLS 18.3. False if the bounds contradict each other. */
  incorporate(): boolean {
    while (this.pending.length > 0) {
      const checks = this.pending;
      this.pending = [];
      this.steps += checks.length;
      if (this.steps > MAX_STEPS) undecided("an inference that does not end");
      if (!checks.every((check) => check())) return false;
    }
    return true;
  }

  instantiate(variable: Variable, type: Type): void {
    // As for javac, an instance that is one of those captures fails here, and the second attempt takes a bound instead.
    const affected = this.captured.filter(([, sup]) => mentions(sup, (part) => part === variable));
    variable.instance = type;
    for (const [sub, sup] of affected) this.require(() => isSubtypeOrUnchecked(sub, sup) !== false);
    if (variable.captured) return;
    this.require(() =>
      BOUND_KINDS.every((kind) => variable.bounds[kind].every((bound) => this.agree("equal", type, kind, bound))),
    );
  }

  /** Gives a function that undoes all that happens from now on. */
  checkpoint(): () => void {
    const saved = this.variables.map((variable) => ({
      variable,
      instance: variable.instance,
      counts: BOUND_KINDS.map((kind) => variable.bounds[kind].length),
    }));
    const capturedCount = this.captured.length;
    return () => {
      this.pending = [];
      this.captured.length = capturedCount;
      for (const { variable, instance, counts } of saved) {
        variable.instance = instance;
        for (const [index, kind] of BOUND_KINDS.entries()) variable.bounds[kind].length = counts[index] ?? 0;
      }
    };
  }

  /** JLS 18.3.1, for two bounds of one variable. */
  agree(kind: BoundKind, type: Type, otherKind: BoundKind, other: Type): boolean {
    if (kind !== otherKind)
      return kind === "lower" || otherKind === "upper" ? this.isSubtype(type, other) : this.isSubtype(other, type);
    if (kind === "equal") return isSameType(type, other);
    return kind === "lower" || haveSameParameterizations(settled(type), settled(other));
  }

  isSubtype(subtype: Type, supertype: Type): boolean {
    if (hasWildcards(settled(subtype))) {
      // Each test captures the wildcards anew, so a second one would contradict what the first inferred.
      if (this.captured.some(([sub, sup]) => isIdentical(sub, subtype) && isIdentical(sup, supertype))) return true;
      if (settled(supertype).kind === "class") this.captured.push([settled(subtype), settled(supertype)]);
    }
    const compatibility = isSubtypeOrUnchecked(subtype, supertype);
    this.isUnchecked ||= compatibility === "unchecked";
    return compatibility !== false;
  }
}

/** No class inherits two parameterizations of one generic class, so two upper bounds must agree on them. */
function haveSameParameterizations(one: Type, other: Type): boolean {
  return sharedGenericSupertypes(one, other).every(([left, right]) =>
    left.arguments.every((argument, index) => {
      const counterpart = right.arguments[index];
      return (
        !counterpart ||
        argument.kind === "wildcard" ||
        counterpart.kind === "wildcard" ||
        isSameType(argument, counterpart)
      );
    }),
  );
}

export function sharedGenericSupertypes(one: Type, other: Type): [ClassType, ClassType][] {
  if (one.kind !== "class" || other.kind !== "class" || isObject(one) || isObject(other)) return [];
  const pairs: [ClassType, ClassType][] = [];
  for (const [key, symbol] of one.symbol.ancestry.classes) {
    if (!other.symbol.ancestry.classes.has(key) || symbol.typeParameters.length === 0) continue;
    const [left, right] = [asSuper(one, symbol), asSuper(other, symbol)];
    if (left && right) pairs.push([left, right]);
  }
  return pairs;
}
