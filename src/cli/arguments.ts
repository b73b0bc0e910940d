import { Command, CommanderError, Option } from "commander";
import { BUILT_IN_TRANSFORMS } from "../run/built-in-transforms.js";
import { VERSION } from "../run/version.js";
import { EXIT, type Flags, type Invocation } from "./protocol.js";

const EXAMPLES = `
Examples:
  denest                                  show what would change, as a diff
  denest --write src/main/java            change the files below that folder
  denest --check --since origin/main      fail if this branch adds a site
  denest -t inner-to-static --allow api   one transform, also on public classes
  denest --reporter html=report.html      a page to read before you approve
  denest survey                           count the nested types, and see where to begin
  denest explain src/Cart.java:42         why that site changes, or does not

Exit status: 0 done, 1 --check found changes, 2 wrong usage or a bad file, 130 Ctrl-C.`;

const collect = (value: string, earlier?: readonly string[] | false): string[] => [
  ...(earlier === false ? [] : (earlier ?? [])),
  value,
];

/** Gives an exit status where the arguments are dealt with already: by the help, the version or an error. */
export function parseArguments(words: readonly string[]): Invocation | number {
  const program = defineProgram();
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
  };
}

function defineProgram(): Command {
  const names = (isDefault: boolean): string =>
    BUILT_IN_TRANSFORMS.flatMap((one) => (one.isDefault === isDefault ? one.name : [])).join(", ");
  const exclusive = (flags: string, description: string, ...others: string[]): Option =>
    new Option(flags, description).conflicts(others);

  return new Command("denest")
    .usage(
      "[options] [paths...]\n       denest survey [paths...]\n       denest explain FILE:LINE | TRANSFORM | REASON | FINDING",
    )
    .description(
      "Modernises Java code: anonymous classes to lambdas, inner classes to static or top-level ones, no more double " +
        "braces. It rewrites only what it can prove safe, and needs no build and no JDK. Without --write it prints a diff.",
    )
    .argument("[paths...]", "the files and folders to rewrite (default: .)")

    .optionsGroup("What to do:")
    .option("--write", "change the files")
    .addOption(exclusive("--check", "exit with 1 if anything would change", "write", "updateBaseline"))
    .option("--strict", "with --check, also exit with 1 if there is a finding")
    .addOption(
      exclusive("-i, --interactive", "show each change and ask; write those accepted", "check", "updateBaseline"),
    )
    .option("--verify", "compile with javac, and drop changes that break the build")
    .addOption(
      exclusive(
        "--stdin-filepath <path>",
        "read that file's text from standard input, and print it rewritten",
        ...["write", "interactive", "updateBaseline", "since"],
      ),
    )

    .optionsGroup("What to change:")
    .option("-t, --transform <name>", `by default ${names(true)}; also ${names(false)}, or a module's path`, collect)
    .option("--allow <risk>", "take a risk: api, serialization, visibility", collect)
    .option("--method-refs", "write a method reference where it means the same")
    .option("--lift-type-params", "give an inner class its own type parameters to make it static")
    .option("--class <glob>", "the member types that inner-to-top-level moves, as Outer.Inner", collect)
    .option("--findings <ids>", "the likely bugs to look for, in place of the default ones", collect)
    .option("--no-findings", "look for none")
    .option("--keep-type <glob>", "leave sites that create or extend such a type", collect)
    .option("--exclude <glob>", "read these files, but never rewrite them", collect)
    .option("--since <ref>", "only sites on lines changed since the merge base with that ref")
    .option("--baseline <file>", "pass over the sites recorded in that file")
    .option("--update-baseline", "record today's sites in the baseline")

    .optionsGroup("The project (else found in its build files):")
    .option("--release <n>", "the Java release of the code")
    .option("--classpath <path>", "jars and class folders as for javac; also lib/* and @file", collect)
    .option("--encoding <name>", "the encoding of the sources")
    .option("--root <dir>", "the folder that holds the whole project")
    .option("--config <file>", "use this in place of the nearest denest.config.json")

    .optionsGroup("Output:")
    .option("--format <what>", "what Prettier prints: changed, file, none")
    .option("--print-width <n>", "the width of new lines")
    .option("--reporter <name[=file]>", "diff, json, sarif, github, gitlab, html", collect)
    .option("--show-skipped", "list each skipped site with its reason")
    .option("--quiet", "print no summary")
    .option("--color", "use colour, also off a terminal")
    .option("--no-color", "use no colour")

    .optionsGroup("Other:")
    .option("--jobs <n>", "the most threads to use")
    .version(VERSION, "-V, --version", "print the version")
    .helpOption("-h, --help", "print this help")
    .addHelpText("after", EXAMPLES)
    .exitOverride();
}
