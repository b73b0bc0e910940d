// Work that would take a pass for each site takes a few. A transform's `find` is called once in each pass.
import { expect, test } from "vitest";
import type { Transform } from "../../src/refactor/transform.js";
import { run } from "../../src/run/run.js";
import { anonymousToLambda } from "../../transforms/anonymous-to-lambda/index.js";
import { innerToTopLevel } from "../../transforms/inner-to-top-level/index.js";
import { Scratch } from "../support/scratch.js";

const many = (count: number, make: (n: number) => string, between = "\n") =>
  Array.from({ length: count }, (_, n) => make(n)).join(between);
const task = (n: number) => `new Runnable() { public void run() { System.out.println(${n}); } }`;

async function passesFor(transform: Transform, members: string) {
  let passes = 0;
  const counting: Transform = {
    ...transform,
    name: "counting",
    options: undefined,
    find(file) {
      if (file.path.endsWith("/Job.java")) passes++;
      return [];
    },
  };
  const { root } = new Scratch({ "Job.java": `class Job {\n${members}\n}\n` });
  const { changes, errors } = await run({ cwd: root, transform: [transform.name, counting] });
  expect(errors).toEqual([]);
  return { changes: changes.length, passes };
}

test.each([
  ["in one call", `Object all = java.util.Arrays.asList(${many(40, task, ",\n")});`],
  [
    "in nested generic calls",
    `static <V> java.util.List<V> one(V value) { return null; }
    java.util.List<java.util.List<Runnable>> all = java.util.Arrays.asList(${many(40, (n) => `one(${task(n)})`, ",\n")});`,
  ],
])("40 anonymous classes %s go in one pass", async (_, members) => {
  expect(await passesFor(anonymousToLambda as Transform, members)).toEqual({ changes: 40, passes: 2 });
});

test("of a chain whose middle has to stay, the lower part moves in a few passes", async () => {
  const link = (n: number) => `${n === 20 ? "private " : ""}class C${n} { Object next() { return new C${n + 1}(); } }`;
  const { changes, passes } = await passesFor(innerToTopLevel as Transform, `${many(100, link)}\nclass C100 {}`);
  expect(changes).toBe(80);
  expect(passes).toBeLessThan(15);
});
