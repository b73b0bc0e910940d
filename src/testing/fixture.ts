import { parseArgs } from "node:util";
import { type About, flagOf, type OptionValues } from "../refactor/about.js";
import { RISK_NAMES } from "../analysis/risks.js";
import { BUILT_IN_TRANSFORMS } from "../run/built-in-transforms.js";
import { optionsDeclaredBy } from "../run/option-table.js";
import type { Texts } from "../run/memory-host.js";
import type { SourcesOptions } from "../run/transform-sources.js";

/** What `skip:` says of a fixture in which nothing changes and nothing is reported. */
export const NOT_A_CANDIDATE = "not-a-candidate";

const KEYS = ["why", "release", "args", "paths", "main", "skip"];
const FOLDERS = ["src", "want", "lib", "unseen", "tool"];

export interface Fixture {
  /** In the order of the file. */
  readonly header: readonly (readonly [key: string, value: string])[];
  /** With the folder in each path, such as `src/Main.java`. */
  readonly files: Texts;
}

export function parseFixture(text: string): Fixture {
  const [head = "", ...parts] = text.replaceAll("\r\n", "\n").split(/^-- (.+) --\n/m);
  const header = head
    .split("\n")
    .filter((line) => line.trim() !== "")
    .map((line) => {
      const [, key, value] = /^([\w-]+):\s*(.*?)\s*$/.exec(line) ?? [];
      if (key === undefined || value === undefined) throw new Error(`"${line}" is not a line of the form key: value`);
      return [key, value] as const;
    });
  const files: Record<string, string> = {};
  for (let index = 0; index < parts.length; index += 2) {
    const path = parts[index] ?? "";
    const [folder = "", ...segments] = path.split("/");
    if (!FOLDERS.includes(folder) || segments.length === 0 || segments.includes("..")) {
      throw new Error(`${path} is not in one of the folders ${FOLDERS.join(", ")}`);
    }
    if (path in files) throw new Error(`${path} is given twice`);
    files[path] = parts[index + 1] ?? "";
  }
  return { header, files };
}

export function formatFixture({ header, files }: Fixture): string {
  const head = header.map(([key, value]) => `${key}: ${value}\n`);
  return [...head, ...Object.entries(files).map(([path, text]) => `-- ${path} --\n${text}`)].join("");
}

export function valueOf({ header }: Fixture, key: string): string | undefined {
  return header.find(([name]) => name === key)?.[1];
}

export function unknownKeysOf({ header }: Fixture): string[] {
  return header.map(([key]) => key).filter((key) => !KEYS.includes(key));
}

/** The files of one folder. Those of `want/` get the paths that they have in `src/`. */
export function filesIn({ files }: Fixture, folder: string): Texts {
  const entries = Object.entries(files).filter(([path]) => path.startsWith(`${folder}/`));
  return Object.fromEntries(entries.map(([path, text]) => [path.replace(/^want\//, "src/"), text]));
}

export function releaseOf(fixture: Fixture): number {
  return Number(valueOf(fixture, "release") ?? 8);
}

/** The fixture with what a run gave in place of what it expected, and without keys that mean nothing here. */
export function withOutcome(fixture: Fixture, texts: Texts, skips: readonly string[]): Fixture {
  const gone = Object.keys(filesIn(fixture, "src")).flatMap((path) => (path in texts ? [] : [[path, ""] as const]));
  const changed = [...gone, ...Object.entries(texts).filter(([path, text]) => fixture.files[path] !== text)];
  const skip = skips.join(", ") || (changed.length === 0 ? NOT_A_CANDIDATE : "");
  const header = fixture.header.filter(([key]) => KEYS.includes(key) && key !== "skip");
  const given = Object.entries(fixture.files).filter(([path]) => !path.startsWith("want/"));
  const wanted = changed.map(([path, text]) => [path.replace(/^src\//, "want/"), text] as const);
  return { header: skip ? [...header, ["skip", skip]] : header, files: Object.fromEntries([...given, ...wanted]) };
}

export function optionsOf(fixture: Fixture, transforms: readonly About[] = []): SourcesOptions {
  const declared = Object.entries(optionsDeclaredBy([...BUILT_IN_TRANSFORMS, ...transforms]));
  const flags = declared.map(
    ([key, { list }]) =>
      [flagOf(key).slice(2), { type: list ? "string" : "boolean", multiple: list !== undefined }] as const,
  );
  const { values } = parseArgs({
    args: valueOf(fixture, "args")?.split(/\s+/) ?? [],
    options: {
      ...Object.fromEntries(flags),
      allow: { type: "string", multiple: true, default: [] },
      "keep-type": { type: "string", multiple: true, default: [] },
      "print-width": { type: "string" },
      format: { type: "string", default: "changed" },
      release: { type: "string" },
    },
  });
  const paths = (valueOf(fixture, "paths") ?? "src").split(/\s+/);
  const risks = values.allow.flatMap((list) => list.split(","));
  const entryOf = (key: string): [string, OptionValues[string]][] => {
    const value = (values as object as OptionValues)[flagOf(key).slice(2)];
    return value === undefined ? [] : [[key, value]];
  };
  return {
    allow: risks.map((risk) => oneOf(risk, RISK_NAMES)),
    options: Object.fromEntries(declared.flatMap(([key]) => entryOf(key))),
    keepTypes: values["keep-type"],
    width: values["print-width"] === undefined ? undefined : Number(values["print-width"]),
    format: oneOf(values.format, ["changed", "file", "none"] as const),
    release: values.release === undefined ? releaseOf(fixture) : Number(values.release),
    roleOf: (path) => (paths.some((given) => `${path}/`.startsWith(`${given}/`)) ? "target" : "outside-paths"),
  };
}

function oneOf<Value extends string>(value: string, choices: readonly Value[]): Value {
  const choice = choices.find((candidate) => candidate === value);
  if (choice === undefined) throw new Error(`"${value}" is not one of ${choices.join(", ")}`);
  return choice;
}
