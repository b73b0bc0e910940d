import type { SiteOutcome } from "../engine/run-result.js";
import type { OptionValues } from "../refactor/about.js";
import type { Transform } from "../refactor/transform.js";
import type { Report, ReportedChange } from "../report/report.js";
import { loadTransforms } from "./load-transforms.js";
import { MEMORY_ROOT } from "./memory-host.js";
import { allOptions, type CommonOptions, optionsDeclaredBy } from "./option-table.js";
import { readOptions } from "./option-values.js";
import type { RunOptions, WithOwnOptions } from "./run-options.js";
import { transformSources } from "./transform-sources.js";

export type MemoryOptions = Pick<
  RunOptions,
  "transform" | "allow" | "keepType" | "methodRefs" | "liftTypeParams" | "class" | "release" | "format" | "printWidth"
>;

export interface MemoryResult extends Pick<Report, "changes" | "skips" | "errors"> {
  /** Every file after the run, changed or not, by its path. */
  readonly sources: Readonly<Record<string, string>>;
}

/** A run in memory with transforms of your own, which also takes the options that they declare. */
export function runInMemory<Own extends Transform>(
  sources: Readonly<Record<string, string>>,
  given: MemoryOptions & WithOwnOptions<Own>,
): Promise<MemoryResult>;
/** Like `run`, for a project of texts by their relative paths. It sees the JDK and no jars, and reads no config. */
export function runInMemory(sources: Readonly<Record<string, string>>, given?: MemoryOptions): Promise<MemoryResult>;
export async function runInMemory(
  sources: Readonly<Record<string, string>>,
  given: MemoryOptions = {},
): Promise<MemoryResult> {
  const own = given.transform?.filter((one) => typeof one === "object") ?? [];
  const options: CommonOptions = readOptions(
    allOptions(),
    { ...given, transform: given.transform?.filter((one) => typeof one !== "object") },
    (key) => key,
  );
  const transforms = await loadTransforms(options.transform, ".", own);
  const { allow, release, format } = options;
  const settings = {
    allow,
    release,
    format,
    options: readOptions(optionsDeclaredBy(transforms), given, (key) => key) as OptionValues,
    keepTypes: options.keepType,
    width: options.printWidth,
  };
  const { texts, changes, skips, errors } = await transformSources(transforms, sources, {
    ...settings,
    userTransforms: own,
  });
  const fileAt = (path: string): string => path.slice(MEMORY_ROOT.length);
  const describe = ({ transform, path, line, column, message }: SiteOutcome): ReportedChange => ({
    transform,
    file: fileAt(path),
    line,
    column,
    message,
  });
  return {
    sources: texts,
    changes: changes.map(describe),
    skips: skips.map((skip) => ({
      ...describe(skip),
      reason: skip.reason,
      ...(skip.unlock === undefined ? {} : { unlock: skip.unlock }),
    })),
    errors: errors.map(({ path, ...error }) => ({ file: fileAt(path), ...error })),
  };
}
