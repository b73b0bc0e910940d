import { isWithin, realPath, resolvePath, statOf } from "../paths.js";
import { fileMatcher, type Globs } from "./globs.js";

/** The test for `--exclude`. A glob that matches none of the files as it is written is read again as people mean it. */
export function excludeMatcher(
  { base, patterns }: Globs,
  root: string,
  files: readonly string[],
  warn: (message: string) => void,
): (path: string) => boolean {
  const matchers = patterns.flatMap((written) => {
    const readings = [
      ...new Set([written, written.replaceAll("\\", "/"), written.replaceAll("\\", "/").replace(/^\//, "./")]),
    ];
    const tests = readings.map((pattern) => fileMatcher({ base, patterns: [pattern] }, root));
    const matcher = tests.find((matches) => files.some(matches));
    // What is there but is passed over anyway, such as a build's output, is no mistake.
    const exists = readings.some((pattern) => {
      const path = resolvePath(realPath(base), pattern.replace(/\/\*\*$/, ""));
      return isWithin(realPath(base), path) && statOf(path);
    });
    if (!matcher && !exists) warn(`the exclude "${written}" matches no file`);
    return matcher ?? [];
  });
  return (path) => matchers.some((matches) => matches(path));
}
