// The one definition of the common options. The flags, the help, the config's checks and its JSON Schema come from it.
import { RISK_NAMES } from "../analysis/risks.js";
import { declarationsOf } from "../engine/declared-options.js";
import type { About } from "../refactor/about.js";
import { BUILT_IN_TRANSFORMS } from "./built-in-transforms.js";

/** The type of each kind of value. `option-values.ts` has their schemas. */
interface Kinds {
  readonly flag: boolean;
  readonly text: string;
  readonly count: number;
  readonly release: number;
  readonly encoding: string;
  readonly split: "module" | number;
  /** A text that may be empty, as a script may well pass it. */
  readonly classPath: string;
}

export interface OptionDefinition {
  readonly kind: keyof Kinds;
  /** The only texts that it takes. */
  readonly choices?: readonly string[];
  /** Its flag may repeat. With `commas`, one value may also hold several items. */
  readonly list?: "repeats" | "commas";
  /** Besides as a flag. What decides whether files change, or runs a program, is never for a file in the repository. */
  readonly usedIn: "nothing else" | "run()" | "config" | "config and run()";
  readonly group: "What to do" | "What to change" | "The project" | "Output" | "Other";
  readonly description: string;
  /** What the help calls its value. */
  readonly value?: string;
  readonly short?: string;
  /** The description of its `--no-` flag. It then also takes true and false, whatever its kind. */
  readonly negated?: string;
  readonly conflicts?: readonly string[];
  /** For editors: what a text has to match, and what to offer. */
  readonly hints?: { readonly pattern?: string; readonly examples?: readonly string[] };
}

const transformNames = (isDefault: boolean): string =>
  BUILT_IN_TRANSFORMS.flatMap((one) => (one.isDefault === isDefault ? one.name : [])).join(", ");

const REPORTER_NAMES = ["diff", "json", "sarif", "github", "gitlab", "html", "patches"];

/** By key, in the order of the help. Those that transforms declare come after `allow`. */
export const OPTIONS = {
  write: { kind: "flag", usedIn: "run()", group: "What to do", description: "change the files" },
  check: {
    kind: "flag",
    usedIn: "config",
    group: "What to do",
    description: "exit with 1 if anything would change",
    conflicts: ["write", "updateBaseline"],
  },
  strict: {
    kind: "flag",
    usedIn: "config",
    group: "What to do",
    description: "with --check, also exit with 1 if there is a finding",
  },
  interactive: {
    kind: "flag",
    usedIn: "nothing else",
    group: "What to do",
    short: "i",
    description: "show each change and ask; write those accepted",
    conflicts: ["check", "updateBaseline"],
  },
  verify: {
    kind: "flag",
    usedIn: "config and run()",
    group: "What to do",
    description: "compile with javac, and drop changes that break the build",
  },
  stdinFilepath: {
    kind: "text",
    usedIn: "nothing else",
    group: "What to do",
    value: "path",
    description: "read that file's text from standard input, and print it rewritten",
    conflicts: ["write", "interactive", "updateBaseline", "since"],
  },

  transform: {
    kind: "text",
    list: "commas",
    usedIn: "config and run()",
    group: "What to change",
    short: "t",
    value: "name",
    description: `the transforms to run: by default ${transformNames(true)}; also ${transformNames(false)}, or the path of a rule file or module`,
    hints: { examples: BUILT_IN_TRANSFORMS.map(({ name }) => name) },
  },
  match: {
    kind: "text",
    usedIn: "nothing else",
    group: "What to change",
    value: "pattern",
    description: "a rule: a Java expression with holes such as $x; without --replace, list what it matches",
  },
  replace: {
    kind: "text",
    usedIn: "nothing else",
    group: "What to change",
    value: "template",
    description: "what takes the place of each match",
  },
  where: {
    kind: "text",
    list: "repeats",
    usedIn: "nothing else",
    group: "What to change",
    value: "condition",
    description: "the type of a hole, as in '$s: String'",
  },
  import: {
    kind: "text",
    list: "commas",
    usedIn: "nothing else",
    group: "What to change",
    value: "name",
    description: "a class or package.* that the rule names",
  },
  allow: {
    kind: "text",
    choices: RISK_NAMES,
    list: "commas",
    usedIn: "config and run()",
    group: "What to change",
    value: "risk",
    description: `take a risk: ${RISK_NAMES.join(", ")}`,
  },
  findings: {
    kind: "text",
    list: "commas",
    usedIn: "config and run()",
    group: "What to change",
    value: "ids",
    description: "the likely bugs to look for, in place of the default ones",
    negated: "look for none",
  },
  keepType: {
    kind: "text",
    list: "repeats",
    usedIn: "config and run()",
    group: "What to change",
    value: "glob",
    description: "leave sites that create or extend such a type",
  },
  reflectiveApis: {
    kind: "text",
    list: "repeats",
    usedIn: "config and run()",
    group: "What to change",
    value: "glob",
    description: "library methods that depend on the class or identity of what they get, as package.Class#method",
  },
  exclude: {
    kind: "text",
    list: "repeats",
    usedIn: "config and run()",
    group: "What to change",
    value: "glob",
    description: "read these files, but never rewrite them",
  },
  since: {
    kind: "text",
    usedIn: "config and run()",
    group: "What to change",
    value: "ref",
    description: "only sites on lines changed since the merge base with that ref",
  },
  baseline: {
    kind: "text",
    usedIn: "config and run()",
    group: "What to change",
    value: "file",
    description: "pass over the sites recorded in that file",
  },
  updateBaseline: {
    kind: "flag",
    usedIn: "run()",
    group: "What to change",
    description: "record today's sites in the baseline",
  },

  askBuild: {
    kind: "flag",
    usedIn: "run()",
    group: "The project",
    description: "run the project's Maven or Gradle to learn all this, and to fetch its jars",
  },
  release: {
    kind: "release",
    usedIn: "config and run()",
    group: "The project",
    value: "n",
    description: "the Java release of the code",
  },
  classpath: {
    kind: "classPath",
    list: "repeats",
    usedIn: "config and run()",
    group: "The project",
    value: "path",
    description: "jars and class folders as for javac; also lib/* and @file",
  },
  encoding: {
    kind: "encoding",
    usedIn: "config and run()",
    group: "The project",
    value: "name",
    description: "the encoding of the sources",
  },
  root: {
    kind: "text",
    usedIn: "config and run()",
    group: "The project",
    value: "dir",
    description: "the folder that holds the whole project",
  },
  config: {
    kind: "text",
    usedIn: "run()",
    group: "The project",
    value: "file",
    description: "use this in place of the nearest denest.config.json",
  },

  format: {
    kind: "text",
    choices: ["changed", "file", "none"],
    usedIn: "config and run()",
    group: "Output",
    value: "what",
    description: "what Prettier prints: changed, file, none",
  },
  printWidth: {
    kind: "count",
    usedIn: "config and run()",
    group: "Output",
    value: "n",
    description: "the width of new lines",
  },
  formatter: {
    kind: "text",
    usedIn: "run()",
    group: "Output",
    value: "command",
    description: "pipe each rewritten file through this shell command",
  },
  reporter: {
    kind: "text",
    list: "repeats",
    usedIn: "config",
    group: "Output",
    value: "name[=file]",
    description: `the reports to write: ${REPORTER_NAMES.join(", ")}`,
    hints: { pattern: `^(${REPORTER_NAMES.join("|")})(=.+)?$` },
  },
  split: {
    kind: "split",
    usedIn: "config",
    group: "Output",
    value: "module|n",
    description: "with patches=DIR: one for each module (the default), or for n files",
  },
  showSkipped: {
    kind: "flag",
    usedIn: "config",
    group: "Output",
    description: "list each skipped site with its reason",
  },
  quiet: { kind: "flag", usedIn: "config", group: "Output", description: "print no summary" },
  color: {
    kind: "flag",
    usedIn: "config",
    group: "Output",
    description: "use colour, also off a terminal",
    negated: "use no colour",
  },

  jobs: {
    kind: "count",
    usedIn: "config and run()",
    group: "Other",
    value: "n",
    description: "the most threads to use",
  },
  cache: {
    kind: "flag",
    usedIn: "run()",
    group: "Other",
    description: "use the cache in the user's cache folder (the default)",
    negated: "neither read nor write it",
  },
} as const satisfies Definitions;

export type Definitions = Readonly<Record<string, OptionDefinition>>;

type Item<Option extends OptionDefinition> = Option extends { choices: readonly (infer Choice)[] }
  ? Choice
  : Kinds[Option["kind"]];
type Value<Option extends OptionDefinition> =
  | (Option extends { list: string } ? readonly Item<Option>[] : Item<Option>)
  | (Option extends { negated: string } ? boolean : never);

/** The values of those common options that are used in one of these ways. */
export type CommonOptions<Use extends OptionDefinition["usedIn"] = OptionDefinition["usedIn"]> = {
  readonly [Key in keyof typeof OPTIONS as (typeof OPTIONS)[Key]["usedIn"] extends Use ? Key : never]?: Value<
    (typeof OPTIONS)[Key]
  >;
};

export const isConfigKey = ({ usedIn }: OptionDefinition): boolean => usedIn.startsWith("config");

/** The options that these transforms declare. Where two declare the same, the first one describes it. */
export function optionsDeclaredBy(transforms: readonly About[]): Definitions {
  const definitions: Record<string, OptionDefinition> = {};
  for (const transform of transforms) {
    for (const [key, { type, description, value = "text" }] of Object.entries(declarationsOf(transform))) {
      const shape = type === "flag" ? ({ kind: "flag" } as const) : ({ kind: "text", list: "repeats", value } as const);
      definitions[key] ??= { ...shape, description, usedIn: "config and run()", group: "What to change" };
    }
  }
  return definitions;
}

/** The common options, and those of the built-in transforms and of `own`. */
export function allOptions(own: readonly About[] = []): Definitions {
  const declared = Object.entries(optionsDeclaredBy([...BUILT_IN_TRANSFORMS, ...own]));
  const common = Object.entries<OptionDefinition>(OPTIONS);
  return Object.fromEntries(common.flatMap((entry) => (entry[0] === "allow" ? [entry, ...declared] : [entry])));
}
