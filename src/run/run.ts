import { toReport } from "../report/json.js";
import type { Report } from "../report/report.js";
import type { Transform } from "../refactor/transform.js";
import { execute } from "./execute.js";
import { resolveOptions } from "./options.js";
import type { RunOptions, WithOwnOptions } from "./run-options.js";
import { Session } from "./session.js";

/** A run with transforms of your own, which also takes the options that they declare. */
export function run<Own extends Transform>(options: RunOptions & WithOwnOptions<Own>): Promise<Report>;
/**
 * Does what the `denest` command does, prints nothing, and gives the report. It rejects on wrong usage.
 * A file that cannot be read, parsed or written is one of the report's `errors`.
 */
export function run(options?: RunOptions): Promise<Report>;
export async function run(options: RunOptions = {}): Promise<Report> {
  return toReport(await execute(await Session.open(resolveOptions(options))));
}
