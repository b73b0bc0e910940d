import { compileRules } from "./compile.js";
import type { Constraint } from "./definitions.js";
import type { Rule } from "./rule.js";
import { checkRuleSet } from "./schema.js";
import { Where } from "./where.js";

export interface RuleFlags {
  readonly match: string;
  readonly replace?: string | undefined;
  readonly where?: readonly string[] | undefined;
  readonly import?: readonly string[] | undefined;
}

/** The rule that `--match` and the flags beside it give. Throws a `RuleError`. */
export async function ruleOfFlags({
  match,
  replace,
  where: conditions = [],
  import: imports,
}: RuleFlags): Promise<Rule[]> {
  const root = new Where((path) => (path[0] === "imports" ? "--import" : `--${String(path[2] ?? "match")}`));
  const inWhere = root.at("rules", 0, "where");
  const where: Record<string, Constraint> = {};
  for (const condition of conditions) {
    const [, hole, value] = /^\s*(\$[^\s:]+)\s*:\s*(\S[^]*)$/.exec(condition) ?? [];
    if (hole === undefined || value === undefined) {
      throw inWhere.error(`it takes a hole and a type in single quotes, as in '$s: String', not "${condition}"`);
    }
    if (hole in where) throw inWhere.error(`${hole} is given twice. For any of several types write '${hole}: [A, B]'`);
    where[hole] = /^[[{]/.test(value) ? await readYaml(value, inWhere) : value;
  }
  const set = { imports, rules: [{ match, replace, where }] };
  return compileRules(checkRuleSet(set, root), root, { source: undefined, nameOf: () => "match" });
}

async function readYaml(text: string, where: Where): Promise<Constraint> {
  const document = (await import("yaml")).parseDocument(text, { schema: "failsafe", prettyErrors: false });
  if (document.errors[0]) throw where.error(`"${text}" is not valid YAML: ${document.errors[0].message}`);
  return document.toJS() as Constraint;
}
