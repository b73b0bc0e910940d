// Finds where members start and end, and what they are called, without parsing them. It jumps over all braces.
import { fitted } from "../../support/fitted.js";
import type { Identifier, Modifier, Range, TypeDeclarationForm } from "../tree.js";
import { Lexer } from "./lexer.js";
import { endOfBraces, type Scan } from "./scan.js";
import type { Code } from "./code.js";
import { canFollowSealed, isModifierKeyword, PRIMITIVE_WORDS } from "./words.js";

export interface TypeOutline extends Range {
  readonly kind: "type";
  readonly form: TypeDeclarationForm;
  readonly modifiers: readonly Modifier[];
  readonly keywordStart: number;
  readonly name: Identifier;
  readonly body: Range;
  /** False if it has no annotation, and nothing between its name and its body. */
  readonly hasHeader: boolean;
}

export interface ExecutableOutline extends Range {
  readonly kind: "method" | "constructor" | "compactConstructor";
  readonly modifiers: readonly Modifier[];
  readonly name: Identifier;
  readonly body: Range | undefined;
}

export interface FieldOutline extends Range {
  readonly kind: "field";
  readonly declarators: readonly DeclaratorOutline[];
}

export interface DeclaratorOutline {
  readonly name: Identifier;
  /** Where its `=` starts, or would. */
  readonly headEnd: number;
  readonly initializer: Range | undefined;
}

export interface InitializerOutline extends Range {
  readonly kind: "initializer";
  readonly isStatic: boolean;
  readonly body: Range;
}

export interface EnumConstantOutline extends Range {
  readonly kind: "enumConstant";
  readonly name: Identifier;
  readonly body: Range | undefined;
}

export type MemberOutline = TypeOutline | ExecutableOutline | FieldOutline | InitializerOutline | EnumConstantOutline;

export function outlineBody(code: Code, scan: Scan, body: Range, isEnum: boolean): MemberOutline[] {
  const lexer = new Lexer(code, body.start, body.end);
  lexer.next();
  const constants = isEnum ? readEnumConstants(lexer, scan) : [];
  return [...constants, ...readMembers(lexer, scan)];
}

/** Up to a closing brace or the end. */
export function readMembers(lexer: Lexer, scan: Scan): MemberOutline[] {
  const members: MemberOutline[] = [];
  while (lexer.kind !== "end" && !lexer.is("}")) {
    if (!lexer.take(";")) members.push(readMember(lexer, scan));
  }
  return members;
}

export function readMember(lexer: Lexer, scan: Scan): MemberOutline {
  const { start } = lexer;
  const modifiers: Modifier[] = [];
  let isAnnotated = false;
  for (;;) {
    const { text } = lexer;
    if (text === "@" && !lexer.peek().is("interface")) {
      isAnnotated = true;
      skipAnnotation(lexer);
    } else if (isModifierKeyword(text) && (text !== "sealed" || canFollowSealed(lexer.peek().text))) {
      modifiers.push({ keyword: text, start: lexer.start, end: lexer.end });
      lexer.next();
    } else break;
  }
  if (lexer.is("{")) {
    const isStatic = modifiers[0]?.keyword === "static";
    if (isAnnotated || modifiers.length > Number(isStatic)) throw lexer.expected("a declaration");
    const body = readBraces(lexer, scan);
    return { kind: "initializer", start, end: body.end, isStatic, body };
  }
  const form = typeFormAt(lexer);
  if (!form) return readFieldOrExecutable(lexer, scan, start, fitted(modifiers));

  const keywordStart = lexer.start;
  lexer.take("@");
  lexer.next();
  const name = readIdentifier(lexer);
  const hasHeader = isAnnotated || !lexer.is("{");
  skipUntil(lexer, scan, "{");
  const body = readBraces(lexer, scan);
  return { kind: "type", start, end: body.end, form, modifiers, keywordStart, name, body, hasHeader };
}

export function readIdentifier(lexer: Lexer): Identifier {
  if (lexer.kind !== "identifier") throw lexer.expected("a name");
  const identifier = { text: lexer.text, start: lexer.start, end: lexer.end };
  lexer.next();
  return identifier;
}

export function skipAnnotation(lexer: Lexer): void {
  do {
    lexer.next();
    readIdentifier(lexer);
  } while (lexer.is("."));
  if (lexer.is("(")) skipParentheses(lexer);
}

function typeFormAt(lexer: Lexer): TypeDeclarationForm | undefined {
  const { text } = lexer;
  if (text === "class" || text === "interface" || text === "enum") return text;
  if (text === "@") return "annotation";
  if (text !== "record") return undefined;
  const ahead = lexer.peek();
  if (ahead.kind !== "identifier") return undefined;
  ahead.next();
  return ahead.is("(") || ahead.is("<") ? "record" : undefined;
}

function readFieldOrExecutable(lexer: Lexer, scan: Scan, start: number, modifiers: readonly Modifier[]): MemberOutline {
  let name: Identifier | undefined;
  let words = 0;
  for (;;) {
    if (lexer.kind === "identifier") {
      name = readIdentifier(lexer);
      words++;
    } else if (PRIMITIVE_WORDS.has(lexer.text) || lexer.is("void")) {
      name = undefined;
      words++;
      lexer.next();
    } else if (lexer.is("@")) skipAnnotation(lexer);
    else if (lexer.is("<")) {
      if (!skipAngleBrackets(lexer)) throw lexer.expected("'>'");
    } else if (!lexer.take(".") && !lexer.take("[") && !lexer.take("]")) break;
  }
  if (!name) throw lexer.expected(words === 0 ? "a declaration" : "a name");
  if (!lexer.is("(") && !(lexer.is("{") && words === 1)) return readField(lexer, scan, start, name);

  const kind = words > 1 ? "method" : lexer.is("(") ? "constructor" : "compactConstructor";
  while (!lexer.is("{") && !lexer.is(";")) {
    if (lexer.take("default")) skipUntil(lexer, scan, ";");
    else skipOne(lexer, scan, "'{' or ';'");
  }
  const body = kind === "method" && lexer.take(";") ? undefined : readBraces(lexer, scan);
  return { kind, start, end: lexer.previousEnd, modifiers, name, body };
}

function readField(lexer: Lexer, scan: Scan, start: number, firstName: Identifier): FieldOutline {
  const declarators: DeclaratorOutline[] = [];
  for (let name = firstName; ; name = readIdentifier(lexer)) {
    while (!lexer.is("=") && !lexer.is(",") && !lexer.is(";")) skipOne(lexer, scan, "';'");
    const headEnd = lexer.start;
    declarators.push({ name, headEnd, initializer: lexer.take("=") ? readInitializer(lexer, scan) : undefined });
    if (lexer.take(";")) return { kind: "field", start, end: lexer.previousEnd, declarators: fitted(declarators) };
    lexer.next();
  }
}

function readInitializer(lexer: Lexer, scan: Scan): Range {
  const { start } = lexer;
  if (lexer.is(",") || lexer.is(";")) throw lexer.expected("an expression");
  while (!lexer.is(",") && !lexer.is(";")) {
    // A comma between type arguments starts no declarator. What only looks like them holds no such comma either.
    if (lexer.is("<")) skipAngleBrackets(lexer);
    else skipOne(lexer, scan, "';'");
  }
  return { start, end: lexer.previousEnd };
}

function readEnumConstants(lexer: Lexer, scan: Scan): EnumConstantOutline[] {
  const constants: EnumConstantOutline[] = [];
  while (lexer.kind === "identifier" || lexer.is("@")) {
    const { start } = lexer;
    while (lexer.is("@")) skipAnnotation(lexer);
    const name = readIdentifier(lexer);
    if (lexer.is("(")) skipParentheses(lexer);
    const body = lexer.is("{") ? readBraces(lexer, scan) : undefined;
    constants.push({ kind: "enumConstant", start, end: lexer.previousEnd, name, body });
    if (!lexer.take(",")) break;
  }
  if (constants.length === 0) lexer.take(",");
  if (!lexer.is(";") && !lexer.is("}")) throw lexer.expected("',', ';' or '}'");
  return constants;
}

function readBraces(lexer: Lexer, scan: Scan): Range {
  if (!lexer.is("{")) throw lexer.expected("'{'");
  const range = { start: lexer.start, end: endOfBraces(scan, lexer.start) };
  lexer.seek(range.end);
  return range;
}

function skipUntil(lexer: Lexer, scan: Scan, token: string): void {
  while (!lexer.is(token)) skipOne(lexer, scan, `'${token}'`);
}

/** Skips a token or a group in brackets. It stops at what must be another member, so that none is swallowed. */
function skipOne(lexer: Lexer, scan: Scan, awaited: string): void {
  if (lexer.is("{")) readBraces(lexer, scan);
  else if (lexer.is("(")) skipParentheses(lexer);
  else if (lexer.kind === "end" || lexer.is("}") || lexer.is(";")) throw lexer.expected(awaited);
  else if (lexer.kind === "keyword" && isModifierKeyword(lexer.text)) throw lexer.expected(awaited);
  else lexer.next();
}

function skipParentheses(lexer: Lexer): void {
  let depth = 0;
  do {
    if (lexer.kind === "end") throw lexer.expected("')'");
    if (lexer.is("(")) depth++;
    else if (lexer.is(")")) depth--;
    lexer.next();
  } while (depth > 0);
}

/** Skips what could be type arguments or parameters. If it is not, this stops after the last token outside a list. */
function skipAngleBrackets(lexer: Lexer): boolean {
  let firstComma: number | undefined;
  for (let depth = 0; ;) {
    if (lexer.is("@")) {
      skipAnnotation(lexer);
      continue;
    }
    if (lexer.is("<")) depth++;
    else if (lexer.is(">")) depth--;
    else if (lexer.is(",")) firstComma ??= lexer.previousEnd;
    else if (lexer.kind !== "identifier" && !IN_TYPE_ARGUMENTS.has(lexer.text)) break;
    lexer.next();
    if (depth === 0) return true;
  }
  if (firstComma !== undefined) lexer.seek(firstComma);
  return false;
}

const IN_TYPE_ARGUMENTS = new Set([...PRIMITIVE_WORDS, "extends", "super", "?", ".", "&", "[", "]"]);
