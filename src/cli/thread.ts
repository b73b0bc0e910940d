// The thread that does the run.
import { once } from "node:events";
import type { MessagePort } from "node:worker_threads";
import { Stopped } from "../run/stop.js";
import { runCommand } from "./command.js";
import { type Job, type Message, SIGNAL } from "./protocol.js";
import type { Terminal } from "./terminal.js";

const PROGRESS_INTERVAL_MS = 80;

export async function doJob({ invocation, input, isTerminal, signals }: Job, port: MessagePort): Promise<void> {
  const send = (message: Message): void => port.postMessage(message);
  const isRequested = (): boolean => Atomics.load(signals, SIGNAL.stopRequested) === 1;
  let lastProgress = 0;

  const terminal: Terminal = {
    cwd: process.cwd(),
    isTerminal,
    input,
    env: process.env,
    print: (stream, content) => send({ kind: "print", stream, content }),
    async readLine() {
      send({ kind: "read-line" });
      return ((await once(port, "message")) as [string | undefined])[0] ?? undefined;
    },
    showProgress(progress) {
      if (!isTerminal.stderr || Date.now() - lastProgress < PROGRESS_INTERVAL_MS) return;
      lastProgress = Date.now();
      send({ kind: "progress", progress });
    },
    stop: {
      isRequested,
      async defer(step) {
        // Each thread sets its own signal and then reads the other's, so one of them always sees both.
        Atomics.store(signals, SIGNAL.stopDeferred, 1);
        try {
          if (isRequested()) throw new Stopped();
          return await step();
        } finally {
          Atomics.store(signals, SIGNAL.stopDeferred, 0);
          send({ kind: "stoppable" });
        }
      },
    },
  };

  send({ kind: "done", status: await runCommand(invocation, terminal) });
}
