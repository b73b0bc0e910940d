// The one definition of a rule file's shape. Its checks and its JSON Schema come from it.
import { createRequire } from "node:module";
import type * as Valibot from "valibot";
import { once } from "../support/memoize.js";
import { nearestName } from "../support/nearest.js";
import type { RuleSet } from "./definitions.js";
import type { Where } from "./where.js";

type Schema = Valibot.GenericSchema;
type ObjectSchema = Schema & { readonly entries: Valibot.ObjectEntries };

const valibot = once(() => createRequire(import.meta.url)("valibot") as typeof Valibot);

const WORD = String.raw`[^\s.*#;,()<>/]+`;
const DOTTED = String.raw`${WORD}(\.${WORD})*`;

/** The messages end the sentence "It takes ...". */
export const schemas = once(() => {
  const v = valibot();
  const text = (wanted: string, pattern = String.raw`[\s\S]*\S[\s\S]*`): Schema =>
    v.pipe(v.string(wanted), v.regex(new RegExp(`^${pattern}$`), wanted));
  const described = (schema: Schema, description: string): Schema => v.pipe(schema, v.description(description));
  const optional = (schema: Schema, description: string): Schema => v.optional(described(schema, description));
  const move = (what: string, description: string): Schema =>
    described(v.strictObject({ from: text(what, DOTTED), to: text(what, DOTTED) }, "`from` and `to`"), description);

  const constraint = v.union([
    text("a type"),
    v.strictObject({ exact: text("a type") }),
    v.strictObject({ parameter: text("a type") }),
  ]);
  const constraints = v.union(
    [constraint, v.pipe(v.array(constraint), v.minLength(1))],
    "a type, { exact: Type }, { parameter: Type } or a list of them",
  );
  const release = "a Java release such as 11";
  const common = {
    name: optional(text("a name such as plain-list", String.raw`[\w@][\w@./-]*`), "For reports and denest-ignore."),
    minRelease: optional(
      v.union([v.pipe(v.number(), v.integer(release)), text(release, String.raw`(1\.)?[1-9][0-9]?`)], release),
      "The rule is off in a module below this Java release.",
    ),
    allow: optional(
      v.array(v.picklist(["reorder", "unresolved-target"], "reorder or unresolved-target"), "a list such as [reorder]"),
      "The risks that the rule takes.",
    ),
  };
  const single = {
    match: v.strictObject({
      ...common,
      match: described(text("a Java expression"), "One Java expression with holes: $x, or $xs... for arguments."),
      where: optional(
        v.record(v.string(), constraints, "holes with their types, as in { $s: String }"),
        "What the holes may stand for.",
      ),
      replace: optional(text("a Java expression"), "What takes the place of a match. Without it, matches are listed."),
    }),
    changeType: v.strictObject({
      ...common,
      changeType: move("a class such as java.util.List", "Every reference to one class becomes one to another."),
    }),
    changePackage: v.strictObject({
      ...common,
      changePackage: move(
        "a package such as javax.servlet",
        "The same for each class in a package and those below it.",
      ),
    }),
    renameMethod: v.strictObject({
      ...common,
      renameMethod: described(
        v.strictObject(
          {
            method: text("a method such as com.acme.Lock#release()", String.raw`${DOTTED}#${WORD}(\([^()]*\))?`),
            to: text("a name", WORD),
          },
          "`method` and `to`",
        ),
        "Renames a method with all that it overrides and that override it.",
      ),
    }),
  };
  const groupOf = (rule: Schema): ObjectSchema =>
    v.strictObject({
      ...common,
      atomic: described(
        v.literal("file", "the word file"),
        "The group's changes are kept in a file only if it is finished there.",
      ),
      forbid: optional(
        v.array(text("a class, a package with .* or Class#member", String.raw`${DOTTED}(\.\*|#${WORD})?`), "a list"),
        "Names that must not be left in a file.",
      ),
      rules: v.array(rule, "a list of rules"),
    });
  const fileOf = (rule: Schema): ObjectSchema =>
    v.strictObject(
      {
        $schema: v.optional(v.string()),
        imports: optional(
          v.array(
            text("a name such as java.util.List or java.util.*", String.raw`(static\s+)?${DOTTED}(\.\*)?`),
            "a list",
          ),
          "What the names in the rules mean.",
        ),
        rules: described(v.array(rule, "a list of rules"), "They run in order, each on the result of those before it."),
      },
      "a mapping with `rules`",
    );
  const anySingle = v.union(Object.values(single));
  return {
    whole: fileOf(v.union([...Object.values(single), groupOf(anySingle)])),
    definitions: { ...single, constraint },
    // A union cannot say which of its options was meant, so the checks pick one by its key.
    file: fileOf(v.unknown()),
    kinds: { ...single, atomic: groupOf(v.unknown()) },
  };
});

/** Throws a `RuleError` for the first mistake. */
export function checkRuleSet(value: unknown, where: Where): RuleSet {
  check(schemas().file, value, where);
  checkRules((value as RuleSet).rules, where.at("rules"), true);
  return value as RuleSet;
}

function checkRules(rules: readonly unknown[], list: Where, mayBeGroup: boolean): void {
  const { kinds } = schemas();
  for (const [index, rule] of rules.entries()) {
    const where = list.at(index);
    const keys = typeof rule === "object" && rule !== null && !Array.isArray(rule) ? Object.keys(rule) : [];
    const [kind, other] = keys.filter((key) => Object.hasOwn(kinds, key)) as (keyof typeof kinds)[];
    if (other) throw where.at(other).error(`a rule has either ${kind ?? ""} or ${other}. Start the next one with "- "`);
    if (kind === "atomic" && !mayBeGroup) throw where.error("an atomic group cannot hold another");
    if (!kind) {
      const known = Object.values(kinds).flatMap(({ entries }) => Object.keys(entries));
      refuseOtherKeys(keys, known, where);
      throw where.error(`a rule needs one of these keys: ${Object.keys(kinds).join(", ")}`);
    }
    check(kinds[kind], rule, where);
    if (kind === "atomic") checkRules((rule as RuleSet).rules, where.at("rules"), false);
  }
}

function refuseOtherKeys(keys: readonly string[], known: readonly string[], where: Where): void {
  const wrong = keys.find((key) => !known.includes(key));
  if (wrong === undefined) return;
  const nearest = nearestName(wrong, known);
  const hint = nearest === undefined ? `Choose from: ${[...new Set(known)].join(", ")}.` : `Did you mean "${nearest}"?`;
  throw where.at(wrong).error(`unknown key "${wrong}". ${hint}`);
}

function check(schema: Schema, value: unknown, root: Where): void {
  const { issues = [] } = valibot().safeParse(schema, value);
  const issue = issues.find(({ expected }) => expected === "never") ?? issues[0];
  if (!issue) return;
  const path = (issue.path ?? []).map(({ key }) => key as string | number);
  const key = path.findLast((step) => typeof step === "string");
  if (issue.path?.at(-1)?.origin === "key") {
    const parent = path.slice(0, -1);
    const { entries = {} } = parent.reduce<Entries>((around, step) => around.entries?.[step] ?? {}, schema as Entries);
    refuseOtherKeys([String(key)], Object.keys(entries), root.at(...parent));
    throw root.at(...parent).error(`"${String(key)}" is missing`);
  }
  const got = typeof issue.input === "string" ? `, not "${issue.input}"` : "";
  throw root.at(...path).error(`${key === undefined ? "a rule file" : `"${key}"`} takes ${issue.message}${got}`);
}

interface Entries {
  readonly entries?: Readonly<Record<string | number, Entries>>;
}
