import { toReport } from "../report/json.js";
import type { Report } from "../report/report.js";
import { execute } from "./execute.js";
import { resolveOptions, type RunOptions } from "./options.js";
import { Session } from "./session.js";

/**
 * Does what the `denest` command does, prints nothing, and gives the report. It rejects on wrong usage.
 * A file that cannot be read, parsed or written is one of the report's `errors`.
 */
export async function run(options: RunOptions = {}): Promise<Report> {
  return toReport(await execute(await Session.open(resolveOptions(options))));
}
