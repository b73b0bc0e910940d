// `PROGRAMS=5000 npx vitest run test/generated` makes the long run, and `FIRST_SEED` says where it starts.
import { afterAll, expect, it } from "vitest";
import { Jvm } from "../../src/testing/jvm.js";
import { transformSources } from "../../src/api/transform-sources.js";
import { defaultTransforms } from "../support/default-transforms.js";
import { type GeneratedProgram, generateProgram } from "./program.js";

const COUNT = Number(process.env["PROGRAMS"] ?? 40);
const FIRST_SEED = Number(process.env["FIRST_SEED"] ?? 1);
/** Starting javac costs more than compiling one program. */
const BATCH = 50;

const jvm = new Jvm();
afterAll(() => jvm.close());

/** What each program prints, or why it does not. */
async function outputsOf(programs: readonly GeneratedProgram[]): Promise<Map<number, string | Error>> {
  const outputs = new Map<number, string | Error>();
  const compileAndRun = async (group: readonly GeneratedProgram[], release: number): Promise<void> => {
    const texts = Object.fromEntries(group.map(({ packageName, text }) => [`${packageName}/Main.java`, text]));
    const classes = await jvm.compile(texts, release).catch((error: Error) => error);
    if (classes instanceof Error && group.length > 1) {
      for (const program of group) await compileAndRun([program], release);
      return;
    }
    for (const { seed, packageName } of group) {
      const run = (folder: string) => jvm.run(`${packageName}.Main`, [folder]).catch((error: Error) => error);
      outputs.set(seed, classes instanceof Error ? classes : await run(classes));
    }
  };
  for (const release of new Set(programs.map((program) => program.release)))
    await compileAndRun(
      programs.filter((program) => program.release === release),
      release,
    );
  return outputs;
}

async function rewritten(program: GeneratedProgram) {
  const path = `src/${program.packageName}/Main.java`;
  const run = (text: string) => transformSources(defaultTransforms, { [path]: text }, { release: program.release });
  const result = await run(program.text);
  const text = result.texts[path] ?? "";
  const sites = [...result.changes, ...result.skips].map(
    ({ transform, line, column }) => `${transform} ${line}:${column}`,
  );
  expect.soft(result.errors, `errors for seed ${program.seed}`).toEqual([]);
  expect.soft(sites.length, `sites reported twice for seed ${program.seed}`).toBe(new Set(sites).size);
  expect.soft((await run(text)).texts[path], `a second run on seed ${program.seed}`).toBe(text);
  return { ...program, text, result };
}

it(
  `${COUNT} generated programs print the same after the default transforms`,
  { timeout: 120_000 + COUNT * 2000 },
  async (context) => {
    if (((await jvm.version()) ?? 0) < 17) {
      expect(process.env["CI"], "it needs JDK 17 or later").not.toBe("true");
      context.skip("it needs JDK 17 or later");
    }
    const tally = new Map<string, number>();
    const count = (key: string) => tally.set(key, (tally.get(key) ?? 0) + 1);
    let comparing = Promise.resolve();

    for (let done = 0; done < COUNT; done += BATCH) {
      const programs = Array.from({ length: Math.min(BATCH, COUNT - done) }, (_, index) =>
        generateProgram(FIRST_SEED + done + index),
      );
      const before = outputsOf(programs);
      const results: GeneratedProgram[] = [];
      for (const program of programs) {
        const { result, ...after } = await rewritten(program);
        results.push(after);
        if (after.text !== program.text) count("programs changed");
        for (const { transform } of result.changes) count(`${transform}: rewritten`);
        for (const { transform, reason } of result.skips) count(`${transform}: ${reason}`);
      }
      // The JVM works on one batch while the next is being rewritten.
      await comparing;
      comparing = Promise.all([before, outputsOf(results)]).then(([was, is]) => {
        for (const { seed } of programs) {
          expect.soft(was.get(seed), `the program of seed ${seed} as generated`).toBeTypeOf("string");
          if (typeof was.get(seed) === "string")
            expect.soft(is.get(seed), `the output for seed ${seed}`).toBe(was.get(seed));
        }
      });
    }
    await comparing;

    if (process.env["PROGRAMS"])
      console.log(
        [...tally]
          .sort()
          .map(([key, number]) => `${key}: ${number}`)
          .join("\n"),
      );
    expect(tally.get("programs changed")).toBeGreaterThan(COUNT * 0.8);
  },
);
