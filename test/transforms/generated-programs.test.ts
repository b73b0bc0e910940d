import { afterAll, expect, it } from "vitest";
import { Comparison } from "../../scripts/generated-programs/compare.js";
import { FURTHER } from "../../scripts/generated-programs/program.js";
import { Jvm } from "../../src/testing/jvm.js";

// `npm run generated-programs` runs thousands.
const COUNT = 60;

const jvm = new Jvm();
afterAll(() => jvm.close());

const DEFAULTS = ["anonymous-to-lambda", "inner-to-static", "double-brace-init", "inner-to-top-level"];

it.for([
  ["the default transforms", false, DEFAULTS],
  ["the further rewrites", true, FURTHER],
] as const)(
  "%s leave the output of generated programs as it is",
  { timeout: 300_000 },
  async ([, isFurther, transforms], context) => {
    if (((await jvm.version()) ?? 0) < 17) {
      expect(process.env["CI"], "it needs JDK 17 or later").not.toBe("true");
      context.skip("it needs JDK 17 or later");
    }
    const comparison = new Comparison(jvm, isFurther);
    await comparison.run(1, COUNT);

    expect(comparison.failures.map(({ before, problem }) => `seed ${before.seed}: ${problem}`)).toEqual([]);
    expect(comparison.compared).toBe(COUNT);
    expect(comparison.changed).toBeGreaterThan(COUNT / 2);
    for (const transform of transforms)
      expect(comparison.sites.get(`${transform}: rewritten`), transform).toBeGreaterThan(0);
  },
);
