// Loads the bundle that does a run, with the bytecode that the build has saved. V8 takes that only if it is the same V8.
import fs from "node:fs";
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { setFlagsFromString } from "node:v8";
import { Script } from "node:vm";
import type * as Thread from "./thread.js";

/** What the bundle has in place of `exports`, `require`, `import()` and `import.meta.url`. */
type Bundle = (module: object, require: NodeJS.Require, load: (name: string) => Promise<unknown>, url: string) => void;

export function loadPrecompiled(path: string): { readonly exports: typeof Thread; saveBytecode(): void } {
  // Before Node 24, V8 has only its slow optimizing compiler, which takes a third of a run's CPU time. With less inlining
  // it delivers sooner. Later versions need no help, and may not know the flag.
  if (parseInt(process.versions.v8) < 13) setFlagsFromString("--max-inlined-bytecode-size-cumulative=150");

  // By default the heap may grow to four times what the last collection left.
  setFlagsFromString("--heap-growing-percent=40");

  const bytecode = `${path}.bytecode`;
  const cachedData = fs.existsSync(bytecode) ? fs.readFileSync(bytecode) : undefined;
  const script = new Script(fs.readFileSync(path, "latin1"), { filename: path, ...(cachedData && { cachedData }) });
  const module = { exports: {} as typeof Thread };
  (script.runInThisContext() as Bundle)(module, createRequire(path), (name) => import(name), pathToFileURL(path).href);
  return { exports: module.exports, saveBytecode: () => fs.writeFileSync(bytecode, script.createCachedData()) };
}
