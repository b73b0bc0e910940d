// The call around the lambda, where a class of the JDK takes one in place of a subclass.
import { type JdkForm, lambdaIndexOf } from "../../analysis/lambda/jdk-forms.js";
import type { LambdaReason } from "../../analysis/lambda/reasons.js";
import type { LambdaSite } from "../../analysis/lambda/site.js";
import { type Skip, skip } from "../../analysis/skip.js";
import { inferenceRootOf } from "../../analysis/what-if/extent.js";
import { lookUpVariable } from "../../model/names/meanings.js";
import { unboxed } from "../../model/types/conversions.js";
import { describeType } from "../../model/types/describe.js";
import { isIdentical } from "../../model/types/subtyping.js";
import { isRaw, partsOf } from "../../model/types/type.js";
import { isCall } from "../../model/typing/calls.js";
import { createdTypeOf } from "../../model/typing/creations.js";
import { typeOf } from "../../model/typing/expressions.js";
import { isPolyExpression, returnsOf } from "../../model/typing/poly.js";
import { returnedBy, targetOf } from "../../model/typing/targets.js";
import type { Code } from "../../print/edit.js";
import { isStatementExpression, withoutParentheses } from "../../syntax/expressions.js";
import type * as tree from "../../syntax/tree.js";
import { textWithoutComments } from "../comments.js";
import { moved } from "../edits.js";
import { writeType } from "../write-type.js";
import { type Form, bareExpressionOf } from "./form.js";

/** The code before and after the lambda. */
export interface Wrapping {
  readonly before: Code;
  readonly after: Code;
  readonly imports: readonly string[];
}

export function chooseJdkForm(site: LambdaSite, form: JdkForm): Form | Skip<LambdaReason> {
  const { creation, body } = site;
  const wrapping = form.factory === undefined ? inConstructor(site, form) : inFactory(site, form.factory);
  if ("kind" in wrapping) return wrapping;
  const sole = bareExpressionOf(site);
  const isCollapsible =
    sole !== undefined && (body.statements[0]?.kind === "ReturnStatement" || isStatementExpression(sole));
  const extent = inferenceRootOf(site.program, creation);
  return {
    kind: "form",
    hasParameterTypes: false,
    type: undefined,
    reference: undefined,
    isCollapsible,
    extent,
    wrapping,
  };
}

function inConstructor(site: LambdaSite, form: JdkForm): Wrapping {
  const { type, arguments: given } = site.creation;
  const index = lambdaIndexOf(site, form) ?? 0;
  return {
    before: [`new ${textWithoutComments(type)}(`, given.slice(0, index).map((argument) => [moved(argument), ", "])],
    after: [given.slice(index).map((argument) => [", ", moved(argument)]), ")"],
    imports: [],
  };
}

/** The factory infers its type argument from the lambda's results too, so it is written unless a target is sure to fix it. */
function inFactory(site: LambdaSite, factory: string): Wrapping | Skip<LambdaReason> {
  const { program, creation, method, body, declaration, implemented } = site;
  const type = createdTypeOf(program, creation);
  const isDirect =
    /^(VariableDeclarator|Assignment)$/.test(creation.parent?.kind ?? "") ||
    returnedBy(creation)?.kind === "MethodDeclaration";
  const target = isDirect ? targetOf(program, creation) : undefined;
  const isFixed = target !== undefined && isIdentical(target, type);
  const [argument = program.tableAt(creation).object] = type.arguments;
  if (isRaw(type) && !isFixed) return skip("changes-meaning");

  const results = returnsOf(body).flatMap(({ expression }) => expression ?? []);
  const isPrimitive = (result: tree.Expression): boolean =>
    !isPolyExpression(program, result) && typeOf(program, result).kind === "primitive";
  const isConverted = (result: tree.Expression): boolean =>
    isPrimitive(result) &&
    unboxed(method.signature.returnType) !== undefined &&
    unboxed(method.signature.returnType) !== typeOf(program, result);
  const dependsOnTarget = (result: tree.Expression): boolean =>
    isPolyExpression(program, result) || isConverted(result);
  if (!isIdentical(method.signature.returnType, argument) && results.some(dependsOnTarget))
    return skip("narrower-signature", { values: { type: implemented.simpleName }, at: declaration });

  const isHard = (result: tree.Expression): boolean =>
    (isPolyExpression(program, result) && !isCall(withoutParentheses(result))) || isConverted(result);
  const isInferred = isFixed && !results.some(isHard) && !partsOf([argument]).some(({ kind }) => kind === "wildcard");
  const [spelt] = creation.type.typeArguments ?? [];
  const written = isInferred
    ? undefined
    : spelt
      ? { text: textWithoutComments(spelt), imports: [] }
      : writeType(program, argument, creation);
  const owner = textWithoutComments(creation.type, { start: creation.type.start, end: creation.type.name.end });
  if ((!isInferred && !written) || lookUpVariable(program, owner.split(".")[0] ?? "", creation))
    return skip("unwritable-type", { values: { type: describeType(type) } });
  return {
    before: `${owner}.${written ? `<${written.text}>` : ""}${factory}(`,
    after: ")",
    imports: written?.imports ?? [],
  };
}
