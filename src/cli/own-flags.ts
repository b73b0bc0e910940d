import { resolvePath, statOf } from "../project/paths.js";
import { loadTransforms } from "../run/load-transforms.js";
import { resolveOptions } from "../run/options.js";
import { parseArguments } from "./arguments.js";
import type { Invocation } from "./protocol.js";
import type { Terminal } from "./terminal.js";

/** Loads the transforms, and reads the arguments again with the flags that they declare. */
export async function withOwnFlags(first: Invocation, terminal: Terminal): Promise<Invocation | number> {
  const { cwd } = terminal;
  const { transform, config, stdinFilepath } = first.flags;
  // The paths only lead to the config here. A word that is none is the value of a flag.
  const operands = first.operands.filter((word) => statOf(resolvePath(cwd, word)));
  const options = resolveOptions({
    transform,
    config,
    cwd,
    paths: stdinFilepath === undefined ? operands : [stdinFilepath],
  });
  return parseArguments(first.words, {
    transforms: await loadTransforms(options.transform ?? [], options.baseOf("transform")),
    print: (stream, text) => terminal.print(stream, text),
  });
}
