// A switch expression or a pattern can declare a variable in the initializer of a field or an enum constant. Capturing it
// is valid Java, on which javac 17 to 25 crash or write a class that fails to load.
import type { LocalDeclaration } from "../model/symbols/symbol.js";
import type * as tree from "../syntax/tree.js";
import { descendantsOf, enclosing } from "../syntax/walk.js";

function isInBareInitializer(node: tree.Node): boolean {
  const kind = enclosing(node, "FieldDeclaration", "EnumConstant", "Lambda", "ClassBody")?.kind;
  return kind === "FieldDeclaration" || kind === "EnumConstant";
}

/** A lambda may capture a pattern variable there, and a class may not before javac 25. */
export function isCaptureMiscompiled(local: LocalDeclaration, isByClass: boolean, release: number): boolean {
  return isInBareInitializer(local) && (local.kind !== "TypePattern" || (isByClass && release < 25));
}

/** Whether code within the expression could capture such a variable, if statements took its place. */
export function mayCaptureInInitializer(site: tree.Expression): boolean {
  const captures = ({ kind, parent }: tree.Node): boolean =>
    kind === "Lambda" || kind === "MethodReference" || (kind === "ClassBody" && parent !== site);
  return isInBareInitializer(site) && [...descendantsOf(site)].some(captures);
}
