import { createRequire } from "node:module";
import { once } from "../support/memoize.js";

/** A library that is loaded on first use, so that a run which does not need it starts sooner. */
// eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters -- It stands for the cast of `require`.
export function library<Exports>(name: string): () => Exports {
  return once(() => createRequire(import.meta.url)(name) as Exports);
}
