import { createBody, createType } from "./class-bodies.js";
import { lowerModifiers } from "./lower/annotations.js";
import { lowerModule } from "./lower/headers.js";
import { adopt, make, setParent } from "./lower/nodes.js";
import { parsePart } from "./members.js";
import type { Origin } from "./parser/cst.js";
import { Pieces } from "./pieces.js";
import { Reader } from "./reader.js";
import type { PackageOutline } from "./scan/file-outline.js";
import { Lexer } from "./scan/lexer.js";
import { type MemberOutline, readMember, type TypeOutline } from "./scan/outline.js";
import type { CompilationUnit, PackageDeclaration, TypeDeclaration } from "./tree.js";

export function createUnit(
  pieces: Pieces,
  parsedParts: Origin["parsedParts"],
  reader: Reader | undefined,
): CompilationUnit {
  const origin = createOrigin(pieces, parsedParts, reader);
  const { code, file: outline } = pieces;
  const unit = make(
    "CompilationUnit",
    { start: 0, end: code.text.length },
    {
      package: outline.package && createPackage(origin, outline.package),
      imports: outline.imports,
      types: createTypes(origin, outline.members),
      module: outline.module && parsePart(origin, "moduleDeclaration", outline.module, lowerModule),
    },
  );
  for (const declaration of unit.imports) setParent(declaration, unit);
  for (const part of [unit.package, unit.types, unit.module]) adopt(unit, part);
  return unit;
}

function createOrigin(pieces: Pieces, parsedParts: Origin["parsedParts"], reader: Reader | undefined): Origin {
  const { code, scan } = pieces;
  const origin: Origin = {
    code,
    scan,
    pieces,
    reader,
    parsedParts,
    anonymousBodyAt: (range) => createBody(origin, range, "class"),
    localTypeAt(start) {
      const outline = readMember(new Lexer(code, start), scan);
      if (outline.kind !== "type") throw code.errorAt(start, "expected the declaration of a type");
      return createType(origin, outline);
    },
  };
  return origin;
}

function createPackage(origin: Origin, outline: PackageOutline): PackageDeclaration {
  const annotations = outline.isAnnotated
    ? parsePart(origin, "packageDeclaration", outline, lowerModifiers).annotations
    : [];
  return make("PackageDeclaration", outline, { annotations, segments: outline.segments });
}

function createTypes(origin: Origin, members: readonly MemberOutline[]): TypeDeclaration[] {
  if (members.every((member) => member.kind === "type")) return members.map((type) => createType(origin, type));

  // A compact source file has a method, and nothing that needs the name of its class (JLS 7.3, 8.1.8).
  const isCompact = members.some((member) => member.kind === "method");
  const stray = members.find(({ kind }) => kind !== "type" && !(isCompact && (kind === "method" || kind === "field")));
  if (stray) throw origin.code.errorAt(stray.start, "expected a class, an interface, an enum or a record");
  const start = members[0]?.start ?? 0;
  const body = { start, end: members.at(-1)?.end ?? start };
  const name = { text: origin.code.path.replace(/^.*\/|\.java$/g, ""), start, end: start };
  const outline: TypeOutline = {
    kind: "type",
    ...body,
    form: "class",
    modifiers: [],
    keywordStart: start,
    name,
    body,
    hasHeader: false,
  };
  return [createType(origin, outline, members)];
}
