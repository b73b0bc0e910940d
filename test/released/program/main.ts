import { type MemoryOptions, type MemoryResult, type Report, run, runInMemory, type RunOptions } from "denest-java";
import { askAndEdit, closeDoors } from "./transforms.js";

const SHELF = `class Shelf {
    java.util.List<String> names;

    void empty() {
        // All of them.
        names.clear();
        ;
        shut();
        shut(1);
    }
}
`;

const inMemory: MemoryOptions = {
  transform: ["inner-to-static", closeDoors, askAndEdit],
  allow: ["api", "serialization", "visibility"],
  keepType: ["java.util.Timer"],
  methodRefs: true,
  liftTypeParams: true,
  class: [],
  release: 11,
  format: "changed",
  printWidth: 100,
};
const { sources, changes, skips, errors }: MemoryResult = await runInMemory({ "Shelf.java": SHELF }, inMemory);

interface Settings extends RunOptions {
  readonly label: string;
}
const settings: Settings = {
  ...inMemory,
  label: "a key that denest does not know",
  transform: ["anonymous-to-lambda", "inner-to-static"],
  cwd: "../project",
  paths: ["src"],
  config: undefined,
  write: false,
  updateBaseline: false,
  findings: true,
  classpath: [],
  encoding: "UTF-8",
  root: ".",
  exclude: [],
  since: undefined,
  baseline: undefined,
  verify: false,
  jobs: 1,
};
const report: Report = await run(settings);
const typed = {
  version: report.version satisfies 1,
  changes: report.changes.map(({ transform, file, line, column }) => [transform, file, line + column]),
  skips: skips.map(({ reason, message, unlock }) => [reason, message.length > 0, unlock?.length]),
  findings: report.findings.map(({ id, related }) => [id, related?.line]),
  errors: report.errors.map(({ file, line = 0, column = 0, message }) => [file, line + column, message]),
  warnings: report.warnings.join(),
  files: report.files.map(({ file, status, diff }) => [file, status satisfies "modified" | "added", diff.slice(0, 10)]),
};
const answers = changes.map(({ message }) => message);
console.log(JSON.stringify({ sources, answers, skips, errors, typed }));
