import type * as tree from "../syntax/tree.js";

function suppressionOn(declaration: tree.Node): tree.Annotation | undefined {
  const annotations = "modifiers" in declaration ? declaration.annotations : [];
  return annotations.find(({ type }) => type.name.text === "SuppressWarnings");
}

function valuesOf(annotation: tree.Annotation | undefined): string[] {
  const value = annotation?.elements[0]?.value;
  const values = value?.kind === "ElementValueArray" ? value.values : value ? [value] : [];
  return values.flatMap((each) => (each.kind === "Literal" ? [each.text] : []));
}

/** The warnings, as literals, that a declaration suppresses in its code. `serial` and `unused` concern the declaration itself, unless they are `kept`. */
export function suppressedWarningsOf(declaration: tree.Node, kept: readonly string[] = []): string[] {
  const isOwn = (name: string): boolean => (name === "serial" || name === "unused") && !kept.includes(name);
  return valuesOf(suppressionOn(declaration)).filter((value) => !isOwn(value.slice(1, -1)));
}
