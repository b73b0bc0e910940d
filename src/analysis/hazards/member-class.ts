import type { Program } from "../../model/program.js";
import { Access, type ClassSymbol, has } from "../../model/symbols/symbol.js";
import { descendantsOf } from "../../syntax/walk.js";
import { classesAround, constructorsIn, declarationOf, hasEnclosingInstance } from "../nesting/outer-uses.js";
import { structureReadOf } from "../runtime/class-structure.js";
import { collectionWatchOf } from "../runtime/lifetime.js";
import { foreignMentionOf, frameworkAnnotationOf, holdsTests, listingOf } from "../runtime/reflection.js";
import { syntheticLookUpOf } from "../runtime/synthetic-look-ups.js";
import { type Skip, skip } from "../skip.js";

export const MEMBER_CLASS_HAZARDS = {
  "native-method": "the code of its native method may use the enclosing instance or the class's name",
  "receiver-parameter": "a constructor declares the enclosing instance as its receiver parameter",
  "framework-annotation": "@{annotation} may tell a framework to build the class as it is now",
  "test-class": "it holds tests, and a test runner picks classes by how they are nested",
  reflection: "its constructors, fields or nesting may be read by reflection",
  "named-elsewhere": "{place} names it",
  "keeps-outer-alive": "it keeps its {outer} from being collected, and the project watches for that",
} as const;

type Obstacle = Skip<keyof typeof MEMBER_CLASS_HAZARDS> | undefined;

/** Whether something that the compiler does not check counts on the class's constructors or, if `isRenamed`, its name. */
export function findMemberClassHazard(program: Program, symbol: ClassSymbol, isRenamed: boolean): Obstacle {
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

  const read =
    syntheticLookUpOf(program, symbol) ??
    (symbol.outer && listingOf(program, symbol.outer)) ??
    structureReadOf(program, symbol);
  return read && skip("reflection", { at: read });
}

/** An inner object keeps its enclosing instances alive, and the project may count on that. */
export function findWatchedOuter(program: Program, symbol: ClassSymbol): Skip<"keeps-outer-alive"> | undefined {
  let inner = symbol;
  for (const outer of classesAround(symbol)) {
    if (!hasEnclosingInstance(inner)) break;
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
