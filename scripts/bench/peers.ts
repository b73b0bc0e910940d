import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { createSourceFile } from "../../src/syntax/files.js";
import { type Measurement, measureSuccess, median, medianRatio, printTable } from "./measure.js";
import {
  CACHE,
  astGrep,
  emptyFolder,
  freshCopyOf,
  javaFilesIn,
  linesIn,
  mavenClassPath,
  sourcesOf,
} from "./workspace.js";

export interface Setting {
  readonly jdk: string;
  /** OpenRewrite 8.41 runs on no later JDK. */
  readonly jdk21: string | undefined;
  readonly module: string;
  readonly rounds: number;
  readonly tools: readonly string[];
}

interface Tool {
  readonly title: string;
  /** Run in the module's folder, or in a copy of it if it edits. */
  readonly command: readonly string[];
  readonly edits: boolean;
}

export const DENEST = [process.execPath, resolve("dist/cli.js"), "--release", "25"];

const FILE_LIST = join(CACHE, "files.txt");
const ANONYMOUS_CLASS =
  "{ id: anonymous, language: java, rule: { kind: object_creation_expression, has: { kind: class_body } } }";
const JAVAC_PACKAGES = ["api", "code", "comp", "file", "main", "model", "parser", "processing", "tree", "util"];

export function searchByAstGrep(): string[] {
  return [astGrep("0.51.1"), "scan", "--inline-rules", ANONYMOUS_CLASS, "--json=stream", "."];
}

function javac({ jdk, module }: Setting, ...options: string[]): string[] {
  return [
    join(jdk, "bin/javac"),
    "-proc:none",
    "-d",
    emptyFolder("classes"),
    "--patch-module",
    `${module}=.`,
    ...options,
    `@${FILE_LIST}`,
  ];
}

const TOOLS: Readonly<Record<string, (setting: Setting) => Tool>> = {
  denest: () => ({ title: "denest, dry run", command: [...DENEST, "."], edits: false }),
  "denest-write": () => ({ title: "denest --write", command: [...DENEST, "--write", "."], edits: true }),
  javac: (setting) => ({
    title: "javac -XDfind=lambda",
    command: javac(setting, "-XDfind=lambda", "-Xmaxwarns", "100000"),
    edits: false,
  }),
  "ast-grep": () => ({
    title: "ast-grep 0.51.1",
    command: searchByAstGrep(),
    edits: false,
  }),
  "error-prone": (setting) => {
    const checks = "ClassCanBeStatic,DoubleBraceInitialization,UnnecessaryAnonymousClass";
    const options = [
      ...JAVAC_PACKAGES.map((name) => `-J--add-opens=jdk.compiler/com.sun.tools.javac.${name}=ALL-UNNAMED`),
      ...["-XDcompilePolicy=simple", "--should-stop=ifError=FLOW", "-processorpath"],
      mavenClassPath("error-prone-2.42.0", ["com.google.errorprone:error_prone_core:2.42.0"]),
      `-Xplugin:ErrorProne -XepPatchChecks:${checks} -XepPatchLocation:IN_PLACE`,
    ];
    return { title: "Error Prone 2.42.0", command: javac(setting, ...options), edits: true };
  },
  openrewrite: ({ jdk21 }) => {
    if (jdk21 === undefined) throw new Error("OpenRewrite needs --jdk21");
    const jars = mavenClassPath("openrewrite-1.21.1", [
      "org.openrewrite.recipe:rewrite-static-analysis:1.21.1",
      "org.openrewrite:rewrite-java-21:8.41.1",
    ]);
    const driver = emptyFolder("driver");
    execFileSync(join(jdk21, "bin/javac"), [
      "-proc:none",
      "-cp",
      jars,
      "-d",
      driver,
      resolve("scripts/bench/RunRecipes.java"),
    ]);
    return {
      title: "OpenRewrite, recipes 1.21.1",
      command: [
        join(jdk21, "bin/java"),
        "-XX:MaxRAMPercentage=60",
        "-cp",
        `${driver}:${jars}`,
        "RunRecipes",
        FILE_LIST,
      ],
      edits: true,
    };
  },
};

export const TOOL_NAMES = Object.keys(TOOLS);

/** Anonymous classes, and member classes that are not static, by syntax. */
function sitesIn(path: string): number {
  const file = createSourceFile(path, readFileSync(path, "utf8"));
  const isInner = ({ form, parent, modifiers }: ReturnType<typeof file.typeDeclarations>[number]): boolean =>
    form === "class" && parent?.kind === "ClassBody" && !modifiers.some(({ keyword }) => keyword === "static");
  return file.anonymousClasses().length + file.typeDeclarations().filter(isInner).length;
}

function judgeEdits(setting: Setting, original: string, copy: string): [converted: string, compiles: string] {
  const changed = javaFilesIn(original).filter(
    (path) => !readFileSync(join(original, path)).equals(readFileSync(join(copy, path))),
  );
  const converted = changed.reduce((sum, path) => sum + sitesIn(join(original, path)) - sitesIn(join(copy, path)), 0);
  const [command = "", ...options] = javac(setting, "-nowarn", "-J-XX:TieredStopAtLevel=1");
  const { status, stderr } = spawnSync(command, options, { cwd: copy, encoding: "utf8" });
  return [String(converted), status === 0 ? "yes" : `no, ${/\d+ errors?/.exec(stderr)?.[0] ?? "it fails"}`];
}

/** Runs each tool in turn, round after round, on one module of the JDK. */
export function comparePeers(setting: Setting): void {
  const sources = join(sourcesOf(setting.jdk), setting.module);
  writeFileSync(FILE_LIST, javaFilesIn(sources).join("\n"));
  const names = ["denest", ...setting.tools.filter((name) => name !== "denest")];
  const results = new Map(
    names.map((name) => [name, { title: name, runs: [] as Measurement[], verdict: ["", ""], note: "" }]),
  );
  for (let round = 0; round < setting.rounds; round++) {
    for (const [name, result] of results) {
      const tool = TOOLS[name]?.(setting);
      if (!tool) throw new Error(`${name} is not one of ${TOOL_NAMES.join(", ")}`);
      const folder = tool.edits ? freshCopyOf(sources) : sources;
      const run = measureSuccess(tool.command, folder);
      Object.assign(result, { title: tool.title, note: /^note: (could not .*)/m.exec(run.output)?.[1] ?? "" });
      result.runs.push(run);
      if (tool.edits && round === 0) result.verdict = judgeEdits(setting, sources, folder);
    }
  }
  const ours = results.get("denest")?.runs ?? [];
  console.log(
    `${setting.module}: ${String(javaFilesIn(sources).length)} files, ${String(linesIn(sources))} lines, ${String(setting.rounds)} rounds\n`,
  );
  printTable([
    [
      "Tool",
      "Wall s",
      "CPU s",
      "Peak MB",
      "Time / denest's",
      "Memory / denest's",
      "Sites converted",
      "Compiles",
      "Note",
    ],
    ...Array.from(results.values(), ({ title, runs, verdict, note }) => [
      title,
      ...(["wall", "cpu", "memory"] as const).map((figure) =>
        median(runs.map((run) => run[figure])).toFixed(figure === "memory" ? 0 : 1),
      ),
      ...(["wall", "memory"] as const).map((figure) => medianRatio(runs, ours, figure).toFixed(2)),
      ...verdict,
      note,
    ]),
  ]);
}
