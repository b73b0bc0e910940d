import { RISK_NAMES, isRisk } from "../analysis/risks.js";
import { declarationsOf } from "../engine/declared-options.js";
import { isObject } from "../project/config/json.js";
import { UsageError, unknownName } from "../project/usage-error.js";
import type { About } from "../refactor/about.js";
import { OPTIONS } from "./option-table.js";

const RESERVED_KEYS = ["help", "version", "cwd", "paths"];

/** A transform in plain JavaScript may declare anything. `others` are those that it shares the options with. */
export function checkAbout(about: About, others: readonly About[]): void {
  const { gates = [], otherTools = [] }: Readonly<Record<string, unknown>> = { ...about };
  const fault = (text: string): UsageError => new UsageError(`the transform ${about.name} ${text}`);

  for (const [key, option] of Object.entries<unknown>(declarationsOf(about))) {
    // To commander, `--no-x` is the negation of `--x`.
    if (!/^(?!no[A-Z])[a-z][a-zA-Z\d]*$/.test(key))
      throw fault(`has the option "${key}". Name it in camel case, as in skipTests, and without "no" in front`);
    if (key in OPTIONS || RESERVED_KEYS.includes(key))
      throw fault(`has the option "${key}", which is one of denest's own`);
    if (
      !isObject(option) ||
      (option.type !== "flag" && option.type !== "list") ||
      typeof option.description !== "string"
    )
      throw fault(`needs a \`type\` ("flag" or "list") and a \`description\` for its option "${key}"`);
    const rival = others.find((other) => (declarationsOf(other)[key]?.type ?? option.type) !== option.type);
    if (rival) throw fault(`has the option "${key}" as a ${option.type}, unlike ${rival.name}`);
  }

  if (!Array.isArray(gates)) throw fault("needs a list as its `gates`");
  const wrong = gates.map(String).find((gate) => !isRisk(gate));
  if (wrong !== undefined) throw fault(`has an ${unknownName("gate", wrong, RISK_NAMES).message}`);

  const isRule = (one: unknown): boolean =>
    isObject(one) && typeof one.tool === "string" && typeof one.rule === "string";
  if (!Array.isArray(otherTools) || !otherTools.every(isRule))
    throw fault("needs a list of { tool, rule } as its `otherTools`");
}
