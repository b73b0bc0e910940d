// The result of the last run with the same options, with all that it read. docs/cache.md has the argument.
import type { RunResult } from "../../engine/run-result.js";
import type { RunSettings } from "../../engine/run-settings.js";
import type { Sources } from "../../model/sources.js";
import { type CacheStore, digestOf } from "../../project/cache/store.js";
import type { Project } from "../../project/project.js";
import { Reads } from "../../syntax/reads.js";
import { type Answers, Questions } from "./questions.js";
import { type KeptResult, keepResult, restoreResult, withFreshFiles } from "./results.js";
import { type SourceReads, editedFiles, keepReads } from "./source-reads.js";

interface Entry {
  readonly shape: string;
  readonly sources: SourceReads;
  readonly answers: Answers;
  readonly result: KeptResult;
  /** What reading jars and configs added to the project's warnings. */
  readonly warnings: readonly string[];
}

type Engine = (settings: RunSettings) => Promise<RunResult>;

/** Gives what `runEngine` gives, and runs as little of it as it can. */
export async function decideWithCache(
  project: Project,
  store: CacheStore,
  settings: RunSettings,
  runEngine: Engine,
): Promise<RunResult> {
  const { transforms, findings = [], allow, options, keepTypes } = settings;
  const shape = shapeOf(project);
  const key = [
    [project.root, project.paths, project.displayPath(project.root), settings.host.reflectiveApis],
    [transforms.map(({ name }) => name), findings.map(({ id }) => id), allow, options, keepTypes],
  ];
  const questions = new Questions(project, settings);
  const kept = store.read(key) as Entry | undefined;
  const reused = kept?.shape === shape ? await reuse(kept, project, questions, settings, runEngine) : undefined;
  if (reused) return reused;

  const earlierWarnings = new Set(project.warnings);
  const reads = new Reads();
  let original: Sources | undefined;
  const result = await runEngine({
    ...settings,
    ...questions.noting(),
    watch: { reads, onEnd: (last) => (original = last) },
  });
  // An error names a place, which no reader has noted.
  for (const { path } of result.errors) reads.of(path).isWhole = true;
  store.write(key, {
    shape,
    sources: keepReads(project.files, reads, original as Sources),
    answers: await questions.answers(),
    result: keepResult(result),
    warnings: [...project.warnings].filter((warning) => !earlierWarnings.has(warning)),
  } satisfies Entry);
  return result;
}

async function reuse(
  kept: Entry,
  project: Project,
  questions: Questions,
  settings: RunSettings,
  runEngine: Engine,
): Promise<RunResult | undefined> {
  const edited = editedFiles(project.files, kept.sources);
  if (!edited || !(await questions.stillHave(kept.answers))) return undefined;
  const searched = new Set(edited.flatMap(({ path, role }) => (role === "target" ? path : [])));
  // Searching them alone would be the whole run, and leave the entry as old as it is.
  if (searched.size > 0 && project.files.every(({ path, role }) => role !== "target" || searched.has(path)))
    return undefined;

  const result =
    searched.size === 0
      ? kept.result
      : withFreshFiles(kept.result, await runEngine({ ...settings, searches: (path) => searched.has(path) }), searched);
  if (result) for (const warning of kept.warnings) project.warnings.add(warning);
  return result && restoreResult(result, project);
}

/** Which files there are, and where each belongs. */
function shapeOf({ files, modules }: Project): string {
  const numbers = new Map(modules.map((module, number) => [module, number]));
  const ofModules = modules.map(({ name, release, isTest, resourcePackages }) => [
    name,
    release,
    isTest,
    resourcePackages,
  ]);
  const ofFiles = files.map(
    ({ path, role, module, packageName, encoding }) =>
      `${path}\0${role} ${numbers.get(module)} ${packageName} ${encoding.name}`,
  );
  return digestOf(JSON.stringify(ofModules) + ofFiles.join("\n"));
}
