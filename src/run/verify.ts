import type { Change, RunResult } from "../engine/run-result.js";
import { type Unit, Units } from "../project/javac-units.js";
import type { Compilation, CompileError, Javac } from "../project/javac.js";
import { packageNameOf } from "../project/root.js";
import { type Overlay, Workbench } from "../project/workbench.js";
import { diffLines } from "../report/line-diff.js";
import type { Verification } from "../report/outcome.js";
import { SourceLines } from "../report/source-lines.js";
import { counted, someOf } from "../report/text.js";
import { groupBy } from "../support/maps.js";
import { memoize } from "../support/memoize.js";
import { type Session, siteKey } from "./session.js";
import { type Stop, Stopped } from "./stop.js";

/** Changes that are made together or not at all. */
type Group = readonly Change[];

export interface Verified {
  readonly result: RunResult;
  readonly verification: Verification;
}

/** Compiles the result, and drops the changes that cause errors which were not there before. */
export function verify(session: Session, result: RunResult, javac: Javac, stop: Stop): Promise<Verified> {
  return stop.defer(async () => {
    const units = new Units(session.project.files);
    const workbench = new Workbench(javac, units, session.project.files, stop.isRequested);
    try {
      return await new Verifier(session, units, workbench, stop).verify(result, javac);
    } finally {
      workbench.dispose();
    }
  });
}

class Verifier {
  constructor(
    private readonly session: Session,
    private readonly units: Units,
    private readonly workbench: Workbench,
    private readonly stop: Stop,
  ) {}

  async verify(first: RunResult, javac: Javac): Promise<Verified> {
    const { displayPath, warnings } = this.session.project;
    let result = first;
    for (;;) {
      const { doubts, broken } = await this.check(result);
      if (!broken) {
        const verification = {
          javac: javac.name,
          ...this.tally(result, doubts),
          droppedSites: first.changes.length - result.changes.length,
        };
        for (const doubt of verification.doubts) warnings.add(doubt);
        return { result, verification };
      }
      const culprits = await this.culpritsOf(result, broken.unit, broken.errors);
      for (const [{ transform, path, line, column }, { message }] of culprits) {
        warnings.add(
          `${displayPath(path)}:${line}:${column}: --verify dropped this change by ${transform}. javac says: ${message}`,
        );
      }
      const dropped = new Set([...culprits.keys()].map(siteKey));
      result = await this.session.without(result, (change) => dropped.has(siteKey(change)));
    }
  }

  /** Compiles each unit that has a changed file or sees one, until one has new errors. */
  private async check(
    result: RunResult,
  ): Promise<{ doubts: Map<Unit, string>; broken?: { unit: Unit; errors: readonly CompileError[] } }> {
    const { units } = this;
    const changed = new Set(
      this.overlayOf(result).flatMap((source) => (units.isCompiled(source) ? units.of(source.module) : [])),
    );
    const users = units.all.filter((unit) => units.seenBy(unit).some((other) => changed.has(other)));
    const doubts = new Map<Unit, string>();
    // What a unit needs comes first, so that an error is met where it is made.
    const depthOf = memoize((unit: Unit): number =>
      Math.max(0, ...units.upstreamOf(unit).map((other) => depthOf(other) + 1)),
    );
    for (const unit of [...new Set([...changed, ...users])].sort((left, right) => depthOf(left) - depthOf(right))) {
      const after = await this.compile(unit, result);
      if (after.kind === "compiled" && after.errors.length === 0) continue;
      const errors = await this.newErrorsIn(unit, after);
      if (errors.length > 0) return { doubts, broken: { unit, errors } };
      doubts.set(unit, after.kind === "failed" ? after.cause : this.describeOldErrors(after.errors));
    }
    return { doubts };
  }

  private tally(result: RunResult, doubts: ReadonlyMap<Unit, string>): Omit<Verification, "javac" | "droppedSites"> {
    const { units } = this;
    const sources = this.overlayOf(result);
    const [compiled, leftOut] = [
      sources.filter((one) => units.isCompiled(one)),
      sources.filter((one) => !units.isCompiled(one)),
    ];
    const byUnit = groupBy(compiled, ({ module }) => units.of(module));
    const reasons = [...doubts].flatMap(([unit, doubt]) => {
      const count = byUnit.get(unit)?.length ?? 0;
      if (count > 0) return `--verify could not verify ${counted(count, "file")} in ${unit.module.name}: ${doubt}`;
      // Samples and the inputs of tests need not compile.
      const isCode = unit.isBuilt || !["maven", "gradle"].includes(unit.module.build.tool);
      return isCode ? `--verify could not verify ${unit.module.name}, which may use the changed code: ${doubt}` : [];
    });
    const names = someOf(
      leftOut.map(({ path }) => this.session.project.displayPath(path)),
      3,
    );
    const verifiedFiles = compiled.filter(({ module }) => !doubts.has(units.of(module))).length;
    return {
      verifiedFiles,
      unverifiedFiles: sources.length - verifiedFiles,
      doubts: [
        ...reasons,
        ...(leftOut.length > 0 ? [`--verify could not verify what the build does not compile: ${names}`] : []),
      ],
    };
  }

  private describeOldErrors(errors: readonly CompileError[]): string {
    const example = errors
      .slice(0, 1)
      .map(({ path, message }) => `${this.session.project.displayPath(path)}: ${message}`);
    return `it did not compile before the changes either (${counted(errors.length, "error")}, such as ${example.join()}). javac shows no new error.`;
  }

  private async newErrorsIn(unit: Unit, after: Compilation): Promise<CompileError[]> {
    if (after.kind === "failed" || after.errors.length === 0) return [];
    const before = await this.compile(unit, { files: [] });
    if (before.kind === "failed") return [];
    const old = groupBy(before.errors, errorKey);
    return after.errors.filter((error) => !old.get(errorKey(error))?.pop());
  }

  /** Gives at least one change, each with an error that it causes. */
  private async culpritsOf(
    result: RunResult,
    unit: Unit,
    errors: readonly CompileError[],
  ): Promise<Map<Change, CompileError>> {
    const groups: Group[] = [...groupBy(result.changes, ({ group }) => String(group)).values()];
    const errorsWithout = async (left: readonly Group[]): Promise<Set<string>> => {
      const isLeft = new Set(left);
      const trial = await this.session.decideOnly(groups.filter((group) => !isLeft.has(group)).flat());
      return new Set((await this.newErrorsIn(unit, await this.compile(unit, trial))).map(errorKey));
    };
    const blame = (pairs: readonly (readonly [Group, CompileError])[]): Map<Change, CompileError> =>
      new Map(pairs.flatMap(([group, error]) => group.map((change) => [change, error] as const)));

    // Most errors lie within one change, and a single trial clears them all.
    const groupsAt = this.locator(result, groups);
    const plain = errors.flatMap((error) => {
      const [only, ...others] = groupsAt(error);
      return only && others.length === 0 ? [[only, error] as const] : [];
    });
    const remaining = plain.length > 0 ? await errorsWithout(plain.map(([group]) => group)) : undefined;
    const confirmed = plain.filter(([, error]) => !remaining?.has(errorKey(error)));
    if (confirmed.length > 0) return blame(confirmed);

    // Else search for the fewest groups, the likeliest first, without which the first error goes. The last one is to blame.
    const [error] = errors as [CompileError];
    const inFile = groups.filter((group) => group.some(({ paths }) => paths.includes(error.path)));
    const suspects = [...new Set([...groupsAt(error), ...inFile, ...groups])];
    let [tooFew, enough] = [0, suspects.length];
    for (let count = Math.max(1, inFile.length); enough - tooFew > 1; count = (tooFew + enough) >>> 1) {
      if (count >= enough) continue;
      if ((await errorsWithout(suspects.slice(0, count))).has(errorKey(error))) tooFew = count;
      else enough = count;
    }
    return blame(suspects.slice(enough - 1, enough).map((group) => [group, error]));
  }

  /** Gives the groups whose sites hold the line of an error, or the lines that it replaced. */
  private locator({ files }: RunResult, groups: readonly Group[]): (error: CompileError) => Group[] {
    const diffOf = memoize((path: string) => {
      const { before = "", after = "" } = files.find((file) => file.path === path) ?? {};
      return { lines: new SourceLines(before), blocks: diffLines(before, after).blocks };
    });
    return ({ path, line }) => {
      const { lines, blocks } = diffOf(path);
      const block = blocks.findLast(({ newStart }) => newStart < line) ?? { oldStart: 0, oldEnd: 0, newEnd: 0 };
      const last = block.oldEnd + Math.max(0, line - block.newEnd);
      const [start, end] = [lines.startOf(line > block.newEnd ? last : block.oldStart + 1), lines.startOf(last + 1)];
      return groups.filter((group) => group.some((site) => site.path === path && site.start < end && site.end > start));
    };
  }

  private async compile(unit: Unit, result: Pick<RunResult, "files">): Promise<Compilation> {
    const compilation = await this.workbench.compile(unit, this.overlayOf(result));
    if (this.stop.isRequested()) throw new Stopped();
    return compilation;
  }

  private overlayOf({ files }: Pick<RunResult, "files">): Overlay {
    return files.map(({ path, after, like, movedTo }) => {
      const { module } = this.session.project.file(path) ?? this.session.project.file(like ?? path) ?? {};
      if (!module) throw new Error(`${path} belongs to no module`);
      const movedFrom = movedTo === undefined ? undefined : path;
      return { path: movedTo ?? path, movedFrom, text: after, module, packageName: packageNameOf(after) };
    });
  }
}

/** Lines move, and so do the numbers that javac gives to anonymous classes and captures. */
const errorKey = ({ path, message }: CompileError): string => `${path}\0${message.replace(/([$#])\d+/g, "$1")}`;
