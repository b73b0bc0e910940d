import { symbolAt } from "../../model/names/symbol-at.js";
import type { Program } from "../../model/program.js";
import type { ClassSymbol, MethodSymbol } from "../../model/symbols/symbol.js";
import { createdClassOf } from "../../model/typing/creations.js";
import { fileOf } from "../../syntax/files.js";
import type { SourceFile } from "../../syntax/source-file.js";
import type * as tree from "../../syntax/tree.js";

/** An anonymous class with the shape of a lambda: one method, which implements a functional interface. */
export interface LambdaSite {
  readonly program: Program;
  readonly file: SourceFile;
  readonly creation: tree.ClassInstanceCreation;
  readonly classBody: tree.ClassBody;
  readonly anonymous: ClassSymbol;
  /** The functional interface. */
  readonly implemented: ClassSymbol;
  readonly method: MethodSymbol;
  readonly declaration: tree.MethodDeclaration;
  readonly body: tree.Block;
}

export function lambdaSiteOf(
  program: Program,
  creation: tree.ClassInstanceCreation,
  declaration: tree.MethodDeclaration,
): LambdaSite {
  const { parent: classBody, body } = declaration;
  const method = symbolAt(program, declaration);
  if (classBody?.kind !== "ClassBody" || !body || method?.kind !== "method")
    throw new TypeError("only a method with a body can become a lambda");
  const [anonymous, implemented] = [method.owner, createdClassOf(program, creation)];
  return { program, file: fileOf(creation), creation, classBody, anonymous, implemented, method, declaration, body };
}

/** The expression that could stand for the whole block. */
export function soleExpressionOf(body: tree.Block): tree.Expression | undefined {
  const [statement, another] = body.statements;
  return !another && (statement?.kind === "ExpressionStatement" || statement?.kind === "ReturnStatement")
    ? statement.expression
    : undefined;
}
