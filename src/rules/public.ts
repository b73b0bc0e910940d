// Rules as the kit exports them.
import { type Unknown, isUnknown } from "../model/unknown.js";
import type { Context, Decision, Edit, Transform } from "../refactor/transform.js";
import { memoize } from "../support/memoize.js";
import type { SourceFile } from "../syntax/source-file.js";
import type { Expression, Node } from "../syntax/tree.js";
import { expressionsOf } from "./bindings.js";
import { candidatesIn } from "./candidates.js";
import { compileRules } from "./compile.js";
import type { Allowance, PatternDefinition, RuleSet } from "./definitions.js";
import { matchAt } from "./matcher.js";
import { isOwnResult, parsePattern } from "./pattern-rule.js";
import { parseTemplate, rewriteMatch } from "./rewrite-match.js";
import type { RuleContext } from "./rule.js";
import { checkRuleSet } from "./schema.js";
import { RuleScope } from "./scope.js";
import { Where } from "./where.js";

/**
 * The transforms for what a rule file holds, operations and atomic groups too. Export the list from a module, or hand
 * it to `run` or `describeFixtures`. A rule without a name is called `prefix-N`. It throws for a mistake in a rule.
 */
export function defineRules(rules: RuleSet, prefix = "rule"): Transform[] {
  const where = Where.inCall("defineRules");
  return compileRules(checkRuleSet(rules, where), where, {
    source: undefined,
    nameOf: (number) => `${prefix}-${number}`,
  });
}

export interface Pattern {
  /** The expressions of a file that have the pattern's form, for a transform's `find`. It parses no more than it must. */
  find(file: SourceFile, context: Context): readonly Expression[];
  /** Undefined if the expression does not match, or does only through what the same transform wrote. */
  match(expression: Expression, context: Context): PatternMatch | Unknown | undefined;
}

export interface PatternMatch {
  /** The code that a hole such as `$x` or `$xs` stands for. It is empty for a name, and for an implicit `this`. */
  nodesOf(hole: string): readonly Node[];
  /** The name that a hole in the place of a member's name stands for. */
  nameOf(hole: string): string | undefined;
  /** What a rule with this template decides, checked in the same way. Return it from `decide`, and its plan from `edit`. */
  replace(template: string, options?: { readonly allow?: readonly Allowance[] }): Decision<readonly Edit[], never>;
}

/** The matcher of a rule, for a transform with checks of its own. It throws for a mistake in the pattern. */
export function definePattern(definition: PatternDefinition & Pick<RuleSet, "imports">): Pattern {
  const where = Where.inCall("definePattern");
  const { imports = [], ...rule } = definition;
  checkRuleSet({ imports, rules: [rule] }, where);
  const pattern = parsePattern(rule, new RuleScope(imports), where);
  const templateOf = memoize((text: string) => parseTemplate(text, pattern, where.at("replace")));
  const validated = new WeakSet<object>();
  return {
    find(file, { model: { program, sources } }) {
      if (!validated.has(sources.host)) {
        validated.add(sources.host);
        pattern.scope.validate(program, pattern.root, where.at("match"));
        pattern.constraints.validate(program);
      }
      return candidatesIn(program, pattern, file);
    },
    match(expression, given) {
      const context = given as RuleContext;
      const match = matchAt(context.model.program, pattern, expression);
      if (!match || isUnknown(match)) return match;
      if (isOwnResult(match, context)) return undefined;
      return {
        nodesOf(hole) {
          const binding = match.bindings.get(hole);
          return binding?.kind === "type" && binding.node ? [binding.node] : expressionsOf(binding);
        },
        nameOf(hole) {
          const binding = match.bindings.get(hole);
          return binding?.kind === "name" ? binding.text : undefined;
        },
        replace: (template, { allow = [] } = {}) =>
          rewriteMatch(context, pattern, templateOf(template), match, allow) as Decision<readonly Edit[], never>,
      };
    },
  };
}
