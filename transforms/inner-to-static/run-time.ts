import { classesAround, constructorsIn } from "../../src/analysis/nesting/outer-uses.js";
import type { Program } from "../../src/model/program.js";
import { collectionWatchOf } from "../../src/analysis/runtime/lifetime.js";
import {
  foreignMentionOf,
  frameworkAnnotationOf,
  holdsTests,
  structureReadOf,
} from "../../src/analysis/runtime/reflection.js";
import { syntheticLookUpOf } from "../../src/analysis/runtime/synthetic-look-ups.js";
import { Access, type ClassSymbol, has } from "../../src/model/symbols/symbol.js";
import type * as tree from "../../src/syntax/tree.js";
import { descendantsOf } from "../../src/syntax/walk.js";
import { skip } from "../../src/refactor/decisions.js";
import type { Obstacle, SharedReason } from "./reasons.js";

export function declarationOf(symbol: ClassSymbol): tree.TypeDeclaration {
  return symbol.declaration as tree.TypeDeclaration;
}

/** Whether something that the compiler does not check counts on the class's constructors or, if `isRenamed`, its name. */
export function findRunTimeDependence(
  program: Program,
  symbol: ClassSymbol,
  isRenamed: boolean,
): Obstacle<SharedReason> {
  const declaration = declarationOf(symbol);
  const native = [...descendantsOf(declaration)].find(
    (node) => node.kind === "MethodDeclaration" && node.modifiers.some(({ keyword }) => keyword === "native"),
  );
  if (native) return skip("native-method", { at: native });

  const receiver = constructorsIn(declaration).find((constructor) => constructor.receiver);
  if (receiver) return skip("receiver-parameter", { at: receiver });

  const annotation = symbol.isInnerMember ? frameworkAnnotationOf(program, symbol) : undefined;
  if (annotation) return skip("framework-annotation", { values: { annotation: annotation.type.name.text } });
  if (holdsTests(program, symbol)) return skip("test-class");

  const place = foreignMentionOf(program, symbol, isRenamed);
  if (place !== undefined) return skip("named-elsewhere", { values: { place } });

  const read = structureReadOf(program, symbol) ?? syntheticLookUpOf(program, symbol);
  return read && skip("reflection", { at: read });
}

/** An inner object keeps its enclosing instances alive, and the project may count on that. */
export function findWatchedOuter(program: Program, symbol: ClassSymbol): Obstacle<SharedReason> {
  let inner = symbol;
  for (const outer of classesAround(symbol)) {
    if (!inner.isInnerMember) break;
    const watch = collectionWatchOf(program, outer);
    if (watch) return skip("keeps-outer-alive", { values: { outer: outer.simpleName || "outer object" }, at: watch });
    inner = outer;
  }
  return undefined;
}

export function declaresSerialVersion(symbol: ClassSymbol): boolean {
  return symbol
    .declaredFields("serialVersionUID")
    .some((field) => has(field, Access.static) && has(field, Access.final));
}
