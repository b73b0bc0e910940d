// java-parser's parser, with the hooks of its engine overridden: it reads our lexer's tokens, decides by our
// predictions, keeps children in order, and stops at the first error.
import type { Range } from "../tree.js";
import { AMENDMENTS, type Steps } from "./amendments.js";
import type { Cst, Origin } from "./cst.js";
import { Decisions } from "./decisions.js";
import { type JavaParserPackage, loadJavaParser, type Rule, type TokenType } from "./java-parser.js";
import { skipType, startsDimension } from "./lookahead.js";
import { missingToken, unexpectedToken } from "./messages.js";
import type { Choice, Condition } from "./predictions.js";
import { type ParserToken, TokenList, Vocabulary } from "./token-list.js";

interface OpenNode extends Cst {
  end: number;
  children: Cst[];
}

type Part = (() => unknown) | { readonly GATE?: () => boolean; readonly DEF: () => unknown };
type Alternatives = readonly { readonly ALT: () => unknown }[];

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

type Parse = (origin: Origin, rule: string, ranges: readonly Range[]) => Cst;
let parseWithLoadedParser: Parse | undefined;

/** Parses the ranges, taken together, as one rule of java-parser's grammar. The first call loads it. */
export function parse(origin: Origin, rule: string, ranges: readonly Range[]): Cst {
  parseWithLoadedParser ??= createParser(loadJavaParser());
  return parseWithLoadedParser(origin, rule, ranges);
}

function createParser(javaParser: JavaParserPackage): Parse {
  const vocabulary = new Vocabulary(javaParser);
  const choices: (Choice | undefined)[] = [];
  const conditions: (Condition | undefined)[] = [];
  let tokens: TokenList;
  let position = 0;
  let node: OpenNode;
  let postponed: { readonly rule: Rule; readonly position: number; readonly node: OpenNode }[] = [];

  class Parser extends javaParser.JavaParser {
    // Decisions are worked out when first needed, instead of all at the start.
    preComputeLookaheadFunctions(): void {}

    computeContentAssist(): never[] {
      return [];
    }

    LA(distance: number): ParserToken {
      return tokens.at(position + distance - 1);
    }

    BACKTRACK_LOOKAHEAD({ ruleName }: Rule): boolean {
      if (this.RECORDING_PHASE) return false;
      if (ruleName === "isDims") return startsDimension(tokens, position);
      return tokens.text(skipType(tokens, position - 1)) === "::";
    }

    consumeInternal(type: TokenType): void {
      consume(type);
    }

    subruleInternal(rule: Rule, _occurrence: number, options?: { readonly ARGS?: readonly unknown[] }): void {
      run(rule, options?.ARGS?.[0]);
    }

    orInternal(fork: Alternatives | { readonly DEF: Alternatives }, occurrence: number): void {
      const choose = (choices[ruleNumber * 4 + occurrence] ??= decisions.choice(node.name, occurrence));
      const alternative = ("DEF" in fork ? fork.DEF : fork)[choose(tokens, position) ?? -1];
      if (!alternative) throw unexpectedToken(tokens, position, node.name);
      alternative.ALT();
    }

    optionInternal(part: Part, occurrence: number): void {
      const comes = (conditions[ruleNumber * 10 + occurrence] ??= decisions.condition(node.name, "Option", occurrence));
      if (comes(tokens, position)) runPart(part);
    }

    manyInternal(occurrence: number, part: Part): void {
      const slot = ruleNumber * 10 + 5 + occurrence;
      const comes = (conditions[slot] ??= decisions.condition(node.name, "Repetition", occurrence));
      while (comes(tokens, position) && runPart(part));
    }
  }

  const parser = new Parser();
  const productions = parser.getGAstProductions();
  const decisions = new Decisions(javaParser.productions, productions);
  const steps: Steps = {
    get tokens() {
      return tokens;
    },
    get position() {
      return position;
    },
    consume: (type) => {
      consume(vocabulary.named(type));
    },
    run: (name) => {
      run(ruleNamed(name));
    },
    skipGroup() {
      node.children.push(tokens.at(position));
      position = tokens.after(position);
    },
  };
  const rules = new Map<string, Rule>();
  Object.keys(productions).forEach((name, number) => {
    const rule = (parser as unknown as Record<string, Rule>)[name];
    const amendment = AMENDMENTS[name];
    if (!rule) return;
    const action = amendment?.bind(undefined, steps) ?? rule.originalGrammarAction;
    rules.set(name, Object.assign(rule, { number, action }));
  });
  let ruleNumber = 0;
  let depth = 0;

  function ruleNamed(name: string): Rule {
    const rule = rules.get(name);
    if (!rule) throw new Error(`java-parser has no rule ${name}.`);
    return rule;
  }

  function consume(type: TokenType): void {
    const token = tokens.at(position);
    if (token.tokenType !== type && !type.categoryMatches.includes(token.tokenTypeIdx)) {
      throw missingToken(tokens, position, type);
    }
    node.children.push(token);
    position++;
  }

  function runPart(part: Part): boolean {
    if (typeof part === "function") part();
    else if (part.GATE?.() === false) return false;
    else part.DEF();
    return true;
  }

  function open(name: string): OpenNode {
    const { start, origin } = tokens.at(position);
    return { name, text: "", children: [], origin, start, end: start };
  }

  function run(rule: Rule, argument?: unknown): void {
    const child = open(rule.ruleName);
    node.children.push(child);
    const end = depth > MAX_RULE_DEPTH ? endOfGroup(rule.ruleName) : undefined;
    if (end === undefined) fill(child, rule, argument);
    else {
      postponed.push({ rule, position, node: child });
      position = end;
    }
    child.end = tokens.at(position - 1).end;
  }

  function fill(child: OpenNode, rule: Rule, argument?: unknown): void {
    const parent = node;
    const parentNumber = ruleNumber;
    node = child;
    ruleNumber = rule.number;
    depth++;
    rule.action(argument);
    depth--;
    node = parent;
    ruleNumber = parentNumber;
  }

  function endOfGroup(rule: string): number | undefined {
    if (rule === "argumentList") return tokens.after(position - 1) - 1;
    return GROUP_RULES.has(rule) && tokens.at(position).partner >= 0 ? tokens.after(position) : undefined;
  }

  return (origin, rule, ranges) => {
    tokens = new TokenList(vocabulary, origin, ranges);
    position = depth = 0;
    postponed = [];
    const holder = (node = open(""));
    run(ruleNamed(rule));
    if (position < tokens.length) throw unexpectedToken(tokens, position);
    for (const group of postponed) {
      position = group.position;
      fill(group.node, group.rule);
      if (tokens.at(position - 1).end !== group.node.end) throw unexpectedToken(tokens, position);
    }
    return holder.children[0] ?? holder;
  };
}
