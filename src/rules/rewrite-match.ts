// From a match and a template to a change, or to the reason against it.
import { isStatementPlace } from "../analysis/result/fits.js";
import { type Skip, skip } from "../analysis/skip.js";
import { isCall } from "../model/typing/calls.js";
import type { Edit } from "../print/edit.js";
import type { CheckedRewrite, LongName } from "../refactor/checking.js";
import { addImport } from "../refactor/edits.js";
import { simpleNameOf } from "../refactor/import-effects.js";
import { replaceExpression } from "../refactor/replace-expression.js";
import { nearestName } from "../support/nearest.js";
import { isStatementExpression, withoutParentheses } from "../syntax/expressions.js";
import { fileOf } from "../syntax/files.js";
import type * as tree from "../syntax/tree.js";
import { descendantsOf, enclosing, isWithin } from "../syntax/walk.js";
import { findEarlyRead } from "./circularity.js";
import type { Allowance } from "./definitions.js";
import { findChangeInEvaluation } from "./evaluation.js";
import { excerptOf } from "./excerpt.js";
import type { Match, Pattern } from "./matcher.js";
import type { RuleContext } from "./rule.js";
import { type HoleSort, holesIn, identifierOf, parseSnippet } from "./snippet.js";
import { writeTemplate } from "./template.js";
import { verifyResult } from "./verify.js";
import { type Where, didYouMean } from "./where.js";

const DESCRIPTIONS: Readonly<Record<HoleSort, string>> = {
  expression: "an expression",
  qualifier: "an expression or a type",
  list: "any number of arguments",
  type: "a type",
  name: "a name",
};

/** Throws a `RuleError` for a hole that the pattern does not bind, or binds to another sort of thing. */
export function parseTemplate(text: string, pattern: Pattern, where: Where): tree.Expression {
  const template = parseSnippet(text, where);
  const bound = holesIn(pattern.root);
  for (const { name, sort } of holesIn(template)) {
    const first = bound.find((hole) => hole.name === name);
    if (!first)
      throw where.error(
        `nothing in the pattern binds ${name}${didYouMean(
          nearestName(
            name,
            bound.map((hole) => hole.name),
          ),
        )}`,
      );
    checkSorts(name, first.sort, sort, where);
  }
  return template;
}

export function checkSorts(name: string, one: HoleSort, other: HoleSort, where: Where): void {
  const sorts = [one, other];
  if (one === other || (sorts.includes("qualifier") && (sorts.includes("expression") || sorts.includes("type"))))
    return;
  throw where.error(`${name} stands for ${DESCRIPTIONS[one]}, and cannot also stand for ${DESCRIPTIONS[other]}`);
}

export function rewriteMatch(
  context: RuleContext,
  pattern: Pattern,
  template: tree.Expression,
  match: Match,
  allow: readonly Allowance[],
): CheckedRewrite<readonly Edit[]> | Skip {
  const { program } = context.model;
  const { site } = match;
  const unresolved = pattern.scope.findUnresolved(program.tableAt(site), template);
  const meaningless = unresolved.find(({ missing }) => !missing);
  if (meaningless) {
    return skip("result-unresolved", {
      values: { problem: `${identifierOf(meaningless.node)?.text ?? ""} is not in the rule's imports` },
    });
  }
  const lacking = unresolved.flatMap(({ missing }) => missing?.qualifiedName ?? []);
  const obstacle =
    findLackingClass(lacking, allow) ??
    findCallInLabel(site, template) ??
    findEarlyRead(program, pattern, template, match) ??
    findChangeInEvaluation(program, match, pattern.root, template, allow.includes("reorder"));
  if (obstacle) return obstacle;

  const written = writeTemplate(context, pattern, template, match);
  if ("reason" in written) return written;
  const { edit, shape, nodeAt } = replaceExpression(site, written.parts);
  const result = withoutParentheses((nodeAt(shape) ?? shape) as tree.Expression);
  if (!isStatementExpression(result) && isStatementExpression(site) && isStatementPlace(program, site))
    return skip("illegal-statement");

  const code = written.parts.map((part) => (typeof part === "string" ? part : excerptOf(part, 30))).join("");
  return {
    kind: "rewrite",
    plan: [edit, ...written.imports.map((each) => addImport(fileOf(site), each.name, each))],
    message: `${excerptOf(site)} can be ${withoutPackages(code, written.longNames)}${lacking.length > 0 ? " (unchecked)" : ""}`,
    together: [],
    longNames: written.longNames,
    notes: lacking.map((name) => uncheckedNote(context.transform, name)),
    checking: {
      isStrict: true,
      mayLack: (name) => lacking.some((each) => name === each || name.startsWith(`${each}.`)),
      verify: (after) => verifyResult(program, match, after),
    },
  };
}

/** There it would not even parse, as it reads as a record pattern. */
function findCallInLabel(site: tree.Expression, template: tree.Expression): Skip | undefined {
  const isInLabel = enclosing(site, "SwitchCase")?.labels.some((label) => isWithin(site, label));
  return isInLabel && [...descendantsOf(template)].some(isCall)
    ? skip("result-unresolved", { values: { problem: "a constant is needed here" } })
    : undefined;
}

function findLackingClass(lacking: readonly string[], allow: readonly Allowance[]): Skip | undefined {
  // No jar can bring a class of the JDK's own packages.
  const newer = lacking.find((name) => name.startsWith("java."));
  if (newer !== undefined)
    return skip("result-unresolved", { values: { problem: `${newer} does not exist at this release` } });
  const [name] = lacking;
  return name === undefined || allow.includes("unresolved-target")
    ? undefined
    : skip("unresolved-target", { values: { name }, missing: name });
}

export function uncheckedNote(rule: string, missing: string): string {
  return `the changes of ${rule} are unchecked, as ${missing} is not in the sources or on the class path`;
}

function withoutPackages(code: string, longNames: readonly LongName[]): string {
  return longNames
    .filter(({ sort }) => sort === "class")
    .reduceRight((text, { name }) => text.replaceAll(name, simpleNameOf(name)), code);
}
