import { readText } from "../project/files/text.js";
import { nameOf, realPath } from "../project/paths.js";
import { UsageError, causeOf } from "../project/usage-error.js";
import type { Transform } from "../refactor/transform.js";
import { RuleError } from "../rules/rule.js";
import type { Options } from "./options.js";

export const isRuleFile = (path: string): boolean => /\.ya?ml$/i.test(path);

/** `stems` holds those that earlier files of the run have given to their unnamed rules. */
export async function loadRuleFile(path: string, name: string, stems = new Set<string>()): Promise<Transform[]> {
  const own = nameOf(path)
    .replace(/\.ya?ml$/i, "")
    .replace(/[^\w-]+/g, "-")
    .replace(/^-*$|^-+/, "rule");
  let stem = own;
  for (let number = 2; stems.has(stem); number++) stem = `${own}${number}`;
  stems.add(stem);
  let text: string;
  try {
    text = readText(path);
  } catch (error) {
    throw new UsageError(`cannot read ${name}: ${causeOf(error)}`);
  }
  const { rulesOfFile } = await import("../rules/rule-file.js");
  return asUsage(() => rulesOfFile({ text, path: realPath(path), name, stem }));
}

/** The rule that `--match` gives, if any. */
export async function loadRuleOfFlags(options: Options): Promise<Transform[]> {
  const { match } = options;
  if (match !== undefined)
    return asUsage(async () => (await import("../rules/command-line.js")).ruleOfFlags({ ...options, match }));
  const stray = (["replace", "where", "import"] as const).find((key) => options[key] !== undefined);
  if (stray) throw new UsageError(`--${stray} needs --match`);
  return [];
}

async function asUsage(compile: () => Transform[] | Promise<Transform[]>): Promise<Transform[]> {
  try {
    return await compile();
  } catch (error) {
    throw error instanceof RuleError ? new UsageError(error.message) : error;
  }
}
