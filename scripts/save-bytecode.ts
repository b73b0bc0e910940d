// Does one run on the sample project, so that the bytecode which is saved holds the functions that most runs need.
import { MessageChannel } from "node:worker_threads";
import { resolve } from "node:path";
import { parseArguments } from "../src/cli/arguments.js";
import { loadPrecompiled } from "../src/cli/precompiled.js";
import type { Invocation } from "../src/cli/protocol.js";

const bundle = loadPrecompiled(resolve("dist/chunks/run.js"));
const sample = "examples/sample-project";
const job = {
  invocation: parseArguments(["--root", sample, sample]) as Invocation,
  input: undefined,
  isTerminal: { stdout: false, stderr: false },
  signals: new Int32Array(new SharedArrayBuffer(8)),
};
await bundle.exports.doJob(job, new MessageChannel().port1);
bundle.saveBytecode();
