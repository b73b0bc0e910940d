// The places that look at an object's class are few, so they can be asked in place of following the object everywhere.
import { remembered } from "../../../model/memory.js";
import type { Program } from "../../../model/program.js";
import { ClassSymbol } from "../../../model/symbols/symbol.js";
import type { SourceFile } from "../../../syntax/source-file.js";
import { textFrom } from "../../../syntax/text-near.js";
import type { Effect } from "../known-apis.js";
import { type Invocation, invocationOf } from "./invocations.js";
import { Path } from "./paths.js";
import { deliver } from "./ports.js";
import { search } from "./search.js";

/** What follows a `getClass` whose result is surely not asked for its structure. */
const ONLY_NAMED =
  /^getClass\s*\(\s*\)\s*(?:[=!]=|\.\s*(?:get(?:Simple|Canonical)?Name|getResource\w*|getClassLoader|toString|equals)\b)/;

const readsIn = remembered((program, file: SourceFile): Invocation[] =>
  file
    .offsetsOf("getClass")
    .filter((offset) => !ONLY_NAMED.test(textFrom(file, offset, 80)))
    .map((offset) => file.nodeAt(offset))
    .flatMap((node) =>
      node.kind === "MethodInvocation" || node.kind === "MethodReference" ? invocationOf(program, node) : [],
    )
    .filter(({ count }) => count === 0),
);

/** Whether any `getClass()` of the project that may be called on an object of this class leads to one of the effects. */
export function isClassObserved(program: Program, symbol: ClassSymbol, effects: readonly Effect[]): boolean {
  const observes = (read: Invocation): boolean => {
    if (read.receivers?.some((receiver) => !symbol.ancestry.classes.has(receiver.key) && !symbol.ancestry.missing))
      return false;
    const start = deliver(program, read, "result", Path.class);
    return (
      search(program, { origin: read.node, start, exactClass: symbol, effects, isCleared: () => false }).kind !==
      "contained"
    );
  };
  return program.sources.filesMentioning("getClass").some((file) => readsIn(program, file).some(observes));
}
