import fs from "node:fs";
import { createRequire } from "node:module";
import os from "node:os";
import path from "node:path";
import { readText } from "../../files/text.js";
import { namesIn, realPath, resolvePath } from "../../paths.js";
import { javacRunOf } from "../javac-arguments.js";
import type { AskedRun, Question, Reply } from "./answer.js";
import { launch } from "./launch.js";

/** What `data/ask-build.gradle` writes for one task. */
interface Task extends Pick<
  AskedRun,
  "folder" | "buildFolder" | "roots" | "includes" | "excludes" | "output" | "classPath"
> {
  readonly name: string;
  readonly release: string | null;
  readonly source: string | null;
  readonly target: string | null;
  readonly args: readonly string[];
  readonly encoding: string | null;
  readonly processors: readonly string[];
}

/** The script reads the project while tasks run, which these features forbid. */
const SWITCHED_OFF = [
  "configuration-cache",
  "unsafe.configuration-cache",
  "unsafe.isolated-projects",
  "configureondemand",
];

const MAX_LINES_OF_FAILURE = 15;

const FOR_TESTS = /test(?!Fixtures)|jmh|benchmark|^it$/i;

const initScript = (): string =>
  resolvePath(createRequire(import.meta.url).resolve("denest-java/package.json"), "../data/ask-build.gradle");

export async function askGradle(question: Question): Promise<Reply> {
  const answers = resolvePath(fs.mkdtempSync(path.join(os.tmpdir(), "denest-ask-")));
  const args = [
    ...["--init-script", initScript(), "--no-daemon", "--console=plain", "--quiet"],
    ...SWITCHED_OFF.map((name) => `-Dorg.gradle.${name}=false`),
    ...[`-Pdenest.answers=${answers}`, `-Pdenest.compiles=${String(question.compiles)}`, "denestAskBuild"],
  ];
  // Gradle says what went wrong first, and then repeats the causes for each repository.
  let linesLeft = Infinity;
  function read(line: string): boolean {
    if (line.startsWith("* What went wrong")) linesLeft = Math.min(linesLeft, MAX_LINES_OF_FAILURE);
    if (line.startsWith("* Try:")) linesLeft = 0;
    return !/^\s+at /.test(line) && linesLeft-- > 0;
  }
  try {
    await launch({ wrapper: "gradlew", command: "gradle", args, read }, question);
    const files = namesIn(answers).sort((left, right) => parseInt(left) - parseInt(right));
    const runs = files.map((name) => runOf(JSON.parse(readText(`${answers}/${name}`)) as Task));
    return { runs, warnings: [] };
  } finally {
    fs.rmSync(answers, { recursive: true, force: true });
  }
}

function runOf(task: Task): AskedRun {
  const pathOf = (one: string): string => realPath(resolvePath(one));
  const levels = {
    release: task.release ?? undefined,
    source: task.source ?? undefined,
    target: task.target ?? undefined,
  };
  return {
    ...javacRunOf(levels, task.args),
    folder: pathOf(task.folder),
    buildFolder: pathOf(task.buildFolder),
    scope: FOR_TESTS.test(task.name) ? "test" : "main",
    roots: task.roots.map(pathOf),
    includes: task.includes,
    excludes: task.excludes,
    output: pathOf(task.output),
    encoding: task.encoding ?? undefined,
    classPath: task.classPath.map(pathOf),
    processors: task.args.includes("-proc:none") ? [] : task.processors.map(pathOf),
  };
}
