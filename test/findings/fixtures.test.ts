// Each file in fixtures/findings/ID/ is a test. docs/findings.md describes the format.
import { readdirSync, readFileSync } from "node:fs";
import { afterAll, describe, expect, test } from "vitest";
import { loadTransforms } from "../../src/run/load-transforms.js";
import { MEMORY_ROOT, memoryHost } from "../../src/run/memory-host.js";
import { runEngine } from "../../src/engine/engine.js";
import { uncured } from "../../src/engine/findings.js";
import type { Finding } from "../../src/findings/finding.js";
import { FINDINGS } from "../../src/findings/index.js";
import { filesIn, type Fixture, parseFixture, releaseOf, valueOf } from "../../src/testing/fixture.js";
import { Jvm } from "../../src/testing/jvm.js";

const jvm = new Jvm();
afterAll(() => jvm.close());

async function run(finding: Finding, fixture: Fixture) {
  const texts = filesIn(fixture, "src");
  const host = memoryHost(texts, { release: releaseOf(fixture) });
  const [first] = host.files;
  const module = { ...first!.module, isTest: valueOf(fixture, "code") === "test" };
  const result = await runEngine({
    host: { ...host, files: host.files.map((file) => ({ ...file, module })) },
    transforms: valueOf(fixture, "transforms") === "default" ? await loadTransforms(undefined, ".") : [],
    findings: [finding],
    allow: ["api", "serialization"],
    options: {},
    keepTypes: [],
    isBuiltIn: () => true,
    printSettings: () => Promise.resolve({ format: "none", width: undefined, prettierOptions: {} }),
  });
  const changed = result.files.map(({ path, after }) => [host.displayPath(path), after] as const);
  return { ...result, texts: { ...texts, ...Object.fromEntries(changed) } };
}

function expectedIn(fixture: Fixture) {
  return Object.entries(filesIn(fixture, "src")).flatMap(([path, text]) => {
    const lines = text.split("\n");
    const related = lines.findIndex((line) => line.endsWith("// related")) + 1;
    return lines.flatMap((content, index) => {
      const part = /\/\/ finding: (.*)/.exec(content)?.[1];
      if (part === undefined) return [];
      const second = related > 0 ? { related: { line: related } } : {};
      return { path: MEMORY_ROOT + path, line: index + 1, message: expect.stringContaining(part), ...second };
    });
  });
}

describe.each(FINDINGS)("$id", (finding) => {
  const folder = `fixtures/findings/${finding.id}`;
  test.for(readdirSync(folder))("%s", { timeout: 120_000 }, async (name, context) => {
    const fixture = parseFixture(readFileSync(`${folder}/${name}`, "utf8"));
    const { findings, changes, errors, warnings, texts } = await run(finding, fixture);
    expect([...errors, ...warnings]).toEqual([]);
    expect(uncured(findings, changes)).toMatchObject(expectedIn(fixture));

    const hasJdk = ((await jvm.version()) ?? 0) >= releaseOf(fixture);
    if (!hasJdk && process.env["CI"] !== "true") context.skip(`not compiled: it needs JDK ${releaseOf(fixture)}`);
    const classes = await jvm.compile({ ...texts, ...filesIn(fixture, "unseen") }, releaseOf(fixture));
    const printed = valueOf(fixture, "prints");
    if (printed !== undefined) expect((await jvm.run("Main", [classes])).trim()).toBe(printed);
  });
});
