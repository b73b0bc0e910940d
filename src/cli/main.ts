#!/usr/bin/env node
import { parseArguments } from "./arguments.js";

// A reader that has seen enough, such as `head`, is no error.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code === "EPIPE") return;
    if (stream === process.stdout) process.stderr.write(`error: cannot write to standard output: ${error.message}\n`);
    process.exit(2);
  });
}

const invocation = parseArguments(process.argv.slice(2));
if (typeof invocation === "number") process.exitCode = invocation;
else {
  const { supervise } = await import("./supervise.js");
  process.exitCode = await supervise(invocation, new URL("cli-thread.cjs", import.meta.url));
}
