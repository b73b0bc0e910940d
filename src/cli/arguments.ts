import type * as Commander from "commander";
import { library } from "../project/library.js";
import { type About, flagOf } from "../refactor/about.js";
import { allOptions, type OptionDefinition } from "../run/option-table.js";
import { VERSION } from "../run/version.js";
import { EXIT, type Flags, type Invocation, type Stream } from "./protocol.js";

// Importing it would have Node search its files for their exports first.
const { Command, CommanderError, Option } = library<typeof Commander>("commander")();
type Command = Commander.Command;
type Option = Commander.Option;

const EXAMPLES = `
Examples:
  denest                                  show what would change, as a diff
  denest --write src/main/java            change the files below that folder
  denest --check --since origin/main      fail if this branch adds a site
  denest -t inner-to-static --allow api   one transform, also on public classes
  denest --reporter html=report.html      a page to read before you approve
  denest --match 'new Integer($x)' --replace 'Integer.valueOf($x)'
                                          a rule of your own; -t rules.yaml runs a file of them
  denest survey                           count the nested types, and see where to begin
  denest explain src/Cart.java:42         why that site changes, or does not

Exit status: 0 done, 1 --check found changes, 2 wrong usage or a bad file, 130 Ctrl-C.`;

const collect = (value: string, earlier?: readonly string[] | false): string[] => [
  ...(earlier === false ? [] : (earlier ?? [])),
  value,
];

/** What is known once the transforms are loaded. */
interface Loaded {
  readonly transforms: readonly About[];
  print(stream: Stream, text: string): void;
}

/** Gives an exit status where the arguments are dealt with already: by the help, the version or an error. */
export function parseArguments(words: readonly string[], loaded?: Loaded): Invocation | number {
  const program = defineProgram(loaded?.transforms).allowUnknownOption(!loaded);
  if (loaded) {
    program.configureOutput({
      writeOut: (text) => loaded.print("stdout", text),
      writeErr: (text) => loaded.print("stderr", text),
    });
  }
  try {
    program.parse(words, { from: "user" });
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.error;
    throw error;
  }
  const [first, ...rest] = program.args;
  const isNamed = (first === "explain" || first === "survey") && !words.slice(0, words.indexOf(first)).includes("--");
  return {
    command: isNamed ? first : "rewrite",
    operands: isNamed ? rest : program.args,
    flags: program.opts<Flags>(),
    words,
    hasUnknownFlags: !loaded && program.args.some((word) => word.startsWith("-")),
  };
}

function flagsOf(
  key: string,
  { short, value, description, list, negated, conflicts = [] }: OptionDefinition,
): Option[] {
  const spelling = `${short === undefined ? "" : `-${short}, `}${flagOf(key)}${value === undefined ? "" : ` <${value}>`}`;
  const flag = new Option(spelling, description).conflicts([...conflicts]);
  if (list) flag.argParser(collect);
  return negated === undefined ? [flag] : [flag, new Option(`--no${flagOf(key).slice(1)}`, negated)];
}

function defineProgram(transforms: readonly About[] = []): Command {
  const program = new Command("denest")
    .usage(
      "[options] [paths...]\n       denest survey [paths...]\n       denest explain FILE:LINE | TRANSFORM | REASON | FINDING",
    )
    .description(
      "Modernises Java code: anonymous classes to lambdas, inner classes to static or top-level ones, no more double " +
        "braces. It rewrites only what it can prove safe, and needs no build and no JDK. Without --write it prints a diff.",
    )
    .argument("[paths...]", "the files and folders to rewrite (default: .)");

  for (const [key, option] of Object.entries(allOptions(transforms))) {
    program.optionsGroup(
      option.group === "The project" ? "The project (else found in its build files):" : `${option.group}:`,
    );
    for (const flag of flagsOf(key, option)) program.addOption(flag);
  }
  return program
    .version(VERSION, "-V, --version", "print the version")
    .helpOption("-h, --help", "print this help")
    .addHelpText("after", EXAMPLES)
    .exitOverride();
}
