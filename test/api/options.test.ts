import fs from "node:fs";
import { Ajv } from "ajv";
import { format } from "prettier";
import { expect, test } from "vitest";
import { resolveOptions } from "../../src/run/options.js";
import { run } from "../../src/run/run.js";
import { configSchema } from "../../scripts/config-schema.js";
import { javaClass, SAMPLE_TRANSFORMS, Scratch } from "../support/scratch.js";

const schema = configSchema();
const fitsSchema = new Ajv({ strict: false }).compile(schema);

test("the nearest config counts, a flag replaces its key, and each keeps its own base", () => {
  const scratch = new Scratch({
    "denest.config.json": '{ "release": 7 }',
    "app/denest.config.json":
      '\uFEFF{ // Ours.\r\n "allow": ["api", "visibility"], "exclude": "old", "baseline": "b.json", }',
    "app/src/A.java": "",
  });
  const options = resolveOptions({
    cwd: scratch.root,
    paths: ["app/src/A.java"],
    allow: ["serialization"],
    baseline: "mine.json",
  });
  expect(options).toMatchObject({ allow: ["serialization"], exclude: ["old"] });
  expect(options.release).toBeUndefined();
  expect([options.baseOf("exclude"), options.baseOf("baseline")]).toEqual([scratch.path("app"), scratch.root]);
});

test.each([
  [{ methodRfes: true }, 'unknown key "methodRfes". Did you mean "methodRefs"?'],
  [{ write: true }, '"write" can be given only on the command line'],
  [{ allow: ["serialisation"] }, 'unknown value for "allow": "serialisation". Did you mean "serialization"?'],
  [{ release: "new" }, '"release" takes a Java release such as 8 or 21, not "new"'],
  [{ printWidth: 0 }, '"printWidth" takes a whole number from 1 up, not 0'],
  [{ verify: "yes" }, '"verify" takes true or false, not "yes"'],
  [{ exclude: [null] }, '"exclude" takes a text that is not empty, not null'],
])("both denest and the schema refuse %j", (config, message) => {
  const scratch = new Scratch({ "denest.config.json": JSON.stringify(config) });
  expect(() => resolveOptions({ cwd: scratch.root })).toThrow(`denest.config.json: ${message}`);
  expect(fitsSchema(config)).toBe(false);
});

test("a syntax error in the config has its place", () => {
  const scratch = new Scratch({ "denest.config.json": '{\n  "allow": [api]\n}' });
  expect(() => resolveOptions({ cwd: scratch.root })).toThrow(
    "denest.config.json:2:13: not valid JSON: invalid symbol",
  );
});

test("the schema's file is up to date, and the page has every key", async () => {
  const text = await format(JSON.stringify(schema), { parser: "json", printWidth: 120 });
  await expect(text).toMatchFileSnapshot("../../schemas/config.schema.json");
  const page = fs.readFileSync("docs/configuration.md", "utf8");
  expect(Object.keys(schema.properties).filter((key) => !page.includes(`\`${key}\``))).toEqual(["$schema"]);
});

test("run() gives the report, and writes only when told to", async () => {
  const scratch = new Scratch({ "src/shop/A.java": javaClass("A", "legacy();") });
  const options = { cwd: scratch.root, transform: [SAMPLE_TRANSFORMS] };
  const report = await run(options);
  expect(report.changes).toEqual([
    { transform: "rename-call", file: "src/shop/A.java", line: 5, column: 9, message: "renames legacy()" },
  ]);
  expect(scratch.read("src/shop/A.java")).toContain("legacy");
  expect(await run({ ...options, write: true })).toEqual(report);
  expect(scratch.read("src/shop/A.java")).toBe(javaClass("A", "modern();"));
  await expect(run({ ...options, paths: ["gone"] })).rejects.toThrow("gone does not exist");
});
