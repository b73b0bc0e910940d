import { setImmediate } from "node:timers/promises";
import { BUILT_IN_TRANSFORMS } from "../../src/run/built-in-transforms.js";
import type { Texts } from "../../src/run/memory-host.js";
import { transformSources } from "../../src/run/transform-sources.js";
import type { Jvm } from "../../src/testing/jvm.js";
import { type GeneratedProgram, generateProgram } from "./program.js";

export interface Failure {
  readonly before: GeneratedProgram;
  readonly after: GeneratedProgram;
  readonly problem: string;
}

/** Starting javac costs more than compiling one program. */
const BATCH = 100;

/** Rewrites generated programs, and runs each before and after. */
export class Comparison {
  compared = 0;
  changed = 0;
  readonly failures: Failure[] = [];
  /** Sites by transform and outcome. */
  readonly sites = new Map<string, number>();

  constructor(
    private readonly jvm: Jvm,
    private readonly isFurther = false,
  ) {}

  async run(firstSeed: number, count: number, onProgress?: () => void): Promise<void> {
    let checking = Promise.resolve();
    for (let done = 0; done < count; done += BATCH) {
      const pairs: [GeneratedProgram, GeneratedProgram][] = [];
      for (let index = done; index < Math.min(done + BATCH, count); index++) {
        const before = generateProgram(firstSeed + index, this.isFurther);
        pairs.push([before, await this.rewrite(before)]);
        await setImmediate();
      }
      // The JVM works on one batch while the next is being rewritten.
      await checking;
      checking = this.check(pairs).then(onProgress);
    }
    await checking;
  }

  private async rewrite(before: GeneratedProgram): Promise<GeneratedProgram> {
    const { release, options } = before;
    const transforms = await Promise.all(
      BUILT_IN_TRANSFORMS.filter(({ name }) => before.transforms.includes(name)).map((each) => each.load()),
    );
    // No program can tell what these two risks are about.
    const run = (files: Texts) =>
      transformSources(transforms, files, { release, options, allow: ["api", "visibility"] });
    const { texts, changes, skips, errors } = await run(before.files);
    const after = changes.length > 0 ? { ...before, files: texts } : before;
    const fail = (problem: string) => this.failures.push({ before, after, problem });

    for (const { message } of errors) fail(message);
    for (const { reason, message } of skips) if (reason.startsWith("result-")) fail(`no guard saw that ${message}`);
    const places = [...changes, ...skips].map(
      ({ transform, file, line, column }) => `${transform} ${file}:${line}:${column}`,
    );
    if (new Set(places).size < places.length) fail("a site is reported twice");
    if (after !== before && (await run(after.files)).changes.length > 0) fail("a second run changes more");

    if (after !== before) this.changed++;
    const outcomes = [
      ...changes.map(({ transform }) => `${transform}: rewritten`),
      ...skips.map(({ transform, reason }) => `${transform}: ${reason}`),
    ];
    for (const outcome of outcomes) this.sites.set(outcome, (this.sites.get(outcome) ?? 0) + 1);
    return after;
  }

  private async check(pairs: readonly (readonly [GeneratedProgram, GeneratedProgram])[]): Promise<void> {
    const [originals, results] = await Promise.all([
      this.outputsOf(pairs.map(([before]) => before)),
      this.outputsOf(pairs.flatMap(([before, after]) => (after === before ? [] : after))),
    ]);
    for (const [before, after] of pairs) {
      const [was, is] = [originals.get(before.seed), (after === before ? originals : results).get(before.seed)];
      const fail = (problem: string) => this.failures.push({ before, after, problem });
      if (typeof was !== "string") fail(`the generated program is faulty: ${was?.message}`);
      else if (typeof is !== "string") fail(`the result fails: ${is?.message}`);
      else if (is !== was) fail("the result prints something else");
      this.compared++;
    }
  }

  /** What each program prints, or why it does not, by seed. */
  private async outputsOf(programs: readonly GeneratedProgram[]): Promise<Map<number, string | Error>> {
    const outputs = new Map<number, string | Error>();
    const compileAndRun = async (group: readonly GeneratedProgram[], release: number): Promise<void> => {
      const texts = Object.fromEntries(group.flatMap(({ files }) => Object.entries(files)));
      const classes = await this.jvm.compile(texts, release).catch((error: Error) => error);
      if (classes instanceof Error && group.length > 1) {
        const half = group.length >> 1;
        await Promise.all([group.slice(0, half), group.slice(half)].map((part) => compileAndRun(part, release)));
        return;
      }
      const run = ({ packageName }: GeneratedProgram) =>
        classes instanceof Error
          ? classes
          : this.jvm.run(`${packageName}.Main`, [classes]).catch((error: Error) => error);
      await Promise.all(group.map(async (program) => outputs.set(program.seed, await run(program))));
    };
    const releases = [...new Set(programs.map(({ release }) => release))];
    await Promise.all(
      releases.map((release) =>
        compileAndRun(
          programs.filter((each) => each.release === release),
          release,
        ),
      ),
    );
    return outputs;
  }
}
