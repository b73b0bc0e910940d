import type { SiteOutcome } from "../engine/run-result.js";
import { readOptions } from "../project/config/options.js";
import type { Report, ReportedChange } from "../report/report.js";
import { loadTransforms } from "./load-transforms.js";
import { MEMORY_ROOT } from "./memory-host.js";
import type { RunOptions } from "./options.js";
import { transformSources } from "./transform-sources.js";

export type MemoryOptions = Pick<
  RunOptions,
  "transform" | "allow" | "keepType" | "methodRefs" | "liftTypeParams" | "class" | "release" | "format" | "printWidth"
>;

export interface MemoryResult extends Pick<Report, "changes" | "skips" | "errors"> {
  /** Every file after the run, changed or not, by its path. */
  readonly sources: Readonly<Record<string, string>>;
}

/** Like `run`, for a project of texts by their relative paths. It sees the JDK and no jars, and reads no config. */
export async function runInMemory(
  sources: Readonly<Record<string, string>>,
  given: MemoryOptions = {},
): Promise<MemoryResult> {
  const own = given.transform?.filter((one) => typeof one === "object") ?? [];
  const options = readOptions(
    { ...given, transform: given.transform?.filter((one) => typeof one !== "object") },
    (key) => key,
  );
  const transforms = await loadTransforms(options.transform, ".", own);
  const { allow, methodRefs, liftTypeParams, release, format } = options;
  const settings = {
    allow,
    methodRefs,
    liftTypeParams,
    release,
    format,
    classes: options.class,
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
