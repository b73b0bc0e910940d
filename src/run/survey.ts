import type { Change, FileError, SkippedSite } from "../engine/run-result.js";
import { Program } from "../model/program.js";
import { Sources } from "../model/sources.js";
import { attempt, isUnknown } from "../model/unknown.js";
import { notesOf } from "../report/advice.js";
import type { ReportedPlace } from "../report/report.js";
import type { Survey, SurveyedType } from "../report/survey/survey.js";
import { type SurveyedFile, rankedTotals, totalsOf } from "../report/survey/totals.js";
import { groupBy } from "../support/maps.js";
import { JavaSyntaxError } from "../syntax/errors.js";
import type { SourceFile } from "../syntax/source-file.js";
import { decideFurther } from "./further.js";
import { toOutcome } from "./outcome.js";
import type { Session } from "./session.js";
import { describeNestedType, nestedTypesIn } from "./survey-types.js";

const MAX_DEPTH = 2;
const MAX_ANONYMOUS_LINES = 30;

const LEFT_OUT =
  "Left out: the class files without source that javac may add for a switch on an enum, or for a constructor's twin.";

/** Describes every nested type below the paths, with what a run with the same options would do. It changes nothing. */
export async function survey(session: Session): Promise<Survey> {
  const result = await session.decide();
  const sources = Sources.of(session.project);
  const program = new Program(sources);
  const further = await decideFurther(session);
  const byEnd = ({ changes, skips }: typeof further): Map<string, (Change | SkippedSite)[]> =>
    groupBy([...changes, ...skips], ({ path, end }) => `${path}:${String(end)}`);
  const [sites, furtherSites] = [byEnd(result), byEnd(further)];
  const furtherChanges = groupBy(further.changes, ({ path }) => path);
  const findings = groupBy(toOutcome(session, { ...result, files: [] }).findings, ({ file }) => file);
  const errors: FileError[] = [...result.errors];
  const files: SurveyedFile[] = [];
  const severalTopLevelTypes: string[] = [];

  for (const source of sources.files.filter((file) => sources.roleOf(file) === "target")) {
    const file = session.project.displayPath(source.path);
    try {
      const types = typesOf(program, source, (end) => {
        const verdict = verdictOf(sites.get(`${source.path}:${String(end)}`));
        const other = verdict?.rewrites ? undefined : verdictOf(furtherSites.get(`${source.path}:${String(end)}`));
        return { ...(verdict && { verdict }), ...(other && { further: other }) };
      });
      files.push({
        file,
        package: source.packageName,
        types,
        findings: findings.get(file)?.map(({ id }) => id) ?? [],
        further: furtherChanges.get(source.path)?.map(({ transform }) => transform) ?? [],
      });
      if (source.unit.types.length > 1) severalTopLevelTypes.push(file);
    } catch (error) {
      if (!(error instanceof JavaSyntaxError)) throw error;
      const { path, line, column, cause } = error;
      if (!errors.some((known) => known.path === path)) errors.push({ path, line, column, message: cause });
    }
  }

  const outcome = toOutcome(session, { ...result, errors, files: [] });
  const types = files.flatMap((file) => file.types);
  return {
    version: 1,
    total: totalsOf(files),
    packages: rankedTotals(files, (file) => file.package).map(([name, totals]) => ({ package: name, ...totals })),
    files: rankedTotals(files, ({ file }) => file).map(([file, totals]) => ({ file, ...totals })),
    types,
    lists: {
      deeplyNested: types.filter(({ depth }) => depth > MAX_DEPTH).map(placeOf),
      longAnonymous: types
        .filter(({ name, kind, lines }) => name === "" && kind !== "enum-constant-body" && lines > MAX_ANONYMOUS_LINES)
        .map(placeOf),
      repeatedLocalNames: withRepeatedNames(types).map(placeOf),
      severalTopLevelTypes,
    },
    notes: [...outcome.warnings, ...notesOf(outcome), LEFT_OUT],
    errors: outcome.errors.map(({ file, line, column, message }) => ({ file, line, column, message })),
  };
}

function typesOf(
  program: Program,
  file: SourceFile,
  verdictsAt: (end: number) => Pick<SurveyedType, "verdict" | "further">,
): SurveyedType[] {
  return nestedTypesIn(file).flatMap((declaration) => {
    const type = attempt(() => describeNestedType(program, file, declaration));
    return isUnknown(type) ? [] : [{ ...type, ...verdictsAt(declaration.end) }];
  });
}

/** A change comes before a skip, and a skip that a flag would undo before one for good. */
function verdictOf(sites: readonly (Change | SkippedSite)[] = []): SurveyedType["verdict"] {
  const site = sites.find((one) => !("reason" in one) || one.unlock !== undefined) ?? sites[0];
  const skip = site && "reason" in site ? { reason: site.reason, unlock: site.unlock } : undefined;
  return site && { transform: site.transform, rewrites: !skip, message: site.message, ...skip };
}

function placeOf({ file, line, column }: ReportedPlace): ReportedPlace {
  return { file, line, column };
}

/** Their class files differ only in the last number. */
function withRepeatedNames(types: readonly SurveyedType[]): SurveyedType[] {
  const locals = types.filter(({ kind }) => kind === "local");
  const groups = groupBy(
    locals,
    ({ file, name, javac }) =>
      `${file} ${name} ${javac.classFile.slice(0, -`${name}.class`.length).replace(/\d+$/, "")}`,
  );
  return [...groups.values()].filter(({ length }) => length > 1).flat();
}
