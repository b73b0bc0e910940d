import type { LambdaReason } from "../../analysis/lambda/reasons.js";
import type { LambdaSite } from "../../analysis/lambda/site.js";
import { type Skip, skip } from "../../analysis/skip.js";
import { classNamedBy } from "../../model/names/type-names.js";
import type * as tree from "../../syntax/tree.js";
import { descendantsOf, enclosing } from "../../syntax/walk.js";

export interface AnnotationPlan {
  readonly kind: "plan";
  /** A parameter keeps its annotations only if it keeps its type. */
  readonly needsParameterTypes: boolean;
  /** A `@SuppressWarnings` of the method, and the declaration around the lambda that takes it over. */
  readonly suppression:
    | { readonly annotation: tree.Annotation; readonly holder: tree.FieldDeclaration | tree.LocalVariableDeclaration }
    | undefined;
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
  if (!suppression || isSuppressedAround(site, suppression)) return plan;
  const holder = enclosing(creation, "FieldDeclaration", "LocalVariableDeclaration", "Block");
  const canHold =
    holder &&
    holder.kind !== "Block" &&
    holder.parent?.kind !== "ForStatement" &&
    holder.parent?.kind !== "TryStatement";
  if (!canHold || holder.annotations.some((annotation) => keyOf(annotation) === "java.lang.SuppressWarnings"))
    return stays(suppression);
  return { ...plan, suppression: { annotation: suppression, holder } };
}

function warningsOf(annotation: tree.Annotation): string[] {
  return [...descendantsOf(annotation)].flatMap((node) =>
    node.kind === "Literal" ? [node.text] : node.kind === "Name" ? [node.name.text] : [],
  );
}

function isSuppressedAround({ creation }: LambdaSite, suppression: tree.Annotation): boolean {
  const suppressed = new Set<string>();
  for (let around = creation.parent; around; around = around.parent) {
    const annotations = "annotations" in around ? around.annotations : [];
    for (const warning of annotations.filter(({ type }) => type.name.text === "SuppressWarnings").flatMap(warningsOf))
      suppressed.add(warning);
  }
  return warningsOf(suppression).every((warning) => suppressed.has(warning));
}
