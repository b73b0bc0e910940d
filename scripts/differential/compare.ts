import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { jarClassPath, jdkClassPath, joinClassPaths } from "../../src/classfile/class-path.js";
import type { Host, Module } from "../../src/declarations/host.js";
import { Program } from "../../src/model/program.js";
import { Sources } from "../../src/model/sources.js";
import { attempt, isUnknown } from "../../src/model/unknown.js";
import { type Sort, questionsAbout } from "./our-answers.js";

export interface Subject {
  readonly files: readonly string[];
  readonly release: number;
  readonly jars: readonly string[];
  readonly javacOptions: readonly string[];
}

export interface Tally {
  same: number;
  readonly unknown: string[];
  readonly different: string[];
}

/** Runs `JavacAnswers.java`, which is at `program`, with the JDK of JAVA_HOME or the PATH. */
export function askJavac(program: string, { files, jars, javacOptions }: Subject): string {
  const scratch = mkdtempSync(join(tmpdir(), "denest-differential-"));
  try {
    const [list, answers] = [join(scratch, "sources"), join(scratch, "answers")];
    writeFileSync(list, files.join("\n"));
    const java = process.env.JAVA_HOME ? join(process.env.JAVA_HOME, "bin", "java") : "java";
    const options = ["-proc:none", ...javacOptions, ...(jars.length > 0 ? ["-cp", jars.join(delimiter)] : [])];
    const internals = "--add-exports=jdk.compiler/com.sun.tools.javac.code=ALL-UNNAMED";
    execFileSync(java, ["-Xss16m", "-XX:+UseSerialGC", internals, program, answers, list, ...options], {
      stdio: "inherit",
    });
    return readFileSync(answers, "utf8");
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

function hostOf({ files, release, jars }: Subject): Host {
  const libraries = jars.map((jar) => jarClassPath(jar, () => readFileSync(jar), release, console.warn));
  const module: Module = {
    name: "",
    release,
    isTest: false,
    dependencies: [],
    classPath: joinClassPaths([jdkClassPath(release), ...libraries]),
  };
  return {
    files: files.map((path) => ({ path, module, role: "target", text: readFileSync(path, "utf8") })),
    mentionsOf: () => [],
    exists: () => false,
    displayPath: (path) => path,
  };
}

/** Puts to the model every question that javac answered. */
export function compare(subject: Subject, javacAnswers: string): Record<Sort, Tally> {
  const program = new Program(Sources.of(hostOf(subject)));
  const tally = (): Tally => ({ same: 0, unknown: [], different: [] });
  const tallies = { N: tally(), C: tally(), T: tally() };
  for (const section of javacAnswers.split(/^F\t/m).slice(1)) {
    const [path = "", ...lines] = section.trimEnd().split(/\r?\n/);
    const file = program.sources.file(path.replaceAll("\\", "/")) ?? program.sources.file(path);
    if (!file) throw new Error(`javac answered for ${path}, which it was not asked about`);
    const expected = new Map(
      lines.map((line) => line.split("\t")).map(([sort, place, answer]) => [`${sort} ${place}`, answer ?? ""]),
    );
    for (const { sort, place, node, answer } of questionsAbout(program, file)) {
      const theirs = expected.get(`${sort} ${place}`);
      if (theirs === undefined) continue;
      const ours = attempt(answer);
      const where = (): string =>
        `${path}:${String(file.positionOf(node.end).line)} ${file.textOf(node).replace(/\s+/g, " ").slice(-60)}`;
      if (isUnknown(ours)) tallies[sort].unknown.push(`${where()}: ${ours.missing}`);
      else if (ours.includes(theirs)) tallies[sort].same++;
      else tallies[sort].different.push(`${where()}: ours ${ours[0] ?? ""}, javac ${theirs}`);
    }
  }
  return tallies;
}
