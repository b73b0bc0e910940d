import { constants } from "node:os";
import { isatty } from "node:tty";
import { Worker } from "node:worker_threads";
import { ProgressBar } from "./progress-bar.js";
import { EXIT, type Invocation, type Job, type Message, SIGNAL, type Stream } from "./protocol.js";

/**
 * The parser and Prettier overflow the default stack on code that is nested deeply, yet within our limit.
 * A larger young generation lets more of the parser's garbage die before it is copied.
 */
const RESOURCE_LIMITS = { stackSizeMb: 64, maxYoungGenerationSizeMb: 96 };

const OUT_OF_MEMORY = "out of memory. Allow more with NODE_OPTIONS=--max-old-space-size=8192, or narrow --root.";

/** Does the run in a thread of its own, which leaves this one free for the terminal and for Ctrl-C. */
export async function supervise(invocation: Invocation, threadModule: URL): Promise<number> {
  const { stderr } = process;
  const job: Job = {
    invocation,
    input: invocation.flags.stdinFilepath === undefined ? undefined : await readInput(),
    isTerminal: { stdout: isatty(1), stderr: isatty(2) },
    signals: new Int32Array(new SharedArrayBuffer(8)),
  };
  const thread = new Worker(threadModule, { workerData: job, resourceLimits: RESOURCE_LIMITS, stdout: true });
  // What a user's transform logs must not end up in the report.
  thread.stdout.pipe(stderr, { end: false });
  const bar = new ProgressBar(stderr, !invocation.flags.quiet);
  const output = new OrderedOutput();
  const input = new InputLines();

  let stoppedStatus: number | undefined;
  const stopIfPossible = (): void => {
    if (stoppedStatus === undefined || Atomics.load(job.signals, SIGNAL.stopDeferred) === 1) return;
    bar.clear();
    if (input.isWaiting) stderr.write("\n");
    process.exit(stoppedStatus);
  };
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
    process.on(signal, () => {
      stoppedStatus = 128 + constants.signals[signal];
      Atomics.store(job.signals, SIGNAL.stopRequested, 1);
      stopIfPossible();
    });
  }

  const status = await new Promise<number>((resolve) => {
    thread.on("message", (message: Message) => {
      if (message.kind !== "progress") bar.clear();
      if (message.kind === "progress") bar.show(message.progress);
      else if (message.kind === "print") output.write(message.stream, message.content);
      else if (message.kind === "read-line") void input.next().then((line) => thread.postMessage(line));
      else if (message.kind === "stoppable") stopIfPossible();
      else resolve(message.status);
    });
    thread.on("error", (error: NodeJS.ErrnoException) => {
      bar.clear();
      stderr.write(`error: ${error.code === "ERR_WORKER_OUT_OF_MEMORY" ? OUT_OF_MEMORY : (error.stack ?? error)}\n`);
    });
    thread.on("exit", () => resolve(EXIT.error));
  });
  input.close();
  await thread.terminate();
  await output.written;
  return stoppedStatus ?? status;
}

async function readInput(): Promise<Buffer> {
  return (await import("node:stream/consumers")).buffer(process.stdin);
}

/** A full pipe takes its text later. Where both streams share one, the summary must not overtake the diff. */
class OrderedOutput {
  written = Promise.resolve();

  write(stream: Stream, content: string | Uint8Array): void {
    const writeNow = (): Promise<void> => new Promise((resolve) => process[stream].write(content, () => resolve()));
    this.written = this.written.then(writeNow);
  }
}

/** Standard input is touched only when a question is asked. */
class InputLines {
  isWaiting = false;
  private lines: AsyncIterator<string, undefined> | undefined;

  async next(): Promise<string | undefined> {
    const { createInterface } = await import("node:readline");
    this.lines ??= createInterface({ input: process.stdin, terminal: false })[Symbol.asyncIterator]();
    this.isWaiting = true;
    const { value } = await this.lines.next();
    this.isWaiting = false;
    return value;
  }

  close(): void {
    if (this.lines) process.stdin.destroy();
  }
}
