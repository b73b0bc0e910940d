import { once } from "../../support/memoize.js";
import { globMatcher } from "../files/globs.js";

/** Ant's patterns, which Maven and Gradle use too. Without includes, all is included. */
export interface SourcePatterns {
  readonly includes: readonly string[];
  readonly excludes: readonly string[];
}

/** Whether one of several runs of the compiler takes a file, given by its path below its source root. */
export function sourceFilter(runs: readonly SourcePatterns[]): (path: string) => boolean {
  const matcherOf = (patterns: readonly string[]): ((path: string) => boolean) => {
    const globs = patterns
      .filter((one) => one !== "")
      .map((one) => one.replaceAll("\\", "/").replace(/^\//, "").replace(/\/$/, "/**"));
    return globs.length === 0 ? () => false : globMatcher(globs.flatMap((glob) => [glob, `${glob}/**`]));
  };
  const filters = once(() =>
    runs.map(({ includes, excludes }) => {
      const [isIncluded, isExcluded] = [matcherOf(includes), matcherOf(excludes)];
      return (path: string) => (includes.length === 0 || isIncluded(path)) && !isExcluded(path);
    }),
  );
  return (path) => filters().some((takes) => takes(path));
}

/** Such a run needs release 9, and says nothing about the rest of the code. */
export const takesOnlyDescriptor = ({ includes }: SourcePatterns): boolean =>
  includes.length > 0 && includes.every((pattern) => /module-info\.(java|\*)$/.test(pattern));
