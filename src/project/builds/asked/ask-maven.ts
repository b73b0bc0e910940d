// Maven's debug output lists the parameters that each mojo gets, after all inheritance, profiles and earlier plugins.
import { realPath, resolvePath } from "../../paths.js";
import { javacRunOf } from "../javac-arguments.js";
import type { AskedRun, Question, Reply } from "./answer.js";
import { BuildFailure, launch } from "./launch.js";

/** Checks have no say in the answer, and formatters would change the sources. */
const SKIPPED_PLUGINS = [
  ...["enforcer", "checkstyle", "rat", "license", "pmd", "spotbugs", "animal.sniffer", "jacoco"],
  ...["formatter", "impsort", "spotless.check", "spotless.apply", "fmt", "spring-javaformat", "whitespace", "sort"],
];

const MOJO_START =
  /\[DEBUG\] Configuring mojo (?:execution )?'[^:']+:maven-compiler-plugin:[^:']+:(compile|testCompile)\b/;
const PREAMBLE = /^(\s|WARNING: |Apache Maven |Maven home:|Java version:|Default locale:|OS name:)/;
const FAILED_GOAL = /\[ERROR\] Failed to execute goal .*?on project ([^\s:]+): /;
/** The dependency plugin wants the jar of a neighbour, which only a later phase makes. The build itself is sound. */
const NEEDS_PACKAGE = /\bMDEP-(98|187)\b/;
const PARAMETER = /\[DEBUG\] +\([fs]\) (\w+) = (.*)/;

export async function askMaven(question: Question): Promise<Reply> {
  const runs: AskedRun[] = [];
  let mojo: { readonly isTest: boolean; readonly parameters: Map<string, string> } | undefined;
  let hasFailed = false;
  const failures: string[] = [];
  let level: string | undefined;

  function read(line: string): boolean {
    const goal = MOJO_START.exec(line)?.[1];
    const [, name, value = ""] = (mojo && PARAMETER.exec(line)) ?? [];
    if (goal !== undefined) mojo = { isTest: goal === "testCompile", parameters: new Map() };
    else if (name !== undefined) mojo?.parameters.set(name, value);
    else if (mojo && line.includes("-- end configuration --")) {
      runs.push(runOf(mojo.isTest, mojo.parameters));
      mojo = undefined;
    }
    // A line without a level goes on with the one before it, or comes from the wrapper or the JVM.
    level = /^\S*\s?\[(DEBUG|INFO|WARNING|WARN|ERROR|FATAL)\]/.exec(line)?.[1] ?? level;
    hasFailed ||= line.includes("BUILD FAILURE") || level === "ERROR" || level === "FATAL";
    if (FAILED_GOAL.test(line)) failures.push(line);
    // Once it has failed, only its errors matter, without their stack traces and links.
    if (hasFailed) return /\[(ERROR|FATAL)\]\s+(?!-> \[Help|\[Help|For more info|After correcting|mvn <)\S/.test(line);
    return level !== "DEBUG" && level !== "INFO" && !PREAMBLE.test(line);
  }

  const args = [
    ...["--batch-mode", "-X", "-T1", "--fail-at-end", ...SKIPPED_PLUGINS.map((name) => `-D${name}.skip=true`)],
    ...(question.compiles ? [] : ["-Dmaven.main.skip=true", "-Dmaven.test.skip=true"]),
    "test-compile",
  ];
  const encodings = ["file", "stdout", "sun.stdout"].map((name) => `-D${name}.encoding=UTF-8`);
  const env = { ...question.env, MAVEN_OPTS: [...encodings, question.env.MAVEN_OPTS ?? ""].join(" ") };
  try {
    await launch({ wrapper: "mvnw", command: "mvn", args, read }, { ...question, env });
    return { runs, warnings: [] };
  } catch (error) {
    const isTooEarly = failures.length > 0 && failures.every((line) => NEEDS_PACKAGE.test(line));
    if (!(error instanceof BuildFailure) || !isTooEarly || question.shouldStop()) throw error;
    const modules = [...new Set(failures.map((line) => FAILED_GOAL.exec(line)?.[1]))].join(", ");
    const cause = `Maven can tell nothing of ${modules} before it has packaged other modules`;
    return {
      runs,
      warnings: [`--ask-build: ${cause}. The POMs of these, and of those that need them, were read as text`],
    };
  }
}

function runOf(isTest: boolean, parameters: ReadonlyMap<string, string>): AskedRun {
  const ofTests = (name: string): string => `test${name.replace(/^./, (first) => first.toUpperCase())}`;
  const value = (name: string): string | undefined =>
    (isTest && parameters.get(ofTests(name))) || parameters.get(name) || undefined;
  const list = (name: string, separator = /, /): string[] =>
    (parameters.get(name) ?? "")
      .slice(1, -1)
      .split(separator)
      .filter((item) => item !== "" && item !== "null");
  const folder = realPath(resolvePath(value("basedir") ?? "."));
  const pathOf = (path: string): string => realPath(resolvePath(folder, path));
  // A comma may be part of a path, but then no absolute path follows it. Only a source root can be relative.
  const paths = (name: string): string[] =>
    list(name, name === "compileSourceRoots" && !folder.includes(", ") ? /, / : /, (?=\/|[A-Z]:)/).map(pathOf);

  const levels = { release: value("release"), source: value("source"), target: value("target") };
  const args = [
    ...list("compilerArgs"),
    value("compilerArgument") ?? "",
    ...list("compilerArguments").map((pair) => `-${pair.replace(/^-/, "").replace("=", " ")}`),
    value("enablePreview") === "true" ? "--enable-preview" : "",
  ];
  const named = list("annotationProcessorPaths");
  return {
    ...javacRunOf(levels, args),
    folder,
    buildFolder: pathOf(value("buildDirectory") ?? "target"),
    scope: isTest ? "test" : "main",
    roots: [
      ...paths("compileSourceRoots"),
      ...[parameters.get(isTest ? "generatedTestSourcesDirectory" : "generatedSourcesDirectory") ?? []]
        .flat()
        .map(pathOf),
    ],
    includes: list(isTest ? "testIncludes" : "includes"),
    excludes: list(isTest ? "testExcludes" : "excludes"),
    output: pathOf(value("outputDirectory") ?? "target/classes"),
    encoding: value("encoding"),
    classPath: [isTest ? "testPath" : "compilePath", "classpathElements"].flatMap(paths),
    processors: value("proc") === "none" ? [] : named.length > 0 ? named : undefined,
  };
}
