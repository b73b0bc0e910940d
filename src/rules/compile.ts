import type { RuleSet, SingleRule } from "./definitions.js";
import { changePackage } from "./operations/change-package.js";
import { changeType } from "./operations/change-type.js";
import { renameMethod } from "./operations/rename-method.js";
import { patternRule } from "./pattern-rule.js";
import type { AtomicGroup, Rule, RuleSettings } from "./rule.js";
import { RuleScope } from "./scope.js";
import type { Where } from "./where.js";

interface Origin {
  readonly source: string | undefined;
  /** For a rule without a name. Rules are numbered from 1, through groups too. */
  readonly nameOf: (number: number) => string;
}

/** The transforms of a set whose shape has been checked. Throws a `RuleError`. */
export function compileRules({ imports = [], rules }: RuleSet, root: Where, { source, nameOf }: Origin): Rule[] {
  const flat = rules.flatMap((rule, index): { rule: SingleRule; where: Where; group: AtomicGroup | undefined }[] => {
    const where = root.at("rules", index);
    if (!("atomic" in rule)) return [{ rule, where, group: undefined }];
    const group = { forbid: rule.forbid ?? [] };
    return rule.rules.map((member, number) => ({
      rule: {
        ...member,
        minRelease: Math.max(releaseOf(rule.minRelease), releaseOf(member.minRelease)),
        allow: [...(rule.allow ?? []), ...(member.allow ?? [])],
      },
      where: where.at("rules", number),
      group,
    }));
  });
  const renamed = flat.flatMap(({ rule }) =>
    "changeType" in rule ? rule.changeType : "changePackage" in rule ? rule.changePackage : [],
  );
  const scope = new RuleScope(
    imports,
    renamed.flatMap(({ from, to }) => [from, to]),
  );
  const names = new Set<string>();
  return flat.map(({ rule, where, group }, index) => {
    const name = rule.name ?? nameOf(index + 1);
    if (names.has(name)) throw where.at("name").error(`there are two rules named ${name}`);
    names.add(name);
    const settings: RuleSettings = {
      name,
      source,
      group,
      minRelease: releaseOf(rule.minRelease),
      allow: rule.allow ?? [],
    };
    if ("changeType" in rule) return changeType(rule.changeType, scope, settings, where.at("changeType"));
    if ("changePackage" in rule) return changePackage(rule.changePackage, settings, where.at("changePackage"));
    if ("renameMethod" in rule) return renameMethod(rule.renameMethod, scope, settings, where.at("renameMethod"));
    return patternRule(rule, scope, settings, where);
  });
}

/** YAML gives it as a text, which may be `1.8`. */
function releaseOf(given: number | string = 0): number {
  return Number(String(given).replace(/^1\./, ""));
}
