import { ZipArchive } from "../../../classfile/zip.js";
import type { Tree } from "../../files/tree.js";
import { bytesIfAny, folderOf, isWithin, nameOf, upwardFrom } from "../../paths.js";
import { GRADLE_FILES } from "../../root.js";
import { UsageError } from "../../usage-error.js";
import type { BuildContext } from "../build.js";
import type { AskedRun, Question, Reply } from "./answer.js";
import { askGradle } from "./ask-gradle.js";
import { askMaven } from "./ask-maven.js";
import { KeptAnswer } from "./kept-answers.js";
import { BuildFailure } from "./launch.js";

export interface AskSettings {
  readonly usesCache: boolean;
  readonly shouldStop: () => boolean;
  /** Called before a build is started, which may take minutes. */
  readonly onAsk?: ((tool: string, folder: string) => void) | undefined;
}

export interface Answer {
  readonly tool: "maven" | "gradle";
  readonly runs: readonly AskedRun[];
}

/** Processors that write no sources. */
const ONLY_CHECKS = /lombok|error_?prone|nullaway|checker|jabel/i;

/** Asks each Maven or Gradle build that holds one of the paths, or lies below one. */
export async function askBuilds(
  tree: Tree,
  paths: readonly string[],
  settings: AskSettings,
  context: BuildContext,
): Promise<Answer[]> {
  const tops = topsOf(tree, context.root).filter(({ folder }) =>
    paths.some((path) => isWithin(folder, path) || isWithin(path, folder)),
  );
  if (tops.length === 0) throw new UsageError("--ask-build needs a Maven or Gradle build, and the paths are in none");
  const answers: Answer[] = [];
  for (const { tool, folder } of tops) {
    const kept = settings.usesCache ? new KeptAnswer(folder, tree, context) : undefined;
    let reply = kept?.read();
    if (!reply) {
      settings.onAsk?.(tool === "maven" ? "Maven" : "Gradle", folder);
      const question = { folder, compiles: false, env: context.env, shouldStop: settings.shouldStop };
      reply = await askTwice(tool === "maven" ? askMaven : askGradle, question);
      kept?.write(reply);
    }
    const { runs, warnings } = reply;
    for (const warning of warnings) context.warn(folder, warning);
    if (runs.length === 0)
      context.warn(folder, "--ask-build saw no Java compiler run, so the build's files were read as text");
    answers.push({ tool, runs });
  }
  return answers;
}

/** First without compiling. Some plugins fail without the classes, and processors write their sources only then. */
async function askTwice(ask: (question: Question) => Promise<Reply>, question: Question): Promise<Reply> {
  const attempt = (compiles: boolean): Promise<Reply | BuildFailure> =>
    ask({ ...question, compiles }).catch((error: unknown) => {
      if (error instanceof BuildFailure && !question.shouldStop()) return error;
      throw error;
    });
  const first = await attempt(false);
  if (!(first instanceof BuildFailure) && !generatesSources(first.runs)) return first;
  const second = await attempt(true);
  if (!(second instanceof BuildFailure)) return second;
  if (first instanceof BuildFailure) {
    // The attempt that compiles may have stopped before it came to the real cause.
    const other = first.quoted.filter((line) => !second.quoted.includes(line)).slice(-5);
    throw new BuildFailure(second.headline, [
      ...second.quoted,
      ...(other.length > 0 ? ["Without compiling:", ...other] : []),
    ]);
  }
  const warning = "--ask-build could not compile, so what annotation processors generate may be missing";
  return { ...first, warnings: [...first.warnings, warning] };
}

function generatesSources(runs: readonly AskedRun[]): boolean {
  const mayGenerate = (name: string): boolean => !ONLY_CHECKS.test(name);
  const named = runs.flatMap(({ processors = [] }) => processors);
  const searched = runs.flatMap(({ processors, classPath }) => (processors ? [] : classPath));
  // Gradle lists the libraries of a processor beside it, where Maven gives coordinates.
  const [jars, coordinates] = [named.filter((one) => one.includes("/")), named.filter((one) => !one.includes("/"))];
  return (
    coordinates.some(mayGenerate) ||
    [...new Set([...jars, ...searched])].filter(mayGenerate).some((path) => holdsProcessor(path, jars))
  );
}

function holdsProcessor(path: string, named: readonly string[]): boolean {
  const bytes = bytesIfAny(path);
  // One that the build makes itself is not there yet.
  if (!bytes) return named.includes(path);
  try {
    return new ZipArchive(bytes).read("META-INF/services/javax.annotation.processing.Processor") !== undefined;
  } catch {
    return false;
  }
}

/** The outermost folders with a build. Maven's goes before Gradle's, as for the readers. */
function topsOf({ buildFiles }: Tree, root: string): { tool: Answer["tool"]; folder: string }[] {
  const foldersOf = (names: readonly string[]): string[] =>
    buildFiles.filter((file) => names.includes(nameOf(file)) && !file.includes("/src/", root.length)).map(folderOf);
  const maven = new Set(foldersOf(["pom.xml"]));
  const all = new Set([...maven, ...foldersOf(GRADLE_FILES)]);
  return [...all]
    .filter(
      (folder) =>
        !upwardFrom(folder)
          .slice(1)
          .some((above) => all.has(above)),
    )
    .map((folder) => ({ tool: maven.has(folder) ? "maven" : "gradle", folder }));
}
