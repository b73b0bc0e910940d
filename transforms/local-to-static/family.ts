import { type Model, descendantsOf, known, type tree } from "denest-java";
import { classOf, isWithin, memberOf } from "denest-java/kit";

/** A local enum, record or interface is static already. */
export function isLocalClass({ form, parent }: tree.TypeDeclaration): boolean {
  return form === "class" && parent?.kind !== "ClassBody" && parent?.kind !== "CompilationUnit";
}

/** The class, and the local classes of the same code that it creates or extends or that create or extend it, however indirectly. */
export function familyOf(model: Model, declaration: tree.TypeDeclaration): tree.TypeDeclaration[] {
  const code = memberOf(declaration) ?? declaration;
  const isEntered = (node: tree.Node): boolean => node.kind !== "ClassBody";
  const neighbours = [...descendantsOf(code, isEntered)]
    .filter((node) => node.kind === "TypeDeclaration")
    .filter(isLocalClass);
  const ties = neighbours.flatMap((used) =>
    known(model.usesOf(classOf(model, used)))
      .filter(isCreatedOrExtended)
      .flatMap((use) => neighbours.filter((user) => isWithin(use, user)).map((user) => [used, user])),
  );
  const family = new Set([declaration]);
  for (const member of family) for (const other of ties.filter((tie) => tie.includes(member)).flat()) family.add(other);
  return [...family];
}

function isCreatedOrExtended(name: tree.Node): boolean {
  const { parent } = name;
  if (parent?.kind === "MethodReference") return parent.name.text === "new";
  return parent?.kind === "ClassInstanceCreation"
    ? parent.type === name
    : parent?.kind === "TypeDeclaration" && parent.superclass === name;
}
