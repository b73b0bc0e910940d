import { runEngine } from "../engine/engine.js";
import type { RunResult } from "../engine/run-result.js";
import type { PrintSettings, RunSettings } from "../engine/run-settings.js";
import type { Transform } from "../refactor/transform.js";
import { isBuiltIn } from "./built-in-transforms.js";
import { type MemoryHostOptions, type Texts, memoryHost } from "./memory-host.js";

export interface SourcesOptions
  extends
    MemoryHostOptions,
    Partial<PrintSettings>,
    Partial<
      Pick<RunSettings, "allow" | "options" | "findings" | "keepTypes" | "choose" | "userTransforms" | "timeLimit">
    > {}

export interface SourcesResult extends RunResult {
  /** Every file after the run, changed or not. */
  readonly texts: Texts;
}

/** Runs transforms on a project held in memory. */
export async function transformSources(
  transforms: Transform | readonly Transform[],
  texts: Texts,
  options: SourcesOptions = {},
): Promise<SourcesResult> {
  const { allow = [], options: values = {}, keepTypes = [] } = options;
  const { format = "changed", width, prettierOptions = {} } = options;
  const host = memoryHost(texts, options);
  const result = await runEngine({
    ...options,
    host,
    transforms: [transforms].flat(),
    allow,
    isBuiltIn: ({ name }) => isBuiltIn(name),
    options: values,
    keepTypes,
    printSettings: () => Promise.resolve({ format, width, prettierOptions }),
  });
  const changed = result.files.map(({ path, movedTo, after }) => [host.displayPath(movedTo ?? path), after] as const);
  const gone = new Set(
    result.files.flatMap(({ path, movedTo }) => (movedTo === undefined ? [] : host.displayPath(path))),
  );
  return {
    ...result,
    texts: Object.fromEntries([...Object.entries(texts).filter(([path]) => !gone.has(path)), ...changed]),
  };
}
