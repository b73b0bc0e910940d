import { encodingNamed } from "../files/encoding.js";
import { unknownName, UsageError } from "../usage-error.js";
import type { SharedOptions } from "./shared-options.js";

export type { SharedOptions };

/** The keys of `denest.config.json`. Those that it adds concern only the command line. */
export interface Config extends SharedOptions {
  readonly check?: boolean;
  readonly strict?: boolean;
  readonly reporter?: readonly string[];
  readonly showSkipped?: boolean;
  readonly quiet?: boolean;
  readonly color?: boolean;
}

export const NEWEST_RELEASE = 25;

/** Checks a value, which may be a flag's text, and gives it in its proper type. `label` names it in messages. */
type Reader<Value> = (value: unknown, label: string) => Value;

const wrong = (label: string, wanted: string, value: unknown): UsageError =>
  new UsageError(`${label} takes ${wanted}, not ${JSON.stringify(value)}`);

const text: Reader<string> = (value, label) => {
  if (typeof value !== "string" || value === "") throw wrong(label, "a text that is not empty", value);
  return value;
};

const boolean: Reader<boolean> = (value, label) => {
  if (typeof value !== "boolean") throw wrong(label, "true or false", value);
  return value;
};

const count: Reader<number> = (value, label) => {
  const isScalar = typeof value === "string" || typeof value === "number";
  if (!isScalar || !/^[1-9]\d{0,5}$/.test(String(value))) throw wrong(label, "a whole number from 1 up", value);
  return Number(value);
};

const release: Reader<number> = (value, label) => {
  const number = typeof value === "string" || typeof value === "number" ? releaseNamed(String(value)) : undefined;
  if (number === undefined) throw wrong(label, "a Java release such as 8 or 21", value);
  return number;
};

const encoding: Reader<string> = (value, label) => {
  const name = encodingNamed(text(value, label));
  if (name === undefined) throw wrong(label, "an encoding such as UTF-8, ISO-8859-1 or Shift_JIS", value);
  return name;
};

function oneOf<const Name extends string>(...names: Name[]): Reader<Name> {
  return (value, label) => {
    const name = names.find((one) => one === value);
    if (name === undefined) throw unknownName(`value for ${label}:`, text(value, label), names);
    return name;
  };
}

function listOf<Item>(item: Reader<Item>): Reader<Item[]> {
  return (value, label) => [value].flat().map((one) => item(one, label));
}

function commaListOf<Item>(item: Reader<Item>): Reader<Item[]> {
  return (value, label) =>
    listOf(text)(value, label).flatMap((list) => list.split(",").map((one) => item(one.trim(), label)));
}

const READERS: { readonly [Key in keyof Config]-?: Reader<Config[Key]> } = {
  transform: commaListOf(text),
  allow: commaListOf(oneOf("api", "serialization", "visibility")),
  keepType: listOf(text),
  methodRefs: boolean,
  liftTypeParams: boolean,
  class: listOf(text),
  findings: (value, label) => (typeof value === "boolean" ? value : commaListOf(text)(value, label)),
  release,
  // A script may well pass an empty class path.
  classpath: listOf((value, label) => (value === "" ? value : text(value, label))),
  encoding,
  root: text,
  exclude: listOf(text),
  format: oneOf("changed", "file", "none"),
  printWidth: count,
  since: text,
  baseline: text,
  verify: boolean,
  jobs: count,
  check: boolean,
  strict: boolean,
  reporter: listOf(text),
  showSkipped: boolean,
  quiet: boolean,
  color: boolean,
};

export const CONFIG_KEYS = Object.keys(READERS) as (keyof Config)[];

/** Checks the values of the keys that a config has, and leaves out the others. */
export function readOptions(values: object, labelOf: (key: string) => string): Config {
  const given = new Map<string, unknown>(Object.entries(values));
  const keys = CONFIG_KEYS.filter((key) => given.get(key) !== undefined);
  return Object.fromEntries(keys.map((key) => [key, READERS[key](given.get(key), labelOf(key))]));
}

/** Reads `8`, `1.8` and `17`. */
export function releaseNamed(name: string): number | undefined {
  const digits = /^(?:1\.(?=\d))?([1-9]\d?)(?:\.0)?$/.exec(name.trim())?.[1];
  return digits === undefined ? undefined : Number(digits);
}
