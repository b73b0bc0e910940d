// What the operations on a whole project share: each part of one is made in all its files or in none.
import { type Skip, skip } from "../../analysis/skip.js";
import type { Program } from "../../model/program.js";
import type { AnyEdit, Edit } from "../../print/edit.js";
import type { CheckedRewrite, Checking, LongName } from "../../refactor/checking.js";
import { notACandidate } from "../../refactor/decisions.js";
import type { Context } from "../../refactor/transform.js";
import { addTo, groupBy } from "../../support/maps.js";
import { JavaSyntaxError } from "../../syntax/errors.js";
import { fileOf } from "../../syntax/files.js";
import { RESERVED_WORDS } from "../../syntax/scan/words.js";
import type { SourceFile } from "../../syntax/source-file.js";
import type { Node } from "../../syntax/tree.js";
import { OPERATION_REASONS, type Rule, type RuleContext, type RuleSettings, type Idleness } from "../rule.js";
import { Where } from "../where.js";

/** One change of an operation. */
export interface Part {
  /** The declarations and references that change. The first that may be written speaks for all. */
  readonly sites: readonly Node[];
  readonly edits: readonly AnyEdit[];
  /** Why it cannot be made. A syntax error is that of a file which may hold a use. */
  readonly refusal: Skip | JavaSyntaxError | undefined;
  readonly checking: Checking;
  readonly longNames?: readonly LongName[];
  readonly notes?: readonly string[];
}

export interface Operation {
  /** One sentence, without its full stop. */
  readonly description: string;
  /** No parts if there is nothing to do. */
  plan(context: RuleContext): readonly Part[];
  readonly whyIdle: (program: Program) => Idleness | undefined;
  readonly validate?: (program: Program) => void;
}

export function operationRule({ name, source, group, minRelease }: RuleSettings, operation: Operation): Rule {
  const { description, whyIdle, validate } = operation;
  const plans = new WeakMap<Program, Map<SourceFile, [Node, Part][]>>();
  const isOn = ({ model: { sources } }: Context, file: SourceFile): boolean =>
    sources.moduleOf(file).release >= minRelease;
  const leadersIn = (file: SourceFile, context: Context): readonly [Node, Part][] => {
    const { program, sources } = context.model;
    let byFile = plans.get(program);
    if (!byFile) {
      plans.set(program, (byFile = new Map<SourceFile, [Node, Part][]>()));
      for (const part of operation.plan(context as RuleContext)) {
        const writable = part.sites.filter(
          (site) => sources.roleOf(fileOf(site)) === "target" && isOn(context, fileOf(site)),
        );
        // In a group, each file has to learn that the operation is not made.
        const leaders = group
          ? [...groupBy(writable, fileOf).values()].flatMap((sites) => sites.slice(0, 1))
          : writable.slice(0, 1);
        for (const leader of leaders) addTo(byFile, fileOf(leader), [leader, part]);
      }
    }
    return byFile.get(file) ?? [];
  };
  return {
    name,
    description: `${description}.`,
    reasons: OPERATION_REASONS,
    step: { source, group, isSearch: false, isOperation: true, whyIdle, ...(validate && { validate }) },
    find: (file, context) => leadersIn(file, context).map(([site]) => site),
    decide(site, context): CheckedRewrite<readonly AnyEdit[]> | Skip | typeof notACandidate {
      const part = leadersIn(fileOf(site), context).find(([leader]) => leader === site)?.[1];
      if (!part) return notACandidate;
      const { refusal, edits, sites, ...checks } = part;
      if (refusal instanceof JavaSyntaxError) throw refusal;
      if (refusal) return refusal;
      const old = sites.map(fileOf).find((file) => !isOn(context, file));
      if (old) return skip("below-release", { values: { file: context.model.sources.host.displayPath(old.path) } });
      return { kind: "rewrite", plan: edits, message: description, together: sites, ...checks };
    },
    edit: (edits) => edits as readonly Edit[],
  };
}

/** Runs a search of one file, and gives the syntax error that stopped it, if any. */
export function syntaxErrorOf(search: () => void): JavaSyntaxError | undefined {
  try {
    search();
    return undefined;
  } catch (error) {
    if (error instanceof JavaSyntaxError) return error;
    throw error;
  }
}

/** Throws a `RuleError` unless each is a name that Java allows, and no two are the same. */
export function checkNames(names: Readonly<Record<string, string>>, where: Where): void {
  for (const [key, name] of Object.entries(names)) {
    const wrong = name.split(".").find((word) => !/^[\p{L}$_][\p{L}\p{N}$_]*$/u.test(word) || RESERVED_WORDS.has(word));
    if (wrong !== undefined) throw where.at(key).error(`"${wrong}" cannot be a name in Java`);
  }
  if (new Set(Object.values(names)).size < Object.keys(names).length)
    throw where.at("to").error("the new name is the old one");
}
