import { fitted } from "../../support/fitted.js";
import { JavaSyntaxError } from "../errors.js";
import type { Identifier, ImportDeclaration, Range } from "../tree.js";
import { Code } from "./code.js";
import { Lexer } from "./lexer.js";
import { type MemberOutline, readIdentifier, readMembers, skipAnnotation } from "./outline.js";
import type { Scan } from "./scan.js";

export interface PackageOutline extends Range {
  readonly isAnnotated: boolean;
  readonly segments: readonly Identifier[];
}

export interface FileOutline {
  readonly package: PackageOutline | undefined;
  readonly imports: readonly ImportDeclaration[];
  readonly module: Range | undefined;
  /** Only types, unless it is a compact source file. */
  readonly members: readonly MemberOutline[];
}

/** Room for a licence and the package declaration. */
const HEAD_LENGTH = 4096;

export function outlineFile(code: Code, scan: Scan): FileOutline {
  const lexer = new Lexer(code);
  const packageOutline = readPackage(lexer);
  const imports: ImportDeclaration[] = [];
  while (lexer.is("import") || lexer.is(";")) {
    if (!lexer.take(";")) imports.push(readImport(lexer));
  }
  const module = startsModule(lexer) ? { start: lexer.start, end: code.text.length } : undefined;
  return { package: packageOutline, imports, module, members: module ? [] : readMembers(lexer, scan) };
}

/** Reads only the head of the file. One that is not Java is in the unnamed package. */
export function readPackageName(text: string): string {
  // Looking at the Unicode escapes of a whole file can take long, and a name counts only with its semicolon.
  const head = text.slice(0, HEAD_LENGTH);
  return packageNameIn(new Code("", head)) || (head === text ? "" : packageNameIn(new Code("", text)));
}

function packageNameIn(code: Code): string {
  try {
    const segments = readPackage(new Lexer(code))?.segments ?? [];
    return segments.map((segment) => segment.text).join(".");
  } catch (error) {
    if (error instanceof JavaSyntaxError) return "";
    throw error;
  }
}

function readPackage(lexer: Lexer): PackageOutline | undefined {
  const { start } = lexer;
  const isAnnotated = lexer.is("@");
  skipAnnotations(lexer);
  if (!lexer.take("package")) {
    lexer.seek(start);
    return undefined;
  }
  const segments = [readIdentifier(lexer)];
  while (lexer.take(".")) segments.push(readIdentifier(lexer));
  if (!lexer.is(";")) throw lexer.expected("';'");
  // The semicolon stays unread, so that what follows it cannot hide the package's name.
  return { start, end: lexer.end, isAnnotated, segments };
}

function readImport(lexer: Lexer): ImportDeclaration {
  const { start } = lexer;
  lexer.next();
  const isStatic = lexer.take("static");
  const isModule = !isStatic && lexer.is("module") && lexer.peek().kind === "identifier" && lexer.take("module");
  const segments = [readIdentifier(lexer)];
  let isOnDemand = false;
  while (!isOnDemand && lexer.take(".")) {
    if (lexer.take("*")) isOnDemand = true;
    else segments.push(readIdentifier(lexer));
  }
  if (!lexer.take(";")) throw lexer.expected("';'");
  const end = lexer.previousEnd;
  return {
    kind: "ImportDeclaration",
    start,
    end,
    parent: undefined,
    segments: fitted(segments),
    isStatic,
    isOnDemand,
    isModule,
  };
}

function startsModule(lexer: Lexer): boolean {
  const ahead = new Lexer(lexer.code, lexer.start);
  skipAnnotations(ahead);
  ahead.take("open");
  return ahead.take("module") && ahead.kind === "identifier";
}

function skipAnnotations(lexer: Lexer): void {
  while (lexer.is("@") && !lexer.peek().is("interface")) skipAnnotation(lexer);
}
