// Whether a declaration still suits what it extends, overrides or stands beside, which a class in another place or of
// another name may not.
import { Access } from "../../declarations/compiled-class.js";
import { isChecked } from "../../model/flow/exceptions.js";
import { isAssignable } from "../../model/inference/constraints.js";
import { overriddenBy } from "../../model/names/subclasses.js";
import { symbolAt } from "../../model/names/symbol-at.js";
import { classNamedBy, resolveType } from "../../model/names/type-names.js";
import type { Program } from "../../model/program.js";
import { isAccessible } from "../../model/symbols/access.js";
import { signatureIn } from "../../model/symbols/members.js";
import { classSymbolOf } from "../../model/symbols/source-class.js";
import { CONSTRUCTOR, has, type MethodSymbol } from "../../model/symbols/symbol.js";
import { describeType } from "../../model/types/describe.js";
import { erasedSignature, erasure } from "../../model/types/substitution.js";
import { isSubtype } from "../../model/types/subtyping.js";
import { constantValueOf } from "../../model/typing/constants.js";
import { fitsArity } from "../../model/typing/overloads.js";
import { fileOf } from "../../syntax/files.js";
import type * as tree from "../../syntax/tree.js";
import { isWholeExpression } from "./fits.js";
import { type Problem, problem } from "./problems.js";

/** Undecided if it depends on something that is missing. */
export function conflictOf(program: Program, node: tree.Node): Problem | undefined {
  switch (node.kind) {
    case "TypeDeclaration":
      return namesakeOf(program, node) ?? problemOfSealing(program, node) ?? problemOfImplicitSuper(program, node);
    case "MethodDeclaration":
      return problemOfOverriding(program, node);
    case "Annotation":
      return problemOfElements(program, node);
    case "ClassType":
      return problemOfBounds(program, node);
    case "SwitchStatement":
    case "SwitchExpression":
      return repeatedLabelOf(program, node);
    default:
      return undefined;
  }
}

/** JLS 7.6, 8.1, 8.5. */
function namesakeOf({ sources }: Program, declaration: tree.TypeDeclaration): Problem | undefined {
  const { parent, name } = declaration;
  const file = fileOf(declaration);
  const neighbours: tree.Node[] =
    parent?.kind === "CompilationUnit"
      ? sources
          .inPackage(file.packageName)
          .filter((other) => sources.moduleOf(other) === sources.moduleOf(file) && other.mayMention(name.text))
          .flatMap(({ unit }) => unit.types)
      : [...(parent?.kind === "ClassBody" ? parent.members : [])];
  for (let around = parent; around; around = around.parent) neighbours.push(around);
  const isTaken = neighbours.some(
    (other) => other !== declaration && other.kind === "TypeDeclaration" && other.name.text === name.text,
  );
  return isTaken ? problem(`there are two classes named ${name.text}`) : undefined;
}

/** JLS 8.1.6. */
function problemOfSealing(program: Program, declaration: tree.TypeDeclaration): Problem | undefined {
  const { sources } = program;
  const symbol = classSymbolOf(program, declaration);
  const sealed = symbol.superSymbols.find(
    ({ isSealed, packageName }) => isSealed && packageName !== symbol.packageName,
  );
  if (!sealed) return undefined;
  const module = sources.moduleOf(fileOf(declaration));
  const isNamed = sources.files.some(
    (file) => file.path.endsWith("/module-info.java") && sources.moduleOf(file) === module,
  );
  return isNamed && sealed.declaration
    ? undefined
    : problem(`${symbol.simpleName} is not in the package of the sealed ${sealed.simpleName}`);
}

/** A constructor that calls no other, and the default one, call `super()` (JLS 8.8.7, 8.8.9). */
function problemOfImplicitSuper(program: Program, declaration: tree.TypeDeclaration): Problem | undefined {
  if (!declaration.superclass) return undefined;
  const symbol = classSymbolOf(program, declaration);
  const [parent] = symbol.superSymbols;
  if (!parent || parent.isMissing || parent.mayHide("constructor", CONSTRUCTOR)) return undefined;
  const isOffered = parent
    .declaredMethods(CONSTRUCTOR)
    .some((each) => fitsArity(each, 0) && (has(each, Access.protected) || isAccessible(program, each, declaration)));
  const callsIt = ({ declaration: code }: MethodSymbol): boolean =>
    code?.body?.statements.every(({ kind }) => kind !== "ConstructorInvocation") ?? true;
  return isOffered || !symbol.declaredMethods(CONSTRUCTOR).some(callsIt)
    ? undefined
    : problem(`${symbol.simpleName} calls new ${parent.simpleName}(), which it cannot reach`);
}

/** JLS 8.4.8.3, by the erased types. */
function problemOfOverriding(program: Program, declaration: tree.MethodDeclaration): Problem | undefined {
  const method = symbolAt(program, declaration);
  if (method?.kind !== "method") return undefined;
  const own = erasedSignature(method.signature);
  for (const other of overriddenBy(method)) {
    const { returnType, throws } = erasedSignature(signatureIn(method.owner.thisType, other));
    const hasPrimitive = returnType.kind === "primitive" || own.returnType.kind === "primitive";
    const why =
      (has(other, Access.final) && "that is final") ||
      (has(other, Access.public) && !has(method, Access.public) && "that is public") ||
      (!(hasPrimitive ? returnType === own.returnType : isSubtype(own.returnType, returnType)) &&
        `that returns ${describeType(returnType)}`) ||
      (own.throws.some((type) => isChecked(type) && !throws.some((each) => isSubtype(type, each))) &&
        "that throws less");
    // An interface does not inherit what is protected in `Object` (JLS 9.2).
    const isInherited = !method.owner.isInterface || has(other, Access.public);
    if (why && isInherited)
      return problem(`${method.name}(...) cannot override the one of ${other.owner.simpleName}, as ${why}`);
  }
  return undefined;
}

/** JLS 9.7.1. Only the source of an annotation tells which elements have a default. */
function problemOfElements(program: Program, annotation: tree.Annotation): Problem | undefined {
  const symbol = classNamedBy(program, annotation.type);
  for (const { name, signature, declaration } of symbol.declaredMethods()) {
    const given = annotation.elements.find((pair) => (pair.name?.text ?? "value") === name)?.value;
    if (!given && declaration?.kind === "MethodDeclaration" && !declaration.defaultValue)
      return problem(`@${symbol.simpleName} needs a value for ${name}`);
    const { returnType } = signature;
    const type = returnType.kind === "array" ? returnType.component : returnType;
    const values = given?.kind === "ElementValueArray" ? given.values : given ? [given] : [];
    const isWrong =
      (given?.kind === "ElementValueArray" && returnType.kind !== "array") ||
      values.some((value) => isWholeExpression(value) && !isAssignable(program, value, type));
    if (isWrong) return problem(`${name} of @${symbol.simpleName} takes ${describeType(returnType)}`);
  }
  return undefined;
}

/** JLS 4.5, by the erased types. */
function problemOfBounds(program: Program, node: tree.ClassType): Problem | undefined {
  if (!node.typeArguments?.length) return undefined;
  const { typeParameters, simpleName } = classNamedBy(program, node);
  const wrong = node.typeArguments.find((argument, index) => {
    const parameter = typeParameters[index];
    const type = parameter && argument.kind === "ClassType" ? resolveType(program, argument) : undefined;
    return parameter && type?.kind === "class" && !isSubtype(type, erasure(parameter));
  });
  return wrong && problem(`${fileOf(node).textOf(wrong)} is not within the bounds of ${simpleName}`);
}

/** JLS 14.11.1. */
function repeatedLabelOf(
  program: Program,
  { cases }: tree.SwitchStatement | tree.SwitchExpression,
): Problem | undefined {
  const values = cases
    .flatMap(({ labels }) => labels.filter(isWholeExpression))
    .map((label) => constantValueOf(program, label) ?? symbolAt(program, label) ?? label);
  return new Set(values).size < values.length ? problem("a switch has the same label twice") : undefined;
}
