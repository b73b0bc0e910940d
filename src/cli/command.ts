import { Stopped } from "../run/stop.js";
import { UsageError } from "../project/usage-error.js";
import { printable } from "../report/text.js";
import { EXIT, type Invocation } from "./protocol.js";
import { rewriteCommand } from "./rewrite.js";
import { paletteFor, type Terminal } from "./terminal.js";

/** Carries out a command line, and gives its exit status. Only a fault of denest's own is thrown. */
export async function runCommand(given: Invocation, terminal: Terminal): Promise<number> {
  try {
    const invocation = given.hasUnknownFlags
      ? await (await import("./own-flags.js")).withOwnFlags(given, terminal)
      : given;
    if (typeof invocation === "number") return invocation;
    if (invocation.command === "explain")
      return await (await import("./explain.js")).explainCommand(invocation, terminal);
    if (invocation.command === "survey") return await (await import("./survey.js")).surveyCommand(invocation, terminal);
    return await rewriteCommand(invocation, terminal);
  } catch (error) {
    if (error instanceof Stopped) return EXIT.interrupted;
    if (!(error instanceof UsageError)) throw error;
    const label = paletteFor(terminal, "stderr", given.flags.color).red("error:");
    terminal.print("stderr", `${label} ${[error.headline, ...error.quoted].map(printable).join("\n  ")}\n`);
    return EXIT.error;
  }
}
