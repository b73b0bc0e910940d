import type * as Valibot from "valibot";
import { releaseNamed } from "../project/builds/release.js";
import { encodingNamed } from "../project/files/encoding.js";
import { library } from "../project/library.js";
import { unknownName, UsageError } from "../project/usage-error.js";
import type { Definitions, OptionDefinition } from "./option-table.js";

const valibot = library<typeof Valibot>("valibot");

interface Kind {
  /** Ends the sentence "It takes ...". */
  readonly wanted: string;
  /** Takes a flag's text too, and gives the value in its proper type. */
  schema(v: typeof Valibot): Valibot.GenericSchema;
}

const KINDS: Readonly<Record<OptionDefinition["kind"], Kind>> = {
  flag: { wanted: "true or false", schema: (v) => v.boolean() },
  text: { wanted: "a text that is not empty", schema: (v) => v.pipe(v.string(), v.nonEmpty()) },
  classPath: { wanted: "a text", schema: (v) => v.string() },
  count: {
    wanted: "a whole number from 1 up",
    schema: (v) =>
      v.union([
        v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(999_999)),
        v.pipe(v.string(), v.regex(/^[1-9][0-9]{0,5}$/), v.transform(Number)),
      ]),
  },
  split: {
    wanted: '"module", or a number of files from 1 up',
    schema: (v) => v.union([v.literal("module"), KINDS.count.schema(v)]),
  },
  release: {
    wanted: "a Java release such as 8 or 21",
    schema: (v) =>
      v.pipe(
        v.union([
          v.pipe(v.number(), v.minValue(1), v.maxValue(99)),
          v.pipe(v.string(), v.regex(/^\s*(1\.)?[1-9][0-9]?(\.0)?\s*$/)),
        ]),
        v.transform((value) => releaseNamed(String(value))),
        v.number(),
      ),
  },
  encoding: {
    wanted: "an encoding such as UTF-8, ISO-8859-1 or Shift_JIS",
    schema: (v) => v.pipe(v.string(), v.nonEmpty(), v.transform(encodingNamed), v.string()),
  },
};

/** The schema of an option's value or, for a list, of one item. */
export function itemSchemaOf({ kind, choices }: OptionDefinition): Valibot.GenericSchema {
  return choices ? valibot().picklist(choices) : KINDS[kind].schema(valibot());
}

/** Checks the values that have a definition, and leaves out the others. `labelOf` names a key in messages. */
export function readOptions(
  definitions: Definitions,
  values: object,
  labelOf: (key: string) => string,
): Record<string, unknown> {
  const given = new Map<string, unknown>(Object.entries(values));
  const defined = Object.entries(definitions).filter(([key]) => given.get(key) !== undefined);
  return Object.fromEntries(defined.map(([key, option]) => [key, readValue(option, given.get(key), labelOf(key))]));
}

function readValue(option: OptionDefinition, value: unknown, label: string): unknown {
  // This also spares the most common runs the loading of the library.
  if (typeof value === "boolean" && (option.kind === "flag" || option.negated !== undefined)) return value;
  if (!option.list) return readItem(option, value, label);
  const itemsOf = (one: unknown): unknown[] =>
    option.list === "commas" && typeof one === "string" ? one.split(",").map((item) => item.trim()) : [one];
  return [value]
    .flat()
    .flatMap(itemsOf)
    .map((item) => readItem(option, item, label));
}

function readItem(option: OptionDefinition, value: unknown, label: string): unknown {
  const { success, output } = valibot().safeParse(itemSchemaOf(option), value);
  if (success) return output;
  if (option.choices && typeof value === "string") throw unknownName(`value for ${label}:`, value, option.choices);
  throw new UsageError(`${label} takes ${KINDS[option.kind].wanted}, not ${JSON.stringify(value)}`);
}
