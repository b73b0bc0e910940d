import { spawn } from "node:child_process";
import { stripVTControlCharacters } from "node:util";
import { causeOf } from "./usage-error.js";

const MAX_OUTPUT_BYTES = 64 * 1024 * 1024;
const MAX_COMPLAINT_LENGTH = 300;

export type Filtered = { readonly text: string } | { readonly failure: string };

/** Pipes a text through a shell command, in UTF-8 both ways. A failure reads on from the command's name. */
export function filterThrough(
  command: string,
  text: string,
  settings: { readonly cwd: string; readonly env: NodeJS.ProcessEnv },
): Promise<Filtered> {
  return new Promise((resolve) => {
    const child = spawn(command, { ...settings, shell: true });
    const output: Buffer[] = [];
    let size = 0;
    let complaints = "";
    child.stdout.on("data", (chunk: Buffer) => {
      output.push(chunk);
      if ((size += chunk.length) <= MAX_OUTPUT_BYTES) return;
      resolve({ failure: "printed more than 64 MiB" });
      child.stdout.destroy();
      child.kill();
    });
    child.stderr
      .setEncoding("utf8")
      .on("data", (chunk: string) => (complaints = (complaints + chunk).slice(0, 65_536)));
    // A command that does not read its input shows that by its status or its output.
    child.stdin.on("error", () => undefined).end(text);
    child.on("error", (error) => resolve({ failure: `could not be started: ${causeOf(error)}` }));
    child.on("close", (status, signal) => {
      const failure = `ended with ${signal ?? `status ${status}`}${firstComplaintIn(complaints)}`;
      resolve(status === 0 ? decoded(Buffer.concat(output)) : { failure });
    });
  });
}

/** The JVM's own notices come before what a formatter has to say. */
function firstComplaintIn(text: string): string {
  const line = stripVTControlCharacters(text)
    .split(/[\r\n]+/)
    .find((one) => one.trim() !== "" && !/^(WARNING: |(NOTE: )?Picked up )/.test(one));
  return line === undefined ? "" : `: ${line.trim().slice(0, MAX_COMPLAINT_LENGTH)}`;
}

function decoded(bytes: Buffer): Filtered {
  try {
    return { text: new TextDecoder("utf-8", { fatal: true }).decode(bytes) };
  } catch {
    return { failure: "did not print UTF-8" };
  }
}
