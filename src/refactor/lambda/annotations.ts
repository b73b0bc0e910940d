import type { LambdaReason } from "../../analysis/lambda/reasons.js";
import type { LambdaSite } from "../../analysis/lambda/site.js";
import { type Skip, skip } from "../../analysis/skip.js";
import { classNamedBy } from "../../model/names/type-names.js";
import type * as tree from "../../syntax/tree.js";
import { descendantsOf, enclosing } from "../../syntax/walk.js";
import { textWithoutComments } from "../comments.js";

export interface AnnotationPlan {
  readonly kind: "plan";
  /** A parameter keeps its annotations only if it keeps its type. */
  readonly needsParameterTypes: boolean;
  readonly suppression: Suppression | undefined;
}

/** A `@SuppressWarnings` of the method, and the declaration around the lambda that takes it over. */
export interface Suppression {
  readonly annotation: tree.Annotation;
  readonly holder: tree.Node;
  /** The value of the one that the holder has already, and the warnings that it lacks. */
  readonly joins: { readonly value: tree.ElementValuePair["value"]; readonly warnings: readonly string[] } | undefined;
}

/** These are for static analysis, whatever retention a library gives them. */
const NULLNESS = /^(Nullable|NonNull|Nonnull|NotNull|CheckForNull)$/;

/** No annotation but `@Override` is ever dropped: it moves along, or the site stays. */
export function planAnnotations(site: LambdaSite): AnnotationPlan | Skip<LambdaReason> {
  const { program, creation, declaration, file, classBody, body } = site;
  const keyOf = (annotation: tree.Annotation): string => classNamedBy(program, annotation.type).key;
  const annotationsIn = (node: tree.Node | undefined): tree.Annotation[] =>
    node ? [...descendantsOf(node)].filter((each) => each.kind === "Annotation") : [];
  const stays = (annotation: tree.Annotation): Skip<LambdaReason> =>
    skip("annotated", { values: { annotation: annotation.type.name.text }, at: annotation });

  const documented = file
    .commentsIn({ start: classBody.start, end: body.start })
    .some((comment) => comment.kind === "doc" && /^[\s*/]*@\w/m.test(file.textOf(comment)));
  if (documented) return skip("javadoc", { at: declaration });

  const own = declaration.annotations.filter((annotation) => keyOf(annotation) !== "java.lang.Override");
  const suppression = own.find((annotation) => keyOf(annotation) === "java.lang.SuppressWarnings");
  const onTypes = [creation.type, declaration.returnType, declaration.receiver, ...declaration.throws].flatMap(
    annotationsIn,
  );
  const lost =
    own.find((annotation) => annotation !== suppression) ?? onTypes.find(({ type }) => !NULLNESS.test(type.name.text));
  if (lost) return stays(lost);

  const onParameters = declaration.parameters.flatMap(annotationsIn);
  const isReadAtRunTime = ({ type }: tree.Annotation): boolean =>
    !NULLNESS.test(type.name.text) && (classNamedBy(program, type).retention ?? "runtime") === "runtime";
  const reflected = onParameters.find(isReadAtRunTime);
  if (reflected) return stays(reflected);

  const plan = { kind: "plan", needsParameterTypes: onParameters.length > 0, suppression: undefined } as const;
  const warnings = suppression ? warningsNotSuppressedAround(creation, suppression) : [];
  if (!suppression || warnings.length === 0) return plan;
  const holder = holderAround(creation);
  const present = holder?.annotations.find((annotation) => keyOf(annotation) === "java.lang.SuppressWarnings");
  if (!holder || (present && warningsOf(present).length === 0)) return stays(suppression);
  const value = present?.elements[0]?.value;
  return { ...plan, suppression: { annotation: suppression, holder, joins: value && { value, warnings } } };
}

/** The nearest declaration that may carry an annotation. For an initializer block that is its class. */
function holderAround(node: tree.Node): Extract<tree.Node, { modifiers: unknown }> | undefined {
  const holder = enclosing(
    node,
    "FieldDeclaration",
    "LocalVariableDeclaration",
    "MethodDeclaration",
    "ConstructorDeclaration",
    "ClassBody",
  );
  if (holder?.kind === "ClassBody") return holder.parent?.kind === "TypeDeclaration" ? holder.parent : undefined;
  return holder?.parent?.kind === "ForStatement" || holder?.parent?.kind === "TryStatement"
    ? holderAround(holder)
    : holder;
}

function warningsOf({ elements }: tree.Annotation): string[] {
  return elements
    .flatMap(({ value }) => (value.kind === "ElementValueArray" ? value.values : [value]))
    .map((value) => textWithoutComments(value));
}

function warningsNotSuppressedAround(node: tree.Node, suppression: tree.Annotation): string[] {
  const suppressed = new Set<string>();
  for (let around = node.parent; around; around = around.parent) {
    const annotations = "annotations" in around ? around.annotations : [];
    for (const warning of annotations.filter(({ type }) => type.name.text === "SuppressWarnings").flatMap(warningsOf))
      suppressed.add(warning);
  }
  return warningsOf(suppression).filter((warning) => !suppressed.has(warning));
}
