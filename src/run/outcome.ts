import { uncured } from "../engine/findings.js";
import type { Change, EditedRange, ResultFile, RunResult } from "../engine/run-result.js";
import { ASSUMED_RELEASE } from "../project/builds/release.js";
import { type Encoding, UTF_8, encode } from "../project/files/encoding.js";
import { compareText, relativePath } from "../project/paths.js";
import type { Project } from "../project/project.js";
import type { Outcome, OutcomeFile, OutcomePart } from "../report/outcome.js";
import type { ReportedError } from "../report/report.js";
import { groupBy } from "../support/maps.js";
import { memoize, once } from "../support/memoize.js";
import { type Choice, type Session, siteKey } from "./session.js";
import { VERSION } from "./version.js";

export interface EncodedFile extends OutcomeFile {
  readonly path: string;
}

export function encodingOf(project: Project, { path, like }: ResultFile): Encoding {
  return (project.file(path) ?? project.file(like ?? path))?.encoding ?? UTF_8;
}

/** A file with its bytes, or undefined if its encoding cannot hold the new text. */
export function encodeFile(project: Project, file: ResultFile): EncodedFile | undefined {
  const encoding = encodingOf(project, file);
  const [before, after] = [file.before, file.after].map((text) => {
    const bytes = text === undefined ? undefined : encode(text, encoding);
    return text === undefined || !bytes ? undefined : { text, bytes };
  });
  const movedTo = file.movedTo === undefined ? undefined : project.displayPath(file.movedTo);
  return after && { path: file.path, file: project.displayPath(file.path), movedTo, before, after, encoding };
}

export type RunFacts = Partial<Pick<Outcome, "isWritten" | "baseline" | "verification"> & Pick<Choice, "searches">> & {
  readonly parts?: readonly (readonly Change[])[] | undefined;
  /** By `siteKey`. */
  readonly unlocked?: ReadonlyMap<string, string> | undefined;
};

/** Puts a result in the terms of reports. */
export function toOutcome(
  { project, transforms, findings, options }: Session,
  result: RunResult,
  { searches = () => true, isWritten = false, baseline, verification, parts, unlocked }: RunFacts = {},
): Outcome {
  const placed = <Item extends { readonly path: string }>(items: readonly Item[]): (Item & { file: string })[] =>
    items.map((item) => ({ ...item, file: project.displayPath(item.path) }));
  // The sites of a group share one list, which may be long.
  const placedEdits = memoize((edits: readonly EditedRange[]) => placed(edits));
  const targets = project.files.filter(({ path, role }) => role === "target" && searches(path));
  const shown = once(() => new Map(project.files.map((file) => [project.displayPath(file.path), file])));

  const modules = [...new Set(targets.map(({ module }) => module))];
  const assumed = modules
    .filter(({ releaseIsAssumed, releaseDoubt }) => releaseIsAssumed && !releaseDoubt)
    .map(({ name }) => name);
  const doubted = groupBy(modules, ({ release, releaseDoubt }) => `${release} ${releaseDoubt}`).values();
  const lacking = result.skips.flatMap(({ path, missing }) => (missing && project.file(path)?.module) || []);
  const missingDependencies = Array.from(new Set(lacking), (module) => {
    return { tool: module.build.tool, wasAsked: module.build.wasAsked === true, names: module.missingDependencies };
  });
  // What the engine makes of a text that was decoded in doubt only hides the cause.
  const errors = result.errors.filter(({ path }) => !project.problems.some((problem) => problem.path === path));

  return {
    isWritten,
    baseline,
    verification,
    toolVersion: VERSION,
    rules: [...transforms, ...findings.map(({ id, description }) => ({ name: id, description }))],
    searchedFiles: targets.length,
    changes: placed(result.changes).map((change) => {
      const files = change.paths.map(project.displayPath);
      return { ...change, files, edits: placedEdits(change.edits), risk: unlocked?.get(siteKey(change)) };
    }),
    parts: parts?.map((part) => partOf(part, project)),
    formatters: options.formatter === undefined ? formattersOf(result.files, project) : [],
    skips: placed(result.skips).sort(byPlace),
    findings: placed(uncured(result.findings, result.changes))
      .map(({ id, file, line, column, message, related }) => {
        return {
          id,
          file,
          line,
          column,
          message,
          ...(related && { related: { ...related, file: project.displayPath(related.path) } }),
        };
      })
      .sort(byPlace),
    errors: placed([...project.problems.filter(({ path }) => searches(path)), ...errors]).sort(byPlace),
    warnings: [...new Set([...[...project.warnings].sort(), ...result.warnings])],
    files: result.files.flatMap((file) => encodeFile(project, file) ?? []),
    missingDependencies,
    assumedRelease:
      assumed.length === 0
        ? undefined
        : { release: ASSUMED_RELEASE, modules: assumed.length === modules.length ? "all" : assumed },
    doubtedReleases: [...doubted].flatMap((same) => {
      const { release = 0, releaseDoubt: doubt } = same[0] ?? {};
      return doubt === undefined ? [] : { release, doubt, modules: same.map(({ name }) => name) };
    }),
    cappedReleases: modules.flatMap(({ release, cappedBy }) =>
      cappedBy ? { release, folder: project.displayPath(cappedBy) } : [],
    ),
    canAskBuild: modules.some(({ build }) => (build.tool === "maven" || build.tool === "gradle") && !build.wasAsked),
    textOf: (file) => shown().get(file)?.text,
  };
}

function partOf(changes: readonly Change[], project: Project): OutcomePart {
  const module = project.file(changes[0]?.path ?? "")?.module;
  // The tests of a Maven module or a Gradle project go with its main code.
  const folder =
    module?.build.tool === "none" ? module.folder.replace(/\/src\/[^/]+\/java$/, "") : module?.build.folder;
  return {
    module: relativePath(project.root, folder ?? project.root) || ".",
    files: [...new Set(changes.flatMap(({ paths }) => paths))].map(project.displayPath),
    transforms: changes.map(({ transform }) => transform),
  };
}

function formattersOf(files: readonly ResultFile[], project: Project): Outcome["formatters"] {
  const builds = new Set(files.map(({ path, like }) => project.file(like ?? path)?.module.build));
  const formatters = [...builds].flatMap((build) => build?.formatter?.() ?? []);
  return [...new Map(formatters.map(({ name, command }) => [command, { name, command }])).values()];
}

function byPlace(left: ReportedError, right: ReportedError): number {
  const [lines, columns] = [(left.line ?? 0) - (right.line ?? 0), (left.column ?? 0) - (right.column ?? 0)];
  return compareText(left.file, right.file) || lines || columns;
}
