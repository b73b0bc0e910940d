import type { Range } from "../tree.js";
import type { Cst, Origin } from "./cst.js";
import { type Alternatives, Driver, type Part } from "./driver.js";
import { type JavaParser, type JavaParserPackage, loadJavaParser, type Rule, type TokenType } from "./java-parser.js";
import { skipType, startsDimension } from "./lookahead.js";
import type { ParserToken } from "./token-list.js";

let driver: Driver | undefined;

/** Parses the ranges, taken together, as one rule of java-parser's grammar. The first call loads it. */
export function parse(origin: Origin, rule: string, ranges: readonly Range[]): Cst {
  if (!driver) {
    const javaParser = loadJavaParser();
    driver = new Driver(javaParser, (steps) => createParser(javaParser, steps));
  }
  return driver.parse(origin, rule, ranges);
}

/** java-parser's parser, with the hooks of its engine leading to the driver. */
function createParser(javaParser: JavaParserPackage, steps: Driver): JavaParser {
  class Parser extends javaParser.JavaParser {
    preComputeLookaheadFunctions(): void {
      // Decisions are worked out when they are first needed.
    }

    computeContentAssist(): never[] {
      return [];
    }

    LA(distance: number): ParserToken {
      return steps.tokens.at(steps.position + distance - 1);
    }

    /** The grammar asks two such questions, and both can be answered without parsing twice. */
    BACKTRACK_LOOKAHEAD({ ruleName }: Rule): boolean {
      if (this.RECORDING_PHASE) return false;
      const { tokens, position } = steps;
      if (ruleName === "isDims") return startsDimension(tokens, position);
      return tokens.text(skipType(tokens, position - 1)) === "::";
    }

    consumeInternal(type: TokenType): void {
      steps.consumeType(type);
    }

    subruleInternal(rule: Rule, _occurrence: number, options?: { readonly ARGS?: readonly unknown[] }): void {
      steps.runRule(rule.state, options?.ARGS?.[0]);
    }

    orInternal(fork: Alternatives | { readonly DEF: Alternatives }, occurrence: number): void {
      steps.choose("DEF" in fork ? fork.DEF : fork, occurrence);
    }

    optionInternal(part: Part, occurrence: number): void {
      steps.option(part, occurrence);
    }

    manyInternal(occurrence: number, part: Part): void {
      steps.repeat(part, occurrence);
    }
  }
  return new Parser();
}
