import type { Change, FileError, RunResult } from "../engine/run-result.js";
import type { Progress, RunSettings, SiteId } from "../engine/run-settings.js";
import type { Finding } from "../findings/finding.js";
import type { AskSettings } from "../project/builds/asked/ask-builds.js";
import { printSettingsFor } from "../project/config/print-settings.js";
import { type Project, type ProjectSettings, openProject } from "../project/project.js";
import type { OptionValues } from "../refactor/about.js";
import type { Transform } from "../refactor/transform.js";
import { isBuiltIn } from "./built-in-transforms.js";
import { decideWithCache } from "./cache/decisions.js";
import { chooseFindings } from "./choose-findings.js";
import { loadRuleOfFlags } from "./load-rules.js";
import { loadTransforms } from "./load-transforms.js";
import { type Options, pathOption } from "./options.js";
import { NEVER_STOP, type Stop } from "./stop.js";

/** Which sites a run of the engine may look at. */
export type Choice = Pick<RunSettings, "choose" | "searches" | "findings"> &
  Partial<Pick<RunSettings, "transforms" | "allow">>;

export const siteKey = ({ transform, path, start }: SiteId): string => `${transform}\0${path}\0${start}`;

/** A project that was read once, on which the engine can run any number of times. */
export class Session {
  private readonly printSettings;

  private constructor(
    readonly options: Options,
    readonly project: Project,
    readonly transforms: readonly Transform[],
    readonly findings: readonly Finding[],
    private readonly optionValues: OptionValues,
    readonly onProgress: ((progress: Progress) => void) | undefined,
  ) {
    this.printSettings = printSettingsFor(project, options);
  }

  static async open(
    options: Options,
    {
      onProgress,
      onAsk,
      stop = NEVER_STOP,
      ...settings
    }: Pick<ProjectSettings, "unsaved" | "rewritesAll"> &
      Pick<RunSettings, "onProgress"> &
      Pick<AskSettings, "onAsk"> & { readonly stop?: Stop } = {},
  ): Promise<Session> {
    const own = [...options.ownTransforms, ...(await loadRuleOfFlags(options))];
    const transforms = await loadTransforms(options.transform, options.baseOf("transform"), own);
    const optionValues = options.valuesFor(transforms);
    const findings = chooseFindings(options, transforms);
    const askBuild = options.askBuild
      ? { usesCache: options.cache !== false, shouldStop: stop.isRequested, onAsk }
      : undefined;
    const open = (): Promise<Project> =>
      openProject({
        cwd: options.cwd,
        paths: options.paths,
        root: pathOption(options, "root"),
        exclude: options.exclude && { base: options.baseOf("exclude"), patterns: options.exclude },
        classPath: options.classpath && { base: options.baseOf("classpath"), values: options.classpath },
        reflectiveApis: options.reflectiveApis,
        release: options.release,
        encoding: options.encoding,
        jobs: options.jobs,
        askBuild,
        usesCache: options.cache !== false,
        ...settings,
      });
    // A build that is running has to be ended first.
    const project = await (askBuild ? stop.defer(open) : open());
    const passesOuter = optionValues.passOuter === true;
    if (passesOuter && !options.class?.length) project.warnings.add("--pass-outer has no effect without --class");
    if (options.class?.length && !passesOuter && !transforms.some(({ name }) => name === "inner-to-top-level")) {
      project.warnings.add("--class has no effect without --transform inner-to-top-level or --pass-outer");
    } else if (options.class?.length) {
      const { unmatchedClassWarnings } = await import("./unmatched-classes.js");
      for (const warning of unmatchedClassWarnings(project, options.class)) project.warnings.add(warning);
    }
    return new Session(options, project, transforms, findings, optionValues, onProgress);
  }

  async decide(choice: Choice = {}): Promise<RunResult> {
    const { allow = [], keepType = [] } = this.options;
    const { project } = this;
    const settings: RunSettings = {
      host: this.project,
      transforms: this.transforms,
      findings: this.findings,
      allow,
      options: this.optionValues,
      keepTypes: keepType,
      jobs: this.options.jobs,
      isBuiltIn: ({ name }) => isBuiltIn(name),
      userTransforms: this.transforms.filter(({ name }) => !isBuiltIn(name)),
      printSettings: (file) => this.printSettings(file.path),
      onProgress: this.onProgress,
      ...choice,
    };
    // What a user's transform reads cannot be known.
    const isRepeatable = !choice.choose && !choice.searches && settings.userTransforms?.length === 0;
    const store = isRepeatable ? project.cache : undefined;
    const result = await (store ? decideWithCache(project, store, settings, runEngine) : runEngine(settings));
    project.keepFacts();
    return result;
  }

  /** Makes just these changes, from the files as they were. One that needed another may be skipped now. */
  async decideOnly(changes: readonly Change[], choice: Choice = {}): Promise<RunResult> {
    if (changes.length === 0) return { changes: [], skips: [], findings: [], errors: [], warnings: [], files: [] };
    const [keys, paths] = [new Set(changes.map(siteKey)), new Set(changes.map(({ path }) => path))];
    return this.decide({
      choose: (site) => keys.has(siteKey(site)),
      searches: (path) => paths.has(path),
      findings: [],
      ...choice,
    });
  }

  /** The result without some of its changes. What it says about other sites and files stays. */
  async without(result: RunResult, isDropped: (change: Change) => boolean): Promise<RunResult> {
    const kept = result.changes.filter((change) => !isDropped(change));
    if (kept.length === result.changes.length) return result;
    const again = await this.decideOnly(kept);
    // Callers repeat this until all is well, so it has to make headway whatever a transform does.
    const { changes, files } = again.changes.some(isDropped) ? { changes: [], files: [] } : again;
    return {
      ...result,
      changes,
      files,
      skips: distinct([...result.skips, ...again.skips], siteKey),
      errors: distinct([...result.errors, ...again.errors], (error) => JSON.stringify(error)),
    };
  }
}

/** A run that the cache answers never loads it. */
async function runEngine(settings: RunSettings): Promise<RunResult> {
  return (await import("../engine/engine.js")).runEngine(settings);
}

export function withErrors(result: RunResult, problems: readonly Pick<FileError, "path" | "message">[]): RunResult {
  const errors = problems.map(({ path, message }) => ({ path, message, line: undefined, column: undefined }));
  return { ...result, errors: [...result.errors, ...errors] };
}

function distinct<Item>(items: readonly Item[], keyOf: (item: Item) => string): Item[] {
  return [...new Map(items.map((item) => [keyOf(item), item])).values()];
}
