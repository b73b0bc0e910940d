import { meaningOf } from "../../src/model/names/meanings.js";
import { meaningOfTypeName } from "../../src/model/names/type-names.js";
import type { Program } from "../../src/model/program.js";
import type { ClassSymbol } from "../../src/model/symbols/symbol.js";
import { erasure } from "../../src/model/types/substitution.js";
import { withoutVariables } from "../../src/model/types/supertypes.js";
import { type Type, type TypeVariable, isObject } from "../../src/model/types/type.js";
import { type Call, isCall } from "../../src/model/typing/calls.js";
import { resolveCall } from "../../src/model/typing/candidates.js";
import { typeOf } from "../../src/model/typing/expressions.js";
import { referredBy } from "../../src/model/typing/method-references.js";
import { undecided } from "../../src/model/unknown.js";
import type { SourceFile } from "../../src/syntax/source-file.js";
import type * as tree from "../../src/syntax/tree.js";
import { descendantsOf } from "../../src/syntax/walk.js";

/** A name, a call, or the type of an expression. */
export type Sort = "N" | "C" | "T";

export interface Question {
  readonly sort: Sort;
  readonly place: string;
  readonly node: tree.Node;
  /** The spellings that javac may have for our one answer. */
  readonly answer: () => string[];
}

const TYPED_KINDS: readonly tree.NodeKind[] = [
  "Name",
  "FieldAccess",
  "MethodInvocation",
  "ClassInstanceCreation",
  "Lambda",
  "Binary",
];

export function* questionsAbout(program: Program, file: SourceFile): Generator<Question> {
  for (const node of descendantsOf(file.unit)) {
    const range = `${String(node.start)}:${String(node.kind === "ConstructorInvocation" ? node.argumentList.end : node.end)}`;
    if (node.kind === "Name" || node.kind === "FieldAccess" || node.kind === "ClassType") {
      yield { sort: "N", place: String(node.name.end), node, answer: () => [nameAnswer(program, node)] };
    }
    if (isCall(node) || node.kind === "MethodReference")
      yield { sort: "C", place: range, node, answer: () => callAnswers(program, node) };
    if (TYPED_KINDS.includes(node.kind))
      yield { sort: "T", place: range, node, answer: () => typeAnswers(typeOf(program, node as tree.Expression)) };
  }
}

function nameOf(symbol: ClassSymbol | TypeVariable): string {
  if (symbol.kind === "variable") return symbol.name;
  return symbol.isMissing ? undecided(symbol.qualifiedName) : symbol.qualifiedName;
}

function nameAnswer(program: Program, node: tree.Name | tree.FieldAccess | tree.ClassType): string {
  const meaning = node.kind === "ClassType" ? meaningOfTypeName(program, node) : meaningOf(program, node);
  switch (meaning.kind) {
    case "local": {
      const { declaration } = meaning.symbol;
      return `local at ${String(declaration.kind === "TypePattern" || isInCompactConstructor(declaration) ? declaration.start : declaration.name.start)}`;
    }
    case "field":
      return `${nameOf(meaning.symbol.owner)}#${meaning.symbol.name}`;
    case "array-length":
      return "Array#length";
    case "type":
      return nameOf(meaning.symbol);
    case "package":
      return undecided(meaning.name);
    default:
      return nameOf(meaning);
  }
}

/** javac places such a parameter, like a pattern variable, at its type. */
function isInCompactConstructor(declaration: tree.Node): boolean {
  return declaration.parent?.kind === "TypeDeclaration";
}

function callAnswers(program: Program, node: Call | tree.MethodReference): string[] {
  const { method, signature } =
    node.kind === "MethodReference" ? referredBy(program, node).resolution : resolveCall(program, node);
  const rest = `#${method.name}(${method.signature.parameters.map((type) => describe(erasure(type))).join(",")})`;
  // javac makes up a class for the members of arrays.
  const isOfArray =
    (method.name === "clone" || method.name === "<init>") &&
    isObject(method.owner.thisType) &&
    signature.returnType.kind === "array";
  return [(isOfArray ? "Array" : nameOf(method.owner)) + rest];
}

/** Where the whole type is a capture, javac may have recorded its bound. */
function typeAnswers(type: Type): string[] {
  const bounds =
    type.kind === "variable" && type.captured ? [...typeAnswers(type.upper), describe(withoutVariables(type))] : [];
  return [describe(type), ...bounds];
}

function describe(type: Type): string {
  switch (type.kind) {
    case "class":
      return nameOf(type.symbol) + (type.arguments.length > 0 ? `<${type.arguments.map(describe).join(",")}>` : "");
    case "array":
      return `${describe(type.component)}[]`;
    case "intersection":
      return type.types
        .filter((part) => !isObject(part))
        .map(describe)
        .sort()
        .join("&");
    case "wildcard":
      return type.lower && isObject(type.lower) ? "java.lang.Object" : "?";
    case "variable":
      return type.captured ? "?" : type.name;
    case "null":
      return "null";
    default:
      return type.name;
  }
}
