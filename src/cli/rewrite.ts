import { distance } from "fastest-levenshtein";
import { writeOutput } from "../project/files/output.js";
import { resolvePath, statOf } from "../project/paths.js";
import { UsageError, unknownName } from "../project/usage-error.js";
import { diffForTerminal } from "../report/diff.js";
import type { Outcome } from "../report/outcome.js";
import { type ReporterChoice, type ReporterName, chooseReporters, render } from "../report/reporters.js";
import { summary } from "../report/summary.js";
import { placeText, printable } from "../report/text.js";
import { isRule } from "../rules/rule.js";
import { type Hooks, execute } from "../run/execute.js";
import { outlookOf } from "../run/further.js";
import { type Options, resolveOptions } from "../run/options.js";
import { Session } from "../run/session.js";
import { EXIT, type Invocation } from "./protocol.js";
import { type Terminal, paletteFor, usesColour } from "./terminal.js";
import { writeCommandFor } from "./write-command.js";

/** `denest [options] [paths...]` */
export async function rewriteCommand({ flags, operands, words }: Invocation, terminal: Terminal): Promise<number> {
  const { stdinFilepath } = flags;
  if (stdinFilepath !== undefined && operands.length > 0) throw new UsageError("--stdin-filepath takes no other paths");
  const [first = "."] = operands;
  const meant = ["explain", "survey"].filter((command) => first !== command && distance(first, command) <= 2);
  if (meant.length > 0 && !statOf(resolvePath(terminal.cwd, first))) throw unknownName("command or path", first, meant);
  const paths = stdinFilepath === undefined ? operands : [stdinFilepath];
  const options = resolveOptions({ ...flags, cwd: terminal.cwd, paths, write: flags.write ?? flags.interactive });
  // An editor that pipes its text through must get text back, whatever the config file says.
  const isCheck = (stdinFilepath === undefined ? options : flags).check === true && !options.write;
  const isFilter = stdinFilepath !== undefined && !isCheck;
  const showsDiff = !options.write && !options.updateBaseline && !isFilter;
  const reporters = chooseReporters(options.reporter ?? (showsDiff ? ["diff"] : []), options.baseOf("reporter"));
  const hasReporter = (name: ReporterName): boolean => reporters.some((one) => one.name === name);
  if (flags.split !== undefined && !hasReporter("patches"))
    throw new UsageError("--split needs --reporter patches=DIR");

  const session = await Session.open(stdinFilepath === undefined ? options : { ...options, since: undefined }, {
    unsaved: terminal.input,
    onProgress: terminal.showProgress,
    stop: terminal.stop,
    onAsk(tool) {
      if (terminal.isTerminal.stderr && !options.quiet)
        terminal.print("stderr", `Asking ${tool}, which may have to fetch jars...\n`);
    },
  });
  const palette = paletteFor(terminal, "stderr", options.color);
  const review: Hooks["review"] = async (...run) =>
    (await import("./interactive.js")).review(...run, terminal, palette);
  const outcome = await execute(session, {
    stop: terminal.stop,
    review: flags.interactive ? review : undefined,
    wants: { parts: hasReporter("patches"), unlocked: hasReporter("html") },
  });

  // A report that the flags send to standard output takes the place of the text. One from the config file does not.
  const printsText = isFilter && !(flags.reporter && reporters.some(({ path }) => path === undefined));
  if (printsText) terminal.print("stdout", outcome.files[0]?.after.bytes ?? terminal.input ?? "");
  const searches = session.transforms.flatMap((one) => (isRule(one) && one.step.isSearch ? one.name : []));
  const matches = outcome.findings.filter(({ id }) => searches.includes(id));
  // `git apply` passes over the lines before a diff.
  if (!printsText && reporters.every(({ name, path }) => path !== undefined || name === "diff")) {
    const lines = matches.map(
      (match) =>
        `${printable(`${placeText(match)}: ${match.message}`)}${searches.length > 1 ? ` [${match.id}]` : ""}\n`,
    );
    if (lines.length > 0) terminal.print("stdout", lines.join(""));
  }
  const failures: UsageError[] = [];
  const deliveries: string[] = [];
  for (const reporter of reporters.filter(({ path }) => path !== undefined || !printsText)) {
    try {
      deliveries.push(...(await deliver(reporter, outcome, options, terminal)));
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      failures.push(error);
    }
  }

  const quiet = options.quiet ?? isFilter;
  const text = summary(
    { ...outcome, findings: outcome.findings.filter(({ id }) => !searches.includes(id)) },
    {
      search: searches.length > 0 ? { matches, isAll: searches.length === session.transforms.length } : undefined,
      showSkipped: options.showSkipped ?? false,
      showFindings: Array.isArray(options.findings),
      quiet,
      deliveries,
      outlook: quiet ? undefined : await outlookOf(session, outcome),
      writeCommand: writeCommandFor(words, stdinFilepath),
    },
    palette,
  );
  const followsDiff = terminal.isTerminal.stdout && terminal.isTerminal.stderr && showsDiff && outcome.files.length > 0;
  terminal.print("stderr", followsDiff && text !== "" ? `\n${text}` : text);

  if (failures[0]) throw failures[0];
  if (outcome.errors.length > 0) return EXIT.error;
  const hasWork =
    outcome.changes.length + matches.length > 0 || (options.strict === true && outcome.findings.length > 0);
  return isCheck && hasWork ? EXIT.changesFound : EXIT.done;
}

/** Gives what the summary has to say about the report. */
async function deliver(
  { name, path }: ReporterChoice,
  outcome: Outcome,
  options: Options,
  terminal: Terminal,
): Promise<string[]> {
  if (name === "patches") return (await import("./patches.js")).deliverPatches(path ?? options.cwd, outcome, options);
  const isForEyes = terminal.isTerminal.stdout || usesColour(terminal, "stdout", options.color);
  if (path !== undefined) writeOutput(path, await render(name, outcome));
  else if (name !== "diff" || !isForEyes) terminal.print("stdout", await render(name, outcome));
  else terminal.print("stdout", diffForTerminal(outcome.files, paletteFor(terminal, "stdout", options.color)));

  const jobSummaryFile = terminal.env.GITHUB_STEP_SUMMARY;
  if (name === "github" && jobSummaryFile) {
    writeOutput(jobSummaryFile, (await import("../report/job-summary.js")).jobSummary(outcome), "append");
  }
  return [];
}
