import type { Program } from "../../model/program.js";
import type { ClassSymbol, MethodSymbol } from "../../model/symbols/symbol.js";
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

/** The expression that could stand for the whole block. */
export function soleExpressionOf(body: tree.Block): tree.Expression | undefined {
  const [statement, another] = body.statements;
  return !another && (statement?.kind === "ExpressionStatement" || statement?.kind === "ReturnStatement")
    ? statement.expression
    : undefined;
}
