// Makes the node of one member: its header is parsed now, its body or initializer when that is read.
import { once } from "../support/memoize.js";
import { lazyParts } from "./lazy-parts.js";
import { lowerModifiers } from "./lower/annotations.js";
import { lowerArguments, lowerExpression } from "./lower/expressions.js";
import { lowerConstructorHeader, lowerMethodHeader } from "./lower/headers.js";
import { adopt, make } from "./lower/nodes.js";
import { lowerBlock } from "./lower/statements.js";
import { lowerType } from "./lower/types.js";
import { lowerDeclarators } from "./lower/variables.js";
import { type Cst, type Origin, required } from "./parser/cst.js";
import { parse } from "./parser/parser.js";
import { reuseOrParse } from "./reuse.js";
import type {
  EnumConstantOutline,
  ExecutableOutline,
  FieldOutline,
  MemberOutline,
  TypeOutline,
} from "./scan/outline.js";
import type { ClassBody, Member, Node, Range, TypeDeclarationForm } from "./tree.js";

export function createMember(
  origin: Origin,
  outline: Exclude<MemberOutline, TypeOutline>,
  parent: ClassBody,
  ownerForm: TypeDeclarationForm,
): Member {
  switch (outline.kind) {
    case "field":
      return createField(origin, outline, parent);
    case "enumConstant":
      return createEnumConstant(origin, outline, parent);
    case "initializer": {
      const initializer = adopt(parent, make("Initializer", outline, { isStatic: outline.isStatic, body: UNREAD }));
      return withBlock(origin, initializer, outline.body);
    }
    default:
      return withBlock(origin, adopt(parent, createExecutable(origin, outline, ownerForm)), outline.body);
  }
}

/** Parses a declaration with nothing between the braces of its body. */
export function parseHeader(
  origin: Origin,
  rule: string,
  declaration: Range & { readonly body: Range | undefined },
): Cst {
  const { start, body } = declaration;
  if (!body) return parse(origin, rule, [declaration]);
  const { code } = origin;
  const afterOpening = code.offsetAt(code.indexAt(body.start) + 1);
  const closing = { start: code.offsetAt(code.indexAt(body.end) - 1), end: body.end };
  return parse(origin, rule, [{ start, end: afterOpening }, closing]);
}

/** Parses and lowers a range. The parser recurses only on chains such as `a = b = c`, which no bracket limit bounds. */
export function parsePart<Part>(origin: Origin, rule: string, range: Range, lower: (cst: Cst) => Part): Part {
  try {
    return lower(parse(origin, rule, [range]));
  } catch (error) {
    if (error instanceof RangeError)
      throw origin.code.errorAt(range.start, "this code is nested too deeply to be read");
    throw error;
  }
}

/** Holds the place of a part until `defineLazily` replaces it. */
const UNREAD = undefined as never;

const LAZY_PARTS = {
  body: { rule: "block", lower: lowerBlock, define: lazyParts<string>("body") },
  initializer: { rule: "variableInitializer", lower: lowerExpression, define: lazyParts<string>("initializer") },
};

function defineLazily(origin: Origin, node: Node, key: keyof typeof LAZY_PARTS, range: Range): void {
  const { rule, lower, define } = LAZY_PARTS[key];
  const read = (): Node => reuseOrParse(origin, rule, range, () => parsePart<Node>(origin, rule, range, lower));
  const part = once(() => ({ [key]: adopt(node, read()) }));
  // Turning a value into a getter would change the node's shape for the worse.
  Reflect.deleteProperty(node, key);
  define(node, part);
}

function withBlock(origin: Origin, member: Member, body: Range | undefined): Member {
  if (body) defineLazily(origin, member, "body", body);
  return member;
}

function createExecutable(origin: Origin, outline: ExecutableOutline, ownerForm: TypeDeclarationForm): Member {
  const { name } = outline;
  if (outline.kind === "method") {
    const header = lowerMethodHeader(parseHeader(origin, methodRuleOf(ownerForm), outline));
    return make("MethodDeclaration", outline, {
      name,
      ...header,
      hasBody: outline.body !== undefined,
      body: undefined,
    });
  }
  const isCompact = outline.kind === "compactConstructor";
  const cst = parseHeader(origin, isCompact ? "compactConstructorDeclaration" : "constructorDeclaration", outline);
  return make("ConstructorDeclaration", outline, { name, ...lowerConstructorHeader(cst), isCompact, body: UNREAD });
}

function methodRuleOf(ownerForm: TypeDeclarationForm): string {
  if (ownerForm === "annotation") return "annotationInterfaceElementDeclaration";
  return ownerForm === "interface" ? "interfaceMethodDeclaration" : "methodDeclaration";
}

function createField(origin: Origin, outline: FieldOutline, parent: ClassBody): Member {
  const aroundInitializers: Range[] = [];
  let { start } = outline;
  for (const { headEnd, initializer } of outline.declarators) {
    if (!initializer) continue;
    aroundInitializers.push({ start, end: headEnd });
    start = initializer.end;
  }
  const cst = parse(origin, "fieldDeclaration", [...aroundInitializers, { start, end: outline.end }]);
  const declarators = lowerDeclarators(cst).map((declarator, position) => {
    const initializer = outline.declarators[position]?.initializer;
    return initializer ? { ...declarator, end: initializer.end, hasInitializer: true } : declarator;
  });
  const type = lowerType(required(cst, "unannType"));
  const field = adopt(parent, make("FieldDeclaration", outline, { ...lowerModifiers(cst), type, declarators }));
  for (const [position, declarator] of declarators.entries()) {
    const range = outline.declarators[position]?.initializer;
    if (range) defineLazily(origin, declarator, "initializer", range);
  }
  return field;
}

function createEnumConstant(origin: Origin, outline: EnumConstantOutline, parent: ClassBody): Member {
  const cst = parseHeader(origin, "enumConstant", outline);
  const constant = make("EnumConstant", outline, {
    annotations: lowerModifiers(cst).annotations,
    name: outline.name,
    arguments: lowerArguments(cst),
    body: outline.body && origin.anonymousBodyAt(outline.body),
  });
  return adopt(parent, constant);
}
