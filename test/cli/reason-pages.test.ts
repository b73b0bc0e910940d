import { afterAll, expect, test } from "vitest";
import { readReasonPages } from "../../src/cli/reason-pages.js";
import { ENGINE_REASONS } from "../../src/engine/reasons.js";
import { OPERATION_REASONS, PATTERN_REASONS } from "../../src/rules/rule.js";
import { BUILT_IN_TRANSFORMS } from "../../src/run/built-in-transforms.js";
import { Jvm } from "../../src/testing/jvm.js";
import { Scratch } from "../support/scratch.js";

const PAGES = readReasonPages();
const PLACEHOLDER = /\{[a-z]\w*\}|<[a-z]\w*>/;
const LIBRARY = /\b(com\.acme|lombok|org\.\w+)\./;

const jvm = new Jvm();
afterAll(() => jvm.close());

const explain = async (scratch: Scratch, ...args: string[]) =>
  (await scratch.denest(["explain", ...args], { asTyped: true })).stdout;

test("every built-in reason has a page in data/reasons, and every page a reason", async () => {
  const transforms = await Promise.all(BUILT_IN_TRANSFORMS.map((one) => one.load()));
  const tables = [ENGINE_REASONS, PATTERN_REASONS, OPERATION_REASONS, ...transforms.map(({ reasons }) => reasons)];
  expect([...PAGES.keys()].sort()).toEqual([...new Set(tables.flatMap(Object.keys))].sort());
}, 60_000);

test.for([...PAGES].filter(([, { words }]) => words === undefined))(
  "the example of %s is skipped for that reason",
  { timeout: 120_000 },
  async ([reason, { files, flags = "", cure }], context) => {
    const args = flags.split(" ").filter(Boolean);
    const { skips, errors } = await new Scratch(files).json([...args, "--no-cache"], { asTyped: true });
    expect(errors).toEqual([]);
    expect(skips.map((skip) => skip.reason)).toContain(reason);
    const { unlock = "" } = skips.find((skip) => skip.reason === reason);
    expect(cure).toContain(unlock);

    if (LIBRARY.test(Object.values(files!).join())) return;
    const release = Number(/--release (\d+)/.exec(flags)?.[1] ?? 8);
    const hasJdk = ((await jvm.version()) ?? 0) >= release;
    if (!hasJdk && process.env["CI"] !== "true") context.skip(`not compiled: it needs JDK ${release}`);
    await jvm.compile(files!, release);
  },
);

test("no page has a placeholder or a line wider than a terminal", async () => {
  const scratch = new Scratch();
  for (const [reason, { meaning, cure }] of PAGES) {
    const page = await explain(scratch, reason);
    expect(page, reason).not.toMatch(PLACEHOLDER);
    expect(page, reason).not.toMatch(/.{81}/);
    expect(page, reason).toMatch(/\nExample.*\n {2}\S/);
    for (const text of [meaning, cure]) expect(page.replace(/\s+/g, " "), reason).toContain(text);
  }
  for (const { name } of BUILT_IN_TRANSFORMS) expect(await explain(scratch, name), name).not.toMatch(PLACEHOLDER);
}, 120_000);

test("a user's reasons get no placeholder, and a page only where they come from the kit", async () => {
  const scratch = new Scratch({
    "own.mjs": `import { REASONS } from "denest-java/kit";
      export default {
        name: "own",
        description: "Does nothing.",
        reasons: { busy: "{name} is used by {how}", identity: "{name} has no badge", release: REASONS.lambda.release },
        find: () => [], decide() {}, edit: () => [],
      };`,
  });
  const page = (subject: string) => explain(scratch, subject, "-t", "./own.mjs");
  expect(await page("busy")).toContain("In own: ... is used by ...\n");
  expect(await page("identity")).toContain("auxiliary-to-top-level.\nIn own: ... has no badge\n");
  expect(await page("release")).toMatch(/Example[^]*named-to-lambda, own\./);
  expect(await page("own")).toMatch(/busy\n +\.\.\. is used by \.\.\.\n[^]*before Java 8/);
}, 60_000);
