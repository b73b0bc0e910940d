// npm run generated-programs -- [--further] [COUNT] [FIRST_SEED]
import { mkdirSync, mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { parseArgs } from "node:util";
import { Jvm } from "../../src/testing/jvm.js";
import { Comparison } from "./compare.js";

const { values, positionals } = parseArgs({ options: { further: { type: "boolean" } }, allowPositionals: true });
const [count = 5000, firstSeed = 1] = positionals.map(Number);
const jvm = new Jvm();
const comparison = new Comparison(jvm, values.further);
let folder: string | undefined;
let shown = 0;

function showProgress(): void {
  for (const { before, after, problem } of comparison.failures.slice(shown)) {
    folder ??= mkdtempSync(join(tmpdir(), "denest-failures-"));
    for (const [side, { files }] of Object.entries({ before, after })) {
      for (const [path, text] of Object.entries(files)) {
        mkdirSync(dirname(join(folder, side, path)), { recursive: true });
        writeFileSync(join(folder, side, path), text);
      }
    }
    const settings = JSON.stringify({ release: before.release, transform: before.transforms, ...before.options });
    writeFileSync(join(folder, "before", before.packageName, "denest.config.json"), settings);
    console.log(`Seed ${before.seed}, kept in ${folder}: ${problem}`);
  }
  shown = comparison.failures.length;
  console.log(`${comparison.compared} of ${count} programs compared, ${shown} failures`);
}

try {
  if (!Number.isInteger(count) || !Number.isInteger(firstSeed)) throw new Error("Give a count and a first seed.");
  if (((await jvm.version()) ?? 0) < 17) throw new Error("This needs JDK 17 or later, in JAVA_HOME or on the PATH.");
  await comparison.run(firstSeed, count, showProgress);
} finally {
  await jvm.close();
}
for (const [outcome, sites] of [...comparison.sites].sort()) console.log(`${outcome}: ${sites}`);
console.log(`${comparison.changed} programs changed`);
process.exitCode = comparison.failures.length > 0 ? 1 : 0;
