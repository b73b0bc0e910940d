import picocolors from "picocolors";
import type { Outcome } from "../../src/report/outcome.js";

export const PLAIN = picocolors.createColors(false);

export function outcomeWithFinding(): Outcome {
  return {
    toolVersion: "1.0.0",
    rules: [{ name: "outer-leak", description: "An object keeps its outer instance." }],
    isWritten: false,
    searchedFiles: 1,
    changes: [],
    skips: [],
    findings: [{ id: "outer-leak", file: "A.java", line: 1, column: 7, message: "it leaks" }],
    errors: [],
    warnings: [],
    files: [],
    missingDependencies: [],
    assumedRelease: undefined,
    doubtedReleases: [],
    cappedReleases: [],
    canAskBuild: false,
    parts: undefined,
    formatters: [],
    baseline: undefined,
    verification: undefined,
    textOf: () => "class A {}\n",
  };
}
