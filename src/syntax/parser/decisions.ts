import type { JavaParserPackage, Production } from "./java-parser.js";
import { type Choice, CHOICES, type Condition, CONDITIONS } from "./predictions.js";

interface First {
  /** The types of the tokens that can come first. */
  readonly types: ReadonlySet<number>;
  readonly canBeEmpty: boolean;
}

/** Works out how to decide at a fork of the grammar, when the parser first gets there. */
export class Decisions {
  private readonly firsts = new Map<Production, First>();

  constructor(
    private readonly classes: JavaParserPackage["productions"],
    private readonly rules: Readonly<Record<string, Production>>,
  ) {}

  /** Whether the rule is nothing but a choice between alternatives. */
  isOnlyChoice(rule: string): boolean {
    const [first, second] = this.rules[rule]?.definition ?? [];
    return first !== undefined && second === undefined && this.is(first, "Alternation");
  }

  /** Without a prediction, it takes the first alternative that can start with the next token. */
  choice(rule: string, occurrence: number): Choice {
    const alternatives = this.fork(rule, "Alternation", occurrence).definition ?? [];
    const byType: number[] = [];
    let empty: number | undefined;
    alternatives.forEach((alternative, number) => {
      const { types, canBeEmpty } = this.firstOf(alternative);
      for (const type of types) byType[type] ??= number;
      if (canBeEmpty) empty ??= number;
    });
    const predict = CHOICES[`${rule} OR${occurrence || ""}`];
    return (tokens, at) => predict?.(tokens, at) ?? byType[tokens.at(at).tokenTypeIdx] ?? empty;
  }

  /** Without a prediction, it takes the part whenever the next token can start it. */
  condition(rule: string, kind: "Option" | "Repetition", occurrence: number): Condition {
    const predict = CONDITIONS[`${rule} ${kind === "Option" ? "OPTION" : "MANY"}${occurrence || ""}`];
    if (predict) return predict;
    const starts = new Uint8Array(256);
    for (const type of this.firstOf(this.fork(rule, kind, occurrence)).types) starts[type] = 1;
    // `@interface` is no annotation.
    if (rule === "interfaceDeclaration") {
      return (tokens, at) =>
        starts[tokens.at(at).tokenTypeIdx] === 1 && !(tokens.text(at) === "@" && tokens.text(at + 1) === "interface");
    }
    return (tokens, at) => starts[tokens.at(at).tokenTypeIdx] === 1;
  }

  private fork(rule: string, kind: "Alternation" | "Option" | "Repetition", occurrence: number): Production {
    const pending = [...(this.rules[rule]?.definition ?? [])];
    for (const production of pending) {
      if (this.is(production, kind) && production.idx === occurrence) return production;
      if (!this.is(production, "NonTerminal")) pending.push(...(production.definition ?? []));
    }
    throw new Error(`The rule ${rule} has no ${kind} ${occurrence}.`);
  }

  private firstOf(production: Production): First {
    let first = this.firsts.get(production);
    if (!first) this.firsts.set(production, (first = this.computeFirst(production)));
    return first;
  }

  private computeFirst(production: Production): First {
    const { terminalType, definition = [] } = production;
    if (terminalType) {
      return { types: new Set([terminalType.tokenTypeIdx, ...terminalType.categoryMatches]), canBeEmpty: false };
    }
    const isAlternation = this.is(production, "Alternation");
    const types = new Set<number>();
    let canBeEmpty = !isAlternation;
    for (const part of definition) {
      const first = this.firstOf(part);
      for (const type of first.types) types.add(type);
      canBeEmpty = isAlternation ? canBeEmpty || first.canBeEmpty : first.canBeEmpty;
      if (!isAlternation && !canBeEmpty) break;
    }
    return { types, canBeEmpty: canBeEmpty || this.is(production, "Option") || this.is(production, "Repetition") };
  }

  private is(production: Production, kind: keyof JavaParserPackage["productions"]): boolean {
    return production instanceof this.classes[kind];
  }
}
