import { memoize } from "../../../support/memoize.js";
import { fileOf } from "../../../syntax/files.js";
import type * as tree from "../../../syntax/tree.js";
import type { Program } from "../../program.js";

/** The keys of the `lombok.config` files for one source, in lower case and without `lombok.`, with their values. */
export type LombokConfig = ReadonlyMap<string, string>;

/** The key that stands for an `import` line, whose file is not read. */
export const IMPORT = "import";

const LINE = /^[ \t]*(?:clear[ \t]+([\w.]+)|(import)[ \t]+\S.*?|([\w.]+)[ \t]*([+-]?)=[ \t]*(.*?))[ \t]*\r?$/gm;

/** A nearer file overrides one further up, and may end the search. */
export function lombokConfigAt(program: Program, node: tree.Node): LombokConfig {
  const config = new Map<string, string>();
  for (const text of program.sources.host.textsAbove(fileOf(node).path, "lombok.config")) {
    const own = parse(text);
    for (const [key, value] of own) if (!config.has(key)) config.set(key, value);
    if (own.get("config.stopbubbling") === "true") break;
  }
  return config;
}

const parse = memoize((text: string): LombokConfig => {
  const entries = Array.from(text.matchAll(LINE), ([, cleared, imported, key = "", sign, value = ""]) => {
    const name = (cleared ?? imported ?? key).toLowerCase().replace(/^lombok\./, "");
    return sign === "-"
      ? []
      : [[name, imported ?? value.replace(/^(true|false)$/i, (word) => word.toLowerCase())] as const];
  });
  return new Map(entries.flat());
});
