import type { LambdaReason } from "../../analysis/lambda/reasons.js";
import { type LambdaSite, interfaceTypeOf, soleExpressionOf } from "../../analysis/lambda/site.js";
import { type Trial, hasPlainSignature, tryInPlace } from "../../analysis/lambda/trial.js";
import { type Skip, skip } from "../../analysis/skip.js";
import { inferenceRootOf } from "../../analysis/what-if/extent.js";
import { signatureOf } from "../../model/inference/invocation-type.js";
import { assumedTypes } from "../../model/names/type-names.js";
import { describeType } from "../../model/types/describe.js";
import { argumentIndexOf, isCall } from "../../model/typing/calls.js";
import { resolveCall } from "../../model/typing/candidates.js";
import { isSignaturePolymorphic } from "../../model/typing/expressions.js";
import { passesValueTo, targetOf } from "../../model/typing/targets.js";
import { attempt, isUnknown } from "../../model/unknown.js";
import type { Party } from "../../print/edit.js";
import { isStatementExpression } from "../../syntax/expressions.js";
import type * as tree from "../../syntax/tree.js";
import { isWithin } from "../../syntax/walk.js";
import { textWithoutComments } from "../comments.js";
import { type WrittenType, writeType } from "../write-type.js";
import type { Wrapping } from "./jdk-form.js";
import { type Reference, referenceFor } from "./method-reference.js";

export interface Form {
  readonly kind: "form";
  readonly hasParameterTypes: boolean;
  /** The interface, where the place gives no target: as a cast, or in place of `var`. */
  readonly type: (WrittenType & { readonly as: "cast" | "parenthesized-cast" | "declared" }) | undefined;
  readonly reference: Reference | undefined;
  /** Whether it means the same with its one expression as the body. */
  readonly isCollapsible: boolean;
  readonly extent: tree.Node;
  readonly wrapping?: Wrapping;
  /** The other sites of the extent, with which it was tried. */
  readonly party?: Party;
}

export interface Wanted {
  readonly parameterTypes: boolean;
  readonly reference: boolean;
}

/** The shortest form that keeps every meaning: a reference, a bare lambda, one with parameter types, one with a cast. */
export function chooseForm(site: LambdaSite, wanted: Wanted): Form | Skip<LambdaReason> {
  const { creation, declaration, body } = site;
  const use = useOf(site);
  if (use === "none" || isOperandOfGuard(creation)) return skip("no-target");
  const root = resolvedRootOf(site);
  const fits = (replacement: tree.Expression): Trial | undefined => {
    const trial = attempt(() => tryInPlace(site, replacement));
    return isUnknown(trial) ? undefined : trial;
  };
  const plain = {
    kind: "form",
    hasParameterTypes: false,
    type: undefined,
    reference: undefined,
    isCollapsible: false,
  } as const;
  const asLambda = (
    hasParameterTypes: boolean,
    wrap: (lambda: tree.Lambda) => tree.Expression,
    judge = fits,
  ): Form | undefined => {
    const trial = judge(wrap(lambdaOf(site, hasParameterTypes, body)));
    const sole = bareExpressionOf(site);
    // Only as an argument can the braces be what tells a void method from one with a result.
    const isAmbiguous = sole !== undefined && isStatementExpression(sole) && root !== creation;
    const isCollapsible =
      sole !== undefined &&
      trial !== undefined &&
      (!isAmbiguous || fits(wrap(lambdaOf(site, hasParameterTypes, sole))) !== undefined);
    return trial && { ...plain, hasParameterTypes, isCollapsible, extent: trial.extent };
  };

  if (use === "target") {
    const reference = wanted.reference ? referenceFor(site) : undefined;
    const trial = reference && fits(reference.node);
    if (reference && trial && attempt(() => reference.isMeant(trial.placed)) === true)
      return { ...plain, reference, extent: trial.extent };
    const form =
      (wanted.parameterTypes ? undefined : asLambda(false, (lambda) => lambda)) ??
      (declaration.parameters.length > 0 ? asLambda(true, (lambda) => lambda) : undefined);
    if (form) return form;
  }

  const isSeen = use === "receiver" || use === "var";
  const narrower = skip("narrower-signature", { values: { type: site.implemented.simpleName }, at: declaration });
  if (isSeen && !hasPlainSignature(site)) return narrower;
  const cast = castFor(site);
  if (!cast) return skip("unwritable-type", { values: { type: describeType(interfaceTypeOf(site)) } });
  const form = asLambda(wanted.parameterTypes, cast.around, (replacement) => tryInPlace(site, replacement));
  if (!form) return hasPlainSignature(site) ? skip("changes-meaning") : narrower;
  const isBare = creation.parent?.kind !== "Parenthesized";
  return {
    ...form,
    type: {
      ...cast.written,
      as: use === "var" && isBare ? "declared" : use === "receiver" && isBare ? "parenthesized-cast" : "cast",
    },
  };
}

/** Code that does not resolve as it stands gives nothing to compare with, so this is unknown for it. */
function resolvedRootOf({ program, creation }: LambdaSite): tree.Node {
  const root = inferenceRootOf(program, creation);
  for (let around = creation.parent; around && isWithin(around, root); around = around.parent) {
    if (isCall(around)) signatureOf(program, around);
  }
  return root;
}

/** Whether its place can give a lambda its type. */
export function hasTarget(site: LambdaSite): boolean {
  resolvedRootOf(site);
  return useOf(site) === "target" && !isOperandOfGuard(site.creation);
}

/** A cast to the site's interface. Undefined if that cannot be written there. */
export function castFor(
  site: LambdaSite,
): { readonly written: WrittenType; readonly around: (lambda: tree.Lambda) => tree.Cast } | undefined {
  const { program, creation } = site;
  const meant = interfaceTypeOf(site);
  const written =
    site.named || creation.type.typeArguments?.length === 0
      ? writeType(program, meant, creation)
      : { text: textWithoutComments(creation.type), imports: [] };
  if (!written) return undefined;
  const [type, { start, end }] = [{ ...creation.type }, creation];
  assumedTypes(program).set(type, meant);
  return { written, around: (expression) => ({ kind: "Cast", start, end, parent: undefined, type, expression }) };
}

/** The type of a signature polymorphic call depends on whether it is a statement (JLS 15.12.3), so it keeps its braces. */
export function bareExpressionOf({ program, body }: LambdaSite): tree.Expression | undefined {
  const sole = soleExpressionOf(body);
  const isCallStatement = sole?.kind === "MethodInvocation" && sole.parent?.kind === "ExpressionStatement";
  const mayBePolymorphic = isCallStatement && /^invoke(Exact)?$|^(get|compare|weak)/.test(sole.name.text);
  return mayBePolymorphic && attempt(() => isSignaturePolymorphic(resolveCall(program, sole).method)) === true
    ? undefined
    : sole;
}

/** Outside an argument list, javac takes an arrow in a guard for the one that ends the label. */
function isOperandOfGuard(node: tree.Node): boolean {
  const { parent } = node;
  if (!parent || parent.kind === "Block" || (isCall(parent) && argumentIndexOf(parent, node) >= 0)) return false;
  return parent.kind === "SwitchCase" ? parent.guard === node : isOperandOfGuard(parent);
}

/** What the code around the site does with it. */
function useOf({ program, creation }: LambdaSite): "target" | "receiver" | "var" | "value" | "none" {
  let outermost: tree.Expression = creation;
  for (let around = passesValueTo(outermost); around; around = passesValueTo(outermost)) outermost = around;
  const { parent } = outermost;
  switch (parent?.kind) {
    case "Cast": {
      // A lambda's body would swallow what follows it.
      const isOperand = (cast: tree.Node): boolean =>
        cast.parent?.kind === "Cast"
          ? isOperand(cast.parent)
          : cast.parent?.kind === "Binary" || cast.parent?.kind === "InstanceOf";
      return isOperand(parent) ? "none" : "target";
    }
    case "EnhancedForStatement":
      return "value";
    case "MethodReference":
    case "FieldAccess":
      return "receiver";
    case "MethodInvocation":
      return parent.target === outermost ? "receiver" : "target";
    default:
      if (targetOf(program, creation)) return "target";
      return parent?.kind === "VariableDeclarator" ? (outermost === creation ? "var" : "receiver") : "none";
  }
}

export function lambdaOf(
  { creation, declaration }: LambdaSite,
  hasParameterTypes: boolean,
  body: tree.Block | tree.Expression,
): tree.Lambda {
  const parameters = declaration.parameters.map((parameter) => ({
    ...parameter,
    parent: undefined,
    ...(hasParameterTypes ? {} : { type: undefined, isVarargs: false, dimensions: 0 }),
  }));
  return { kind: "Lambda", start: creation.start, end: creation.end, parent: undefined, parameters, body };
}
