import { Lexer } from "../scan/lexer.js";
import type { Range } from "../tree.js";
import type { Cst, Origin } from "./cst.js";
import type { JavaParserPackage, TokenType } from "./java-parser.js";

const NO_CHILDREN: readonly Cst[] = [];

/** One of our lexer's tokens, in the shape that java-parser reads. */
export class ParserToken implements Cst {
  readonly children = NO_CHILDREN;
  name: string;
  tokenTypeIdx: number;
  /** For an opening bracket, the position of its partner. */
  partner = -1;
  /** Whether this arrow ends a case label, and so starts no lambda. */
  endsLabel = false;

  constructor(
    public tokenType: TokenType,
    readonly text: string,
    readonly isName: boolean,
    readonly start: number,
    readonly end: number,
    readonly origin: Origin,
  ) {
    this.name = tokenType.name;
    this.tokenTypeIdx = tokenType.tokenTypeIdx;
  }

  get startOffset(): number {
    return this.origin.code.indexAt(this.start);
  }

  retype(type: TokenType): void {
    this.tokenType = type;
    this.name = type.name;
    this.tokenTypeIdx = type.tokenTypeIdx;
  }
}

/** java-parser's token types. */
export class Vocabulary {
  private readonly byText = new Map<string, TokenType>();

  constructor(private readonly javaParser: JavaParserPackage) {
    for (const type of Object.values(javaParser.tokens)) {
      if (typeof type.PATTERN === "string") this.byText.set(type.PATTERN, type);
    }
    // As plain identifiers, these two are accepted wherever some release allows them.
    this.byText.delete("_");
    this.byText.delete("var");
  }

  named(name: string): TokenType {
    const type = this.javaParser.tokens[name];
    if (!type) throw new Error(`java-parser has no token ${name}.`);
    return type;
  }

  typeOf({ kind, text }: Lexer): TokenType {
    switch (kind) {
      case "end":
        return this.javaParser.EOF;
      case "number":
        return this.named("DecimalLiteral");
      case "char":
        return this.named("CharLiteral");
      case "string":
        return this.named("StringLiteral");
      case "textBlock":
        return this.named("TextBlock");
      default:
        return this.byText.get(text) ?? this.named("Identifier");
    }
  }
}

/** The tokens of one parse. They may come from several ranges, which leaves out what lies between. */
export class TokenList {
  /** The switch expressions met so far, by position. */
  readonly switchExpressions: Range[] = [];
  private readonly tokens: ParserToken[] = [];
  private readonly end: ParserToken;

  constructor(
    readonly vocabulary: Vocabulary,
    readonly origin: Origin,
    ranges: readonly Range[],
  ) {
    const open: ParserToken[] = [];
    let lexer = new Lexer(origin.code, 0, 0);
    for (const range of ranges) {
      lexer = new Lexer(origin.code, range.start, range.end);
      while (lexer.kind !== "end") {
        const token = this.tokenAt(lexer);
        const { name } = token;
        if (name === "LBrace" || name === "LCurly" || name === "LSquare") open.push(token);
        else if (name === "RBrace" || name === "RCurly" || name === "RSquare") {
          const opening = open.pop();
          if (opening) opening.partner = this.tokens.length;
        }
        this.tokens.push(token);
        lexer.next();
      }
    }
    this.end = this.tokenAt(lexer);
  }

  get length(): number {
    return this.tokens.length;
  }

  at(position: number): ParserToken {
    return position >= 0 && position < this.tokens.length ? (this.tokens[position] ?? this.end) : this.end;
  }

  text(position: number): string {
    return this.at(position).text;
  }

  /** The position after the partner of an opening bracket. */
  after(position: number): number {
    const { partner } = this.at(position);
    return partner < 0 ? this.tokens.length : partner + 1;
  }

  private tokenAt(lexer: Lexer): ParserToken {
    const { text, kind, start, end } = lexer;
    return new ParserToken(this.vocabulary.typeOf(lexer), text, kind === "identifier", start, end, this.origin);
  }
}
