import { isUnknown, known } from "../model/unknown.js";
import type { Edit } from "../print/edit.js";
import { notACandidate, rewrite } from "../refactor/decisions.js";
import type { Context } from "../refactor/transform.js";
import type * as tree from "../syntax/tree.js";
import { candidatesIn } from "./candidates.js";
import { Constraints } from "./constraints.js";
import type { PatternDefinition } from "./definitions.js";
import { excerptOf } from "./excerpt.js";
import { type Match, type Pattern, matchAt } from "./matcher.js";
import { checkSorts, parseTemplate, rewriteMatch } from "./rewrite-match.js";
import { OWN_RESULT, PATTERN_REASONS, type Rule, type RuleContext, type RuleSettings } from "./rule.js";
import type { RuleScope } from "./scope.js";
import { holeAt, holesIn, listAround, parseSnippet } from "./snippet.js";
import type { Where } from "./where.js";

const MAX_LISTED_LENGTH = 200;

/** Throws a `RuleError`. */
export function parsePattern({ match, where: given = {} }: PatternDefinition, scope: RuleScope, root: Where): Pattern {
  const where = root.at("match");
  const expression = parseSnippet(match, where);
  if (expression.kind === "Name" && holeAt(expression)) throw where.error("a pattern has to be more than a hole");
  const holes = holesIn(expression);
  for (const { name, sort, node } of holes) {
    checkSorts(name, holes.find((hole) => hole.name === name)?.sort ?? sort, sort, where);
    const lists = sort === "list" ? (listAround(node) ?? []).filter((each) => holeAt(each)?.sort === "list") : [];
    if (lists.length > 1) throw where.error(`a list of arguments can hold only one hole such as ${name}...`);
  }
  return { root: expression, scope, constraints: new Constraints(given, holes, scope, root.at("where")) };
}

/** Whether the transform's own template wrote a part of what the pattern matched. */
export function isOwnResult({ counterparts }: Match, context: RuleContext): boolean {
  return [...counterparts.values()].some((node) => context.writerOf(node)?.transform === context.transform);
}

export function patternRule(
  definition: PatternDefinition & { readonly replace?: string },
  scope: RuleScope,
  { name, source, group, minRelease, allow }: RuleSettings,
  where: Where,
): Rule {
  const pattern = parsePattern(definition, scope, where);
  const { match: text, replace } = definition;
  const template = replace === undefined ? undefined : parseTemplate(replace, pattern, where.at("replace"));
  return {
    name,
    description: replace === undefined ? `Finds ${text.trim()}.` : `Replaces ${text.trim()} with ${replace.trim()}.`,
    reasons: PATTERN_REASONS,
    step: {
      source,
      group,
      isSearch: !template,
      validate(program) {
        scope.validate(program, pattern.root, where.at("match"));
        pattern.constraints.validate(program);
      },
      whyIdle: ({ sources }) =>
        sources.files.every((file) => sources.moduleOf(file).release < minRelease)
          ? `it is off below release ${minRelease}`
          : undefined,
    },
    find: (file, { model }) =>
      model.sources.moduleOf(file).release < minRelease ? [] : candidatesIn(model.program, pattern, file),
    decide(site: tree.Expression, given: Context) {
      const context = given as RuleContext;
      const match = matchAt(context.model.program, pattern, site);
      if (!match) return notACandidate;
      if (isUnknown(match)) return context.writerOf(site)?.transform === name ? notACandidate : known<never>(match);
      if (isOwnResult(match, context)) return OWN_RESULT;
      return template
        ? rewriteMatch(context, pattern, template, match, allow)
        : rewrite([], excerptOf(site, MAX_LISTED_LENGTH));
    },
    edit: (edits: readonly Edit[]) => edits,
  };
}
