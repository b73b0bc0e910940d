import { resolveOptions } from "../run/options.js";
import { Session } from "../run/session.js";
import { survey } from "../run/survey.js";
import { writeOutput } from "../project/files/output.js";
import { UsageError } from "../project/usage-error.js";
import { chooseReporters } from "../report/reporters.js";
import { surveyPage } from "../report/survey/html.js";
import { surveyForTerminal } from "../report/survey/terminal.js";
import { placeText, printable } from "../report/text.js";
import { EXIT, type Flags, type Invocation } from "./protocol.js";
import { paletteFor, type Terminal } from "./terminal.js";

const FOREIGN_FLAGS: Readonly<Partial<Record<keyof Flags, string>>> = {
  write: "--write",
  check: "--check",
  interactive: "--interactive",
  verify: "--verify",
  since: "--since",
  baseline: "--baseline",
  updateBaseline: "--update-baseline",
  stdinFilepath: "--stdin-filepath",
};

/** `denest survey [paths...]` */
export async function surveyCommand({ flags, operands }: Invocation, terminal: Terminal): Promise<number> {
  const foreign = Object.entries(FOREIGN_FLAGS).find(([key]) => flags[key as keyof Flags] !== undefined);
  if (foreign) throw new UsageError(`survey looks at all the code and changes nothing, so it takes no ${foreign[1]}`);
  // The config file's reporters are meant for runs, and their files would be overwritten.
  const reporters = chooseReporters(flags.reporter ?? [], terminal.cwd);
  const unfit = reporters.find(({ name }) => name !== "json" && name !== "html");
  if (unfit) throw new UsageError(`survey has the reporters json and html, not ${unfit.name}`);

  const options = resolveOptions({ ...flags, format: "none", cwd: terminal.cwd, paths: operands });
  const result = await survey(await Session.open(options, { onProgress: terminal.showProgress, stop: terminal.stop }));
  for (const { name, path } of reporters) {
    const content = name === "json" ? `${JSON.stringify(result, undefined, 2)}\n` : surveyPage(result);
    if (path === undefined) terminal.print("stdout", content);
    else writeOutput(path, content);
  }
  if (reporters.every(({ path }) => path !== undefined) && !options.quiet) {
    terminal.print("stdout", surveyForTerminal(result, paletteFor(terminal, "stdout", options.color)));
  }
  const label = paletteFor(terminal, "stderr", options.color).red("error:");
  for (const error of result.errors)
    terminal.print("stderr", `${label} ${printable(`${placeText(error)}: ${error.message}`)}\n`);
  return result.errors.length > 0 ? EXIT.error : EXIT.done;
}
