import type * as tree from "../../src/syntax/tree.js";
import { descendantsOf } from "../../src/syntax/walk.js";
import type { Site } from "./site.js";

function suppressionOn(declaration: tree.Node): tree.Annotation | undefined {
  const annotations = "modifiers" in declaration ? declaration.annotations : [];
  return annotations.find(({ type }) => type.name.text === "SuppressWarnings");
}

function valuesOf(annotation: tree.Annotation | undefined): string[] {
  const value = annotation?.elements[0]?.value;
  const values = value?.kind === "ElementValueArray" ? value.values : value ? [value] : [];
  return values.flatMap((each) => (each.kind === "Literal" ? [each.text] : []));
}

/** The warnings, as literals, that a declaration suppresses and that the set-up may still cause. */
export function suppressedWarningsOf(declaration: tree.Node): string[] {
  return valuesOf(suppressionOn(declaration)).filter((value) => !/^"(serial|unused)"$/.test(value));
}

/** The `@SuppressWarnings("serial")` of the variable that a site initializes, where nothing else needs it. */
export function needlessSuppression({ file, creation }: Site): tree.Annotation | undefined {
  const holder = creation.parent?.kind === "VariableDeclarator" ? creation.parent.parent : undefined;
  const annotation = holder && suppressionOn(holder);
  if (!annotation || valuesOf(annotation).join() !== '"serial"' || file.commentsIn(annotation).length > 0)
    return undefined;
  return [...descendantsOf(holder)].filter(({ kind }) => kind === "ClassBody").length === 1 ? annotation : undefined;
}
