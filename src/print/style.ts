import { LINE_END, skipSpaces, widthOf } from "./lines.js";

/** The habits of one file, which new code follows. */
export interface Style {
  /** The commonest one. */
  readonly lineEnd: string;
  readonly mixesLineEnds: boolean;
  /** One level of indentation. */
  readonly unit: string;
  /** What the later lines of a wrapped statement get on top of its indentation. */
  readonly continuation: string;
  readonly tabWidth: number;
  /** Whether a wrapped argument list closes on a line of its own, as Prettier has it. */
  readonly danglesParentheses: boolean;
  /** Whether a wrapped line starts with its operator, rather than the line before ending with it. */
  readonly leadsWithOperator: boolean;
}

class Tally<Value> {
  private readonly counts = new Map<Value, number>();

  add(value: Value): void {
    this.counts.set(value, (this.counts.get(value) ?? 0) + 1);
  }

  commonest(fallback: Value): Value {
    let best = fallback;
    for (const [value, count] of this.counts) if (count > (this.counts.get(best) ?? 0)) best = value;
    return best;
  }
}

interface CodeLine {
  readonly indentation: string;
  readonly code: string;
}

export function detectStyle(text: string): Style {
  const lines = codeLinesOf(text);
  const indents = new Tally<string>();
  for (const { indentation } of lines)
    if (indentation) indents.add(indentation === "\t" ? "\t" : indentation.slice(-2));
  const usesTabs = indents.commonest("  ").endsWith("\t") && !mixesTabsAndSpaces(lines);
  // A tab among spaces stands for eight of them, as in Sun's conventions.
  const tabWidth = usesTabs ? 4 : 8;

  const [blockSteps, wrapSteps] = [new Tally<number>(), new Tally<number>()];
  const [dangles, leads] = [new Tally<boolean>(), new Tally<boolean>()];
  let isWrapped = false;
  lines.forEach(({ indentation, code }, index) => {
    const above = lines[index - 1];
    if (!above) return;
    const step = widthOf(indentation, tabWidth) - widthOf(above.indentation, tabWidth);
    if (step > 0 && step <= 8) (above.code.endsWith("{") ? blockSteps : wrapSteps).add(isLabel(above.code) ? 0 : step);
    if (above.code.endsWith("(")) isWrapped = true;
    if (isWrapped && code.endsWith(";")) {
      dangles.add(code.startsWith(")"));
      isWrapped = false;
    }
    if (code.startsWith("+ ") || code.startsWith("&&") || code.startsWith("||")) leads.add(true);
    if (code.endsWith(" +") || code.endsWith("&&") || code.endsWith("||")) leads.add(false);
  });

  const unit = usesTabs ? "\t" : " ".repeat(blockSteps.commonest(4) || 4);
  const unitWidth = widthOf(unit, tabWidth);
  return {
    lineEnd: commonestLineEnd(text),
    mixesLineEnds: text.includes("\r") && /\r(?!\n)|(?<!\r)\n/.test(text),
    unit,
    continuation: unit.repeat(wrapSteps.commonest(2 * unitWidth) === unitWidth ? 1 : 2),
    tabWidth,
    danglesParentheses: dangles.commonest(false),
    leadsWithOperator: leads.commonest(true),
  };
}

function codeLinesOf(text: string): CodeLine[] {
  const lines: CodeLine[] = [];
  for (const line of text.split(text.includes("\r") ? LINE_END : "\n")) {
    const start = skipSpaces(line, 0);
    const code = line.slice(start).trimEnd();
    if (code && code[0] !== "*" && code[0] !== "/") lines.push({ indentation: line.slice(0, start), code });
  }
  return lines;
}

/** Four spaces, a tab, a tab and four spaces: the unit is the four spaces. */
function mixesTabsAndSpaces(lines: readonly CodeLine[]): boolean {
  const count = (pattern: RegExp): number => lines.filter(({ indentation }) => pattern.test(indentation)).length;
  return count(/^ {4}$/) > count(/^\t+$/) / 10 && count(/^\t+ {4}$/) > 0;
}

function isLabel(code: string): boolean {
  return code.endsWith(":");
}

function commonestLineEnd(text: string): string {
  if (!text.includes("\r")) return "\n";
  const ends = new Tally<string>();
  for (const [end] of text.matchAll(/\r\n|\r|\n/g)) ends.add(end);
  return ends.commonest("\n");
}

export function indentationOfWidth(width: number, style: Style): string {
  if (style.unit !== "\t") return " ".repeat(width);
  return "\t".repeat(Math.floor(width / style.tabWidth)) + " ".repeat(width % style.tabWidth);
}
