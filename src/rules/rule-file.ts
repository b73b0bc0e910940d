import { LineCounter, isAlias, isMap, isNode, isScalar, isSeq, parseDocument } from "yaml";
import { type Rule, RuleError } from "./rule.js";
import { compileRules } from "./compile.js";
import { checkRuleSet } from "./schema.js";
import { type KeyPath, Where } from "./where.js";

const QUOTING = `Put Java in single quotes if it starts with ! " - [ or holds ": " or " #"`;

export interface RuleFile {
  readonly text: string;
  /** Absolute. */
  readonly path: string;
  /** As messages spell it. */
  readonly name: string;
  /** Its rules that have no name are called this, with their number. */
  readonly stem: string;
}

/** Throws a `RuleError` with the line of the first mistake. */
export function rulesOfFile({ text, path, name, stem }: RuleFile): Rule[] {
  const lineCounter = new LineCounter();
  // With this schema every scalar is a text, as `null`, `true` and `0x10` are Java here.
  const document = parseDocument(text, { lineCounter, schema: "failsafe", prettyErrors: false, logLevel: "silent" });
  const placeOf = (offset: number): string => {
    const { line, col } = lineCounter.linePos(offset);
    return `${name}:${line}:${col}`;
  };
  const [problem] = [...document.errors, ...document.warnings];
  if (problem) {
    const { line } = lineCounter.linePos(problem.pos[0]);
    const isInJava =
      /^[\s-]*(match|replace):/.test(text.split("\n")[line - 1] ?? "") && problem.code !== "TAB_AS_INDENT";
    throw new RuleError(
      `${placeOf(problem.pos[0])}: not valid YAML: ${problem.message}${isInJava ? `. ${QUOTING}` : ""}`,
    );
  }

  const offsetOf = (keys: KeyPath): number => {
    let [node, offset]: [unknown, number] = [document.contents, 0];
    for (const key of keys) {
      if (isAlias(node)) node = node.resolve(document);
      const pair = isMap(node) ? node.items.find((each) => isScalar(each.key) && each.key.value === key) : undefined;
      node = isSeq(node) ? node.items[Number(key)] : pair?.value;
      const marked = pair?.key ?? node;
      if (isNode(marked)) offset = marked.range?.[0] ?? offset;
    }
    return offset;
  };
  const where = new Where((keys) => placeOf(offsetOf(keys)));
  let value: unknown;
  try {
    value = document.toJS();
  } catch (error) {
    throw where.error(`not valid YAML: ${error instanceof Error ? error.message : String(error)}`);
  }
  return compileRules(checkRuleSet(value, where), where, { source: path, nameOf: (number) => `${stem}-${number}` });
}
