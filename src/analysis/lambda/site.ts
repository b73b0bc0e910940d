import { itemAt, remembered } from "../../model/memory.js";
import { Program } from "../../model/program.js";
import { functionalMethodOf } from "../../model/symbols/functional.js";
import { overrides } from "../../model/symbols/members.js";
import { hasModifier } from "../../model/symbols/modifiers.js";
import { classSymbolOf } from "../../model/symbols/source-class.js";
import { ClassSymbol, type MethodSymbol } from "../../model/symbols/symbol.js";
import type { ClassType } from "../../model/types/type.js";
import { createdClassOf, createdTypeOf } from "../../model/typing/creations.js";
import { fileOf } from "../../syntax/files.js";
import type { SourceFile } from "../../syntax/source-file.js";
import type * as tree from "../../syntax/tree.js";
import { descendantsOf } from "../../syntax/walk.js";
import { JDK_FORMS, type JdkForm } from "./jdk-forms.js";

/** A creation whose class has the shape of a lambda, with the method that would be its body. */
export interface LambdaSite {
  readonly program: Program;
  readonly file: SourceFile;
  readonly creation: tree.ClassInstanceCreation;
  readonly classBody: tree.ClassBody;
  /** The class that goes. It is anonymous unless `named` is its declaration. */
  readonly anonymous: ClassSymbol;
  readonly named: tree.TypeDeclaration | undefined;
  /** The functional interface, or the class of the JDK that has a `jdkForm`. */
  readonly implemented: ClassSymbol;
  readonly jdkForm: JdkForm | undefined;
  readonly method: MethodSymbol;
  readonly declaration: tree.MethodDeclaration;
  readonly body: tree.Block;
}

/** Undefined unless the class fills in the one method of a functional interface or of a JDK form. It may have more members. */
export const lambdaSiteOf = remembered((program, creation: tree.ClassInstanceCreation): LambdaSite | undefined => {
  const created = createdClassOf(program, creation);
  const own = creation.body ? classSymbolOf(program, creation) : created;
  const named = own.declaration?.kind === "TypeDeclaration" ? own.declaration : undefined;
  const jdkForm = creation.body && JDK_FORMS.get(created.key);
  // Only a class takes arguments or an outer instance.
  if (creation.qualifier || (creation.arguments.length > 0 && !jdkForm)) return undefined;
  const implemented = creation.body ? created : named && soleInterfaceOf(own);
  const classBody = own.declaration?.body;
  if (!implemented || !classBody) return undefined;

  const method = jdkForm
    ? own.declaredMethods(jdkForm.method).find(({ arity }) => arity === 0)
    : implementationOf(program, own, implemented, classBody);
  const declaration = method?.declaration;
  if (!method || declaration?.kind !== "MethodDeclaration" || !declaration.body) return undefined;
  const { body } = declaration;
  return {
    program,
    file: fileOf(creation),
    creation,
    classBody,
    anonymous: own,
    named,
    implemented,
    jdkForm,
    method,
    declaration,
    body,
  };
});

function soleInterfaceOf({
  superSymbols: [superclass, only, another],
  isInterface,
}: ClassSymbol): ClassSymbol | undefined {
  return !isInterface && superclass?.key === "java.lang.Object" && !another ? only : undefined;
}

function implementationOf(
  program: Program,
  own: ClassSymbol,
  implemented: ClassSymbol,
  classBody: tree.ClassBody,
): MethodSymbol | undefined {
  if (!(implemented.isInterface || implemented.isMissing)) return undefined;
  if (implemented.ancestry.missing && !mayBeLambda(program, classBody)) return undefined;
  const abstract = functionalMethodOf(implemented);
  const fitting = abstract ? own.declaredMethods(abstract.name).filter(({ arity }) => arity === abstract.arity) : [];
  return fitting.length === 1 ? fitting[0] : fitting.find((each) => abstract && overrides(each, abstract));
}

/** False if it could not be one whatever a missing type is, so that finding its jar would gain nothing. */
function mayBeLambda(program: Program, classBody: tree.ClassBody): boolean {
  const [method, another] = classBody.members;
  if (another || method?.kind !== "MethodDeclaration" || hasModifier(method, "synchronized")) return false;
  const meansItself = (node: tree.Node): boolean => (node.kind === "This" || node.kind === "Super") && !node.qualifier;
  return (
    program.sources.moduleOf(fileOf(classBody)).release >= 8 &&
    ![...descendantsOf(method, ({ kind }) => kind !== "ClassBody")].some(meansItself)
  );
}

/** The functional interface with its type arguments. */
export function interfaceTypeOf({ program, creation, anonymous, named }: LambdaSite): ClassType {
  return named ? itemAt(anonymous.supertypes, 1) : createdTypeOf(program, creation);
}

/** The expression that could stand for the whole block. */
export function soleExpressionOf(body: tree.Block): tree.Expression | undefined {
  const [statement, another] = body.statements;
  return !another && (statement?.kind === "ExpressionStatement" || statement?.kind === "ReturnStatement")
    ? statement.expression
    : undefined;
}
