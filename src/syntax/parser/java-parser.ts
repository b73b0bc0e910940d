// The parts of java-parser and of Chevrotain, its engine, that we use. The build bundles them as `#java-parser`.
import { createRequire } from "node:module";
import type { Choice, Condition } from "./predictions.js";

export interface TokenType {
  readonly name: string;
  readonly tokenTypeIdx: number;
  readonly PATTERN?: unknown;
  /** The types that count as this one: `record` counts as an identifier. */
  readonly categoryMatches: readonly number[];
}

/** A part of a rule, as Chevrotain records it. */
export interface Production {
  readonly idx: number;
  readonly definition?: readonly Production[];
  readonly terminalType?: TokenType;
}

export interface Rule {
  readonly ruleName: string;
  readonly originalGrammarAction: (argument: unknown) => void;
  /** This one is ours. */
  state: RuleState;
}

export interface RuleState {
  readonly name: string;
  action: (argument: unknown) => void;
  isOnlyChoice: boolean;
  /** How to decide at each fork, by the number that the rule gives it. */
  readonly choices: (Choice | undefined)[];
  readonly options: (Condition | undefined)[];
  readonly repetitions: (Condition | undefined)[];
}

export interface JavaParser {
  readonly RECORDING_PHASE: boolean;
  getGAstProductions(): Readonly<Record<string, Production>>;
}

type ProductionClass = abstract new () => object;

export interface JavaParserPackage {
  readonly JavaParser: new () => JavaParser;
  readonly tokens: Readonly<Record<string, TokenType>>;
  readonly EOF: TokenType;
  readonly productions: Readonly<Record<"Alternation" | "Option" | "Repetition" | "NonTerminal", ProductionClass>>;
}

export function loadJavaParser(): JavaParserPackage {
  return createRequire(import.meta.url)("#java-parser") as JavaParserPackage;
}
