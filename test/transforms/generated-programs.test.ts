import { afterAll, expect, it } from "vitest";
import { Comparison } from "../../scripts/generated-programs/compare.js";
import { Jvm } from "../../src/testing/jvm.js";

// `npm run generated-programs` runs 5,000.
const COUNT = 25;

const jvm = new Jvm();
afterAll(() => jvm.close());

it("leaves the output of generated programs as it is", { timeout: 300_000 }, async (context) => {
  if (((await jvm.version()) ?? 0) < 17) {
    expect(process.env["CI"], "it needs JDK 17 or later").not.toBe("true");
    context.skip("it needs JDK 17 or later");
  }
  const comparison = new Comparison(jvm);
  await comparison.run(1, COUNT);

  expect(comparison.failures.map(({ before, problem }) => `seed ${before.seed}: ${problem}`)).toEqual([]);
  expect(comparison.compared).toBe(COUNT);
  expect(comparison.changed).toBeGreaterThan(COUNT * 0.8);
  for (const transform of ["anonymous-to-lambda", "inner-to-static", "double-brace-init"])
    expect(comparison.sites.get(`${transform}: rewritten`)).toBeGreaterThan(0);
});
