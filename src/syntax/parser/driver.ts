import type { Range } from "../tree.js";
import { AMENDMENTS, type Steps } from "./amendments.js";
import type { Cst, Origin } from "./cst.js";
import { Decisions } from "./decisions.js";
import type { JavaParser, JavaParserPackage, Rule, RuleState, TokenType } from "./java-parser.js";
import { isLoneOperand } from "./lookahead.js";
import { missingToken, unexpectedToken } from "./messages.js";
import { TokenList, Vocabulary } from "./token-list.js";

export type Part = (() => void) | { readonly GATE?: () => boolean; readonly DEF: () => void };
export type Alternatives = readonly { readonly ALT: () => void }[];

interface OpenNode extends Cst {
  end: number;
  children: readonly Cst[];
}

/** Below this many rules, a group in brackets is put off until the stack is empty again. */
const MAX_RULE_DEPTH = 200;
const GROUP_RULES = new Set([
  "block",
  "switchBlock",
  "parenthesisExpression",
  "arrayAccessSuffix",
  "arrayInitializer",
  "elementValueArrayInitializer",
]);
const NO_CHILDREN: readonly Cst[] = [];

/**
 * Carries out the steps that java-parser's rules ask for: it reads our lexer's tokens, decides by our predictions,
 * keeps children in source order, and stops at the first error.
 */
export class Driver implements Steps {
  tokens!: TokenList;
  position = 0;
  private readonly vocabulary: Vocabulary;
  private readonly decisions: Decisions;
  private readonly rules = new Map<string, RuleState>();
  private rule!: RuleState;
  private depth = 0;
  /** The children of all open rules. One list for all saves most of the allocations of a parse. */
  private children: Cst[] = [];
  private childCount = 0;
  private postponed: { readonly rule: RuleState; readonly position: number; readonly node: OpenNode }[] = [];

  constructor(javaParser: JavaParserPackage, createParser: (driver: Driver) => JavaParser) {
    const parser = createParser(this);
    const productions = parser.getGAstProductions();
    this.vocabulary = new Vocabulary(javaParser);
    this.decisions = new Decisions(javaParser.productions, productions);
    for (const [name, rule] of Object.entries(parser) as [string, Rule][]) {
      if (!Object.hasOwn(productions, name)) continue;
      const action = AMENDMENTS[name]?.bind(undefined, this) ?? rule.originalGrammarAction;
      const isOnlyChoice = this.decisions.isOnlyChoice(name);
      rule.state = { name, action, isOnlyChoice, choices: [], options: [], repetitions: [] };
      this.rules.set(name, rule.state);
    }
  }

  parse(origin: Origin, name: string, ranges: readonly Range[]): Cst {
    const tokens = (this.tokens = new TokenList(this.vocabulary, origin, ranges));
    this.position = this.depth = this.childCount = 0;
    this.children = [];
    this.postponed = [];
    const root = this.runRule(this.ruleNamed(name));
    if (this.position < tokens.length) throw unexpectedToken(tokens, this.position);
    for (const { rule, position, node } of this.postponed) {
      this.position = position;
      node.children = this.childrenBy(rule);
      if (tokens.at(this.position - 1).end !== node.end) throw unexpectedToken(tokens, this.position);
    }
    return root;
  }

  consume(tokenType: string): void {
    this.consumeType(this.vocabulary.named(tokenType));
  }

  consumeType(type: TokenType): void {
    const token = this.tokens.at(this.position);
    if (token.tokenType !== type && !type.categoryMatches.includes(token.tokenTypeIdx)) {
      throw missingToken(this.tokens, this.position, type);
    }
    this.children[this.childCount++] = token;
    this.position++;
  }

  skipGroup(): void {
    this.children[this.childCount++] = this.tokens.at(this.position);
    this.position = this.tokens.after(this.position);
  }

  run(name: string): void {
    this.runRule(this.ruleNamed(name));
  }

  runRule(rule: RuleState, argument?: unknown): Cst {
    const { tokens, position } = this;
    const groupEnd = this.depth > MAX_RULE_DEPTH ? this.endOfGroup(rule.name) : undefined;
    const children = groupEnd === undefined ? this.childrenBy(rule, argument) : NO_CHILDREN;
    this.position = groupEnd ?? this.position;
    const { start, origin } = tokens.at(position);
    const node = { name: rule.name, text: "", children, origin, start, end: tokens.at(this.position - 1).end };
    if (groupEnd !== undefined) this.postponed.push({ rule, position, node });
    this.children[this.childCount++] = node;
    return node;
  }

  choose(alternatives: Alternatives, occurrence: number): void {
    const { rule, tokens, position } = this;
    if (rule.isOnlyChoice && occurrence === 0) {
      // The rule would make all its alternatives anew on every call.
      rule.isOnlyChoice = false;
      rule.action = () => this.choose(alternatives, 0);
    }
    const choice = (rule.choices[occurrence] ??= this.decisions.choice(rule.name, occurrence));
    const number = choice(tokens, position);
    const alternative = number === undefined ? undefined : alternatives[number];
    if (!alternative) throw unexpectedToken(tokens, position, rule.name);
    alternative.ALT();
  }

  option(part: Part, occurrence: number): void {
    const { rule } = this;
    const comes = (rule.options[occurrence] ??= this.decisions.condition(rule.name, "Option", occurrence));
    if (comes(this.tokens, this.position)) runPart(part);
  }

  repeat(part: Part, occurrence: number): void {
    const { rule } = this;
    const comes = (rule.repetitions[occurrence] ??= this.decisions.condition(rule.name, "Repetition", occurrence));
    while (comes(this.tokens, this.position) && runPart(part));
  }

  private childrenBy(rule: RuleState, argument?: unknown): readonly Cst[] {
    const isExpression = rule.name === "expression" || rule.name === "unaryExpression";
    // The grammar would take nine rules to reach the token.
    if (isExpression && isLoneOperand(this.tokens, this.position, rule.name)) return [this.tokens.at(this.position++)];
    const { rule: caller, childCount } = this;
    this.rule = rule;
    this.depth++;
    rule.action(argument);
    this.depth--;
    this.rule = caller;
    const only = this.childCount === childCount + 1 ? this.children[childCount] : undefined;
    const children = only ? [only] : this.children.slice(childCount, this.childCount);
    this.childCount = childCount;
    return children;
  }

  private endOfGroup(rule: string): number | undefined {
    const { tokens, position } = this;
    if (rule === "argumentList") return tokens.after(position - 1) - 1;
    return GROUP_RULES.has(rule) && tokens.at(position).partner >= 0 ? tokens.after(position) : undefined;
  }

  private ruleNamed(name: string): RuleState {
    const rule = this.rules.get(name);
    if (!rule) throw new Error(`java-parser has no rule ${name}.`);
    return rule;
  }
}

function runPart(part: Part): boolean {
  if (typeof part === "function") part();
  else if (part.GATE?.() === false) return false;
  else part.DEF();
  return true;
}
